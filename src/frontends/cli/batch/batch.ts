// The files of one run, each with its settings.
import type { Settings } from '../../../../transforms/context.js';
import { InputError } from '../../../base/errors.js';
import { toDisplayPath } from '../../../base/files/paths.js';
import { readDecoded, readText } from '../../../base/files/read.js';
import type { ConfigFinder } from '../../../config/lookup.js';
import { Repositories } from '../../../includes/repositories.js';
import { repair, type Job } from '../../../repair.js';
import { lookupFor, type Options } from '../options.js';
import { repairDocument, type Outcome } from './outcome.js';

export class Batch {
  /** The real paths of the files that no config ignores. */
  readonly paths: string[];
  /** The config files that were found, by folder. */
  readonly configFiles = new Map<string, string>();
  readonly #settings = new Map<string, Settings>();
  readonly #repositories = new Repositories();
  readonly #repaired = new Map<string, string>();
  readonly #cycles = new Map<string, string[]>();

  /** Loads all config at once, so that a mistake in any stops the run before a write. */
  constructor(
    readonly options: Options,
    files: readonly string[],
    findConfig: ConfigFinder,
  ) {
    const settingsFor = lookupFor(options, (folder) => {
      const file = findConfig(folder);
      if (file) this.configFiles.set(folder, file);
      return file;
    });
    for (const path of files) {
      const settings = settingsFor(path);
      if (settings) this.#settings.set(path, settings);
    }
    this.paths = [...this.#settings.keys()];
  }

  createJob(path: string): Job | undefined {
    const settings = this.#settings.get(path);
    return (
      settings && {
        settings,
        path,
        readFile: (other) => this.#repairedText(other, [path]),
        repositories: this.#repositories,
        placesRemainingInOutput: this.options.mode === 'write',
      }
    );
  }

  repair(path: string): Outcome {
    const [name, job] = [toDisplayPath(path), this.createJob(path)];
    return job
      ? repairDocument(name, () => readDecoded(path), job, this.options)
      : { name, findings: [] };
  }

  /** A file of this run is read as it will be, so the order of the files does not matter. */
  #repairedText(path: string, readers: readonly string[]): string {
    const settings = this.#settings.get(path);
    if (!settings) return readText(path);
    if (readers.includes(path)) {
      const cycle = readers.slice(readers.indexOf(path));
      for (const member of cycle) this.#cycles.set(member, cycle);
    } else if (!this.#repaired.has(path)) {
      const readFile = (other: string): string => this.#repairedText(other, [...readers, path]);
      this.#repaired.set(
        path,
        repair(readText(path), { settings, path, readFile, repositories: this.#repositories })
          .output,
      );
    }
    // Files that fill each other would grow with every run.
    const cycle = this.#cycles.get(path) ?? [];
    const from = cycle.indexOf(readers.at(-1) ?? '');
    if (from === -1) return this.#repaired.get(path) ?? readText(path);
    const chain = [...cycle.slice(from), ...cycle.slice(0, from + 1)];
    throw new InputError(`a cycle: ${chain.map(toDisplayPath).join(' -> ')}`);
  }
}
