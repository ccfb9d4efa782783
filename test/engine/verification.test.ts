// Transforms that are wrong on purpose, to show that the engine stops them.
import fc from 'fast-check';
import { expect, test } from 'vitest';

import { declare, insert, replace, withScope } from '../../src/base/text/edits.js';
import { createChange } from '../../src/engine/change.js';
import { runTransforms } from '../../src/engine/run.js';
import { verify } from '../../src/engine/verify/verify.js';
import { fix } from '../../src/index.js';
import { parseOutline } from '../../src/markdown/parsers/parse.js';
import { listVisibleWords } from '../support/page.js';
import { CODE, fenced, HTML, PROSE } from '../support/readme-parts.js';

function run(text, ...transforms) {
  const listed = transforms.map((own, index) => ({ id: `t${index}`, run: own }));
  return runTransforms({ transforms: listed, context: {} }, parseOutline(text));
}

/** Replaces the first `old` with `now`, and declares all of the text to be misread. */
function attempt(text, old, now, changes = 'markup', scope = { start: 0, end: text.length }) {
  const start = text.indexOf(old);
  const edits = [{ ...replace({ start, end: start + old.length }, now), changes, scope }];
  return tryEdits(text, edits);
}

function tryEdits(text, edits) {
  const { text: output, log } = run(text, (document) =>
    document.text === text ? [{ at: 0, message: 'Try.', edits }] : [],
  );
  return output === text ? log[0].message : 'accepted';
}

const at = (text, words) => ({
  start: text.indexOf(words),
  end: text.indexOf(words) + words.length,
});
const TABLE = '| a | b |\n| - | - |\n| one two | three |\n';

test.each([
  ['drops words after a slash', 'linux/macos/windows, -5', '/macos/windows', '', /would be lost/],
  ['drops a sign', 'linux, -5', '-', '', /would be lost/],
  ['drops a part of a URL', '[a](https://example.com/docs/a)', '/docs', '', /would be lost/],
  ['drops a slash of a URL', '[a](docs/)', '/', '', /link would lead elsewhere/],
  ['drops a slash of an href', '<a href="docs/">a</a>', '/', '', /link would lead elsewhere/],
  ['drops a word of a comment', '<!-- a/b -->', '/b', '', /would be lost/],
  ['invents a word', 'One.', '.', ' two.', /would be invented/],
  ['adds a sign that shows', 'One two.', ' ', ' * ', /would show as text/],
])('markup that %s is refused', (_name, text, old, now, problem) => {
  expect(attempt(text, old, now)).toMatch(problem);
});

