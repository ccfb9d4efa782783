/**
 * The set-up from the docs, in a real client.
 * @module-tag long
 */
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { expect, test } from 'vitest';

import { CLI, project, ROOT } from '../../support/project.js';

const SET_UP = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs', 'editors.md'), 'utf8'))[1];

const SESSION = `
assert(vim.wait(30000, function() return #vim.diagnostic.get(0) == 2 end), 'no diagnostics')
local seen = vim.tbl_map(function(d) return { d.lnum, d.col, d.code } end, vim.diagnostic.get(0))
local function apply(method, params, editsOf)
  local result = select(2, next(vim.lsp.buf_request_sync(0, method, params, 30000))).result
  vim.lsp.util.apply_text_edits(editsOf(result), vim.api.nvim_get_current_buf(), 'utf-16')
end
local document = { uri = vim.uri_from_bufnr(0) }
local top = { line = 0, character = 0 }
vim.api.nvim_win_set_cursor(0, { 3, 2 })
apply('textDocument/codeAction', { textDocument = document, range = { start = top, ['end'] = top }, context = { diagnostics = {} } },
  function(actions) return actions[1].edit.changes[document.uri] end)
local fixed = vim.api.nvim_buf_get_lines(0, 0, -1, true)
assert(vim.wait(30000, function() return #vim.diagnostic.get(0) == 1 end), 'the diagnostic stayed')
apply('textDocument/formatting', { textDocument = document, options = {} }, function(edits) return edits end)
vim.fn.writefile({ vim.fn.json_encode({ seen = seen, fixed = fixed, cursor = vim.api.nvim_win_get_cursor(0) }) }, 'result.json')
vim.cmd('write')
`;

test.each(['bin/readme-fix', 'node_modules/.bin/readme-fix'])(
  'with %s, Neovim shows the faults, takes a quick fix, and formats',
  (command) => {
    const { run, read, path, folder } = project({
      'README.md': '😀 <b>fast.\n\nIt is <i>small.\n',
      'init.lua': SET_UP,
      'session.lua': SESSION,
      [command]: `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n`,
    });
    chmodSync(path(command), 0o755);
    const env = { PATH: `${path('bin')}:${process.env.PATH}`, HOME: folder };
    const { stderr } = run(
      'nvim',
      ['--headless', '-n', '-u', 'init.lua', 'README.md', '-c', 'luafile session.lua', '-c', 'qa!'],
      { env, timeout: 120_000 },
    );
    expect(read('README.md'), stderr).toBe('😀 <b>fast.</b>\n\nIt is <i>small.</i>\n');
    expect(JSON.parse(read('result.json'))).toEqual({
      seen: [
        [0, 5, 'close-tags'],
        [2, 6, 'close-tags'],
      ],
      fixed: ['😀 <b>fast.</b>', '', 'It is <i>small.'],
      cursor: [3, 2],
    });
  },
);
