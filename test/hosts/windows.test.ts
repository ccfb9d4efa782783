/**
 * The command's main cases, in Node for Windows under Wine.
 * @module-tag hosts
 */
import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';

import { beforeAll, expect, test } from 'vitest';

import { WINDOWS_NODE, WINE_PREFIX } from '../support/hosts.js';
import { BROKEN, CLI, project, REPAIRED } from '../support/project.js';

const env = { ...process.env, WINEPREFIX: WINE_PREFIX, WINEDEBUG: '-all' };
const onDriveZ = (path) => `Z:${path.replaceAll('/', '\\')}`;

// Wine says that it is Windows 7 unless told otherwise, and Node refuses to start there.
beforeAll(() => {
  expect(spawnSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' }).status).toBe(0);
}, 300_000);

function windows(files) {
  const folder = project(files);
  // Under Wine, Node cannot use the pipes of a Linux process, so its streams are files.
  const streams = project({ stdin: BROKEN });
  function cli(...args) {
    const stdio = [
      ['stdin', 'r'],
      ['stdout', 'w'],
      ['stderr', 'w'],
    ].map(([name, mode]) => openSync(streams.path(name), mode));
    const { status } = folder.run('wine', [WINDOWS_NODE, onDriveZ(CLI), ...args], { env, stdio });
    stdio.forEach((descriptor) => closeSync(descriptor));
    return { status, stdout: streams.read('stdout'), stderr: streams.read('stderr') };
  }
  return {
    ...folder,
    cli,
    listed: (...args) =>
      cli('-l', ...args)
        .stdout.split('\n')
        .filter(Boolean),
  };
}

const TREE = {
  'README.md': BROKEN,
  'docs/ä b/README.md': BROKEN,
  'docs/guide.md': BROKEN,
  'vendor/lib/README.md': BROKEN,
};

test('a preview is a patch that git applies, and --check fails until then', () => {
  const { cli, run, read } = windows(TREE);
  expect(cli('--check').status).toBe(1);
  run('git', ['apply'], { input: cli().stdout });
  expect(read('docs/ä b/README.md')).toBe(REPAIRED);
  expect(cli('--check').status).toBe(0);
});

test('--write keeps CRLF and a BOM, and leaves no other file', () => {
  const saved = (text) => `\uFEFF${text.replace('\n', '\r\n')}`;
  const { cli, read, list } = windows({ 'README.md': saved(BROKEN) });
  expect(cli('--write').status).toBe(0);
  expect(list().map(read)).toEqual([saved(REPAIRED)]);
});

test('paths, globs and --ignore take backslashes, drive letters and any letter case', () => {
  const { listed, path } = windows(TREE);
  expect(listed('--ignore', 'vendor\\**')).toEqual(['README.md', 'docs/ä b/README.md']);
  expect(listed('.\\docs\\*.md')).toEqual(['docs/guide.md']);
  expect(listed('docs\\', '--all')).toEqual(['docs/guide.md', 'docs/ä b/README.md']);
  expect(listed(onDriveZ(path('vendor')).replace('Z:', 'z:'))).toEqual(['vendor/lib/README.md']);
  expect(listed('README.md', 'readme.MD')).toEqual(['README.md']);
});

test('configs, .gitignore and includes are found', () => {
  const { cli, read } = windows({
    ...TREE,
    'README.md': '<!-- <include path="docs/part.md"> -->\n',
    'docs/part.md': '![A sail](img/sail.png)\n',
    '.gitignore': 'vendor/\n',
    'readme-fix.config.mjs': "export default { files: ['docs/guide.md'], ignore: ['docs/ä b'] };",
  });
  expect(cli('--write').status).toBe(0);
  expect(read('README.md')).toContain('![A sail](docs/img/sail.png)');
  expect(Object.keys(TREE).slice(1).map(read)).toEqual([BROKEN, REPAIRED, BROKEN]);
});

test('stdin, the formats and --explain work', () => {
  const { cli } = windows(TREE);
  expect(cli('--stdin-filepath', 'docs\\README.md').stdout).toBe(REPAIRED);
  expect(cli('--format', 'sarif', 'vendor').stdout).toContain('"uri": "vendor/lib/README.md"');
  expect(cli('--format', 'html', 'vendor').stdout).toContain('<h2>vendor/lib/README.md</h2>');
  expect(cli('--explain', 'tables').stdout).toContain('raw pipes');
});
