// What the language in a fence's info string says about the lines of its block.
import { wordSet } from '../../base/collections.js';
import { LINE_WEIGHT } from './costs.js';

/** Which Markdown syntax is ordinary in the language, and so no sign of prose. */
export interface LanguageProfile {
  /** From 0 to 1: how far signs of prose count. In a sample of Markdown they say little. */
  proseWeight: number;
  mayHaveHashComments: boolean;
  hasTags: boolean;
  hasBullets: boolean;
}

const MARKDOWN = wordSet('md markdown mdx mkd gfm');
/** Boxes of mdbook-admonish, MyST and Obsidian, which hold Markdown. */
const ADMONITION =
  /^\s*(?:admonish\b|ad-[a-z]|\{(?:admonition|attention|caution|danger|dropdown|error|hint|important|note|seealso|tip|warning)\})/;
const PLAIN_TEXT = wordSet('text txt plain plaintext rst adoc asciidoc none');
const WITH_TAGS = wordSet('html htm xml svg jsx tsx vue svelte astro php erb jinja liquid xaml');
const WITH_BULLETS = wordSet('yaml yml diff patch');
const WITHOUT_HASH_COMMENTS = wordSet(`
  c cpp c++ cs csharp css dart go groovy java javascript js json json5 jsonc jsx kotlin lua rs rust
  scala scss sql swift ts tsx typescript html xml`);
const OTHERS = wordSet(`
  bash sh shell zsh fish console terminal cmd bat powershell ps1 python python3 py ruby rb perl r
  elixir haskell toml ini conf env make makefile cmake docker dockerfile hcl nix graphql http
  mermaid math tex latex vim`);
const ALL = [MARKDOWN, PLAIN_TEXT, WITH_TAGS, WITH_BULLETS, WITHOUT_HASH_COMMENTS, OTHERS];

/** The programs that start most commands in a README, as a part of a pattern. */
export const EVERYDAY_COMMAND =
  '(?:brew|bundle|cargo|cd|curl|docker|gem|git|go|make|mvn|node|np[mx]|pip3?|pnpm|python3?|sudo|yarn)';

/** Further programs, which handle files. Unlike `node` or `curl`, they never label a block. */
export const FILE_COMMAND = '(?:chmod|cp|mkdir|tar|unzip|wget)';

function parseLanguage(info: string): string {
  // `title="Example"` names no language, and such a block may hold anything.
  if (/^\s*\w+=/.test(info)) return 'text';
  if (ADMONITION.test(info)) return 'markdown';
  return /[\w+#-]+/.exec(info)?.[0].toLowerCase() ?? '';
}

export function isMarkdownLanguage(info: string): boolean {
  return MARKDOWN.has(parseLanguage(info));
}

export function isKnownLanguage(word: string): boolean {
  return ALL.some((languages) => languages.has(word.toLowerCase()));
}

export function namesKnownLanguage(info: string): boolean {
  return isKnownLanguage(parseLanguage(info));
}

/** Whether a word that is alone on its line is a language, and no command that could start the code. */
export function isSurelyLanguage(word: string): boolean {
  return isKnownLanguage(word) && !/^(?:c?make|docker|env|vim)$/.test(word);
}

function getProseWeight(language: string): number {
  if (MARKDOWN.has(language)) return LINE_WEIGHT.markdownSample;
  if (PLAIN_TEXT.has(language)) return LINE_WEIGHT.plainText;
  return 1;
}

export function getLanguageProfile(info: string): LanguageProfile {
  const language = parseLanguage(info);
  return {
    proseWeight: getProseWeight(language),
    mayHaveHashComments: !MARKDOWN.has(language) && !WITHOUT_HASH_COMMENTS.has(language),
    hasTags: WITH_TAGS.has(language),
    hasBullets: WITH_BULLETS.has(language),
  };
}
