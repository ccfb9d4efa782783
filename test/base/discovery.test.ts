import { lstatSync, symlinkSync } from 'node:fs';

import { expect, test } from 'vitest';

import { BROKEN, CLI, project, REPAIRED } from '../support/project.js';

const broken = (...names) => Object.fromEntries(names.map((name) => [name, BROKEN]));
const found = ({ stdout }) => JSON.parse(stdout).files.map(({ path }) => path);
const JSON_FORMAT = ['--format', 'json'];

test('a folder means its READMEs, in a fixed order', () => {
  const { cli } = project(
    broken('b/readme.markdown', 'README.de.md', 'a/ReadMe.MD', 'GUIDE.md', 'readmes.md'),
  );
  expect(found(cli(...JSON_FORMAT))).toEqual(['README.de.md', 'a/ReadMe.MD', 'b/readme.markdown']);
});

test('a named file or a glob can be any Markdown, and each file is done once', () => {
  const { cli } = project(
    broken('GUIDE.md', 'docs/a.md', 'docs/x/b.md', 'docs/c.js', 'pkg/a/README.md', '[id].md'),
  );
  const result = cli(...JSON_FORMAT, 'GUIDE.md', 'docs/**', './docs/a.md', 'pkg/*', '[id].md');
  expect(found(result)).toEqual([
    'GUIDE.md',
    'docs/a.md',
    'docs/x/b.md',
    'pkg/a/README.md',
    '[id].md',
  ]);
});

const TREE = {
  ...broken(
    'lib/node_modules/a/README.md',
    'node_modules/b/README.md',
    'build/README.md',
    'README.md',
  ),
  '.gitignore': '/node_modules\nbuild/\n',
};

test("in a repository, git's rules decide, and not the name node_modules", () => {
  const { cli, git, run } = project(TREE);
  git('init');
  const expected = ['README.md', 'lib/node_modules/a/README.md'];
  expect(found(cli(...JSON_FORMAT))).toEqual(expected);
  expect(found(run(process.execPath, [CLI, ...JSON_FORMAT], { env: { PATH: '' } }))).toEqual(
    expected,
  );

  git('add', '--force', 'build');
  expect(found(cli(...JSON_FORMAT))).toContain('build/README.md');
  expect(found(cli(...JSON_FORMAT, 'node_modules'))).toEqual(['node_modules/b/README.md']);
});

test('outside a repository, node_modules is skipped by name', () => {
  expect(found(project(TREE).cli(...JSON_FORMAT))).toEqual(['README.md']);
});

test.each([false, true])('no link leads out of the tree or in a circle (git: %s)', (usesGit) => {
  const outside = project(broken('README.md', 'a/README.md'));
  const { cli, git, path, read } = project(broken('docs/index.md', 'a/README.md'));
  if (usesGit) git('init');
  symlinkSync(outside.path('README.md'), path('README.out.md'));
  symlinkSync(outside.path('a'), path('out'));
  symlinkSync('..', path('a/circle'));
  symlinkSync('README.loop.md', path('README.loop.md'));
  symlinkSync('docs/index.md', path('README.md'));
  symlinkSync('docs/index.md', path('README.en.md'));

  expect(found(cli('--write', ...JSON_FORMAT))).toEqual(['a/README.md', 'docs/index.md']);
  expect(read('docs/index.md')).toBe(REPAIRED);
  expect(lstatSync(path('README.md')).isSymbolicLink()).toBe(true);
  expect([outside.read('README.md'), outside.read('a/README.md')]).toEqual([BROKEN, BROKEN]);
});

test.each([
  ['.git/info/exclude', {}],
  ['home/.config/git/ignore', {}],
  ['home/mine', { 'home/.gitconfig': '[core]\n\texcludesFile = ~/mine\n' }],
])('without git, %s hides what it hides with git', (name, others) => {
  const { git, run, path, write } = project({
    ...broken('README.md', 'private/README.md'),
    ...others,
  });
  git('init');
  write(name, 'private/\n');
  for (const PATH of [process.env.PATH, '']) {
    const result = run(process.execPath, [CLI, ...JSON_FORMAT], {
      env: { PATH, HOME: path('home') },
    });
    expect(found(result)).toEqual(['README.md']);
  }
});
