import { sep } from 'node:path';

import yargs, { type Options as Flag } from 'yargs';

import { TRANSFORM_IDS, transforms } from '../../../transforms/index.js';
import { closestWord, isOneTypoFrom, suggestion } from '../../base/spelling.js';
import type { TransformsConfig } from '../../config/config.js';
import { RENDERER_NAMES } from '../../config/renderers.js';
import { readEntry } from '../manual.js';
import { FORMATS, UsageError, type Options } from './options.js';
import { version } from './version.js';

const WRITING_FLAGS = ['write', 'fix', 'init'];
const USAGE = `Repairs what breaks a README's page, and touches nothing else.

Examples:
  $0                    Show the repairs for each README below this folder
  $0 --write            Make them
  $0 --interactive      Choose among them, one by one
  $0 --check --all      Fail if any Markdown file needs one
  $0 --explain tables   Show what a transform does

Usage: $0 [paths…] [flags]    The path - is stdin.`;
const CONFIG_KEYS = 'template, transforms, scaffold, renderer, rootDir, files, ignore, overrides';
const MODES = ['write', 'check', 'tree', 'init', 'lsp'] as const;

/** A flag that is given twice counts the last time. */
const value = {
  type: 'string',
  requiresArg: true,
  coerce: (given: string | string[]) => [given].flat().at(-1),
} as const;
const list = { type: 'string', array: true, requiresArg: true } as const;

const FLAGS = {
  write: { type: 'boolean', alias: ['w', 'fix'], describe: 'Rewrite the files in place' },
  check: { type: 'boolean', alias: 'c', describe: 'Write nothing; fail if anything would change' },
  interactive: { type: 'boolean', alias: 'i', describe: 'As --write, but ask before each repair' },
  all: { type: 'boolean', describe: 'Take in all Markdown in folders, not only READMEs' },
  filter: {
    type: 'boolean',
    describe: 'Skip a named file that its folder would not yield; for hooks',
  },
  explain: { ...value, describe: 'Show what a transform does, with an example' },
  'dry-run': { type: 'boolean', describe: 'Write nothing, whatever else is given' },
  'list-different': {
    type: 'boolean',
    alias: 'l',
    describe: 'As --check, but print only the names of the files',
  },
  diff: { type: 'boolean', describe: 'Show the diff with --check or --write too' },
  'stdin-filepath': { ...value, describe: 'Read stdin as if it were this file' },
  template: {
    ...value,
    describe: 'auto, stdlib, standard-readme, none, or a .json, .yaml or .md file',
  },
  renderer: { ...value, describe: `What renders the files: auto, ${RENDERER_NAMES.join(', ')}` },
  enable: { ...list, describe: 'Turn a transform on' },
  disable: { ...list, describe: 'Turn a transform off' },
  config: { ...value, describe: 'Use this config file, and look for no other' },
  'data-config-only': { type: 'boolean', describe: 'Refuse a config file that is code' },
  ignore: { ...list, describe: 'Skip the files that match a glob' },
  scaffold: { type: 'boolean', describe: 'Insert missing required sections, empty' },
  tree: { type: 'boolean', describe: "Print one file's sections as JSON" },
  init: { type: 'boolean', describe: 'Learn a template and write .readmefixrc.json' },
  lsp: { type: 'boolean', describe: 'Run as a language server on stdio' },
  // Some clients add these two to a server's command.
  stdio: { type: 'boolean', hidden: true },
  clientProcessId: { ...value, hidden: true },
  format: { ...value, describe: `How to report: ${FORMATS.join(', ')}` },
  quiet: { type: 'boolean', alias: 'q', describe: 'Report only what is left for a person' },
  'max-warnings': { ...value, describe: 'Fail if there are more warnings than this' },
  color: { type: 'boolean', describe: 'Colour the output; --no-color turns that off' },
  completion: { type: 'boolean', describe: 'Print a completion script for bash or zsh' },
} satisfies Record<string, Flag>;

function oneOf<Word extends string>(flag: string, given: string, words: readonly Word[]): Word {
  const word = words.find((candidate) => candidate === given);
  if (word === undefined) {
    throw new UsageError(`--${flag}: "${given}" is not valid. ${suggestion(given, words)}`);
  }
  return word;
}

function toggles(flag: 'enable' | 'disable', given: readonly string[] = []): TransformsConfig {
  const named = given.flatMap((ids) => ids.split(',')).map((id) => oneOf(flag, id, TRANSFORM_IDS));
  return Object.fromEntries(named.map((id) => [id, flag === 'enable']));
}

/** As in ESLint, -1 stands for no limit. */
function parseMaxWarnings(given = '-1'): number {
  if (!/^(?:\d+|-1)$/.test(given)) {
    throw new UsageError(`--max-warnings: expected a whole number, not "${given}".`);
  }
  return given === '-1' ? Infinity : Number(given);
}

