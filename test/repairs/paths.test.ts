import { chmodSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';

import { format } from 'prettier';
import { expect, test } from 'vitest';

import plugin from '../../src/frontends/prettier/plugin.js';
import { fix } from '../../src/index.js';
import { inRepository, project } from '../support/project.js';

function repository(files) {
  const made = inRepository(files);
  made.git('add', '.');
  const repair = (text, name = 'README.md') => fix(text, { filepath: made.path(name) });
  return { ...made, repair };
}

test('the fragment, query, title and a leading ./ stay', () => {
  const { repair } = repository({ 'docs/sail care.md': '# Wind\n', 'logo.png': '' });
  expect(
    repair('[a](./Docs/Sail%20care.md?plain=1#wind "Care") <img src="/Logo.PNG">\n').output,
  ).toBe('[a](./docs/sail%20care.md?plain=1#wind "Care") <img src="/logo.png">\n');
});

test('what git ignores, a submodule and a sparse checkout hide no fault', () => {
  const { repair, git, path } = repository({
    '.gitignore': 'dist/\n*.pdf\n',
    'site/guide.md': '',
    'README.md': '',
  });
  git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},vendor/sail`);
  mkdirSync(path('vendor/sail'), { recursive: true });
  git('update-index', '--skip-worktree', 'site/guide.md');
  rmSync(path('site'), { recursive: true });
  const sound =
    '[a](dist/kite.js) [b](guide.pdf) [c](vendor/sail/README.md) [d](site/guide.md) [e](site) [f](../../issues)\n';
  expect(repair(sound).findings).toEqual([]);
  expect(repair('[a](site/other.md)\n').findings).toMatchObject([
    { id: 'paths', severity: 'warning' },
  ]);
});

test('it goes by the tree as it is: a file that is moved and not yet staged is found', () => {
  const { repair, write, path } = repository({ 'sail-care.md': '' });
  rmSync(path('sail-care.md'));
  write('docs/sail-care.md', '');
  expect(repair('[a](sail-care.md)\n').output).toBe('[a](docs/sail-care.md)\n');
});

test("a site's route from its root, and a reference of its generator, are no paths", () => {
  const { repair } = repository({ 'docs/help/wind/index.md': '', 'docs/guide.md': '' });
  const text = '[a](/help/wind/) [b](@ref) [c](`Kite.fly/1`)\n';
  expect(repair(text, 'docs/guide.md').findings).toEqual([]);
});

test('a page is not taken for the folder of its name', () => {
  const { repair } = repository({ 'Sails/main.md': '', LICENSE: '' });
  expect(repair('[a](Sails.md) [b](LICENSE.md)\n').output).toBe('[a](Sails.md) [b](LICENSE)\n');
});

test('outside a repository, and on a site, no path is checked', () => {
  const text = '[a](Guide.md)\n';
  expect(fix(text, { filepath: project({ 'guide.md': '' }).path('README.md') }).findings).toEqual(
    [],
  );
  expect(
    repository({ 'mkdocs.yml': '', 'docs/guide.md': '' }).repair(text, 'docs/index.md').findings,
  ).toEqual([]);
});

test('an anchor is repaired into another file, and into the README of a folder', () => {
  const { repair } = repository({ 'docs/README.md': '# Installation\n' });
  expect(repair('[a](Docs/readme.md#instalation) [b](docs#instalation)\n').output).toBe(
    '[a](docs/README.md#installation) [b](docs#installation)\n',
  );
});

test('bad targets stop no run, and nothing outside the repository is read', () => {
  const outside = project({ 'secret.md': '# Passwords\n' });
  const { cli, path, write } = repository({
    'binary.md': Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 255]),
    'huge.md': 'a'.repeat(9e6),
    'locked/a.md': '',
  });
  symlinkSync('loop.md', path('loop.md'));
  symlinkSync(outside.path('secret.md'), path('out.md'));
  chmodSync(path('locked'), 0);
  write(
    'README.md',
    '[a](binary.md#x) [b](huge.md#x) [c](loop.md#x) [d](out.md#pasword) [e](locked/a.md) [f](%E0%A4%A) [g](#%zz)\n',
  );
  const { status, stderr } = cli('--write', 'README.md');
  chmodSync(path('locked'), 0o755);
  expect(status).toBe(0);
  expect(stderr.match(/"[^"]*"/g)).toEqual(['"%E0%A4%A"', '"#%zz"']);
});

test('a dead link in included text is reported in the file that holds it', () => {
  const { repair, path } = repository({ 'part.md': 'See [it](lost.md).\n' });
  const { findings } = repair('<!-- <include path="part.md"> -->\n\n<!-- </include> -->\n');
  expect(findings).toContainEqual(
    expect.objectContaining({ id: 'paths', file: path('part.md'), line: 1 }),
  );
});

test('Prettier leaves where links lead', async () => {
  const { path } = repository({ 'guide.md': '' });
  const text =
    '# Installation\n\n[a](#instalation) [b](Guide.md) [c](www.example.com) [d] (https://example.com)\n';
  expect(await format(text, { filepath: path('README.md'), plugins: [plugin] })).toBe(
    text.replace('] (', ']('),
  );
});

test.each([
  ['github', '#1-sails--lines'],
  ['vitepress', '#_1-sails-lines'],
  ['mkdocs', '#1-sails-lines'],
])('%s has its own anchor for a heading', (renderer, anchor) => {
  const page = (address) => `## 1. Sails & lines\n\n[a](${address})\n`;
  expect(fix(page('#sails-&-lines'), { renderer }).output).toBe(page(anchor));
  expect(fix(page(anchor), { renderer }).findings).toEqual([]);
});

