// Watches what the open documents' repairs rest on. Not every client can be asked to.
import { unwatchFile, watchFile } from 'node:fs';

const INTERVAL_MS = 500;

export class Dependencies {
  readonly #byDocument = new Map<string, ReadonlySet<string>>();
  #watched = new Set<string>();

  constructor(private readonly onChange: () => void) {}

  /** The documents whose repairs rest on the file. */
  listDependents(path: string): string[] {
    return [...this.#byDocument].filter(([, paths]) => paths.has(path)).map(([uri]) => uri);
  }

  /** A path may be missing. A folder counts as changed when a file comes or goes in it. */
  set(uri: string, paths: ReadonlySet<string>): void {
    if (paths.size > 0) this.#byDocument.set(uri, paths);
    else this.#byDocument.delete(uri);
    const wanted = new Set([...this.#byDocument.values()].flatMap((own) => [...own]));
    for (const path of this.#watched) if (!wanted.has(path)) unwatchFile(path, this.onChange);
    for (const path of wanted) {
      if (!this.#watched.has(path)) {
        watchFile(path, { interval: INTERVAL_MS, persistent: false }, this.onChange);
      }
    }
    this.#watched = wanted;
  }
}
