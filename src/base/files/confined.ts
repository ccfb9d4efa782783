// A document may be a stranger's, so what it asks to read is checked first.
import { realpathSync } from 'node:fs';

import { InputError } from '../errors.js';
import { entersGitFolder, isInside, resolveRealPath } from './paths.js';

/** The real path of a file that a document may read. */
export function confinedPath(root: string, path: string): string {
  const realRoot = resolveRealPath(root);
  // This comes before any error of the file system, which would tell what exists outside.
  const real = resolveRealPath(path);
  if (!isInside(realRoot, real)) throw new InputError('outside the project root');
  if (entersGitFolder(realRoot, real) || entersGitFolder(root, path)) {
    throw new InputError('inside .git');
  }
  return realpathSync.native(real);
}
