// The command has its own copy of remark, where the other doors load the installed one.
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';

import { expect, test } from 'vitest';

import { BUNDLES } from '../../../src/frontends/cli/bundles.js';
import { CACHE_NAME } from '../../../src/frontends/cli/start/script.js';
import { fixtures } from '../../support/fixtures.js';
import { BROKEN, project, REPAIRED, ROOT } from '../../support/project.js';

const built = (name) => readFileSync(join(ROOT, 'dist', name), 'utf8');

test("the command gives every fixture's output", () => {
  const { folder, cli, read } = project();
  cpSync(join(ROOT, 'fixtures'), folder, { recursive: true });
  const inPlace = fixtures.filter(({ name }) => !name.startsWith('paths/'));
  cli('--write', ...inPlace.map(({ name }) => `${name}/input.md`));
  for (const { name } of inPlace) {
    expect(read(`${name}/input.md`), name).toBe(read(`${name}/output.md`));
  }
});

test.each([
  ['a sound file', REPAIRED, []],
  ['a repair', BROKEN, ['cli-parse5.cjs']],
  ['a heading, a link and a definition', '# [a](b) *c*\n\n[d\ne]: /url\n', []],
])('%s loads no library but from these bundles', (_name, text, bundles) => {
  const { loaded } = project({ 'README.md': text }).spy('--check');
  const libraries = loaded.filter((path) =>
    /cli-|remark|rehype|unist|parse5|vscode/.test(relative(ROOT, path)),
  );
  expect(libraries).toEqual(bundles.map((name) => join(ROOT, 'dist', name)));
});

test('the command starts on a platform for which no bytecode is saved', () => {
  const { path, run, read } = project({ 'README.md': BROKEN });
  const filter = (source) => !source.endsWith(CACHE_NAME) && !source.endsWith('types');
  cpSync(join(ROOT, 'dist'), path('dist'), { recursive: true, filter });
  expect(run(process.execPath, ['dist/cli.cjs', '--write', 'README.md']).status).toBe(0);
  expect(read('README.md')).toBe(REPAIRED);
});

test('--explain names the manual where a copy of the command lacks it', () => {
  const { path, run } = project();
  cpSync(join(ROOT, 'dist'), path('dist'), { recursive: true });
  cpSync(join(ROOT, 'package.json'), path('package.json'));
  symlinkSync(join(ROOT, 'node_modules'), path('node_modules'), 'junction');
  const { status, stderr } = run(process.execPath, ['dist/cli.cjs', '--explain', 'tables']);
  expect(status).toBe(2);
  expect(stderr).toContain('transforms.md: no such file');
});

test.each(Object.keys(BUNDLES))(
  'each package in the bundle %s has its licence beside it',
  (bundle) => {
    const sources = built(`cli-${bundle}.cjs`).matchAll(
      /^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm,
    );
    const packages = new Set(Array.from(sources, ([, name]) => name));
    const notices = built(`cli-${bundle}.licences.txt`).split('\n---\n\n');
    expect(packages).toContain(BUNDLES[bundle][0].split('/')[0]);
    expect(new Set(notices.map((notice) => notice.split(' ', 1)[0]))).toEqual(packages);
    for (const notice of notices) expect(notice).toMatch(/permission|MIT licence|redistribution/i);
  },
);
