/**
 * The packaged extension, in code-server, in a real browser.
 * @module-tag hosts
 */
import { spawn } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

import { expect, onTestFinished, test, vi } from 'vitest';

import { launchChromium } from '../../scripts/chromium.js';
import { checkout, CODE_SERVER, succeeded } from '../support/hosts.js';
import { CLI, project, ROOT } from '../support/project.js';

const WAIT_MS = 60_000;
const line = (tag, isClosed) => `<${tag}>Fast.${isClosed ? `</${tag}>` : ''}\n`;
const page = (...closed) => ['b', 'i'].map((tag, index) => line(tag, closed[index])).join('\n');
const leavesTrace = (name) => `require('fs').writeFileSync(__dirname + '/${name}', '');`;

function packageExtension() {
  const { run, path } = checkout();
  symlinkSync(join(ROOT, 'node_modules'), path('node_modules'));
  const cwd = path('editors/vscode');
  succeeded(run('npm', ['ci', '--no-audit'], { cwd }));
  succeeded(run('npm', ['run', 'package'], { cwd }));
  return join(cwd, 'readme-fix.vsix');
}

/** Returns the address of a code-server on loopback that has the extension. */
async function startEditor() {
  const home = project({
    'data/User/settings.json': {
      'security.workspace.trust.startupPrompt': 'never',
      'workbench.startupEditor': 'none',
      'files.autoSave': 'off',
      'extensions.autoCheckUpdates': false,
      'chat.disableAIFeatures': true,
      '[markdown]': { 'editor.codeActionsOnSave': { 'source.fixAll.readme-fix': 'explicit' } },
    },
  });
  // code-server runs the first Node on the path, and its extensions need the one that came with it.
  const PATH = [dirname(CODE_SERVER), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, HOME: home.folder, EXTENSIONS_GALLERY: '{}' };
  const flags = ['--user-data-dir', home.path('data'), '--extensions-dir', home.path('extensions')];
  succeeded(home.run(CODE_SERVER, [...flags, '--install-extension', packageExtension()], { env }));

  const offline = ['--disable-telemetry', '--disable-update-check'];
  const server = spawn(
    CODE_SERVER,
    [...flags, ...offline, '--auth', 'none', '--bind-addr', '127.0.0.1:0'],
    { env, detached: true },
  );
  onTestFinished(() => void process.kill(-server.pid, 'SIGKILL'));
  let log = '';
  server.stdout.on('data', (chunk) => (log += chunk));
  return vi.waitUntil(() => /listening on (http:\S+)/.exec(log)?.[1], WAIT_MS);
}

test('it fixes in Restricted Mode with no project code, and once trusted with the own copy', async () => {
  const { path, read, folder } = project({
    'README.md': page(),
    'node_modules/readme-fix/package.json': {
      name: 'readme-fix',
      bin: { 'readme-fix': 'cli.cjs' },
    },
    'node_modules/readme-fix/cli.cjs': `${leavesTrace('ran')} require(${JSON.stringify(CLI)});`,
    'docs/readme-fix.config.cjs': `${leavesTrace('ran')} module.exports = {};`,
    'docs/guide.md': page(),
  });
  const traces = () =>
    ['node_modules/readme-fix/ran', 'docs/ran'].map((name) => existsSync(path(name)));
  const address = await startEditor();
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const tab = await browser.newPage();
  tab.setDefaultTimeout(WAIT_MS);

  async function pick(keys, words) {
    await tab.keyboard.press(keys);
    await tab.locator('.quick-input-box input').pressSequentially(words);
    await tab.locator('.quick-input-list .monaco-list-row', { hasText: words }).first().click();
  }
  const underlines = (count) =>
    vi.waitFor(
      async () => expect(await tab.locator('.squiggly-warning').count()).toBe(count),
      WAIT_MS,
    );
  const saves = (name, text) => vi.waitFor(() => expect(read(name)).toBe(text), WAIT_MS);

  await tab.goto(`${address}?folder=${folder}`);
  await tab.locator('.statusbar').getByText('Restricted Mode').waitFor();
  await tab.getByRole('treeitem', { name: 'README.md' }).dblclick();
  await underlines(2);

  // A busy editor drops the key, or has no fixes yet.
  await vi.waitFor(async () => {
    await tab.locator('.view-line').first().click();
    await tab.keyboard.press('Control+Home');
    await tab.keyboard.press('Control+Period');
    await tab.locator('.action-widget').getByText('Insert </b>').waitFor({ timeout: 10_000 });
  }, 2 * WAIT_MS);
  await tab.keyboard.press('Enter');
  await underlines(1);
  await pick('F1', 'Save without Formatting');
  await saves('README.md', page(true));

  // The editor drops a save that is asked for while it still finishes the last one.
  await tab.locator('.tab.dirty').waitFor({ state: 'detached' });
  await tab.locator('.view-lines').first().click();
  await tab.keyboard.press('Control+S');
  await saves('README.md', page(true, true));

  await pick('Control+P', 'guide.md');
  await tab.locator('.notification-toast').getByText('this config is code').waitFor();
  expect(traces()).toEqual([false, false]);

  await pick('F1', 'Manage Workspace Trust');
  await tab
    .getByRole('button', { name: /^Trust/ })
    .first()
    .click();
  await tab.getByText('You trust this folder').waitFor();
  await tab.locator('.monaco-modal-editor-block .codicon-close').first().click();
  await tab.getByRole('tab', { name: /guide\.md/ }).click();
  await underlines(2);
  expect(traces()).toEqual([true, true]);

  await pick('F1', 'Make All Repairs');
  await underlines(0);
  await pick('F1', 'Save without Formatting');
  await saves('docs/guide.md', page(true, true));
}, 600_000);