test.each(['.github/pull_request_template.md', 'src/assets/help/wind.md'])(
  '%s is read elsewhere, so its paths stay',
  (name) => {
    const { repair } = repository({ 'sail-care.md': '', [name]: '' });
    expect(repair('[a](sail-care.md)\n', name).findings).toEqual([]);
    expect(repair('[a](sail-care.md)\n', 'docs/wind.md').changed).toBe(true);
  },
);

test('a test is not taken for the source that it is named after', () => {
  const { repair } = repository({ 'tests/sails/sail-care.ts': '' });
  expect(repair('[a](src/sails/sail-care.ts)\n').findings).toMatchObject([{ fixable: false }]);
});

test('a path that works where the document is read is no fault', () => {
  const { repair, path } = repository({
    'kite/README.md': '',
    'docs/sail-plan.png': '',
    'app/public/assets/tail-plan.png': '',
    'wiki/Sail Care.md': '',
  });
  const linked = '![a](./docs/sail-plan.png)\n';
  expect(repair(linked, 'kite/README.md').output).toBe('![a](../docs/sail-plan.png)\n');
  symlinkSync('kite/README.md', path('README.md'));
  expect(repair(linked, 'kite/README.md').findings).toEqual([]);
  expect(repair('![a](assets/tail-plan.png)\n', 'app/stories/tail.md').findings).toEqual([]);
  expect(repair('[a](../wiki/Sail-Care)\n', 'wiki/Home.md').findings).toEqual([]);
});

test('a plain word is not taken for a folder further up', () => {
  const { repair } = repository({ 'src/kite.js': '', 'docs/syntax.md': '' });
  expect(repair('![Image](src)\n', 'docs/syntax.md').output).toBe('![Image](src)\n');
});

test('on a site, an anchor by another rule is reported and left', () => {
  const { repair } = repository({ 'docs/.vitepress/config.mjs': '', 'docs/guide.md': '' });
  const text = '[Sails](#5-sails-lines)\n\n## 5. Sails / lines\n';
  expect(repair(text, 'docs/guide.md')).toMatchObject({
    output: text,
    findings: [{ id: 'anchors', severity: 'warning' }],
  });
});

test('a document whose paths all start at the root is only reported', () => {
  const { repair } = repository({
    'art/sail-plan.png': '',
    'art/tail-plan.png': '',
    'parts/a.md': '',
  });
  const text = '![a](art/sail-plan.png) ![b](art/tail-plan.png)\n';
  expect(repair(text, 'parts/head.md')).toMatchObject({
    output: text,
    findings: [{ severity: 'warning' }, { severity: 'warning' }],
  });
  expect(repair(`${text}[c](a.md)\n`, 'parts/head.md').output).toContain('(../art/sail-plan.png)');
});

test("a heading's attributes may be left out of its anchor", () => {
  expect(fix('[Sail care](#sail-care)\n\n## Sail care { .wide }\n').findings).toEqual([]);
});

test('a path through the name of a branch works on GitHub', () => {
  const { repair } = repository({ 'art/sail-plan.png': '' });
  expect(repair('![a](../master/art/sail-plan.png)\n').findings).toEqual([]);
});

test('a lost README is not taken for one further up', () => {
  const { repair } = repository({ 'README.md': '', 'test/wind/gusts/README.md': '' });
  expect(repair('[Wind tests](../README.md)\n', 'test/wind/gusts/README.md')).toMatchObject({
    changed: false,
    findings: [{ severity: 'warning' }],
  });
});

test('words alone choose no heading in another file', () => {
  const { repair } = repository({ 'sails.md': '# Kite\n\n## Sail spec\n\n### Cloth\n' });
  expect(repair('See the [Sail spec](sails.md#spars-and-battens).\n')).toMatchObject({
    changed: false,
    findings: [{ severity: 'warning', suggestions: [{ edits: [{ text: '#sail-spec' }] }] }],
  });
});

