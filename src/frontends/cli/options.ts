import { discover, type Discovery } from '../../base/files/discovery.js';
import { isReadme } from '../../base/files/paths.js';
import type { Config } from '../../config/config.js';
import {
  configFileIn,
  createLookup,
  type ConfigFinder,
  type SettingsLookup,
} from '../../config/lookup.js';
import { createLayer } from '../../config/settings.js';

export const FORMATS = [
  'text',
  'json',
  'github',
  'gitlab',
  'sarif',
  'rdjson',
  'markdown',
  'html',
] as const;

export interface Options {
  paths: string[];
  mode: 'preview' | 'check' | 'write' | 'tree' | 'init' | 'lsp';
  /** Whether `--write` asks before each repair. */
  isInteractive: boolean;
  /** Whether folders yield all Markdown, and not only READMEs. */
  takesAll: boolean;
  /** Whether a named file counts only if its folder would yield it. */
  filtersNamed: boolean;
  showsDiff: boolean;
  listsNames: boolean;
  /** Whether findings come with their lines, as they do on a terminal. */
  showsLines: boolean;
  isQuiet: boolean;
  /** A run with more warnings than this fails. */
  maxWarnings: number;
  /** Missing where the terminal and the environment decide. */
  colour: boolean | undefined;
  /** Whether a config file that is code is an error. */
  refusesCode: boolean;
  format: (typeof FORMATS)[number];
  /** Set where the document comes from stdin. */
  stdin: { filepath: string | undefined } | undefined;
  configFile: string | undefined;
  /** What the flags lay over any config. */
  config: Config;
}

export const EXIT = { done: 0, findings: 1, failure: 2 } as const;

export class UsageError extends Error {}

const PLAIN_MODES = new Map<string | undefined, Options['mode']>([
  [undefined, 'preview'],
  ['--check', 'check'],
  ['-c', 'check'],
  ['--write', 'write'],
  ['-w', 'write'],
]);

const PLAIN_SWITCHES = ['--all', '--filter'];

/** The options of a hook or an editor: paths and one mode. Loading yargs would double their run. */
export function plainOptions(args: readonly string[]): Options | undefined {
  const flags = args.filter(
    (argument) => argument.startsWith('-') && !PLAIN_SWITCHES.includes(argument),
  );
  const paths = args.filter((argument) => !argument.startsWith('-'));
  const mode = PLAIN_MODES.get(flags[0]);
  if (!mode || flags.length > 1) return undefined;
  return {
    paths: paths.length > 0 ? paths : ['.'],
    mode,
    isInteractive: false,
    takesAll: args.includes('--all'),
    filtersNamed: args.includes('--filter'),
    showsDiff: mode === 'preview',
    listsNames: false,
    showsLines: process.stderr.isTTY,
    isQuiet: false,
    maxWarnings: Infinity,
    colour: undefined,
    refusesCode: false,
    format: 'text',
    stdin: undefined,
    configFile: undefined,
    config: {},
  };
}

export function lookupFor(
  { config, configFile, refusesCode }: Options,
  findConfig?: ConfigFinder,
): SettingsLookup {
  return createLookup(createLayer(config, process.cwd()), { configFile, findConfig, refusesCode });
}

/** The documents that the paths name, with the other Markdown that a config's `files` takes in. */
export function discoverFor(
  options: Options,
): Discovery & { findConfig: ConfigFinder; skipped: number } {
  const namesIn = new Map<string, string[]>();
  const findConfig: ConfigFinder = (folder) => configFileIn(folder, namesIn.get(folder));
  let lookup: SettingsLookup | undefined;
  const skipped = new Set<string>();
  const takesIn = (path: string): boolean => {
    lookup ??= lookupFor(options, findConfig);
    if (options.takesAll || lookup.takesIn(path)) return true;
    if (lookup(path)) skipped.add(path);
    return false;
  };
  const { files, failures } = discover(options.paths, takesIn, namesIn);
  if (options.filtersNamed) {
    return {
      files: files.filter((path) => isReadme(path) || takesIn(path)),
      failures,
      findConfig,
      skipped: 0,
    };
  }
  for (const path of files) skipped.delete(path);
  return { files, failures, findConfig, skipped: skipped.size };
}
