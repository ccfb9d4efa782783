import fc from 'fast-check';
import { expect, test } from 'vitest';

import { decode, encode } from '../../src/base/files/encoding.js';
import { fix } from '../../src/index.js';
import { BROKEN, CLI, project, REPAIRED } from '../support/project.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const ENCODINGS = {
  'UTF-8 with a BOM': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': (text) => utf16(`\uFEFF${text}`),
  'UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16LE with no BOM': utf16,
  'UTF-16BE with no BOM': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
  'UTF-8 with stray bytes': (text) =>
    Buffer.concat([Buffer.from(text), Buffer.of(0xff, 0xc3, 0xed, 0xa0, 0x80)]),
};
const region = (content) =>
  `<!-- <include path="part.md"> -->\n\n${content}\n\n<!-- </include> -->\n\n`;

test.each(Object.entries(ENCODINGS))(
  '%s is written back, and included text takes its form',
  (_name, inEncoding) => {
    const saved = (text) => inEncoding(text.replaceAll('\n', '\r\n'));
    const { cli, bytes } = project({
      'README.md': saved(`Café\n\n${region('Old.')}${BROKEN}\n`),
      'part.md': utf16('\uFEFF5 €\rfür alle\r'),
    });
    expect(cli('--write').status).toBe(0);
    expect(bytes('README.md')).toEqual(saved(`Café\n\n${region('5 €\nfür alle')}${REPAIRED}\n`));
  },
);

test('any bytes that are taken for text come back unchanged', () => {
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc.array(fc.constantFrom(0, 65, 0x80, 0xa9, 0xc3, 0xe2, 0xed, 0xf0, 0x9f, 0xfe, 0xff)),
  );
  const property = fc.property(
    bytes.map((list) => Buffer.from(list)),
    (buffer) => {
      let decoded;
      try {
        decoded = decode(buffer);
      } catch (error) {
        expect(error.message).toContain('binary');
        return;
      }
      expect(encode(decoded)).toEqual(buffer);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test('the diff of a Windows-1252 file applies', () => {
  const saved = ENCODINGS['Windows-1252'];
  const { run, bytes } = project({ 'README.md': saved(`5 €\n${BROKEN}`) });
  run('git', ['apply'], { input: run(process.execPath, [CLI], { encoding: null }).stdout });
  expect(bytes('README.md')).toEqual(saved(`5 €\n${REPAIRED}`));
});

test.each([
  [
    'mixed line ends',
    'a\r\nb\rc\n\n<div>\r\n\r\nd\r\n',
    'a\r\nb\rc\n\n<div>\r\n\r\nd\r\n\r\n</div>\r\n',
  ],
  [
    'a rarer line end above a new line',
    '# A\n\nB\n\n```js\nfly();\r\n\n## C\n\nIt flies.\n',
    '# A\n\nB\n\n```js\nfly();\r\n```\r\n\n## C\n\nIt flies.\n',
  ],
  [
    'trailing spaces and tabs',
    '<section class="a"> \t\n \nText.  \n\t\n</section>\t\n',
    '<section class="a"> \t\n \nText.  \n\t\n</section>\t\n\n<!-- /.a -->\n',
  ],
  [
    'indented tags',
    '  <section class="a">\n\nText.\n\n  <!-- /.a -->\n',
    '  <section class="a">\n\nText.\n\n</section>\n\n  <!-- /.a -->\n',
  ],
  ['YAML front matter', `---\na: <b>x\n---\n${BROKEN}`, `---\na: <b>x\n---\n${REPAIRED}`],
  ['TOML front matter', `+++\na = "<b>x"\n+++\n${BROKEN}`, `+++\na = "<b>x"\n+++\n${REPAIRED}`],
  ['an empty file', '', ''],
  [
    'conflict markers in code',
    `~~~\n<<<<<<< HEAD\n=======\n>>>>>>> x\n~~~\n${BROKEN}`,
    `~~~\n<<<<<<< HEAD\n=======\n>>>>>>> x\n~~~\n${REPAIRED}`,
  ],
])('%s', (_name, input, output) => {
  expect(fix(input).output).toBe(output);
});

test('columns count emoji and CJK as one each', () => {
  expect(fix('\uFEFFa\r\n😀日本 <b>x').findings).toMatchObject([{ line: 2, column: 5, offset: 9 }]);
});

test.each([
  ['a binary file', Buffer.from(`\x89PNG\0\0${BROKEN}`, 'latin1'), /:1:1 .*binary/],
  [
    'a merge conflict',
    `${BROKEN}\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other\n`,
    /:3:1 .*merge conflict/,
  ],
  [
    'text that its encoding cannot hold',
    Buffer.from(`Caf\xE9\n\n${region('Old.')}`, 'latin1'),
    /U\+65E5.*Windows-1252/,
  ],
])('%s is named and left, and the other files are done', (_name, content, message) => {
  const { cli, bytes, read } = project({
    'README.md': content,
    'part.md': '日本\n',
    'z/README.md': BROKEN,
  });
  expect(cli('--write')).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(bytes('README.md')).toEqual(Buffer.from(content));
  expect(read('z/README.md')).toBe(REPAIRED);
});
