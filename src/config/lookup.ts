// Finds the config file that governs a document.
import { existsSync } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';

import type { Settings } from '../../transforms/context.js';
import { InputError } from '../base/errors.js';
import { findGitRoot, isInside, resolveRealPath, toDisplayPath } from '../base/files/paths.js';
import { readText } from '../base/files/read.js';
import type { Config, RepairConfig } from './config.js';
import { isCodeFile, readDataFile } from './data-files.js';
import { createLayer, settingsUnder, type Layer } from './settings.js';
import { at, validConfig } from './validate.js';

const CONFIG_NAMES = [
  '.readmefixrc.json',
  '.readmefixrc.yaml',
  '.readmefixrc.yml',
  'readme-fix.config.js',
];
/** These count only where a folder has none of the above, and no key in its package.json. */
const FURTHER_NAMES = ['readme-fix.config.mjs', 'readme-fix.config.cjs', '.readmefixrc'];
const MANIFEST = 'package.json';
const PACKAGE_KEY = 'readmeFix';

export interface SettingsLookup {
  /** The settings for a document, or nothing if it is ignored. */
  (path: string | undefined): Settings | undefined;
  /** Whether the `files` of its config name the document. */
  takesIn(path: string): boolean;
}

export interface LookupOptions {
  /** The one config for all documents. */
  configFile?: string | undefined;
  findConfig?: ConfigFinder | undefined;
  refusesCode?: boolean;
}

/** The config file in one folder, if it has one. */
export type ConfigFinder = (folder: string) => string | undefined;

/** The faults of a package.json that does not mention the key are none of our business. */
function hasPackageKey(path: string): boolean {
  let mentionsKey = false;
  try {
    mentionsKey = readText(path).includes(`"${PACKAGE_KEY}"`);
    return mentionsKey && PACKAGE_KEY in (readDataFile(path) as object);
  } catch {
    return mentionsKey;
  }
}

/** `listed` has the folder's names, if they are known, which saves calls to the file system. */
export function configFileIn(folder: string, listed?: readonly string[]): string | undefined {
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  const has = (name: string): boolean => listed?.includes(name) ?? existsSync(prefix + name);
  const name = CONFIG_NAMES.find(has);
  if (name) return prefix + name;
  if (has(MANIFEST) && hasPackageKey(prefix + MANIFEST)) return prefix + MANIFEST;
  const further = FURTHER_NAMES.find(has);
  return further && prefix + further;
}

function readConfig(path: string): Config {
  const data = readDataFile(path);
  if (basename(path) !== MANIFEST) return validConfig(data);
  return at(PACKAGE_KEY, () => validConfig((data as Record<string, unknown>)[PACKAGE_KEY] ?? {}));
}

/** A pull request can bring a config file along, so one that is found cannot widen the root. */
function checkRoots(config: Config, folder: string): void {
  const listRoots = ({ rootDir, transforms = {} }: RepairConfig): unknown[] => [
    rootDir,
    ...[transforms.includes, transforms.snippets].map(
      (options) => typeof options === 'object' && options.rootDir,
    ),
  ];
  for (const root of [config, ...(config.overrides ?? [])].flatMap(listRoots)) {
    const repository = typeof root === 'string' ? findGitRoot(folder) : undefined;
    if (repository && !isInside(repository, resolveRealPath(resolve(folder, String(root))))) {
      throw new InputError(
        'rootDir: it lies outside the repository. To allow that, name this file with --config.',
      );
    }
  }
}

function loadLayer(path: string, isNamed: boolean, refusesCode = false): Layer {
  return at(toDisplayPath(path), () => {
    if (refusesCode && isCodeFile(path)) {
      throw new InputError('this config is code, and only configs that are data are allowed here.');
    }
    const config = readConfig(path);
    if (!isNamed) checkRoots(config, dirname(path));
    return createLayer(config, dirname(path));
  });
}

/** The options of a caller, which are relative to the working folder. */
export function optionsLayer(options: object): Layer {
  const isEmpty = Object.keys(options).length === 0;
  return at('options', () => createLayer(isEmpty ? {} : validConfig(options), process.cwd()));
}

/** Looks each folder up once. `own` is laid over what it finds, or over `configFile` if given. */
export function createLookup(own: Layer, options: LookupOptions = {}): SettingsLookup {
  const { configFile, findConfig = configFileIn, refusesCode } = options;
  const named =
    configFile === undefined
      ? undefined
      : loadLayer(resolveRealPath(configFile), true, refusesCode);

  const chains = new Map<string, (() => Layer)[]>();
  function chainOf(folder: string): (() => Layer)[] {
    let chain = chains.get(folder);
    if (!chain) {
      const outer = dirname(folder) === folder ? [] : chainOf(dirname(folder));
      const file = findConfig(folder);
      let layer: Layer | undefined;
      const load = (): Layer => (layer ??= loadLayer(file ?? '', false, refusesCode));
      // Another project's `ignore` has no say in a repository that lies in its folder.
      const isProjectRoot = file !== undefined && findGitRoot(folder) === folder;
      chain = file === undefined ? outer : [...(isProjectRoot ? [] : outer), load];
      chains.set(folder, chain);
    }
    return chain;
  }

  function layersFor(path: string | undefined): Layer[] | undefined {
    if (named) return [named, own];
    const chain = chainOf(path === undefined ? process.cwd() : dirname(path));
    // Outermost first: what a project ignores stays ignored, and its config is never run.
    const outer = chain.slice(0, -1);
    if (path !== undefined && outer.some((load) => load().ignores(path))) return undefined;
    return [...chain.slice(-1).map((load) => load()), own];
  }

  const settingsFor = (path: string | undefined): Settings | undefined => {
    const layers = layersFor(path);
    return layers && settingsUnder(layers, path);
  };
  const takesIn = (path: string): boolean =>
    layersFor(path)?.some((layer) => layer.takesIn(path)) ?? false;
  return Object.assign(settingsFor, { takesIn });
}
