// The files of a git work tree, as they are now. Folders are read as they are asked for, and git
// only once a path is missing.
import { readdirSync, readlinkSync, type Dirent } from 'node:fs';
import { posix, sep } from 'node:path';

import { groupBy } from '../collections.js';
import { listWorkTree, type GitEntry } from './git.js';
import { ignoreFileIn, isIgnored, loadExcludes, type IgnoreFile } from './ignore-files.js';
import { pathIn } from './paths.js';

/** Paths start from the root, and have forward slashes. The root itself is `.`. */
export class WorkTree {
  readonly #folders = new Map<string, Map<string, Dirent> | undefined>();
  readonly #ignoreFiles = new Map<string, IgnoreFile[]>();
  #listing: Listing | undefined | null = null;
  #links: Map<string | undefined, string[]> | undefined;

  constructor(readonly root: string) {}

  /**
   * Whether the path is there, in just this letter case. Behind a symbolic link or in a folder that
   * cannot be read, any path counts as there.
   */
  has(path: string): boolean {
    if (path === '.') return true;
    let folder = '.';
    let isFolder = true;
    for (const name of path.split('/')) {
      if (!isFolder) return false;
      const entries = this.#read(folder);
      const entry = entries?.get(name.normalize());
      if (!entries || entry?.isSymbolicLink()) return true;
      if (!entry) return false;
      isFolder = entry.isDirectory();
      folder = folder === '.' ? entry.name : `${folder}/${entry.name}`;
    }
    return true;
  }

  /** The symbolic links that lead to the file. */
  findLinksTo(path: string): readonly string[] {
    this.#links ??= groupBy(this.#list()?.possibleLinks ?? [], (link) => this.#readLink(link));
    return this.#links.get(path) ?? [];
  }

  /** Whether git can list it. Without that, nothing tells a dead path from an ignored one. */
  get isListed(): boolean {
    return this.#list() !== undefined;
  }

  /** Whether a path that is not there may be in a full checkout, or after a build. */
  mayExistElsewhere(path: string): boolean {
    const listing = this.#list();
    if (!listing) return true;
    const steps = path.split('/');
    return steps.some((_, index) => {
      const own = steps.slice(0, index + 1).join('/');
      const isLast = index === steps.length - 1;
      return (
        listing.submodules.has(own) ||
        (isLast && listing.sparse.has(own)) ||
        this.#isIgnored(own, isLast)
      );
    });
  }

  /** The names that git knows in the folder. */
  listNames(folder: string): readonly string[] {
    return this.#list()?.children.get(folder) ?? [];
  }

  /** The files and folders of this name, in any letter case. */
  findByName(name: string): readonly string[] {
    return this.#list()?.byName.get(name.toLowerCase()) ?? [];
  }

  /** The files and folders whose name, in lower case, passes the test. */
  filterByName(test: (name: string) => boolean): string[] {
    return [...(this.#list()?.byName ?? [])].flatMap(([name, paths]) => (test(name) ? paths : []));
  }

  #read(folder: string): Map<string, Dirent> | undefined {
    if (!this.#folders.has(folder)) {
      try {
        const entries = readdirSync(pathIn(this.root, folder), { withFileTypes: true });
        this.#folders.set(folder, new Map(entries.map((entry) => [entry.name.normalize(), entry])));
      } catch {
        this.#folders.set(folder, undefined);
      }
    }
    return this.#folders.get(folder);
  }

  #readLink(path: string): string | undefined {
    try {
      const target = readlinkSync(pathIn(this.root, path));
      return posix.join(posix.dirname(path), target.replaceAll(sep, '/'));
    } catch {
      return undefined;
    }
  }

  #list(): Listing | undefined {
    if (this.#listing === null) {
      const entries = listWorkTree(this.root);
      this.#listing = entries && indexEntries(entries);
    }
    return this.#listing;
  }

  #isIgnored(path: string, mayBeFile: boolean): boolean {
    const ignoreFiles = this.#loadIgnoreFiles(posix.dirname(path));
    const absolute = pathIn(this.root, path);
    return (
      isIgnored(pathIn(absolute, ''), ignoreFiles) ||
      (mayBeFile && isIgnored(absolute, ignoreFiles))
    );
  }

  #loadIgnoreFiles(folder: string): IgnoreFile[] {
    let ignoreFiles = this.#ignoreFiles.get(folder);
    if (!ignoreFiles) {
      const outer =
        folder === '.' ? loadExcludes(this.root) : this.#loadIgnoreFiles(posix.dirname(folder));
      const hasOwn =
        this.listNames(folder).includes('.gitignore') &&
        this.#read(folder)?.get('.gitignore')?.isFile();
      ignoreFiles = hasOwn
        ? [...outer, ignoreFileIn(folder === '.' ? this.root : pathIn(this.root, folder))]
        : outer;
      this.#ignoreFiles.set(folder, ignoreFiles);
    }
    return ignoreFiles;
  }
}

interface Listing {
  children: Map<string, string[]>;
  byName: Map<string, string[]>;
  submodules: Set<string>;
  /** The files and folders outside a sparse checkout. */
  sparse: Set<string>;
  possibleLinks: string[];
}

function indexEntries(entries: readonly GitEntry[]): Listing {
  const paths = new Set<string>();
  const [submodules, sparse] = [new Set<string>(), new Set<string>()];
  const addWithFolders = (set: Set<string>, file: string): void => {
    for (let path = file; path !== '.' && !set.has(path); path = posix.dirname(path)) set.add(path);
  };
  for (const { path, isSubmodule, isSparse } of entries) {
    addWithFolders(paths, path);
    if (isSparse) addWithFolders(sparse, path);
    if (isSubmodule) submodules.add(path);
  }
  const inFolders = groupBy(paths, (path) => posix.dirname(path));
  return {
    children: new Map(
      [...inFolders].map(([folder, own]) => [folder, own.map((path) => posix.basename(path))]),
    ),
    byName: groupBy(paths, (path) => posix.basename(path).toLowerCase()),
    submodules,
    sparse,
    possibleLinks: entries.filter(({ mayBeLink }) => mayBeLink).map(({ path }) => path),
  };
}
