import { basename } from 'node:path';

import { expect, test } from 'vitest';

import { inRepository } from '../support/project.js';

test.each([
  'README.md',
  'vendor/sail/README.md',
  '3rd-party-libs/sail/README.md',
  'ios/Pods/Sail/README.md',
  'web/bower_components/sail/README.md',
  'Godeps/_workspace/sail/README.md',
  'env/lib/site-packages/sail/README.md',
  'managed_components/sail/README.md',
  'miniprogram_npm/sail/README.md',
  'uni_modules/sail/README.md',
  'LICENSE.md',
  'license.md',
  'docs/_media/README.md',
  'LICENSE_MIT.md',
  'THIRD-PARTY-NOTICES.md',
  'docs/generated/README.md',
  'api.generated.md',
  'docs-generated/README.md',
  'outputs/wind.md',
  'tools/Sail-1.0.6-Win/README.md',
  'sail/License.md',
  'docs/archive/2023/plan.md',
  'README-BACKUP.md',
  'NOTICE.md',
  'ai-chats/monday.md',
  'sample-data/cards/gold.md',
])('%s, a copy, only gets a warning', (name) => {
  const { cli, read } = inRepository({ [name]: '##Usage\n', 'README.md.gotmpl': '' });
  expect(cli('--write', '--all').stderr).toContain('Warning');
  expect(read(name)).toBe('##Usage\n');
});

const TEMPLATE = '# {{name}}\n\n## Sail\n\n## Line\n\n## Tail\n\n## Wind\n\n##Usage\n';

test.each([
  ['has the lines of a template', TEMPLATE, '##Usage'],
  ['has few lines of a template', TEMPLATE.replaceAll('ail', 'ow'), '## Usage'],
  ['has the lines of a very short template', '# {{name}}\n\n##Usage\n', '## Usage'],
])('in a README that %s, the heading ends as expected', (_name, template, heading) => {
  const { cli, read } = inRepository({
    'scripts/package_readme.md.j2': template,
    'kite/README.md': TEMPLATE.replace('{{name}}', 'Kite'),
  });
  cli('--write');
  expect(read('kite/README.md')).toContain(`\n${heading}\n`);
});

test.each([
  'vendor/README.md',
  'docs/license.md',
  'LICENSEES.md',
  'results/README.md',
  'docs/plugins/outputs/kafka.md',
  'blog/announcing-v1.2.0/index.md',
  'docs/version-1.0.6/README.md',
  'docs/backup.md',
  'packages/archive/README.md',
  'docs/group-chats/index.md',
  'docs/notice.md',
])('%s is no copy', (name) => {
  const { cli, read } = inRepository({ [name]: '##Usage\n' });
  cli('--write', name);
  expect(read(name)).toBe('## Usage\n');
});

test.each([
  ['## @param sail The sail.\nsail: silk\n', '##Usage\n'],
  ['sail: silk\n', '## Usage\n'],
])("beside the values %j, a chart's README ends as %j", (values, expected) => {
  const { cli, read } = inRepository({ 'README.md': '##Usage\n', 'values.yaml': values });
  cli('--write');
  expect(read('README.md')).toBe(expected);
});

test.each([
  ['app/package.json', '##Usage\n'],
  ['package.json', '## Usage\n'],
])('with %s, a README in app/node_modules ends as %j', (manifest, expected) => {
  const name = 'app/node_modules/sail/README.md';
  const { cli, read } = inRepository({ [name]: '##Usage\n', [manifest]: '{}' });
  cli('--write', name);
  expect(read(name)).toBe(expected);
});

test.each([
  ['lib/sail', 'Copyright 2020 The Sail Authors', '##Usage\n'],
  ['lib/sail', 'Copyright 2019-2024\nThe Kite Authors', '## Usage\n'],
  ['contrib/sail/3.1.0', 'Copyright 2020 The Sail Authors', '##Usage\n'],
  ['deps/rig/src/sail', 'Copyright 2020 The Sail Authors', '##Usage\n'],
  ['ocr_lib/sail', 'Copyright 2020 The Sail Authors', '##Usage\n'],
  ['bundle/sail', 'Copyright 2020 The Sail Authors', '##Usage\n'],
  ['packages/sail', 'Copyright 2020 Kite. Use it freely.', '## Usage\n'],
])('in %s, with the licence %j, a README ends as %j', (folder, licence, expected) => {
  const name = `${folder}/docs/README.md`;
  const { cli, read } = inRepository({
    LICENSE: 'Copyright 2020 The Kite Authors',
    [`${folder}/LICENSE.txt`]: licence,
    [name]: '##Usage\n',
  });
  cli('--write', name);
  expect(read(name)).toBe(expected);
});

