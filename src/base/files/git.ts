import { library } from '../lazy.js';

/** Set by git for its hooks. They would point a call from another folder at the wrong tree. */
const HOOK_VARIABLES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|PREFIX)$/;

function git(folder: string, ...args: string[]): string | undefined {
  const env = Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.test(name));
  const { status, stdout } = library('node:child_process').spawnSync(
    'git',
    ['-c', 'core.fsmonitor=false', ...args],
    { cwd: folder, env: Object.fromEntries(env), encoding: 'utf8', maxBuffer: Infinity },
  );
  return status === 0 ? stdout : undefined;
}

/** The files below the folder that git tracks or does not ignore; nothing if git cannot tell. */
export function filesKnownToGit(folder: string): string[] | undefined {
  const listing = git(folder, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  return listing?.split('\0').filter((path) => path !== '' && !path.endsWith('/'));
}

export interface GitEntry {
  path: string;
  /** A submodule, or a repository that is not tracked. */
  isSubmodule: boolean;
  /** Tracked, and left out by a sparse checkout. */
  isSparse: boolean;
  /** A symbolic link, or a file that is not tracked, of which git does not tell. */
  mayBeLink: boolean;
}

/** A status, for a tracked file its mode, object and stage, and its path. */
const STAGED_LINE = /^(.) (?:(\d{6}) \w+ \d\t)?([^]*?)(\/?)$/;

/** What git tracks or does not ignore, less the files that were deleted; nothing if git cannot tell. */
export function listWorkTree(root: string): GitEntry[] | undefined {
  const listing = git(
    root,
    'ls-files',
    '-z',
    '-t',
    '--stage',
    '--cached',
    '--deleted',
    '--others',
    '--exclude-standard',
  );
  if (listing === undefined) return undefined;
  const entries = new Map<string, GitEntry>();
  for (const line of listing.split('\0')) {
    const [, status, mode, path, slash] = STAGED_LINE.exec(line) ?? [];
    if (!path) continue;
    const isSubmodule = mode === '160000' || slash === '/';
    const mayBeLink = mode === '120000' || mode === undefined;
    if (status === 'R' && !isSubmodule) entries.delete(path);
    else entries.set(path, { path, isSubmodule, isSparse: status === 'S', mayBeLink });
  }
  return [...entries.values()];
}

export function isIgnoredByGit(folder: string): boolean {
  return git(folder, 'check-ignore', '--quiet', '.') !== undefined;
}

export function hasGitAttribute(folder: string, path: string, attribute: string): boolean {
  const [, , value] = git(folder, 'check-attr', '-z', attribute, '--', path)?.split('\0') ?? [];
  return value === 'set' || value === 'true';
}
