// The files of one run, each with its settings.
import type { SettingsLookup } from '../config/lookup.js';
import type { Settings } from '../config/settings.js';
import { readText } from '../files/confined.js';
import { readRegularFile } from '../files/read.js';
import { replaceFile } from '../files/write.js';
import { repair } from '../repair.js';
import { causeOf, InputError } from '../support/errors.js';
import { failure, nameOf, repairBytes, type Outcome } from './outcome.js';

export class Batch {
  readonly #cycles = new Map<string, string[]>();
  readonly #repaired = new Map<string, string>();
  readonly #settings = new Map<string, Settings>();

  /** Loads all config at once, so that a mistake in any stops the run before a write. */
  constructor(paths: readonly string[], settingsFor: SettingsLookup) {
    for (const path of paths) {
      const settings = settingsFor(path);
      if (settings) this.#settings.set(path, settings);
    }
  }

  get size(): number {
    return this.#settings.size;
  }

  *outcomes(writes: boolean): Generator<Outcome> {
    for (const [path, settings] of this.#settings) {
      const outcome = this.#repair(path, settings, writes);
      try {
        if (writes && outcome.change)
          replaceFile(path, outcome.change.before, outcome.change.after);
      } catch (error) {
        yield failure(outcome.name, 'Cannot be written', causeOf(error));
        continue;
      }
      yield outcome;
    }
  }

  #repair(path: string, settings: Settings, writes: boolean): Outcome {
    let bytes: Buffer;
    try {
      bytes = readRegularFile(path);
    } catch (error) {
      return failure(nameOf(path), 'Cannot be read', causeOf(error));
    }
    const readFile = (other: string): string => this.#repairedText(other, [path]);
    return repairBytes(nameOf(path), bytes, {
      settings,
      path,
      readFile,
      placesRemainingInOutput: writes,
    });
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
      this.#repaired.set(path, repair(readText(path), { settings, path, readFile }).output);
    }
    // Files that fill each other would grow with every run.
    const cycle = this.#cycles.get(path) ?? [];
    const from = cycle.indexOf(readers.at(-1) ?? '');
    if (from === -1) return this.#repaired.get(path) ?? readText(path);
    const chain = [...cycle.slice(from), ...cycle.slice(0, from + 1)];
    throw new InputError(`a cycle: ${chain.map(nameOf).join(' -> ')}`);
  }
}
