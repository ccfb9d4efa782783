import { expect, test } from 'vitest';

import { BROKEN, CLI, project, REPAIRED } from '../../support/project.js';

const FILES = { 'README.md': BROKEN, 'docs/a.md': BROKEN, 'docs/b.md': BROKEN };

test.each([[[]], [['--check']]])('%j ends by naming --write, and says what it skipped', (flags) => {
  const { stderr } = project(FILES).cli(...flags);
  expect(stderr).toContain('Skipped 2 other Markdown files: --all takes them in.');
  expect(stderr).toMatch(/--write\.\n$/);
});

test('--all takes in the other Markdown, apart from what is ignored', () => {
  const { stdout, stderr } = project(FILES).cli('-l', '--all', '--ignore', 'b.md');
  expect([stdout, stderr]).toEqual(['README.md\ndocs/a.md\n', '']);
});

test("--filter keeps, of the named files, the READMEs and the config's", () => {
  const { cli } = project({ ...FILES, '.readmefixrc.json': { files: ['a.md'] } });
  expect(cli('-l', '--filter', ...Object.keys(FILES)).stdout).toBe('README.md\ndocs/a.md\n');
  expect(cli('--check', '--filter', 'docs/b.md').status).toBe(0);
});

test('--help starts with examples, and --explain shows before and after', () => {
  const { cli } = project();
  expect(cli('--help').stdout.split('\n')[2]).toBe('Examples:');
  const { stdout } = cli('--explain', 'headings');
  expect(stdout).toContain('-##Install\n+## Install\n');
  expect(stdout).not.toContain('alerts');
  expect(cli('--explain', 'table').stderr).toContain('Did you mean "tables"?');
});

test('git applies the diff of a file above the working folder', () => {
  const { run, git, path, read } = project(FILES);
  git('init');
  const { stdout, stderr } = run(process.execPath, [CLI, '../README.md', 'a.md'], {
    cwd: path('docs'),
  });
  expect(stderr).toContain('git -C .. apply');
  run('git', ['-C', '..', 'apply'], { cwd: path('docs'), input: stdout });
  expect(Object.keys(FILES).map(read)).toEqual([REPAIRED, REPAIRED, BROKEN]);
});
