// Windows' paths and its refused renames, played with Node's own `path.win32` and a stand-in.
import { renameSync } from 'node:fs';

import { expect, onTestFinished, test, vi } from 'vitest';

import { replaceFile } from '../../src/base/files/write.js';
import { BROKEN, project, REPAIRED } from '../support/project.js';

vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});

async function windowsPaths() {
  vi.resetModules();
  vi.doMock('node:path', async (original) => (await original()).win32);
  onTestFinished(() => vi.doUnmock('node:path'));
  return import('../../src/base/files/paths.js');
}

test("git's names and ignore rules have forward slashes, and paths backslashes", async () => {
  const paths = await windowsPaths();
  expect(paths.pathIn('C:\\repo', 'docs/a/README.md')).toBe('C:\\repo\\docs\\a\\README.md');
  expect(paths.pathIn('C:\\', 'README.md')).toBe('C:\\README.md');
  expect(paths.pathFrom('C:\\', 'C:\\build\\')).toBe('build/');
  expect(paths.entersGitFolder('C:\\repo', 'C:\\repo\\.GIT\\config')).toBe(true);
});

test.each([
  ['c:\\REPO\\a.md', true],
  ['D:\\repo\\a.md', false],
  ['C:\\repo-other\\a.md', false],
  ['\\\\server\\share\\repo\\a.md', false],
])('whether %s is inside C:\\repo', async (path, expected) => {
  expect((await windowsPaths()).isInside('C:\\repo', path)).toBe(expected);
});

test.each([
  [2, REPAIRED],
  [6, BROKEN],
])('after %i refused renames the file is whole, and no other is left', (refusals, text) => {
  const { path, read, list } = project({ 'README.md': BROKEN });
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  for (let count = 0; count < refusals; count++) {
    renameSync.mockImplementationOnce(() => {
      throw Object.assign(new Error('held'), { code: 'EBUSY' });
    });
  }
  const write = () => replaceFile(path('README.md'), Buffer.from(BROKEN), Buffer.from(REPAIRED));
  if (text === BROKEN) expect(write).toThrow('held');
  else write();
  expect(list().map(read)).toEqual([text]);
});
