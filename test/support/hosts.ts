// The real programs that the tests tagged `hosts` drive. `.ci/install-hosts` installs them.
import { cpSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, relative } from 'node:path';

import { expect } from 'vitest';

import { project, ROOT } from './project.js';

const FOLDER = process.env.README_FIX_HOSTS ?? join(homedir(), '.cache', 'readme-fix-hosts');

export const ACTIONLINT = join(FOLDER, 'tools', 'bin', 'actionlint');
export const CODE_SERVER = join(FOLDER, 'tools', 'bin', 'code-server');
export const WINDOWS_NODE = join(FOLDER, 'windows', 'node.exe');
export const WINE_PREFIX = join(FOLDER, 'wine');

export function succeeded(result) {
  expect(result.status, result.stdout + result.stderr).toBe(0);
  return result.stdout;
}

/** Packing builds afresh, so it is done in a copy: other tests are running the built CLI. */
export function checkout() {
  const copy = project();
  const isSource = (path) => !/^\.git$|(?:^|\/)(?:dist|node_modules)$/.test(relative(ROOT, path));
  cpSync(ROOT, copy.folder, { recursive: true, filter: isSource });
  return copy;
}

export function commitAll(repository) {
  for (const args of [['init'], ['add', '.'], ['commit', '--message', 'Test']]) {
    succeeded(repository.git(...args));
  }
  return repository;
}
