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

export function isIgnoredByGit(folder: string): boolean {
  return git(folder, 'check-ignore', '--quiet', '.') !== undefined;
}
