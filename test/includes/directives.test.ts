import { symlinkSync } from 'node:fs';

import { describe, expect, test } from 'vitest';

import { fix } from '../../src/index.js';
import { BROKEN, CLI, project, REPAIRED } from '../support/project.js';

const include = (path, content = 'Old.') =>
  `<!-- <include path="${path}"> -->\n\n${content}\n\n<!-- </include> -->\n`;
const snippet = (path) => `~~~txt file=${path}\nOld.\n~~~\n`;

function expectRefused(text, options, cause) {
  const { output, findings } = fix(text, options);
  expect(output).toBe(text);
  expect(findings).toMatchObject([
    { line: 1, fixable: false, message: expect.stringContaining(cause) },
  ]);
  expect(findings[0].fatal).toBeUndefined();
}

describe.each([include, snippet])('reads for %O', (directive) => {
  test.each([
    ['../secret.txt', 'outside the project root'],
    ['../gone.txt', 'outside the project root'],
    ['./link.txt', 'outside the project root'],
    ['./up/secret.txt', 'outside the project root'],
    ['./.git/config', 'inside .git'],
    ['./git-link/config', 'inside .git'],
    ['./pipe', 'not a regular file'],
    ['./large.txt', 'size limit'],
  ])('%s is refused', (target, cause) => {
    const { path, run } = project({
      'secret.txt': 'Secret.',
      'repo/.git/config': 'Token.',
      'repo/large.txt': Buffer.alloc(9e6, 'x'),
    });
    symlinkSync('../secret.txt', path('repo/link.txt'));
    symlinkSync('..', path('repo/up'));
    symlinkSync('.git', path('repo/git-link'));
    run('mkfifo', ['repo/pipe']);
    expectRefused(directive(target), { filepath: path('repo/README.md') }, cause);
  });

  test('with no filepath, start from an option or get a finding', () => {
    const { folder } = project({ 'a.txt': 'New.' });
    expectRefused(directive('./a.txt'), {}, 'give filepath');
    const transforms = { includes: { dir: folder }, snippets: { baseDir: folder } };
    expect(fix(directive('./a.txt'), { transforms }).output).toBe(
      directive('./a.txt').replace('Old', 'New'),
    );
  });

  test('the root is rootDir, else the git root, else the working folder', () => {
    const { run, path, write } = project({
      'a.txt': 'New.',
      'pkg/README.md': directive('../a.txt'),
      'wide.json': { rootDir: '.' },
    });
    const inPackage = (...args) => run(process.execPath, [CLI, ...args], { cwd: path('pkg') });
    expect(inPackage()).toMatchObject({ status: 1, stdout: '' });
    expect(inPackage('--config', '../wide.json').stdout).toContain('+New.');
    write('.git/HEAD', '');
    expect(inPackage('README.md').stdout).toContain('+New.');
  });
});

test('a config that is found cannot widen the root beyond the repository', () => {
  const { cli } = project({
    'repo/.git/HEAD': '',
    'repo/README.md': '',
    'repo/.readmefixrc.json': { rootDir: '..' },
  });
  expect(cli('repo/README.md')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('outside the repository'),
  });
});

test.each([
  [20, 1, 'End.', 'include depth limit'],
  [14, 2, 'End.', 'include limit of 2000 files'],
  [8, 2, `~~~\n${'x'.repeat(100_000)}\n~~~`, 'expanded size limit'],
])('%i levels that each include the next %i times are refused', (depth, times, leaf, cause) => {
  const levels = Array.from({ length: depth }, (_, level) => [
    `${level}.md`,
    `${include(`${level + 1}.md`)}\n`.repeat(times),
  ]);
  const { folder, path } = project({ ...Object.fromEntries(levels), [`${depth}.md`]: leaf });
  expectRefused(include('0.md'), { filepath: path('README.md'), rootDir: folder }, cause);
});

test('--check fails on stale content and shows it', () => {
  const { cli } = project({ 'README.md': include('a.md'), 'a.md': 'New.\n' });
  expect(cli('--check', '--diff')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('-Old.\n+New.\n'),
  });
});

test.each([[['a.md', 'b.md', 'c.md']], [['c.md', 'b.md', 'a.md']]])(
  'a file that is fixed and included gives one result in the order %j',
  (order) => {
    const { cli, read } = project({
      'a.md': include('b.md'),
      'b.md': BROKEN,
      'c.md': snippet('./a.md'),
    });
    expect(cli('--write', ...order).status).toBe(0);
    expect(read('a.md')).toBe(include('b.md', REPAIRED.trim()));
    expect(read('c.md')).toContain(read('a.md'));
    expect(cli('--check', ...order).status).toBe(0);
  },
);

test.each([include, snippet])('files that fill each other by %O are a cycle', (directive) => {
  const { cli, read } = project({ 'a.md': directive('./b.md'), 'b.md': directive('./a.md') });
  const { status, stderr } = cli('--write', 'a.md', 'b.md');
  expect(status).toBe(1);
  expect(stderr).toMatch(/a\.md -> b\.md -> a\.md[^]*b\.md -> a\.md -> b\.md/);
  expect([read('a.md'), read('b.md')]).toEqual([directive('./b.md'), directive('./a.md')]);
});

test('the options of remark-code-import keep their meaning', () => {
  const { folder } = project({ 'a.txt': '  one\n' });
  const snippets = {
    baseDir: folder,
    rootDir: folder,
    preserveTrailingNewline: true,
    removeRedundantIndentations: false,
    async: true,
  };
  expect(fix(snippet('a.txt'), { transforms: { snippets } }).output).toBe(
    '~~~txt file=a.txt\n  one\n\n~~~\n',
  );
});
