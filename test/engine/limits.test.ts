import { expect, test } from 'vitest';

import { fix } from '../../src/index.js';
import { BROKEN, CLI, project, REPAIRED } from '../support/project.js';

const MEBIBYTE = 1024 * 1024;
const nested = (open, close, depth) => `${open.repeat(depth)}Text.\n\n${close.repeat(depth)}`;

test('a file over 8 MiB is refused by name', () => {
  const text = BROKEN.padEnd(8 * MEBIBYTE + 1, 'x');
  const message = expect.stringContaining('file size limit of 8 MiB');
  expect(project({ 'README.md': text }).cli('--write')).toMatchObject({
    status: 2,
    stderr: message,
  });
  expect(fix('é'.repeat(4 * MEBIBYTE + 1)).findings).toMatchObject([{ fatal: true, message }]);
});

test('files around the sizes at which the read buffer grows are read whole', () => {
  const sizes = [65_535, 65_536, 65_537, 300, 131_072, 600_000];
  const above = (size) => `${'x'.repeat(size - BROKEN.length - 2)}\n\n`;
  const files = sizes.map((size, index) => [`${index}/README.md`, above(size) + BROKEN]);
  const { cli, read } = project(Object.fromEntries(files));
  expect(cli('--write').status).toBe(0);
  expect(files.map(([name]) => read(name))).toEqual(sizes.map((size) => above(size) + REPAIRED));
});

test.each([
  ['sections', (depth) => nested('<section>\n\n', '</section>\n\n', depth)],
  ['elements', (depth) => nested('<div>\n', '</div>\n', depth)],
  ['quotes', (depth) => nested('>', '', depth)],
  ['list items', (depth) => nested('- ', '', depth)],
])('%s may nest 200 deep and no deeper', (_name, make) => {
  expect(fix(make(200)).findings).toEqual([]);
  expect(fix(make(201)).findings).toMatchObject([
    { fatal: true, message: expect.stringContaining('nesting limit of 200') },
  ]);
});

test.each([
  ['unclosed sections', '<section>\n\nText.\n\n', '<section>\n\nText.\n\n</section>\n\n'],
  ['orphans', 'Text.\n\n</section>\n\n', 'Text.\n\n'],
  ['unclosed elements', '<details>\n\nText.\n\n', '<details>\n\nText.\n\n</details>\n\n'],
  [
    'unclosed fences',
    '```sh\nnpm i\n\nThen call it with a file.\n\n',
    '```sh\nnpm i\n```\n\nThen call it with a file.\n\n',
  ],
  ['unclosed comments', '<!-- A note\n\n## Part\n\n', '<!-- A note -->\n\n## Part\n\n'],
  [
    'unclosed <pre>',
    '<pre>\n$ a\n\nSome text is here.\n\n',
    '<pre>\n$ a\n</pre>\n\nSome text is here.\n\n',
  ],
  ['mistyped tags', '<div>\n\nText.\n\n<\\div>\n\n', '<div>\n\nText.\n\n</div>\n\n'],
  ['hidden headings', '<br>\n## Part\n', '<br>\n\n## Part\n'],
  [
    'hidden fences',
    '<div>\n```js\na\n\nb\n```\n</div>\n\n',
    '<div>\n\n```js\na\n\nb\n```\n</div>\n\n',
  ],
])('thousands of %s are repaired', { tags: 'long' }, (_name, broken, fixed) => {
  expect(fix(broken.repeat(3000)).output).toBe(fixed.repeat(3000));
});

test('findings that share one repair do not list it without end', () => {
  const { findings } = fix('<br>\n## Part\n'.repeat(400));
  expect(findings[0].edits).toHaveLength(400);
  expect(findings.at(-1).fixable).toBe(true);
  expect(findings.at(-1).edits).toBeUndefined();
});

test('one very long line of unmatched signs is repaired', () => {
  const line = `<b>${'a] *b [c]( '.repeat(20_000)}end`;
  expect(fix(line).output).toBe(`${line}</b>`);
});

test('more definitions than a call takes arguments are gathered', { tags: 'long' }, () => {
  const definitions = Array.from({ length: 70_000 }, (_, index) => `[d${index}]: /a\n`).join('');
  const { output } = fix(`${definitions}\nText.\n`, { transforms: { 'sort-definitions': true } });
  expect(output === `Text.\n\n${definitions}`).toBe(true);
});

const TABLE = `| a | b |\n| - | - |\n| ![<i>](a) | c |\n${'| `name` | [docs](https://example.com/docs) Does it.<br>Fast, and does it well. |\n'.repeat(50_000)}`;

test.each([
  ['a fault above a table of 4 MB is repaired', `${BROKEN}\n${TABLE}`, 0, '1 repaired'],
  [
    'a fault above a paragraph of 4 MB is repaired',
    `${BROKEN}\n${'`a` '.repeat(1_000_000)}`,
    0,
    '1 repaired',
  ],
  ['a fault in such a paragraph is reported', `<b>${'`a` '.repeat(400_000)}`, 1, '200,000 inline'],
  [
    'a paragraph of many tags is read',
    '![<b>](a) `a` `b` `c`\n'.repeat(200_000),
    0,
    'nothing to repair',
  ],
  ['deep nesting is refused', `${'>'.repeat(4_000_000)} a`, 2, 'nesting limit'],
])('with a heap of 300 MB, %s', { tags: 'long' }, (_name, text, status, message) => {
  const { run } = project({ 'README.md': text });
  expect(run(process.execPath, ['--max-old-space-size=300', CLI, '--write'])).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

test('with a heap of 300 MB, thousands of moves are listed as edits', { tags: 'long' }, () => {
  const text = 'See [https://example.com/kite](the shop) for a kite that flies.\n\n'.repeat(10_000);
  const { run } = project({ 'README.md': text });
  const flags = ['--check', '--format', 'json'];
  const { stdout } = run(process.execPath, ['--max-old-space-size=300', CLI, ...flags]);
  expect(stdout.match(/"edits"/g)).toHaveLength(10_000);
});
