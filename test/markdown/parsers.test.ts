// The quick reader must give remark's outline or decline. Each test also shows that it does not
// get by with declining.
import { tests as examples } from 'commonmark-spec';
import fc from 'fast-check';
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import { expect, test } from 'vitest';

import { normalised } from '../../src/base/text/lines.js';
import { getNodeSpan, parseInWindows } from '../../src/markdown/parsers/remark-parser.js';
import { mixedDocument, soup } from '../support/documents.js';
import { fixtures } from '../support/fixtures.js';
import { BROKEN, corpusSample, hasCorpus, project, REPAIRED } from '../support/project.js';
import { expectReadersAgree } from '../support/promises.js';

const shareTaken = (texts) => texts.filter(expectReadersAgree).length / texts.length;

test("the CommonMark spec's examples", () => {
  expect(
    shareTaken(examples.map(({ markdown }) => markdown.replaceAll('→', '\t'))),
  ).toBeGreaterThan(0.7);
});

test('the fixtures', () => {
  expect(
    shareTaken(fixtures.flatMap(({ read }) => [read('input.md'), read('output.md')])),
  ).toBeGreaterThan(0.9);
});

test.each(Object.entries({ mixedDocument, soup }))('any %s', (_name, document) => {
  expect(shareTaken(fc.sample(document, { seed: 1, numRuns: 4000 }))).toBeGreaterThan(0.15);
});

test.runIf(hasCorpus)('the corpus', { tags: 'long' }, () => {
  expect(shareTaken(corpusSample(1))).toBeGreaterThan(0.99);
});

test('remark in windows finds the blocks that it finds in the whole text', () => {
  const whole = remark().use(remarkGfm);
  const place = (node, base) => `${node.type} ${getNodeSpan(node, base).start}`;
  const property = fc.property(
    fc.array(mixedDocument, { minLength: 12, maxLength: 20 }),
    (parts) => {
      const text = `Start.\n\n${parts.join('').replace(/<pre>|<!--\s|\$\$|~~~/g, '')}`;
      const expected = whole
        .parse(text)
        .children.flatMap((node) => (node.type === 'list' ? node.children : node));
      const actual = [...parseInWindows(text)].flatMap(({ base, nodes }) =>
        nodes.map((node) => place(node, base)),
      );
      expect(actual).toEqual(expected.map((node) => place(node, 0)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 100 });
});

const including = (content) =>
  `<!-- <include path="docs/part.md"> -->\n\n${content}\n\n<!-- </include> -->\n`;
const ABSOLUTE_LINKS = '[Site](https://example.com), [top](#top)\n\n[b]: mailto:a@example.com';

test.each([
  ['a clean file', REPAIRED, '', { loads: false, status: 0 }],
  ['a fault that is left to a person', '<!-- <intro> -->\n', '', { loads: false, status: 1 }],
  [
    'a fresh snippet',
    '```md file=./docs/part.md\nText.\n```\n',
    'Text.',
    { loads: false, status: 0 },
  ],
  ['a fresh include', including(ABSOLUTE_LINKS), ABSOLUTE_LINKS, { loads: false, status: 0 }],
  [
    'an HTML link that is rebased',
    including('<img src="docs/a">'),
    '<img src="a">',
    { loads: false, status: 0 },
  ],
  [
    'a Markdown link that is rebased',
    including('[A](docs/a.md)'),
    '[A](a.md)',
    { loads: true, status: 0 },
  ],
  ['a stale include', including('Old.'), 'New.', { loads: true, status: 1 }],
  ['a repair', BROKEN, '', { loads: false, status: 1 }],
])('whether %s loads remark', (_name, readme, part, expected) => {
  const { spy } = project({ 'README.md': readme, 'docs/part.md': `${part}\n` });
  const { loaded, status } = spy('--check');
  expect({ loads: loaded.some((path) => path.includes('remark')), status }).toEqual(expected);
});

test.runIf(hasCorpus)('the corpus of ordinary READMEs', { tags: 'long' }, () => {
  expect(shareTaken(corpusSample(1, 'pages/readmes.tar.gz').map(normalised))).toBeGreaterThan(0.95);
});

test('what looks like a quoted value hides no tag in a later block', () => {
  expectReadersAgree("<!-- <b title='--><\n\nText</b>'> -->\n\nurl=a/b");
});

test('a cell that only remark can read may start the document', () => {
  expectReadersAgree('a <!-- b | c\n:- | -\n');
});