test('a similar heading is no evidence where many linked sections are gone', () => {
  const page =
    'See [it](#instalation) and [this](#tips-&-tricks).\n\n## Installation\n\n## Tips & tricks\n';
  const lost = ['sail', 'line', 'tail', 'spar', 'reel'].map((name) => `[a](#${name})`).join(' ');
  expect(fix(page).output).toContain('(#installation)');
  expect(fix(`${page}\n${lost}\n`).output).toContain('(#instalation) and [this](#tips--tricks)');
});

test('two dead links that resemble one heading are both left', () => {
  const link = (part) => `See [it](#install-${part}-with-helm).\n\n`;
  const heading = '## Install with Helm\n';
  expect(fix(link('sail') + heading).changed).toBe(true);
  expect(fix(link('sail') + link('line') + heading).changed).toBe(false);
});

test("a prerelease's anchor is not the release's", () => {
  const page = (version) =>
    `See [it](#kite-sails-plugin-${version}).\n\n## Kite sails plugin v6.0.0\n`;
  expect(fix(page('v600-notes')).changed).toBe(true);
  expect(fix(page('v600-dev1')).changed).toBe(false);
});

test("an issue template's placeholders are for its users to replace", () => {
  const { repair } = repository({ 'README.md': '' });
  const text = 'Fixes #<issue number> at last.\n';
  expect(repair(text, '.github/PULL_REQUEST_TEMPLATE.md').findings).toEqual([]);
  expect(repair(text, 'docs/wind.md').changed).toBe(true);
});

test('a file that the reader is to write is not taken for its solution', () => {
  const { repair } = repository({ 'solution/fly-kite.c': '' });
  expect(repair('Write [it](fly-kite.c).\n').changed).toBe(false);
});

test("a slash that stands for the document's folder gets a dot", () => {
  const { repair } = repository({ 'kites/box/model/sail-plan.svg': '' });
  const { output } = repair('![Plan](/model/sail-plan.svg)\n', 'kites/box/README.md');
  expect(output).toBe('![Plan](./model/sail-plan.svg)\n');
});

test("a part's own file is not taken for that of the whole repository", () => {
  const { repair } = repository({ LICENSE: '', 'NOTES.md': '', 'box/NOTES.md.old': '' });
  expect(repair('[a](packages/sail/LICENSE)\n').changed).toBe(false);
  expect(repair('[a](NOTES.md)\n', 'box/README.md').changed).toBe(false);
});

test('a path that works from a symbolic link of any name and place stays', () => {
  const { repair, path, git } = repository({
    'site/guide/wind-care.md': '',
    'site/api/index.md': '',
    'kite/README.md': '',
  });
  const text = '[a](../guide/wind-care.md)\n';
  expect(repair(text, 'kite/README.md').output).toBe('[a](../site/guide/wind-care.md)\n');
  symlinkSync('../../kite/README.md', path('site/api/kite.md'));
  git('add', '.');
  expect(repair(text, 'kite/README.md').findings).toEqual([]);
});

test("a path that works from the document's twin is only reported", () => {
  const { repair } = repository({
    'examples/docs/wind-care.md': '',
    'examples/kite/README.md': '',
  });
  const text = '[a](../docs/wind-care.md)\n';
  expect(repair(text, 'addons/kite/README.md')).toMatchObject({
    output: text,
    findings: [
      { severity: 'warning', message: expect.stringContaining('examples/kite/README.md') },
    ],
  });
  expect(repair(text, 'addons/sail/README.md').output).toBe(
    '[a](../../examples/docs/wind-care.md)\n',
  );
});

test('a link that names a licence is not led to another', () => {
  const { repair } = repository({ LICENSE: 'Apache License\nVersion 2.0\n', 'api/README.md': '' });
  const repaired = (words) => repair(`It is [${words}](LICENSE).\n`, 'api/README.md').output;
  expect(repaired('MIT licensed')).toBe('It is [MIT licensed](LICENSE).\n');
  expect(repaired('under Apache 2.0')).toBe('It is [under Apache 2.0](../LICENSE).\n');
  expect(repaired('free')).toBe('It is [free](../LICENSE).\n');
});

test.each([
  ['templates/kite', 0],
  ['create-kite-templates/box', 0],
  ['{{name}}', 0],
  ['ios/Pods/Sail', 0],
  ['3rdparty/sail', 0],
  ['external/sail', 0],
  ['packages/sail', 1],
])('a dead path in %s makes %i findings', (folder, count) => {
  const { repair } = repository({ [`${folder}/README.md`]: '' });
  expect(repair('[a](guide.md)\n', `${folder}/README.md`).findings).toHaveLength(count);
});