/** A flag that writes is suggested only for a plain typo of it. */
function closestFlag(typed: string): string | undefined {
  const harmless = [...Object.keys(FLAGS), 'help', 'version'].filter(
    (flag) => !WRITING_FLAGS.includes(flag),
  );
  const writing = WRITING_FLAGS.find(
    (flag) => typed.length > 3 && flag.length > 3 && isOneTypoFrom(typed, flag),
  );
  return closestWord(typed, harmless) ?? writing;
}

function usageError(message: string): UsageError {
  const unknown = /^Unknown arguments?: ([^,\s]+)/.exec(message)?.[1];
  if (!unknown) return new UsageError(message);
  const closest = closestFlag(unknown);
  const hint = closest ? `Did you mean "--${closest}"?` : 'See readme-fix --help.';
  return new UsageError(`${unknown.length > 1 ? '--' : '-'}${unknown} is no flag. ${hint}`);
}

function checkInteractive(flags: Record<string, unknown>): void {
  const other = ['check', 'dry-run', 'list-different', 'format', 'tree', 'init', 'lsp'].find(
    (name) => flags[name],
  );
  if (other) throw new UsageError(`--interactive and --${other} do not go together.`);
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new UsageError('--interactive needs a terminal. Use --write to make all repairs.');
  }
}

/** Nothing where yargs has done all that was asked, as for --help. */
export function parseFlags(args: string[]): Options | undefined {
  const lines = transforms.map(({ id, description }) => `  ${id.padEnd(18)} ${description}`);
  const parser = yargs(args)
    .scriptName('readme-fix')
    .locale('en')
    .usage(USAGE)
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'greedy-arrays': false,
      'parse-positional-numbers': false,
    })
    .options(FLAGS)
    .epilogue(`Transforms, in running order:\n${lines.join('\n')}\n\nConfig keys: ${CONFIG_KEYS}`)
    .version(version())
    .alias('help', 'h')
    .alias('version', 'v')
    .wrap(100)
    .strictOptions()
    .exitProcess(false)
    .fail((message: string | null, error: Error | undefined) => {
      throw usageError(message ?? error?.message ?? '');
    });
  const flags = parser.parseSync();
  if (flags.completion) parser.showCompletionScript();
  if (flags.completion ?? flags.help ?? flags.version ?? flags['get-yargs-completions']) {
    return undefined;
  }

  if (flags.explain !== undefined) {
    const id = oneOf('explain', flags.explain, TRANSFORM_IDS);
    process.stdout.write(`# ${id}\n\n${readEntry(id)}\n`);
    return undefined;
  }
  const isInteractive = flags.interactive === true;
  if (isInteractive) checkInteractive(flags);

  const listsNames = flags['list-different'] === true;
  const [asked = listsNames ? 'check' : 'preview', second] = MODES.filter(
    (name) => flags[name] ?? (isInteractive && name === 'write'),
  );
  if (second) throw new UsageError(`--${asked} and --${second} do not go together.`);
  if (flags['dry-run'] && asked === 'init') {
    throw new UsageError('--init and --dry-run do not go together.');
  }
  const mode = flags['dry-run'] && asked === 'write' ? 'preview' : asked;
  const paths = flags._.map(String).filter((path) => path !== '-');
  const filepath = flags['stdin-filepath'];
  const readsStdin = filepath !== undefined || paths.length < flags._.length;
  if (readsStdin && paths.length > 0) throw new UsageError('Give paths or stdin, not both.');
  if (readsStdin && (mode === 'write' || mode === 'init')) {
    throw new UsageError(`--${mode} needs files, not stdin.`);
  }
  const format = oneOf('format', flags.format ?? 'text', FORMATS);
  if (flags.diff && format !== 'text') throw new UsageError('--diff goes with --format text only.');

  if (listsNames && format !== 'text') {
    throw new UsageError('--list-different goes with --format text only.');
  }

  return {
    paths: paths.length > 0 ? paths : ['.'],
    mode,
    isInteractive,
    takesAll: flags.all === true,
    filtersNamed: flags.filter === true,
    showsDiff:
      flags.diff ?? (mode === 'preview' && format === 'text' && !readsStdin && !listsNames),
    listsNames,
    showsLines: format === 'text' && process.stderr.isTTY,
    isQuiet: flags.quiet === true,
    maxWarnings: parseMaxWarnings(flags['max-warnings']),
    colour: flags.color,
    refusesCode: flags['data-config-only'] === true,
    format,
    stdin: readsStdin ? { filepath } : undefined,
    configFile: flags.config,
    config: {
      template: flags.template,
      scaffold: flags.scaffold,
      renderer:
        flags.renderer === undefined
          ? undefined
          : oneOf('renderer', flags.renderer, ['auto' as const, ...RENDERER_NAMES]),
      // On Windows a backslash parts folders, and escapes nothing.
      ignore: flags.ignore?.map((pattern) => pattern.replaceAll(sep, '/')),
      transforms: { ...toggles('enable', flags.enable), ...toggles('disable', flags.disable) },
    },
  };
}