test("git-cliff's changelog only gets a warning", () => {
  const { cli, read } = inRepository({ 'CHANGELOG.md': '##Usage\n', 'cliff.toml': '' });
  expect(cli('--write', 'CHANGELOG.md').stderr).toContain('Warning');
  expect(read('CHANGELOG.md')).toBe('##Usage\n');
});

test('the docs of a generated API client only get a warning', () => {
  const { cli, read } = inRepository({
    'docs/Sail.md': '##Usage\n',
    '.openapi-generator/VERSION': '',
  });
  expect(cli('--write', 'docs/Sail.md').stderr).toContain('Warning');
  expect(read('docs/Sail.md')).toBe('##Usage\n');
});

/** Whether `--write` repairs a heading in the README of the folder. */
function isRepaired(folder, files, intro = '') {
  const name = `${folder}/README.md`;
  const { cli, read } = inRepository({ ...files, [name]: `${intro}\n\n##Usage\n` });
  const { stderr } = cli('--write', name);
  expect(stderr).toContain(name);
  return read(name).endsWith('\n## Usage\n');
}

const OWN_PROJECT = {
  'README.md': '# Kite\n',
  'package.json': { repository: 'https://github.com/kites/kite.git' },
};

test.each([
  ['sail', '![CI](https://travis-ci.org/boats/sail.svg)', false],
  ['sail', '![CI](https://github.com/boats/sail/actions/workflows/ci.yml/badge.svg)', false],
  ['src/Sail-master', 'Run `git clone git@github.com:boats/sail.git`.', false],
  ['sail', '![CI](https://travis-ci.org/kites/sail.svg)', true],
  ['sail', 'It wraps [Sail](https://github.com/boats/sail).', true],
  ['demo', 'Run `git clone https://github.com/boats/sail`.', true],
])('in %s, a README that says %j is repaired: %s', (folder, intro, expected) => {
  expect(isRepaired(folder, OWN_PROJECT, intro)).toBe(expected);
});

test("a manifest that names another's repository speaks for the folders below it", () => {
  const files = { ...OWN_PROJECT, 'Sail/library.properties': 'url=https://github.com/boats/Sail' };
  expect(isRepaired('Sail/examples', files)).toBe(false);
});

test('a project in a folder that has no README is no copy', () => {
  expect(isRepaired('sail', {}, '![CI](https://travis-ci.org/boats/sail.svg)')).toBe(true);
});

test('a package with the name of its repository is no copy', () => {
  const { cli, read, write, folder } = inRepository({ 'README.md': '# Kite\n' });
  const own = `packages/${basename(folder)}`;
  write(`${own}/package.json`, { repository: `https://github.com/kites/${basename(folder)}` });
  write(`${own}/README.md`, '##Usage\n');
  cli('--write');
  expect(read(`${own}/README.md`)).toBe('## Usage\n');
});

test.each([
  ['client', 'client/.openapi-generator/FILES', 'README.md\r\napi.go\r\n', false],
  ['client', 'client/.openapi-generator/FILES', 'api.go\ndocs/README.md\n', true],
  ['client', '.gitattributes', 'client/** linguist-generated\n', false],
  ['client', '.gitattributes', 'client/** linguist-generated=true\n', false],
  ['client', '.gitattributes', 'client/** linguist-generated\n*.md -linguist-generated\n', true],
  ['client', '.gitattributes', 'client/** linguist-vendored\n', true],
  ['.agents/skills/fly', 'skills-lock.json', { skills: { fly: {} } }, false],
  ['.agents/skills/land', 'skills-lock.json', { skills: { fly: {} } }, true],
  ['skills/fly', 'skills-lock.json', { skills: { fly: {} } }, true],
])('in %s, with %s as %j, a README is repaired: %s', (folder, name, content, expected) => {
  expect(isRepaired(folder, { [name]: content })).toBe(expected);
});

test.each([
  ['\n\n##Usage\n', false],
  ['\n\n## Usage\n', false],
  ['# Sources\n', true],
])('with %j in src, a README in lib is repaired: %s', (source, expected) => {
  expect(isRepaired('lib/sail', { 'src/sail/README.md': source })).toBe(expected);
});

