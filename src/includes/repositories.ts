// The repositories of one run, each read once. An editor or an API call starts with none.
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { confinedPath } from '../base/files/confined.js';
import { isGitRoot, pathIn } from '../base/files/paths.js';
import { readText } from '../base/files/read.js';
import { WorkTree } from '../base/files/work-tree.js';
import { normalised } from '../base/text/lines.js';
import type { Outline } from '../markdown/blocks/outline.js';
import { parseOutline } from '../markdown/parsers/parse.js';

const MAX_KEPT_OUTLINES = 200;

export class Repositories {
  readonly #trees = new Map<string, WorkTree | undefined>();
  readonly #outlines = new Map<string, Outline | undefined>();

  readonly #names = new Map<string, string[]>();

  /** The names in a folder. One that cannot be read has none. */
  readonly listNames = (folder: string): string[] => {
    let names = this.#names.get(folder);
    try {
      names ??= readdirSync(folder);
    } catch {
      names = [];
    }
    this.#names.set(folder, names);
    return names;
  };

  /** The work tree that holds the folder. */
  findTree(folder: string): WorkTree | undefined {
    if (!this.#trees.has(folder)) {
      const parent = dirname(folder);
      const outer = (): WorkTree | undefined =>
        parent === folder ? undefined : this.findTree(parent);
      this.#trees.set(folder, isGitRoot(folder) ? new WorkTree(folder) : outer());
    }
    return this.#trees.get(folder);
  }

  /** Nothing for a file that cannot be read, or leads out of the tree. */
  readOutline({ root }: WorkTree, path: string): Outline | undefined {
    const absolute = pathIn(root, path);
    if (!this.#outlines.has(absolute)) {
      if (this.#outlines.size >= MAX_KEPT_OUTLINES) this.#outlines.clear();
      try {
        this.#outlines.set(
          absolute,
          parseOutline(normalised(readText(confinedPath(root, absolute)))),
        );
      } catch {
        this.#outlines.set(absolute, undefined);
      }
    }
    return this.#outlines.get(absolute);
  }
}
