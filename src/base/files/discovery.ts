// Turns the files, folders and globs of a command line into documents.
import { realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';

import { describeError, errorCode, InputError } from '../errors.js';
import { library } from '../lazy.js';
import { listFiles, type Search } from './listing.js';
import { checkNotMdx, isMarkdown, isReadme, pathFrom } from './paths.js';
import { checkRegularFile } from './read.js';

export interface Discovery {
  /** Real paths, each once. */
  files: string[];
  failures: { path: string; cause: string }[];
}

type Listeners = Omit<Search, 'wants'> & {
  /** Whether a folder walk takes a Markdown file that is no README. */
  takesIn(path: string): boolean;
};

const NONE_FOUND =
  'no README file found. To take in other Markdown, name it, or list it under "files" in the config';

function filesAt(path: string, listeners: Listeners): string[] {
  const real = realpathSync.native(path);
  if (statSync(real).isDirectory()) {
    return listFiles(real, {
      ...listeners,
      wants: (file) => isReadme(file) || (isMarkdown(file) && listeners.takesIn(file)),
    });
  }
  checkNotMdx(path);
  if (!isMarkdown(path) && !isMarkdown(real)) {
    throw new InputError('not named as Markdown is; to repair it anyway, pass it on stdin');
  }
  checkRegularFile(real);
  return [real];
}

function filesMatching(pattern: string, listeners: Listeners): string[] {
  const picomatch = library('picomatch');
  const { base, glob } = picomatch.scan(pattern, { unescape: true });
  const top = realpathSync.native(base || '.');
  const matches = picomatch(glob, { dot: true });
  const wants = (path: string): boolean => {
    const steps = pathFrom(top, path).split('/');
    const folders = steps.slice(1).map((_, index) => steps.slice(0, index + 1).join('/'));
    if (isMarkdown(path) && matches(steps.join('/'))) return true;
    // As in a shell, `packages/*` stands for folders too.
    if (!folders.some((folder) => matches(folder))) return false;
    return isReadme(path) || (isMarkdown(path) && listeners.takesIn(path));
  };
  return listFiles(top, { ...listeners, wants });
}

function filesFor(argument: string, listeners: Listeners): string[] {
  try {
    return filesAt(argument, listeners);
  } catch (error) {
    // On Windows a backslash parts folders, and escapes nothing.
    const pattern = argument.replaceAll(sep, '/');
    if (errorCode(error) !== 'ENOENT' || !library('picomatch').scan(pattern).isGlob) throw error;
    const files = filesMatching(pattern, listeners);
    if (files.length === 0) throw new InputError('no Markdown file matches');
    return files;
  }
}

/** `namesIn` is filled with what the folders hold that are read on the way. */
export function discover(
  paths: readonly string[],
  takesIn: Listeners['takesIn'],
  namesIn: Map<string, string[]>,
): Discovery {
  const failures: Discovery['failures'] = [];
  const listeners: Listeners = {
    takesIn,
    onUnreadable: (path, error) => failures.push({ path, cause: describeError(error) }),
    onListed: (folder, entries) =>
      namesIn.set(
        folder,
        entries.map(({ name }) => name),
      ),
  };
  const files = paths.flatMap((path) => {
    try {
      return filesFor(path, listeners);
    } catch (error) {
      // A mistake in a config stops the run.
      if (error instanceof Error && error.name === 'ConfigError') throw error;
      listeners.onUnreadable(path, error);
      return [];
    }
  });
  if (files.length === 0 && failures.length === 0) {
    failures.push({ path: paths.join(' '), cause: NONE_FOUND });
  }
  return { files: [...new Set(files)], failures };
}
