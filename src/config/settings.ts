// Turns config into the settings for one document.
import { resolve } from 'node:path';

import { isInside, pathFrom } from '../files/paths.js';
import { library, memoize } from '../support/lazy.js';
import type { TemplateChoice } from '../templates/template.js';
import {
  TRANSFORM_IDS,
  type Config,
  type IncludesOptions,
  type RepairConfig,
  type SnippetsOptions,
  type SortDefinitionsOptions,
  type TransformId,
} from './config.js';
import { loadTemplate } from './template-files.js';
import { at } from './validate.js';

/** All paths in it are absolute. */
export interface Settings {
  template: TemplateChoice;
  enabled: readonly TransformId[];
  scaffold: boolean;
  rootDir: string | undefined;
  includes: IncludesOptions;
  snippets: SnippetsOptions;
  sortDefinitions: SortDefinitionsOptions;
}

/** One config, with its templates loaded. */
export interface Layer {
  ignores(path: string): boolean;
  /** The settings with this config laid over them. */
  apply(settings: Settings, path: string | undefined): Settings;
}

export const DEFAULT_SETTINGS: Settings = {
  template: 'auto',
  enabled: TRANSFORM_IDS.filter((id) => id !== 'sort-definitions'),
  scaffold: false,
  rootDir: undefined,
  includes: {},
  snippets: {},
  sortDefinitions: {},
};

const PATH_OPTIONS = new Set(['dir', 'baseDir', 'rootDir']);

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

function optionsOf<Options extends object>(
  value: Options | boolean | undefined,
  folder: string,
): Partial<Options> {
  const entries = typeof value === 'object' ? Object.entries(value) : [];
  const resolved = entries.map(([key, option]: [string, unknown]) => [
    key,
    PATH_OPTIONS.has(key) && typeof option === 'string' ? resolve(folder, option) : option,
  ]);
  return Object.fromEntries(resolved) as Partial<Options>;
}

function overlay(
  config: RepairConfig,
  folder: string,
  key: string,
): (settings: Settings) => Settings {
  const { template: value, transforms = {}, scaffold, rootDir } = config;
  const template = value === undefined ? undefined : at(key, () => loadTemplate(value, folder));
  const includes = optionsOf(transforms.includes, folder);
  const snippets = optionsOf(transforms.snippets, folder);
  const sortDefinitions = optionsOf(transforms['sort-definitions'], folder);

  // Most files of a run have the same settings, and so share one object.
  return memoize((settings: Settings): Settings => ({
    template: template ?? settings.template,
    enabled: TRANSFORM_IDS.filter((id) => transforms[id] ?? settings.enabled.includes(id)),
    scaffold: scaffold ?? settings.scaffold,
    rootDir: rootDir === undefined ? settings.rootDir : resolve(folder, rootDir),
    includes: { ...settings.includes, ...includes },
    snippets: { ...settings.snippets, ...snippets },
    sortDefinitions: { ...settings.sortDefinitions, ...sortDefinitions },
  }));
}

/** Paths and patterns in the config are relative to `folder`. */
export function layerOf(config: Config, folder: string): Layer {
  const base = overlay(config, folder, 'template');
  const overrides = (config.overrides ?? []).map((override, index) => ({
    matches: matcher([override.files].flat(), folder),
    apply: overlay(override, folder, `overrides[${index}].template`),
  }));
  return {
    ignores: matcher(config.ignore ?? [], folder),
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
