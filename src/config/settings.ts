// Turns config into the settings for one document.
import { resolve } from 'node:path';

import type {
  OptionKind,
  OptionValues,
  ReadmeTransform,
  Settings,
} from '../../transforms/context.js';
import { TRANSFORM_IDS, transforms } from '../../transforms/index.js';
import { isInside, pathFrom } from '../base/files/paths.js';
import { library, memoize } from '../base/lazy.js';
import type { Config, RepairConfig } from './config.js';
import { loadTemplate } from './template-files.js';
import { at } from './validate.js';

/** One config, with its templates loaded. */
export interface Layer {
  ignores(path: string): boolean;
  takesIn(path: string): boolean;
  /** The settings with this config laid over them. */
  apply(settings: Settings, path: string | undefined): Settings;
}

export const DEFAULT_SETTINGS: Settings = {
  template: 'auto',
  enabled: transforms.filter(({ isOnByDefault }) => isOnByDefault).map(({ id }) => id),
  warned: [],
  scaffold: false,
  renderer: 'auto',
  rootDir: undefined,
  options: Object.fromEntries(transforms.map(({ id, options }) => [id, { ...options?.defaults }])),
};

/** As in .gitignore: a folder stands for all in it, a bare name for any depth, and `!` takes back. */
function matcher(patterns: readonly string[], folder: string): (path: string) => boolean {
  const tests = patterns.map((pattern) => {
    const typed = pattern.replace(/^!/, '').replace(/\/$/, '');
    const glob = typed.includes('/') ? typed.replace(/^\.?\//, '') : `**/${typed}`;
    const matches = library('picomatch')([glob, `${glob}/**`], { dot: true });
    return { matches, isNegated: pattern.startsWith('!') };
  });
  return (path) => {
    const last = tests.findLast(({ matches }) => matches(pathFrom(folder, path)));
    return last !== undefined && !last.isNegated && isInside(folder, path);
  };
}

/** The options that a config gives one transform, with their paths made absolute. */
function givenOptions(
  { options }: ReadmeTransform,
  value: object | boolean | 'warn' | undefined,
  folder: string,
): OptionValues {
  const kinds: Partial<Record<string, OptionKind>> = options?.schema ?? {};
  const entries = typeof value === 'object' ? Object.entries(value) : [];
  return Object.fromEntries(
    entries.map(([key, option]: [string, unknown]) => [
      key,
      kinds[key] === 'path' && typeof option === 'string' ? resolve(folder, option) : option,
    ]),
  );
}

function overlay(
  config: RepairConfig,
  folder: string,
  key: string,
): (settings: Settings) => Settings {
  const { template: value, transforms: toggles = {}, scaffold, renderer, rootDir } = config;
  const template = value === undefined ? undefined : at(key, () => loadTemplate(value, folder));
  const given = transforms.map((transform) => ({
    id: transform.id,
    options: givenOptions(transform, toggles[transform.id], folder),
  }));

  // Most files of a run have the same settings, and so share one object.
  return memoize((settings: Settings): Settings => ({
    template: template ?? settings.template,
    enabled: TRANSFORM_IDS.filter((id) => toggles[id] ?? settings.enabled.includes(id)),
    warned: TRANSFORM_IDS.filter((id) =>
      toggles[id] === undefined ? settings.warned.includes(id) : toggles[id] === 'warn',
    ),
    scaffold: scaffold ?? settings.scaffold,
    renderer: renderer ?? settings.renderer,
    rootDir: rootDir === undefined ? settings.rootDir : resolve(folder, rootDir),
    options: Object.fromEntries(
      given.map(({ id, options }) => [id, { ...settings.options[id], ...options }]),
    ),
  }));
}

/** Paths and patterns in the config are relative to `folder`. */
export function createLayer(config: Config, folder: string): Layer {
  const base = overlay(config, folder, 'template');
  const overrides = (config.overrides ?? []).map((override, index) => ({
    matches: matcher([override.files].flat(), folder),
    apply: overlay(override, folder, `overrides[${index}].template`),
  }));
  return {
    ignores: matcher(config.ignore ?? [], folder),
    takesIn: matcher(config.files ?? [], folder),
    apply: (settings, path) =>
      overrides
        .filter(({ matches }) => path !== undefined && matches(path))
        .reduce((result, { apply }) => apply(result), base(settings)),
  };
}

/** The settings under the layers, of which later ones win; nothing if one ignores the file. */
export function settingsUnder(
  layers: readonly Layer[],
  path: string | undefined,
): Settings | undefined {
  if (path !== undefined && layers.some((layer) => layer.ignores(path))) return undefined;
  return layers.reduce((settings, layer) => layer.apply(settings, path), DEFAULT_SETTINGS);
}