test.each([
  ["a build's output", 'build/examples/box_kite', 'examples/box_kite/main.c', 'README.md'],
  ["another book's route", '/sails/', 'projects/sails/main.c', 'projects/docs/src/README.md'],
  ['a route', '/workbench/sails/boxKite', 'components/sails/boxKite/index.js', 'README.md'],
  [
    'a page of GitHub',
    '../../actions/workflows/fly-kite.yml',
    '.github/workflows/fly-kite.yml',
    '.github/README.md',
  ],
  [
    'the lost index of the folder above',
    '../index.md',
    'kites/box/index.md',
    'kites/box/README.md',
  ],
  ['a common folder further up', './scripts', 'scripts/fly.sh', 'demo/field/README.md'],
])('for %s, the file that fits is only suggested', (_name, path, file, document) => {
  const { repair } = repository({ [file]: '', [document]: '', 'kites/delta/index.md': '' });
  expect(repair(`[a](${path})\n`, document).findings).toMatchObject([
    { id: 'paths', severity: 'warning' },
  ]);
});

test.each([
  ['It is a kite.', 'long-tail.png'],
  ['It is the kite as it is built.', '../long-tail.png'],
])('in dist, below a README that says "It is a kite.", %j ends with %s', (words, path) => {
  const print = (sentence, address) => `# Kite\n\n${sentence}\n\n![Tail](${address})\n`;
  const { repair } = repository({
    'kite/README.md': print('It is a kite.', 'long-tail.png'),
    'kite/long-tail.png': '',
    'kite/dist/README.md': '',
  });
  expect(repair(print(words, 'long-tail.png'), 'kite/dist/README.md').output).toBe(
    print(words, path),
  );
});

test("an editor's line number becomes GitHub's", () => {
  const { repair } = repository({ 'src/kite.js': '', 'src/kite.md': '' });
  expect(repair('[a](src/kite.md:3)\n').output).toBe('[a](src/kite.md)\n');
  expect(repair('[a](src/kite.js:15) [b](src/kite.js:15#L20)\n').output).toBe(
    '[a](src/kite.js#L15) [b](src/kite.js#L20)\n',
  );
});

test('a near name is not taken where the typed one lies beside the document', () => {
  const { repair } = repository({ 'CREATE_REPORT.md': '', 'app/CREATED_REPORT.md': '' });
  const { changed, findings } = repair('[a](../CREATED_REPORT.md)\n', 'app/README.md');
  expect(changed).toBe(false);
  expect(findings).toMatchObject([{ id: 'paths', severity: 'warning' }]);
});

test('a path into a checkout beside this one is not led to a namesake here', () => {
  const { repair } = repository({ 'docs/plans/wind-plan.md': '' });
  expect(repair('[a](../sailboat/docs/plans/wind-plan.md)\n').changed).toBe(false);
  expect(repair('[a](../docs/plans/wind-plan.md)\n').output).toBe('[a](docs/plans/wind-plan.md)\n');
});

test('a part from which the top README is joined keeps its paths', () => {
  const part = '# Kite\n\nSee the [changes](CHANGELOG.md).\n';
  const { repair } = repository({ 'CHANGELOG.md': '', 'README.md': `${part}\n## Usage\n` });
  const { output, findings } = repair(part, 'doc/head.md');
  expect(output).toBe(part);
  expect(findings[0].message).toContain('works in README.md');
});

test('a common name that its folder has lost is not led to a folder of the same name', () => {
  const { repair } = repository({ 'demos/box/src/fly.ts': '', 'kites/box/src/index.ts': '' });
  const link = '[a](../demos/box/src/index.ts)\n';
  expect(repair(link, 'kites/box/README.md').findings).toMatchObject([{ severity: 'warning' }]);
});

test('a path from the root of a folder that is served as a site stays', () => {
  const { repair } = repository({ 'docs/index.html': '', 'docs/chinese/README.md': '' });
  expect(repair('[a](/chinese/)\n', 'docs/english/README.md').findings).toEqual([]);
});

test('a path that names two folders, each of which has the file, is only reported', () => {
  const { repair } = repository({ 'libs/sail/build.toml': '', 'libs/line/build.toml': '' });
  const { changed, findings } = repair('[a](sail/line/build.toml)\n', 'libs/README.md');
  expect(changed).toBe(false);
  expect(findings[0].message).toContain('libs/sail/build.toml fits as well');
});

test("a page's route from the root is not led to its source", () => {
  const { repair } = repository({ 'docs/install/sail.md': '' });
  const { findings } = repair('[a](/docs/install/sail/)\n', 'docs/README.md');
  expect(findings).toMatchObject([{ severity: 'warning' }]);
});
