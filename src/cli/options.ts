import type { RepairConfig } from '../config/config.js';
import { createLookup, type ConfigFinder, type SettingsLookup } from '../config/lookup.js';
import { layerOf } from '../config/settings.js';

export const FORMATS = ['text', 'json', 'github', 'sarif'] as const;

export interface Options {
  paths: string[];
  mode: 'preview' | 'check' | 'write' | 'tree' | 'init';
  showsDiff: boolean;
  format: (typeof FORMATS)[number];
  /** Set where the document comes from stdin. */
  stdin: { filepath: string | undefined } | undefined;
  configFile: string | undefined;
  /** What the flags lay over any config. */
  config: RepairConfig;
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

/** The options of a hook or an editor: paths and one mode. Loading yargs would double their run. */
export function plainOptions(args: readonly string[]): Options | undefined {
  const flags = args.filter((argument) => argument.startsWith('-'));
  const paths = args.filter((argument) => !argument.startsWith('-'));
  const mode = PLAIN_MODES.get(flags[0]);
  if (!mode || flags.length > 1) return undefined;
  return {
    paths: paths.length > 0 ? paths : ['.'],
    mode,
    showsDiff: mode === 'preview',
    format: 'text',
    stdin: undefined,
    configFile: undefined,
    config: {},
  };
}

export function lookupFor(
  { config, configFile }: Options,
  findConfig?: ConfigFinder,
): SettingsLookup {
  return createLookup(layerOf(config, process.cwd()), configFile, findConfig);
}
