// Transforms that are wrong on purpose, to show that the engine stops them.
import { expect, test } from 'vitest';

import { insert, replace, withScope } from '../../src/base/text/edits.js';
import { DEFAULT_SETTINGS } from '../../src/config/settings.js';
import { runTransforms } from '../../src/engine/run.js';
import { createParser } from '../../src/markdown/parsers/parse.js';
import { repair } from '../../src/repair.js';
import { closeTags } from '../../transforms/close-tags.js';

const TEXT = 'See [a].\n\n[a]: /one\n\n[a]: /two\n\n~~~\ncode\n~~~\n';
const spanOf = (words) => ({ start: TEXT.indexOf(words), end: TEXT.indexOf(words) + words.length });
const once =
  (...edits) =>
  ({ text }) =>
    text === TEXT ? [{ at: 0, message: 'Wrong.', edits }] : [];

function runAlone(run) {
  const read = createParser();
  return runTransforms({ transforms: [{ id: 'wrong', run }], context: {} }, read(TEXT));
}

test.each([
  ['loses text', once(replace(spanOf('See '))), 'the text "See" would be lost'],
  ['invents text', once(insert(0, 'Hello. ')), 'would be invented'],
  ['doubles text', once(insert(TEXT.length, '\n', spanOf('See'))), 'would be doubled'],
  ['never ends', () => [{ at: 0, message: 'More.', edits: [insert(0, '\n')] }], 'after 100 passes'],
])('a transform that %s is stopped and named', (_name, run, problem) => {
  expect(() => runAlone(run)).toThrow(new RegExp(`^wrong failed verification: .*${problem}`));
});

const [first, second] = ['[a]: /one', '[a]: /two'].map(spanOf);

test.each([
  ['a link', once(replace(first, second), replace(second, first)), 'resolve to another definition'],
  ['code', once(insert(spanOf('code').start, '\n')), 'would be read differently'],
])('a repair that changes %s is left out and reported', (_name, run, problem) => {
  expect(runAlone(run)).toMatchObject({
    text: TEXT,
    log: [{ id: 'wrong', remains: { start: 0 }, message: expect.stringContaining(problem) }],
  });
});

test('the whole text then comes back unchanged, with a fatal finding', ({ onTestFinished }) => {
  const { run } = closeTags;
  onTestFinished(() => void Object.assign(closeTags, { run }));
  closeTags.run = () => [{ at: 0, message: 'Wrong.', edits: [replace({ start: 0, end: 1 })] }];
  const text = 'Some text.\n\n</section>\n';
  expect(repair(text, { settings: DEFAULT_SETTINGS })).toMatchObject({
    output: text,
    changed: false,
    findings: [{ id: 'close-tags', fatal: true, fixable: false }],
  });
});

const PAGE = '<div>\n\nSee <a href="a">it</a>.\n\n</div>\n\nLast.\n';
const pageAt = (words) => PAGE.indexOf(words);
const closer = { start: pageAt('</div>'), end: pageAt('</div>') + '</div>'.length };

test.each([
  [
    'hides text',
    [insert(pageAt('</div>'), '<!--\n')],
    /read differently|read as text|would be hidden/,
  ],
  ['hides text in a tag', [insert(closer.end, '<b title="')], /would be hidden|read as text/],
  ['folds text away', [insert(pageAt('Last'), '<details>\n\n')], /would be folded away/],
  ['leaves the fault', [insert(closer.end, '\n')], /the fault would remain/],
])('a repair of the page that %s is left out and reported', (_name, edits, problem) => {
  const read = createParser();
  const run = ({ text }) =>
    text === PAGE || problem.source.includes('remain')
      ? [{ at: 0, message: 'Wrong.', edits: edits.map((edit) => withScope(edit)) }]
      : [];
  const pipeline = { transforms: [{ id: 'wrong', run }], context: {} };
  expect(runTransforms(pipeline, read(PAGE))).toMatchObject({
    text: PAGE,
    log: [{ remains: { start: 0 }, message: expect.stringMatching(problem) }],
  });
});
