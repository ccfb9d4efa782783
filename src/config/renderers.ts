// What is known of each program that may render a Markdown file. No transform knows any of them.
import type { Settings } from '../../transforms/context.js';
import type { TransformId } from '../../transforms/index.js';
import { linesIn } from '../base/text/lines.js';
import type { Span } from '../base/text/span.js';
import type { Outline } from '../markdown/blocks/outline.js';
import { forgejoSlug, pythonSlug, vueSlug, type SlugRule } from '../markdown/links/slugs.js';
import { hasComponents } from '../markdown/regions/components.js';
import { hasSlots } from '../markdown/regions/slots.js';
import { isTestInput, OUTSIDE_DOCS } from './test-inputs.js';

export interface Renderer {
  /** The transforms whose repairs would be needless or wrong for this reader. */
  skips: readonly TransformId[];
  /**
   * The tags of a template engine that runs before Markdown is read. They may write any HTML, so
   * `close-tags` and `anchors` skip a file that has one, and `close-fences` a line that has one.
   */
  templateTag?: RegExp;
  /** How it makes an anchor of a heading, if not as GitHub does. */
  slugRule?: SlugRule;
  /** Matches the fence lines that this renderer reads by rules of its own. */
  ownFence?: RegExp;
  /** Matches a file or folder that marks the root of a site. */
  config?: RegExp;
  /** The folders below that root which hold its pages. */
  folders?: readonly string[];
  /** Finds, in the config, the folder that takes their place. */
  folderSetting?: RegExp;
  /** Whether a README in those folders is a page, even with none of the syntax below. */
  rendersReadmes?: true;
  /** Matches a page that uses this renderer's own syntax. Front matter counts for every site. */
  syntax?: RegExp;
  /** Where no config is found: matches the front matter, or the text, of such a page. */
  frontMatter?: RegExp;
  text?: RegExp;
  /** Matches commands that no other renderer has, and so counts before any site's config. */
  commands?: RegExp;
  /** Where no config is found, for what a pattern cannot tell from a sample in a fence. */
  hasOwnSyntax?: (outline: Outline) => boolean;
  /** Matches the path from the project's root. */
  path?: RegExp;
  /** Whether a document, even a README, or its path from the root shows that it is a program's input. */
  isInput?: (outline: Outline, path: string) => boolean;
  /** Set for a host of repositories, where an address is a file's path. Else it is a route. */
  isForge?: true;
  /** Matches the host name in the address of a repository's `origin`. */
  host?: RegExp;
  /** The folder in a repository's root that holds its settings for this host. */
  settingsFolder?: string;
}

/** These follow stdlib's convention. They are skipped only where no template is chosen. */
const SECTION_TRANSFORMS: readonly TransformId[] = [
  'close-sections',
  'closing-comments',
  'nest-sections',
  'order-sections',
  'required-sections',
];

/** A site in Vue or JSX does not build with unbalanced tags, and a blank line can unbalance them. */
const HTML_TRANSFORMS: readonly TransformId[] = [
  'blank-lines',
  'close-tags',
  ...SECTION_TRANSFORMS,
];
/** These depend on HTML's reading of a line or a tag, which in Vue and JSX is a component. */
const COMPONENT_TRANSFORMS: readonly TransformId[] = [
  ...HTML_TRANSFORMS,
  'inline-html',
  'placeholders',
];
/** Parsers older than CommonMark have other rules for these, and forgive most of their faults. */
const COMMONMARK_TRANSFORMS: readonly TransformId[] = [
  'blank-lines',
  'headings',
  'alerts',
  'lists',
  'indentation',
  'unfenced-code',
  'tables',
  'emphasis',
  'references',
  'placeholders',
  'escapes',
  'inline-html',
  ...SECTION_TRANSFORMS,
];

/** MDX has no indented code, and runs a paragraph that starts with `import`. */
const MDX_TRANSFORMS: readonly TransformId[] = [
  ...COMPONENT_TRANSFORMS,
  'alerts',
  'indentation',
  'unfenced-code',
];

