// The only way for a transform to read other files.
import { lstatSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

import { describeError, errorCode, InputError } from '../base/errors.js';
import { confinedPath } from '../base/files/confined.js';
import { findGitRoot, isInside, pathFrom } from '../base/files/paths.js';
import { readText } from '../base/files/read.js';
import { normalised } from '../base/text/lines.js';
import type { Location } from '../repairs/paths/addresses.js';
import { Repositories } from './repositories.js';

export interface ProjectFile {
  /** The real path. */
  path: string;
  /** With LF line endings and no BOM. */
  text: string;
}

export class MissingFileError extends InputError {}

export type TextReader = (realPath: string) => string;

export class ProjectFiles {
  readonly #files = new Map<string, ProjectFile>();

  constructor(
    /** The real path of the document, if it has one. */
    readonly document: string | undefined,
    private readonly readFile: TextReader = readText,
    readonly repositories = new Repositories(),
  ) {}

  /** The project root, unless an option names one. */
  defaultRoot(base: string | undefined): string {
    const working = process.cwd();
    const folder = this.document === undefined ? (base ?? working) : dirname(this.document);
    // A document from elsewhere has no business in the working folder.
    return findGitRoot(folder) ?? (isInside(working, folder) ? working : folder);
  }

  /** The folder that the document's own paths start from. */
  folder(option: string | undefined, optionName: string): string {
    if (option !== undefined) return option;
    if (this.document !== undefined) return dirname(this.document);
    throw new InputError(`the text has no path to start from; give filepath or ${optionName}`);
  }

  /** A path as messages show it. */
  toDisplayPath(path: string): string {
    return pathFrom(this.document === undefined ? process.cwd() : dirname(this.document), path);
  }

  /** The document's work tree, and its own path in that. */
  findInRepository(): Location | undefined {
    const tree =
      this.document === undefined ? undefined : this.repositories.findTree(dirname(this.document));
    return tree && this.document !== undefined
      ? { tree, document: pathFrom(tree.root, this.document) }
      : undefined;
  }

  /** Whether the document's folder has a file or folder of this name. */
  hasSibling(name: string): boolean {
    if (this.document === undefined) return false;
    try {
      return Boolean(lstatSync(resolve(dirname(this.document), name)));
    } catch {
      return false;
    }
  }

  read(root: string, folder: string, typed: string): ProjectFile {
    if (/^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(typed)) {
      throw new InputError(`${typed}: URLs are not read`);
    }
    try {
      const path = confinedPath(root, resolve(folder, typed));
      let file = this.#files.get(path);
      // The document is never read, so that each caller can name the circle in its own way.
      if (path === this.document) return { path, text: '' };
      if (!file) {
        file = { path, text: normalised(this.readFile(path)) };
        this.#files.set(path, file);
      }
      return file;
    } catch (error) {
      const Failure = errorCode(error) === 'ENOENT' ? MissingFileError : InputError;
      throw new Failure(`${typed}: ${describeError(error)}`);
    }
  }
}
