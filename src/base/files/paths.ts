import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

import { InputError } from '../errors.js';

const README_NAME = /^readme(?:[._-].+)?\.(?:md|markdown)$/i;
const MARKDOWN_NAME = /\.(?:md|markdown|mdown|mdwn|mkd|mkdn)$|^readme$/i;

export function isReadme(path: string): boolean {
  return README_NAME.test(basename(path));
}

export function isMarkdown(path: string): boolean {
  return MARKDOWN_NAME.test(basename(path));
}

export function isMdx(path: string): boolean {
  return /\.mdx$/i.test(path);
}

/** JSX would be read as HTML, and repaired as such. */
export function checkNotMdx(path: string): void {
  if (isMdx(path)) throw new InputError('MDX is not supported');
}

/** The path of a name that has forward slashes, in a folder that may be a drive's root. */
export function pathIn(folder: string, name: string): string {
  return (
    (folder.endsWith(sep) ? folder : folder + sep) +
    (sep === '/' ? name : name.replaceAll('/', sep))
  );
}

/** The path from a folder, with forward slashes. */
export function pathFrom(folder: string, path: string): string {
  const prefix = pathIn(folder, '');
  const steps = path.startsWith(prefix) ? path.slice(prefix.length) : relative(folder, path);
  return sep === '/' ? steps : steps.replaceAll(sep, '/');
}

/** A path as reports show it: from the working folder. */
export function toDisplayPath(path: string): string {
  return pathFrom(process.cwd(), path) || '.';
}

export function isInside(folder: string, path: string): boolean {
  const steps = pathFrom(folder, path);
  return steps !== '..' && !steps.startsWith('../') && !isAbsolute(steps);
}

export function entersGitFolder(folder: string, path: string): boolean {
  return /(?:^|\/)\.git(?:\/|$)/i.test(pathFrom(folder, path));
}

/** The absolute path with its links resolved, as far as it exists. */
export function resolveRealPath(path: string): string {
  const absolute = resolve(path);
  if (existsSync(absolute)) return realpathSync.native(absolute);
  const parent = dirname(absolute);
  return parent === absolute ? absolute : join(resolveRealPath(parent), basename(absolute));
}

export function isGitRoot(folder: string): boolean {
  return existsSync(pathIn(folder, '.git'));
}

export function findGitRoot(folder: string): string | undefined {
  if (isGitRoot(folder)) return folder;
  return dirname(folder) === folder ? undefined : findGitRoot(dirname(folder));
}
