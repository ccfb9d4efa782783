// git's ignore rules, for a folder that git itself cannot be asked about.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

import { library } from '../lazy.js';
import { pathFrom } from './paths.js';

/** Says whether one .gitignore skips a path, keeps it or is silent. */
export type IgnoreFile = (path: string) => boolean | undefined;

export function isIgnored(path: string, ignoreFiles: readonly IgnoreFile[]): boolean {
  if (ignoreFiles.length === 0) return false;
  return (
    ignoreFiles.map((file) => file(path)).findLast((verdict) => verdict !== undefined) ?? false
  );
}

function textIfAny(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    // git too passes over an ignore or config file that it cannot read.
    return '';
  }
}

/** Rules that count from the folder. */
function parseIgnoreFile(folder: string, patterns: string): IgnoreFile {
  const rules = library('ignore')({ ignorecase: false }).add(patterns);
  return (path) => {
    const { ignored, unignored } = rules.test(pathFrom(folder, path));
    return ignored || unignored ? ignored : undefined;
  };
}

export function ignoreFileIn(folder: string): IgnoreFile {
  return parseIgnoreFile(folder, textIfAny(join(folder, '.gitignore')));
}

/** In a worktree or submodule, `.git` is a file that names the real folder. */
export function findGitFolder(root: string): string {
  const path = join(root, '.git');
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return path;
  const own = resolve(
    root,
    textIfAny(path)
      .replace(/^gitdir:/, '')
      .trim(),
  );
  return resolve(own, textIfAny(join(own, 'commondir')).trim());
}

function excludesFileIn(config: string): string | undefined {
  const core = config.split(/^\s*(?=\[)/m).filter((section) => /^\[core\]/i.test(section));
  const values = [
    ...core.join('\n').matchAll(/^\s*excludesfile\s*=\s*(?:"([^"\n]*)"|([^#;\n]*))/gim),
  ];
  return values
    .map(([, inQuotes, bare = '']) => (inQuotes ?? bare.trim()).replaceAll('\\\\', '\\'))
    .at(-1);
}

/** The user's global ignore file and the repository's `info/exclude`, the weaker first. */
export function loadExcludes(root: string): IgnoreFile[] {
  const { HOME, XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL } = process.env;
  const home = HOME ?? library('node:os').homedir();
  const folder = join(XDG_CONFIG_HOME?.length ? XDG_CONFIG_HOME : join(home, '.config'), 'git');
  const gitFolder = findGitFolder(root);
  const configs = GIT_CONFIG_GLOBAL
    ? [GIT_CONFIG_GLOBAL]
    : [join(folder, 'config'), join(home, '.gitconfig')];
  const named = [...configs, join(gitFolder, 'config')]
    .map((path) => excludesFileIn(textIfAny(path)))
    .findLast(Boolean);
  const global = named
    ? resolve(
        root,
        named.replace(/^~(?=\/)/, () => home),
      )
    : join(folder, 'ignore');
  return [global, join(gitFolder, 'info', 'exclude')].map((path) =>
    parseIgnoreFile(root, textIfAny(path)),
  );
}

export function ignoreFilesAbove(folder: string, root: string): IgnoreFile[] {
  if (folder === root) return loadExcludes(root);
  const parent = dirname(folder);
  const own = existsSync(join(parent, '.gitignore')) ? [ignoreFileIn(parent)] : [];
  return [...ignoreFilesAbove(parent, root), ...own];
}