test.each([
  ['swallows a link', '`a [b](c) d', '', '`', /link would be lost/],
  ['swallows an image', '`a ![b](c) d', '', '`', /image would be lost/],
  ['makes an image the text of another', '[![a](b)](c)', '[![', '!', /would be lost/],
  ['swallows a code span', '``a `b` c', '', '``', /code span would be lost/],
  ['pushes a cell off its table', TABLE, 'two', '| ', /cell .* would be hidden/],
  ['takes the anchor of another heading', '#Usage\n\n# Usage\n', 'Usage', ' ', /anchor #usage/],
  ['swallows an anchor', '<a name="x"></a>`\n\n[Up](#x)\n', '<a', '`', /#x would lead nowhere/],
  ['hides text in a video', 'One two.', 'two', '<video>', /would be hidden/],
  ['hides text in a comment', '<div>\n\nOne.\n', 'One', '<!--\n', /would be hidden/],
])('an insertion that %s is refused, also in its scope', (_name, text, before, added, problem) => {
  const edit = insert(before ? text.indexOf(before) : text.length, added);
  expect(tryEdits(text, [withScope(edit, { start: 0, end: text.length })])).toMatch(problem);
});

test('a fence may take in a linked anchor, which the next repair frees again', () => {
  const text = '[Up](#x)\n\n<br>\n```\na\n\n<a name="x"></a>\n';
  const edit = withScope(insert(text.indexOf('```'), '\n'), { start: 9, end: text.length });
  expect(tryEdits(text, [edit])).toBe('accepted');
});

test.each([
  ['makes code of it', 'One.\n\nTwo.\n', 'One', '```\n', /read differently/],
  ['folds it away', 'One.\n\nTwo.\n', 'Two', '<details>\n\n', /folded away/],
  ['undoes its emphasis', '<br>\n\n*One*\n', '*One', '<div>\n', /read differently/],
  ['makes a comment of it', 'One two -->', 'two', '<!--', /other text would be hidden/],
  ['shows its syntax', '<br>\n\n[a]: b\n', '[a]', '<div>\n', /another definition/],
])('outside its scope, an edit that %s is refused', (_name, text, before, added, problem) => {
  expect(tryEdits(text, [insert(text.indexOf(before), added)])).toMatch(problem);
});

test.each([
  ['a link', 'See [a](#old).'],
  ['an image', '![a](#old)'],
  ['a definition', 'See [a].\n\n[a]: #old\n'],
  ['an href', '<a href="#old">a</a>'],
])('the address of %s changes only where the edit declares that', (_name, text) => {
  expect(attempt(text, 'old', 'new', 'address', { start: 0, end: 0 })).toBe('accepted');
  expect(attempt(text, 'old', 'new', 'markup')).toMatch(/would be lost/);
});

test.each([
  ['an address', 'address', 'See [a](b).', 'See', 'Do', /would be lost/],
  ['an address', 'address', '[a](b) c', 'b', 'b b', /would be lost|read differently/],
  ['white space', 'whitespace', 'One *two*', ' ', ' *', /would be invented/],
  ['generated text', 'generated', 'One two', 'two', 'three', /would be lost/],
])('an edit that declares %s may change nothing else', (_name, kind, text, old, now, problem) => {
  expect(attempt(text, old, now, kind, { start: 0, end: 0 })).toMatch(problem);
});

test('a move may neither double text nor change what a reference resolves to', () => {
  const text = 'See [a].\n\n[a]: /one\n\n[a]: /two\n';
  const [first, second] = [at(text, '[a]: /one'), at(text, '[a]: /two')];
  const move = (...edits) => tryEdits(text, declare('move', edits));
  expect(move(insert(text.length, '\n', at(text, 'See')))).toMatch(/doubled/);
  expect(move(replace(first, second), replace(second, first))).toMatch(/another definition/);
});

test('a fix that leaves its fault is refused', () => {
  const edits = [withScope(insert(4, '\n'), { start: 0, end: 0 })];
  const { log } = run('One.\n', () => [{ at: 0, message: 'Try.', edits }]);
  expect(log[0].message).toMatch(/the fault would remain/);
});

const closeBold = ({ text }) =>
  text.includes('</b>') ? [] : [{ at: 0, message: 'Close.', edits: [insert(6, '</b>')] }];
const toggle = ({ text }) => {
  const start = text.indexOf('Two') + 3;
  const edit = text[start] === ' ' ? replace({ start, end: start + 1 }) : insert(start, ' ');
  return [{ at: start - 1, message: 'Toggle.', edits: [edit] }];
};

test.each([
  [
    'fails',
    ({ text }) => [{ at: 0, message: 'Cut.', edits: [replace(at(text, 'Two'))] }],
    /would be lost/,
  ],
  ['throws', () => JSON.parse('{'), /This transform failed/],
  ['undoes itself', toggle, /never settles/],
  [
    'never ends',
    ({ text }) => [
      { at: text.indexOf('Two'), message: 'More.', edits: [insert(text.length, '\n')] },
    ],
    /never settles/,
  ],
])('a repair that %s is reported, and the others are made', (_name, wrong, problem) => {
  expect(run('<b>One\n\nTwo\n', wrong, closeBold)).toMatchObject({
    text: '<b>One</b>\n\nTwo\n',
    log: [
      { id: 't1', remains: undefined },
      { id: 't0', remains: expect.anything(), message: expect.stringMatching(problem) },
    ],
  });
});

test('garbage that never settles costs a file none of its other repairs', () => {
  const { output, findings } = fix('It is <b>fast.\n\n<<pre><<\n  <pre><section\n- \n> <');
  expect(output).toMatch(/^It is <b>fast.<\/b>\n/);
  expect(findings.filter(({ fatal }) => fatal)).toEqual([]);
  expect(fix(output).output).toBe(output);
});

test('no random edit that is accepted changes a word, a link or an image', () => {
  const signs = fc.constantFrom(
    '',
    ' ',
    '\n',
    '\n\n',
    ...'`*_|[]()<>#-\\!/',
    '```\n',
    '<!--',
    '<video>',
    '    ',
  );
  const document = fc.array(fc.constantFrom(...PROSE, ...HTML, ...CODE.map(fenced)), {
    minLength: 2,
    maxLength: 4,
  });
  const trials = fc.sample(fc.tuple(document, fc.nat(), fc.nat(3), signs), {
    seed: 1,
    numRuns: 1500,
  });
  // Each visible character, with the link that it stands in.
  const describe = (text) =>
    listVisibleWords(text).flatMap(({ word, around }) =>
      Array.from(
        word,
        (character) => character + (around.find((look) => look.startsWith('a ')) ?? ''),
      ),
    );

  let accepted = 0;
  for (const [blocks, place, length, added] of trials) {
    const text = `${blocks.join('\n\n')}\n`;
    const start = place % (text.length - length);
    const change = createChange(parseOutline(text), [
      replace({ start, end: start + length }, added),
    ]);
    if (verify(change) !== undefined) continue;
    accepted++;
    expect(describe(change.after.text), JSON.stringify([text, change.after.text])).toEqual(
      describe(text),
    );
  }
  expect(accepted).toBeGreaterThan(50);
  expect(accepted).toBeLessThan(trials.length / 2);
});

test.each([
  ['definitions', (index) => `[d${index}]: /${index}\n\n`],
  ['comments', (index) => `<!-- Note ${index} -->\n\n`],
])('an element that hides the text below many %s is refused', (_name, toBlock) => {
  const blocks = Array.from({ length: 1000 }, (_, index) => toBlock(index)).join('');
  const text = `${blocks}It flies.\n\n${blocks}`;
  for (const end of [0, text.length]) {
    const edit = withScope(insert(0, '<video>\n\n'), { start: 0, end });
    expect(tryEdits(text, [edit])).toMatch(/would be hidden/);
  }
});
