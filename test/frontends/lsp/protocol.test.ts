import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { utimesSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createMessageConnection } from 'vscode-languageserver/node';

import { changesBetween } from '../../../src/frontends/lsp/text-edits.js';
import { BROKEN, CLI, project, REPAIRED } from '../../support/project.js';

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
const OFF = { transforms: { 'close-tags': false } };

async function editor(text, files = {}, initializationOptions = undefined, capabilities = {}) {
  const host = project(files);
  const server = spawn(process.execPath, [CLI, '--lsp', '--stdio'], { cwd: host.folder });
  onTestFinished(() => void server.kill());
  const connection = createMessageConnection(server.stdout, server.stdin);
  const textDocument = { uri: pathToFileURL(host.path('README.md')).href };
  const [published, messages] = [[], []];
  connection.onNotification(
    'textDocument/publishDiagnostics',
    ({ diagnostics }) => void published.push(diagnostics),
  );
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'markdown', version: 1, text },
  });

  return {
    ...host,
    server,
    connection,
    messages,
    ask: (method, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument, ...params }),
    type: (newText) =>
      connection.sendNotification('textDocument/didChange', {
        textDocument: { ...textDocument, version: 2 },
        contentChanges: [{ text: newText }],
      }),
    shows: (expected) => vi.waitFor(() => expect(published.at(-1)).toMatchObject(expected), 30_000),
    applied: (edits) =>
      TextDocument.applyEdits(
        TextDocument.create('', '', 1, text),
        edits.edit?.changes[textDocument.uri] ?? edits,
      ),
  };
}

test('diagnostics follow unsaved text, in UTF-16 units, and the server exits when told', async () => {
  const { shows, type, ask, connection, server } = await editor('😀 <b>fast.\r\n');
  await shows([
    {
      code: 'close-tags',
      range: { start: { line: 0, character: 3 }, end: { line: 0, character: 6 } },
    },
  ]);
  await type(REPAIRED);
  await shows([]);
  await connection.sendRequest('shutdown');
  await expect(ask('formatting', { options: {} })).rejects.toMatchObject({ code: -32600 });
  await connection.sendNotification('exit');
  expect(await once(server, 'exit')).toEqual([0, null]);
});

test('each finding has its own quick fix; fix all and formatting make small edits', async () => {
  const { ask, applied } = await editor('It is <b>fast.\r\n\r\nIt is <i>small.\r\n');
  const all = 'It is <b>fast.</b>\r\n\r\nIt is <i>small.</i>\r\n';
  const actions = await ask('codeAction', { range: WHOLE, context: { diagnostics: [] } });
  expect(actions.map((action) => [action.kind, applied(action)])).toEqual([
    ['quickfix', all.replace('</i>', '')],
    ['quickfix', all.replace('</b>', '')],
    ['source.fixAll.readme-fix', all],
  ]);
  expect(
    await ask('codeAction', {
      range: WHOLE,
      context: { diagnostics: [], only: ['source.fixAll'] },
    }),
  ).toHaveLength(1);
  expect(await ask('formatting', { options: {} })).toMatchObject([
    { newText: '</b>' },
    { newText: '</i>' },
  ]);
});

test("edits carry the document's version, for a client that takes it", async () => {
  const capabilities = { workspace: { workspaceEdit: { documentChanges: true } } };
  const { ask, type } = await editor(REPAIRED, {}, undefined, capabilities);
  await type(BROKEN);
  const actions = await ask('codeAction', { range: WHOLE, context: { diagnostics: [] } });
  const edit = {
    documentChanges: [{ textDocument: { version: 2 }, edits: [{ newText: '</b>' }] }],
  };
  expect(actions).toMatchObject([{ edit }, { edit }]);
});

test('two close readings are two quick fixes', async () => {
  const { ask, applied } = await editor('```\nkite run\n\nOK\n\n## Next\n');
  const actions = await ask('codeAction', { range: WHOLE, context: { diagnostics: [] } });
  expect(actions.map((action) => [action.title, action.isPreferred, applied(action)])).toEqual([
    ['Insert ``` after "OK"', false, '```\nkite run\n\nOK\n```\n\n## Next\n'],
    ['Insert ``` after "kite run"', false, '```\nkite run\n```\n\nOK\n\n## Next\n'],
  ]);
});

