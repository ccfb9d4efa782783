import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

const README_NAME = /^readme(?:[._-].+)?\.(?:md|markdown)$/i;
const MARKDOWN_NAME = /\.(?:md|markdown|mdown|mdwn|mkd|mkdn)$|^readme$/i;

export function isReadme(path: string): boolean {
  return README_NAME.test(basename(path));
}

export function isMarkdown(path: string): boolean {
  return MARKDOWN_NAME.test(basename(path));
}

/** The path from a folder, with forward slashes. */
export function pathFrom(folder: string, path: string): string {
  const steps = path.startsWith(folder + sep)
    ? path.slice(folder.length + 1)
    : relative(folder, path);
  return sep === '/' ? steps : steps.replaceAll(sep, '/');
}

/** A path as reports show it: from the working folder. */
export function nameOf(path: string): string {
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
export function realPathOf(path: string): string {
  const absolute = resolve(path);
  if (existsSync(absolute)) return realpathSync.native(absolute);
  const parent = dirname(absolute);
  return parent === absolute ? absolute : join(realPathOf(parent), basename(absolute));
}

export function gitRootOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : gitRootOf(dirname(folder));
}
