// Repairs a README, then lets Prettier format it.
import type { Parser, ParserOptions, Plugin, Printer, SupportOptions } from 'prettier';
import * as markdown from 'prettier/plugins/markdown';

import type { Context } from '../../../transforms/context.js';
import { isReadme, resolveRealPath } from '../../base/files/paths.js';
import { inverted, nearestOffset } from '../../base/text/offsets.js';
import { createLookup, optionsLayer } from '../../config/lookup.js';
import { ProjectFiles } from '../../includes/project-files.js';
import { parseOutline } from '../../markdown/parsers/parse.js';
import { repair } from '../../repair.js';
import { markVerbatim, printingVerbatim, type PrettierNode } from './verbatim.js';

type ParserName = 'markdown' | 'remark';

const builtIn = markdown as unknown as {
  parsers: Record<ParserName, Parser>;
  printers: { mdast: Printer };
};

/** The context of each run that has been repaired without a fatal finding. */
const repaired = new WeakMap<object, Context>();

/** Of the plugins that override one thing, Prettier uses the last. This finds the one before us. */
function earlier<Part>(
  { plugins }: ParserOptions,
  ours: Part,
  partOf: (plugin: Plugin) => Part | undefined,
): Part | undefined {
  const parts = plugins.map((plugin) =>
    typeof plugin === 'object' ? partOf(plugin as Plugin) : undefined,
  );
  // Prettier's own parts are functions that load them.
  return parts
    .slice(0, Math.max(0, parts.indexOf(ours)))
    .findLast((part) => typeof part === 'object');
}

function nextPrinter(options: ParserOptions): Printer {
  return earlier(options, printer, (plugin) => plugin.printers?.mdast) ?? builtIn.printers.mdast;
}

/** `--insert-pragma` lengthens the text by this at the most, after Prettier has set the range. */
const PRAGMA_LENGTH = '\n\n<!-- @format -->\n\n'.length;

function repairedText(text: string, options: ParserOptions): string {
  const { parentParser, rangeStart, rangeEnd, cursorOffset, readmeFixAllMarkdown } = options;
  const { filepath } = options as Partial<ParserOptions>;
  const added = options.insertPragma ? PRAGMA_LENGTH : 0;
  // Markdown inside another file has that file's path, and a range takes no edits outside itself.
  if (parentParser || rangeStart > 0 || rangeEnd < text.length - added) return text;

  const path = filepath ? resolveRealPath(filepath) : undefined;
  const lookup = createLookup(optionsLayer({}));
  const isWanted =
    Boolean(readmeFixAllMarkdown) ||
    isReadme(filepath ?? '') ||
    (path !== undefined && lookup.takesIn(path));
  const settings = isWanted ? lookup(path) : undefined;
  if (!settings) return text;
  const { output, changed, copies, findings } = repair(text, {
    settings,
    path,
    honoursPrettierIgnore: true,
    keepsTargets: true,
  });
  if (!findings.some(({ fatal }) => fatal)) {
    repaired.set(options, { ...settings, files: new ProjectFiles(path) });
  }
  if (changed && typeof cursorOffset === 'number' && cursorOffset >= 0) {
    options.cursorOffset = nearestOffset(inverted(copies), cursorOffset);
  }
  return output;
}

function parserNamed(name: ParserName): Parser {
  const nextParser = (options: ParserOptions): Parser =>
    earlier(options, parser, (plugin) => plugin.parsers?.[name]) ?? builtIn.parsers[name];

  const parser: Parser = {
    ...builtIn.parsers[name],

    // Before Prettier 3.7, a promise here makes `--write` leave an empty file.
    preprocess(text, options) {
      const output = repairedText(text, options);
      return nextParser(options).preprocess?.(output, options) ?? output;
    },

    async parse(text, options) {
      const next = nextParser(options);
      const tree = (await next.parse(text, options)) as PrettierNode;
      // Prettier has copied these into the options of this run, and reads them there from now on.
      Object.assign(options, { locStart: next.locStart, locEnd: next.locEnd });
      const context = repaired.get(options);
      if (context && markVerbatim(tree, parseOutline(text), context)) {
        options.printer = printingVerbatim(options.printer as Printer);
      }
      return tree;
    },
  };
  return parser;
}

/**
 * Prettier uses this only where the module itself is passed as the plugin. It delegates everything.
 */
const printer: Printer = {
  ...builtIn.printers.mdast,
  preprocess: (tree, options): unknown => nextPrinter(options).preprocess?.(tree, options) ?? tree,
  print: (path, options, ...rest) => nextPrinter(options).print(path, options, ...rest),
  embed: (path, options) => nextPrinter(options as ParserOptions).embed?.(path, options) ?? null,
};

export const parsers: Record<ParserName, Parser> = {
  markdown: parserNamed('markdown'),
  remark: parserNamed('remark'),
};
export const printers: Record<'mdast', Printer> = { mdast: printer };
export const options: SupportOptions = {
  readmeFixAllMarkdown: {
    type: 'boolean',
    category: 'readme-fix',
    default: false,
    description: 'Repair every Markdown file, not only READMEs.',
  },
};

// With no printer of ours, Prettier takes every part of the one that it would take without us.
const plugin: Plugin = { parsers, options };
export default plugin;
