// The quick reader must give remark's outline or decline. Each test also shows that it does not
// get by with declining.
import { tests as examples } from 'commonmark-spec';
import fc from 'fast-check';
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import { expect, test } from 'vitest';

import { parseInWindows, spanOf } from '../src/markdown/remark-parser.js';
import { mixedDocument, soup } from './support/documents.js';
import { fixtures } from './support/fixtures.js';
import { BROKEN, CLI, corpusSample, hasCorpus, MENDED, project } from './support/project.js';
import { expectReadersAgree } from './support/promises.js';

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

test.runIf(hasCorpus)('the corpus', () => {
  expect(shareTaken(corpusSample(1))).toBeGreaterThan(0.99);
});

test('remark in windows finds the blocks that it finds in the whole text', () => {
  const whole = remark().use(remarkGfm).use(remarkMath, { singleDollarTextMath: false });
  const place = (node, base) => `${node.type} ${spanOf(node, base).start}`;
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

test('only a file that needs a repair loads remark', () => {
  const spy =
    "process.on('exit', () => console.log(Object.keys(require.cache).some((path) => path.includes('remark'))));";
  const { run } = project({ 'spy.cjs': spy, 'good.md': MENDED, 'bad.md': BROKEN });
  const loadsRemark = (name) =>
    run(process.execPath, ['--require', './spy.cjs', CLI, '--check', name]).stdout;
  expect([loadsRemark('good.md'), loadsRemark('bad.md')]).toEqual(['false\n', 'true\n']);
});