test('formatting leaves where a link leads, and each target is a quick fix of a warning', async () => {
  const page = (near, unclear) => `[a](${near}) [Windows](${unclear})\n\n## Linux\n\n## Windows\n`;
  const { ask, applied, shows } = await editor(page('#window', '#linx'));
  await shows([
    { code: 'anchors', severity: 2 },
    { code: 'anchors', severity: 2 },
  ]);
  expect(await ask('formatting', { options: {} })).toEqual([]);
  const actions = await ask('codeAction', {
    range: WHOLE,
    context: { only: ['quickfix'], diagnostics: [] },
  });
  expect(actions.map(applied)).toEqual([
    page('#windows', '#linx'),
    page('#window', '#linux'),
    page('#window', '#windows'),
  ]);
});

test('a half-typed fence gives one diagnostic', async () => {
  const page =
    '\n\n## Install\n\n```\nnpm i\n```\n\n## Usage\n\n<details>\n\nCall it now.\n\n</details>\n\n## Contributing\n\n## License\n';
  const { shows } = await editor(`# Kite\n\n\`\`\`js${page}`, {
    '.readmefixrc.json': { template: 'standard-readme' },
  });
  await shows([{ code: 'close-fences' }]);
});

test('a fault in an included file shows at its directive, until that file changes', async () => {
  const text = `Text.\n\n<!-- <include path="a.md"> -->\n\n${BROKEN}\n<!-- </include> -->\n`;
  const { shows, write } = await editor(text, { 'a.md': BROKEN });
  await shows([
    {
      code: 'close-tags',
      message: expect.stringContaining('a.md:1:7'),
      range: { start: { line: 2, character: 0 }, end: { line: 2 } },
    },
  ]);
  write('a.md', REPAIRED);
  await shows([{ code: 'includes' }]);
});

test('a bad config is one message, and a corrected one is picked up', async () => {
  const { shows, write, messages, type } = await editor(BROKEN, {
    '.readmefixrc.json': { tempalte: 1 },
  });
  await shows([]);
  await type(`${BROKEN}\n`);
  write('.readmefixrc.json', {});
  await shows([{ code: 'close-tags' }]);
  expect(messages).toEqual([expect.stringContaining('Did you mean "template"?')]);
});

test("a config that is code runs only with the client's say-so, and anew when it changes", async () => {
  const code = (config) =>
    `import fs from 'node:fs'; fs.writeFileSync('ran', ''); export default ${JSON.stringify(config)};`;
  for (const options of [undefined, { allowConfigCode: [project().folder] }]) {
    const stranger = await editor(BROKEN, { 'readme-fix.config.mjs': code({}) }, options);
    await stranger.shows([]);
    expect(stranger.messages).toEqual([expect.stringContaining('this config is code')]);
    expect(stranger.list()).not.toContain('ran');
  }

  const trusted = await editor(
    BROKEN,
    { 'readme-fix.config.mjs': code({}) },
    { allowConfigCode: true },
  );
  await trusted.shows([{ code: 'close-tags' }]);
  trusted.write('readme-fix.config.mjs', code(OFF));
  utimesSync(trusted.path('readme-fix.config.mjs'), 1, 1);
  await trusted.shows([]);
});

test('the edits between two texts give the second, and part no pair', () => {
  const text = fc
    .array(fc.constantFrom('a', 'b', '\n', '\r\n', '😀', '😁'))
    .map((parts) => parts.join(''));
  const property = fc.property(text, text, (before, after) => {
    const changes = changesBetween(before, after);
    expect(
      changes.reduceRight(
        (result, change) => result.slice(0, change.start) + change.text + result.slice(change.end),
        before,
      ),
    ).toBe(after);
    for (const at of changes.flatMap(({ start, end }) => [start, end])) {
      expect(before.slice(0, at)).not.toMatch(/[\r\uD83D]$/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
