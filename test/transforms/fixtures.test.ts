// `npm test -- --update` writes output.md and findings for a new fixture. Read them.
import { join } from 'node:path';

import { describe, expect, test } from 'vitest';

import { TRANSFORM_IDS } from '../../transforms/index.js';
import { fixtures, listed } from '../support/fixtures.js';

const FORMS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a BOM': (text) => `\uFEFF${text}`,
  'no final newline': (text) => text.replace(/\n$/, ''),
};

describe.each(fixtures)('$name', ({ folder, read, repair }) => {
  const input = read('input.md');

  test('gives its output and findings', async () => {
    const { output, findings } = repair(input);
    await expect(output).toMatchFileSnapshot(join(folder, 'output.md'));
    await expect(listed(findings, folder)).toMatchFileSnapshot(join(folder, 'findings'));
    // A file snapshot forgives outer white space.
    expect(output.endsWith('\n') && !output.endsWith('\n\n')).toBe(true);
  });

  test('changes nothing in a second run', () => {
    const { output } = repair(input);
    expect(repair(output).output).toBe(output);
  });

  // Only a file that ends in a newline can be Prettier's output.
  const forms = Object.entries(FORMS).filter(
    ([form]) => !(form === 'no final newline' && folder.endsWith('prettier')),
  );
  test.each(forms)('is repaired alike with %s', (_name, inForm) => {
    const plain = repair(input);
    const { output, findings } = repair(inForm(input));
    expect(output).toBe(inForm(plain.output));
    expect(listed(findings, folder)).toBe(listed(plain.findings, folder));
  });
});

test('the transforms keep their ids and their order, and each has fixtures', () => {
  expect(TRANSFORM_IDS).toEqual([
    'includes',
    'snippets',
    'close-fences',
    'close-sections',
    'closing-comments',
    'blank-lines',
    'headings',
    'alerts',
    'lists',
    'indentation',
    'tables',
    'code-spans',
    'close-tags',
    'link-syntax',
    'references',
    'link-addresses',
    'emphasis',
    'placeholders',
    'escapes',
    'inline-html',
    'nest-sections',
    'order-sections',
    'required-sections',
    'sort-definitions',
    'table-of-contents',
    'anchors',
    'paths',
  ]);
  const covered = new Set(fixtures.map(({ name }) => name.split('/')[0]));
  expect([...covered].sort()).toEqual(TRANSFORM_IDS.toSorted());
});
