// A document may be a stranger's, so what it asks to read is checked first.
import { realpathSync } from 'node:fs';

import { InputError } from '../support/errors.js';
import { decode } from './encoding.js';
import { entersGitFolder, isInside, realPathOf } from './paths.js';
import { readRegularFile } from './read.js';

/** The real path of a file that a document may read. */
export function confinedPath(root: string, path: string): string {
  const realRoot = realPathOf(root);
  // This comes before any error of the file system, which would tell what exists outside.
  const real = realPathOf(path);
  if (!isInside(realRoot, real)) throw new InputError('outside the project root');
  if (entersGitFolder(realRoot, real) || entersGitFolder(root, path)) {
    throw new InputError('inside .git');
  }
  return realpathSync.native(real);
}

export function readText(path: string): string {
  const { text, encoding } = decode(readRegularFile(path));
  if (encoding === 'damaged UTF-8') throw new InputError('not valid text in any one encoding');
  return text;
}