const MARKDOWN_ATTRIBUTE = /<\w[^<>]*\smarkdown(?:=["']?(?:1|block|span)|[\s>])/;
const VUE_SYNTAX = /^#.*\{#[\w-]+\}$|^:::|^<script setup/m;

const RENDERERS = {
  github: { skips: [], isForge: true, host: /^github\.com$/ },
  forgejo: {
    skips: [],
    isForge: true,
    slugRule: forgejoSlug,
    host: /^codeberg\.org$|(?:^|\.)forgejo\./,
    settingsFolder: '.forgejo',
  },
  raw: {
    skips: [
      ...COMMONMARK_TRANSFORMS,
      'close-tags',
      'code-spans',
      'link-syntax',
      'link-addresses',
      'anchors',
    ],
    path: new RegExp(
      [
        String.raw`(?:^|/)(?:AGENTS?|CLAUDE|GEMINI|PROMPT|SKILL|copilot-instructions)(?:\.local)?\.md$`,
        String.raw`\.(?:agent|chatmode|instructions)\.md$|[._]prompt\.md$`,
        // A hidden folder is some tool's, unless it is the host's own.
        String.raw`(?:^|/)\.(?!(?:github|gitlab|gitea|forgejo|docs?)/)\w[^/]*/`,
        String.raw`(?:^|/)(?:(?:(?:system|agent|llm|ai)[-_])?[Pp]rompts|skills)/`,
        // A program or a person fills these in as source.
        String.raw`${OUTSIDE_DOCS}templates/`,
        // A site joins these, and an element may start in one and end in another.
        String.raw`(?:^|/)_(?:includes|layouts)/`,
        String.raw`(?:^|/)(?:plugins/[^/]+/(?:agents|commands)/|patterns/[^/]+/(?:system|user)\.md$)`,
      ].join('|'),
    ),
    isInput: (outline, path) => isTestInput(path) || hasSlots(outline),
    // A prompt, or source code under its comment.
    text: /^(?:You are an? [^?\n]*\n|\/\/ (?!Copyright).*\n\/\/ )/,
    frontMatter: /^(?:allowed-tools|alwaysApply|applyTo|argument-hint|globs|tools):/m,
  },
  // GitHub copies it into an issue or a pull request, where a person fills it in as source.
  'issue-template': {
    skips: ['anchors', 'placeholders'],
    path: /(?:^|\/)(?:issue|pull_request|pr)_template(?:\/|\.md$)/i,
  },
  // In VitePress and Hugo, the words behind an alert's marker are its title.
  vitepress: {
    skips: [...COMPONENT_TRANSFORMS, 'alerts'],
    slugRule: vueSlug,
    config: /^\.vitepress$/,
    folders: ['.'],
    folderSetting: /\bsrcDir:\s*["']([^"']+)/,
    rendersReadmes: true,
    syntax: VUE_SYNTAX,
    text: /^<script setup/m,
  },
  vuepress: {
    skips: [...COMPONENT_TRANSFORMS, 'alerts'],
    slugRule: vueSlug,
    config: /^\.vuepress$/,
    folders: ['.'],
    rendersReadmes: true,
    syntax: VUE_SYNTAX,
  },
  docusaurus: {
    skips: MDX_TRANSFORMS,
    config: /^docusaurus\.config\.[cm]?[jt]s$/,
    // Many sites lie in `website`, beside their `docs`.
    folders: ['blog', 'docs', 'i18n', 'src/pages', 'versioned_docs', '../docs'],
    rendersReadmes: true,
    frontMatter: /^(?:hide_title|sidebar_\w+):/m,
    text: /^<[A-Z][\w.]* [^<>]*=\{/,
  },
  // Mintlify, Nextra and other sites that compile `.md` as MDX.
  mdx: { skips: [...MDX_TRANSFORMS, 'anchors'], hasOwnSyntax: hasComponents },
  writerside: {
    skips: [...COMPONENT_TRANSFORMS, 'anchors'],
    config: /^(?:writerside\.cfg|project\.ihp)$/,
    folders: ['topics'],
  },
  docsify: {
    skips: ['anchors'],
    config: /^_(?:sidebar|navbar|coverpage)\.md$/,
    folders: ['.'],
    rendersReadmes: true,
  },
  // A callout has its title behind its marker, `#word` is a tag, and each line break shows.
  obsidian: {
    skips: ['alerts', 'anchors', 'headings', 'unfenced-code', ...SECTION_TRANSFORMS],
    config: /^\.obsidian$/,
    folders: ['.'],
    // An embedded note, or a callout that folds or that GitHub lacks.
    text: /^!\[\[[^\]\n]+\]\]$|^> ?\[!(?:\w+\][-+] |(?:abstract|example|question|summary|success)\])/m,
  },
  // In Python-Markdown and kramdown an HTML block ends with its end tag, and not at a blank line.
  mkdocs: {
    skips: COMMONMARK_TRANSFORMS,
    templateTag: /\{%|\{\{|^-+8<-|^\s*(?:===|!!!|\?\?\?\+?) /m,
    // Tabs and admonitions indent their content.
    ownFence: /^(?: {4}|\t)/,
    slugRule: pythonSlug,
    config: /^(?:mkdocs\.ya?ml|zensical\.toml)$/,
    folders: ['docs'],
    folderSetting: /^docs_dir\s*[:=]\s*["']?([^"'\s#]+)/m,
    rendersReadmes: true,
  },
  // Its parser is older than CommonMark, and an address such as `@ref Kite` is a command.
  doxygen: {
    skips: [...COMMONMARK_TRANSFORMS, 'link-syntax', 'link-addresses', 'anchors'],
    commands: /\]\([@\\]ref \w|^[@\\](?:page \w|mainpage|tableofcontents)/m,
  },
  hugo: {
    skips: [...SECTION_TRANSFORMS, 'alerts'],
    templateTag: /\{\{[<%]/,
    // Many programs have a `config.yaml`. Only Hugo has `archetypes` beside it.
    config: /^(?:hugo\.(?:toml|ya?ml|json)|config\.toml|archetypes)$/,
    folders: ['content'],
    folderSetting: /^contentDir\s*[=:]\s*["']?([^"'\s]+)/m,
    rendersReadmes: true,
    syntax: /\{\{[<%]/,
    text: /^\{\{[<%]/m,
  },
  jekyll: {
    skips: COMMONMARK_TRANSFORMS,
    templateTag: /\{%|\{\{/,
    config: /^_config\.ya?ml$/,
    folders: ['.'],
    syntax: /^\s*\{:/m,
    frontMatter: /^(?:layout|permalink):/m,
    text: MARKDOWN_ATTRIBUTE,
  },
  // mdBook, DocFX, ExDoc, Documenter, Sphinx, Quarto, DocC and others, which resolve links their own way.
  site: {
    skips: ['alerts', 'anchors', ...SECTION_TRANSFORMS],
    config:
      /^(?:book\.toml|docfx\.json|mix\.exs|make\.jl|conf\.py|_quarto\.yml|astro\.config\.\w+)$/,
    folders: ['.'],
    path: /\.docc\//,
    frontMatter: /^title:/m,
    // spec-md's anchors.
    text: /\]\(#sec-[-A-Z]/,
  },
} satisfies Record<string, Renderer>;

export type RendererName = keyof typeof RENDERERS;

/** In the order in which they are tried. */
export const RENDERER_NAMES = Object.keys(RENDERERS) as RendererName[];

export function getRenderer(name: RendererName): Renderer {
  return RENDERERS[name];
}

/** The settings without the transforms that the renderer has no use for. */
export function withRenderer(settings: Settings, name: RendererName, text: string): Settings {
  const { skips, templateTag, isForge } = getRenderer(name);
  const hasTemplate = typeof settings.template === 'object';
  const skipped: string[] = skips.filter((id) => !(hasTemplate && SECTION_TRANSFORMS.includes(id)));
  if (templateTag?.test(text)) skipped.push('close-tags', 'anchors');
  // On a site an address is a route, and a program that reads a file raw follows no link.
  if (!isForge) skipped.push('paths');
  return { ...settings, enabled: settings.enabled.filter((id) => !skipped.includes(id)) };
}

/** The fence lines that are not CommonMark's to judge, and that `close-fences` must leave alone. */
export function findTemplateLines(name: RendererName, id: string, text: string): Span[] {
  const { templateTag, ownFence } = getRenderer(name);
  if (!templateTag || id !== 'close-fences') return [];
  const lines = linesIn(text, { start: 0, end: text.length });
  return lines.filter(
    ({ source }) => /```|~~~/.test(source) && (templateTag.test(source) || ownFence?.test(source)),
  );
}