test("npm's shorthand names a repository too", () => {
  const files = { ...OWN_PROJECT, 'sail/package.json': { repository: 'boats/sail.js' } };
  expect(isRepaired('sail', files)).toBe(false);
});

const OPEN_FENCE = '```sh\nnpm install sail\n\n## Usage\n';

test.each([
  ['vendor/modules.txt', 'vendor/example.com/sail/README.md'],
  ['vendor/autoload.php', 'vendor/boats/sail/README.md'],
  ['ios/Pods/Manifest.lock', 'ios/Pods/Sail/README.md'],
  ['crates/sail/.cargo-checksum.json', 'crates/sail/README.md'],
])('with %s, not even a fence is closed in %s, and no check fails', (record, name) => {
  const { cli, read } = inRepository({ [record]: '', [name]: OPEN_FENCE });
  expect(cli('--write', name).stderr).toContain('Warning');
  expect(read(name)).toBe(OPEN_FENCE);
  expect(cli('--check', name).status).toBe(0);
});

test.each(['vendor/README.md', 'src/sail/README.md'])('%s is no installed package', (name) => {
  const records = { 'vendor/modules.txt': '', 'src/modules.txt': '' };
  const { cli, read } = inRepository({ ...records, [name]: OPEN_FENCE });
  cli('--write', name);
  expect(read(name)).toContain('sail\n```\n');
});

test.each([
  ['another holder', 'Copyright (c) 2019-present The Sail Authors', '##Usage'],
  ['a holder and no year', 'Copyright (c) Ed Sail', '##Usage'],
  ['no one holder', 'Copyright (C) 2014 by various contributors', '## Usage'],
  ['a placeholder', 'Copyright (c) 2024 Your Name', '## Usage'],
  ['the same holder', 'Copyright 2019 Kite, Inc.', '## Usage'],
  ["the repository's owner", 'Copyright 2019 Windworks', '## Usage'],
  ['its own authors', 'Copyright (C) 2007 Free Software Foundation, Inc.', '## Usage'],
  ['nobody', 'Keep this\ncopyright notice.', '## Usage'],
])('beside a licence that names %s, the heading ends as expected', (_name, licence, heading) => {
  const { cli, read } = inRepository({
    LICENSE: 'Copyright (c) 2020 The Kite Authors\n',
    'package.json': '{ "repository": "windworks/kite" }\n',
    'tools/rig/LICENSE': `${licence}\n`,
    'tools/rig/README.md': '##Usage\n',
  });
  cli('--write');
  expect(read('tools/rig/README.md')).toBe(`${heading}\n`);
});

test("a theme's licence beside the pages makes them no copy", () => {
  const { cli, read } = inRepository({
    LICENSE: 'Copyright 2020 The Kite Authors\n',
    'docs/LICENSE': 'Copyright 2016 The Sail Authors\n',
    'docs/README.md': '##Usage\n',
  });
  cli('--write');
  expect(read('docs/README.md')).toBe('## Usage\n');
});

test('the translation of a generated README only gets a warning', () => {
  const { cli, read } = inRepository({
    'README.md': '##Usage\n\nThis README is automatically generated.\n',
    'README_de.md': '##Gebrauch\n',
  });
  expect(cli('--write', 'README.md', 'README_de.md').stderr).toContain('Warning');
  expect(read('README.md')).toContain('##Usage');
  expect(read('README_de.md')).toBe('##Gebrauch\n');
});

test("an image's path that works from a site's root stays in a page of that site", () => {
  const page = '![Sail](pics/sail/front.png)\n';
  const { cli, read } = inRepository({
    'help/pages/sail.md': page,
    'help/content/favicon.ico': '',
    'help/content/pics/sail/front.png': '',
  });
  expect(cli('--write', '--all').stderr).toContain('help/content is the root of a site');
  expect(read('help/pages/sail.md')).toBe(page);
});

test("a page of spec-md keeps that site's anchors", () => {
  const page = '# Kites\n\nSee [Box Kites](#sec-Box-Kites).\n\n## Flat\n\n## Box Kites\n';
  const { cli, read } = inRepository({ 'spec/kites.md': page });
  cli('--write', '--all');
  expect(read('spec/kites.md')).toBe(page);
});
