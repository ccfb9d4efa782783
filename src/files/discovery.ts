// Turns the files, folders and globs of a command line into documents.
import { realpathSync, statSync } from 'node:fs';

import { causeOf, errorCode, InputError } from '../support/errors.js';
import { library } from '../support/lazy.js';
import { listFiles, type Search } from './listing.js';
import { isMarkdown, isReadme, pathFrom } from './paths.js';
import { checkRegularFile } from './read.js';

export interface Discovery {
  /** Real paths, each once. */
  files: string[];
  failures: { path: string; cause: string }[];
  /** What the folders hold that were read on the way. */
  namesIn: Map<string, string[]>;
}

type Listeners = Omit<Search, 'wants'>;

function filesAt(path: string, listeners: Listeners): string[] {
  const real = realpathSync.native(path);
  if (statSync(real).isDirectory()) return listFiles(real, { ...listeners, wants: isReadme });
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
    return isReadme(path) && folders.some((folder) => matches(folder));
  };
  return listFiles(top, { ...listeners, wants });
}

function filesFor(argument: string, listeners: Listeners): string[] {
  try {
    return filesAt(argument, listeners);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || !library('picomatch').scan(argument).isGlob) throw error;
    const files = filesMatching(argument, listeners);
    if (files.length === 0) throw new InputError('no Markdown file matches');
    return files;
  }
}

export function discover(paths: readonly string[]): Discovery {
  const failures: Discovery['failures'] = [];
  const namesIn: Discovery['namesIn'] = new Map();
  const listeners: Listeners = {
    onUnreadable: (path, error) => failures.push({ path, cause: causeOf(error) }),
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
      listeners.onUnreadable(path, error);
      return [];
    }
  });
  if (files.length === 0 && failures.length === 0) {
    failures.push({ path: paths.join(' '), cause: 'no README file found' });
  }
  return { files: [...new Set(files)], failures, namesIn };
}
