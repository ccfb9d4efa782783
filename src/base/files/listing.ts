// Lists the files below a folder, by git's ignore rules. No link to a folder is followed.
import { readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { sep } from 'node:path';

import { errorCode } from '../errors.js';
import { filesKnownToGit, isIgnoredByGit } from './git.js';
import {
  ignoreFileIn,
  ignoreFilesAbove,
  isIgnored,
  loadExcludes,
  type IgnoreFile,
} from './ignore-files.js';
import { entersGitFolder, findGitRoot, isInside, pathIn, toDisplayPath } from './paths.js';

export interface Search {
  wants(path: string): boolean;
  onUnreadable(folder: string, error: unknown): void;
  onListed(folder: string, entries: readonly Dirent[]): void;
}

interface Walk extends Search {
  top: string;
  isInRepository: boolean;
  found: string[];
}

function resolveLink(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch (error) {
    // A tracked file may be deleted, and a link may lead nowhere or in a circle.
    return /^E(?:NOENT|NOTDIR|LOOP)$/.test(errorCode(error)) ? undefined : path;
  }
}

/** Adds the file that the path leads to, unless that lies outside the tree. */
function addTarget({ top, found }: Walk, path: string): void {
  const real = resolveLink(path);
  if (real === undefined) return;
  const isAllowed = (): boolean =>
    isInside(top, real) && !entersGitFolder(top, real) && statSync(real).isFile();
  if (real === path || isAllowed()) found.push(real);
}

function addFromGit(walk: Walk, folder: string): boolean {
  const known = filesKnownToGit(folder);
  for (const name of known ?? []) {
    const path = pathIn(folder, name);
    if (walk.wants(path)) addTarget(walk, path);
  }
  return known !== undefined;
}

function addFolder(walk: Walk, folder: string, outer: readonly IgnoreFile[]): void {
  let entries: Dirent[];
  let ignoreFiles = outer;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
    walk.onListed(folder, entries);
    const isRepository = folder !== walk.top && entries.some(({ name }) => name === '.git');
    if (isRepository && addFromGit(walk, folder)) return;
    if (isRepository) ignoreFiles = loadExcludes(folder);
    if (entries.some((entry) => entry.name === '.gitignore' && entry.isFile())) {
      ignoreFiles = [...ignoreFiles, ignoreFileIn(folder)];
    }
  } catch (error) {
    walk.onUnreadable(toDisplayPath(folder), error);
    return;
  }

  for (const entry of entries) {
    const path = pathIn(folder, entry.name);
    if (entry.isDirectory()) {
      const isSkipped =
        entry.name === '.git' || (entry.name === 'node_modules' && !walk.isInRepository);
      if (!isSkipped && !isIgnored(path + sep, ignoreFiles)) addFolder(walk, path, ignoreFiles);
    } else if (walk.wants(path) && !isIgnored(path, ignoreFiles)) {
      if (entry.isFile()) walk.found.push(path);
      else if (entry.isSymbolicLink()) addTarget(walk, path);
    }
  }
}

/** The real paths of the wanted files below a real path, sorted. */
export function listFiles(top: string, search: Search): string[] {
  const root = findGitRoot(top);
  const walk: Walk = { ...search, top, isInRepository: root !== undefined, found: [] };
  if (root === undefined) addFolder(walk, top, []);
  else if (!addFromGit(walk, top)) addFolder(walk, top, ignoreFilesAbove(top, root));
  // Whoever names an ignored folder means it.
  else if (walk.found.length === 0 && isIgnoredByGit(top)) addFolder(walk, top, []);
  return walk.found.sort();
}
