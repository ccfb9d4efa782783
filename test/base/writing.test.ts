import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, statSync, watch } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';

import fc from 'fast-check';
import { expect, test } from 'vitest';

import { replaceFile } from '../../src/base/files/write.js';
import { BROKEN, CLI, project, REPAIRED } from '../support/project.js';

const PADDING = `~~~\n${'x'.repeat(50_000)}\n~~~\n`;
const NAMES = Array.from({ length: 400 }, (_, index) => `README.${index}.md`);
const many = () => project(Object.fromEntries(NAMES.map((name) => [name, PADDING + BROKEN])));

/** Sends the signal some milliseconds after the first temporary file appears. */
async function interrupt({ folder }, signal, delay) {
  const watcher = watch(folder);
  const child = spawn(process.execPath, [CLI, '--write'], { cwd: folder, stdio: 'ignore' });
  const exit = once(child, 'exit');
  await once(watcher, 'change');
  watcher.close();
  await pause(delay);
  child.kill(signal);
  return (await exit)[1];
}

const DELAYS = fc.sample(fc.nat(120), { seed: 1, numRuns: 6 });

test.each(DELAYS)(
  'killed %i ms into the writes, each file is wholly old or new',
  { tags: 'long' },
  async (delay) => {
    const files = many();
    expect(await interrupt(files, 'SIGKILL', delay)).toBe('SIGKILL');
    expect(
      NAMES.filter((name) => ![PADDING + BROKEN, PADDING + REPAIRED].includes(files.read(name))),
    ).toEqual([]);
  },
);

test.each([0, 15, 60])(
  'SIGINT after %i ms stops the run and leaves no temporary file',
  { tags: 'long' },
  async (delay) => {
    const files = many();
    expect(await interrupt(files, 'SIGINT', delay)).toBe('SIGINT');
    expect(files.list()).toEqual(NAMES.toSorted());
    expect(new Set(NAMES.map(files.read))).toEqual(new Set([PADDING + BROKEN, PADDING + REPAIRED]));
  },
);

test('a write that fails leaves the old file whole, and stops no other', () => {
  const { run, read, list } = project({ 'README.a.md': PADDING + BROKEN, 'README.b.md': BROKEN });
  const { status, stderr } = run('sh', [
    '-c',
    'ulimit -f 8; exec "$@"',
    'sh',
    process.execPath,
    CLI,
    '--write',
  ]);
  expect(status).toBe(2);
  expect(stderr).toContain('README.a.md:1:1 Cannot be written: the file size limit was reached');
  expect(list().map(read)).toEqual([PADDING + BROKEN, REPAIRED]);
});

test('mode and owner survive, and a file that needs nothing is not written', () => {
  const { cli, path, read } = project({ 'README.md': BROKEN, 'a/README.md': REPAIRED });
  if (process.getuid() === 0) chownSync(path('README.md'), 1234, 5678);
  chmodSync(path('README.md'), 0o764);
  const { mode, uid, gid } = statSync(path('README.md'));
  const { ino, mtimeMs } = statSync(path('a/README.md'));
  cli('--write');
  expect(read('README.md')).toBe(REPAIRED);
  expect(statSync(path('README.md'))).toMatchObject({ mode, uid, gid });
  expect(statSync(path('a/README.md'))).toMatchObject({ ino, mtimeMs });
});

test('a read-only file is reported', () => {
  const { cli, path, read } = project({ 'README.md': BROKEN });
  chmodSync(path('README.md'), 0o444);
  expect(cli('--write')).toMatchObject({ status: 2, stderr: expect.stringContaining('read-only') });
  expect(read('README.md')).toBe(BROKEN);
});

test('a file that changed after it was read is not overwritten', () => {
  const { path, read, list } = project({ 'README.md': 'Newer.' });
  expect(() =>
    replaceFile(path('README.md'), Buffer.from('Older.'), Buffer.from(REPAIRED)),
  ).toThrow('changed after it was read');
  expect(list().map(read)).toEqual(['Newer.']);
});

test('a closed pipe is quiet, and --write still finishes', { tags: 'long' }, () => {
  const { run, read } = many();
  const piped = (flags) =>
    run('sh', ['-c', `"$0" "$1" ${flags} | head -n 1`, process.execPath, CLI]);
  const { stdout, stderr } = piped('');
  expect(stdout).toBe('--- a/README.0.md\n');
  expect(stderr).not.toMatch(/EPIPE|Error|cannot/);
  piped('--write 2>&1');
  expect(new Set(NAMES.map(read))).toEqual(new Set([PADDING + REPAIRED]));
});

test(
  'a run that is long enough for worker threads reports in order and obeys config',
  { tags: 'long' },
  () => {
    const names = Array.from({ length: 3000 }, (_, index) => `d${1000 + index}/README.md`);
    const text = (line) => `${'Some *more* text.\n\n'.repeat(2000)}${line}`;
    const { cli, read } = project({
      ...Object.fromEntries(names.map((name) => [name, text(BROKEN)])),
      'd1390/.readmefixrc.json': { transforms: { 'close-tags': false } },
    });
    const { files } = JSON.parse(cli('--write', '--format', 'json').stdout);
    expect(files.map(({ path }) => path)).toEqual(names.toSpliced(390, 1));
    expect(names.filter((name) => read(name) !== text(REPAIRED))).toEqual([names[390]]);
  },
);

test('a run that writes sets no V8 flag', () => {
  const files = Array.from({ length: 201 }, (_, index) => [`README.${index}.md`, REPAIRED]);
  const { run } = project({
    ...Object.fromEntries(files),
    'spy.cjs': "require('node:v8').setFlagsFromString = (flag) => console.log(flag);",
  });
  const flagsSet = (mode) => run(process.execPath, ['--require', './spy.cjs', CLI, mode]).stdout;
  expect(flagsSet('--write')).toBe('');
  if (parseInt(process.versions.node, 10) <= 24) {
    expect(flagsSet('--check')).toContain('--no-turbo');
  }
});
