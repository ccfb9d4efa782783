// Each fast path must agree with the full check that it spares.
import fc from 'fast-check';
import { expect, test } from 'vitest';

import { startsWithSoundTag } from '../../src/markdown/blocks/html.js';
import { nestsPlainly } from '../../src/markdown/html/plain-nesting.js';
import { parseOutline } from '../../src/markdown/parsers/parse.js';
import { readInlineText } from '../../src/repairs/candidates/inline-text.js';
import { stripPlainSyntax } from '../../src/repairs/candidates/scan.js';
import { findSuspectNames } from '../../src/repairs/tags/diagnostics.js';
import { PLAIN_TAG } from '../../src/repairs/tags/malformed.js';

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 1, numRuns });
const joined = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((list) => list.join(''));

test('tags that nest plainly give the search nothing to do', () => {
  const tags = ['a', 'b', 'details', 'summary', 'table', 'td', 'h1', 'h2'].flatMap((name) => [
    `<${name}>`,
    `</${name}>`,
    `<${name}>x</${name}>`,
  ]);
  const texts = sample(joined(...tags, '\n\n', ' | ', '\n-|-\n'), 20_000);
  const plain = texts
    .map(parseOutline)
    .filter((outline) => outline.markup.length > 1 && nestsPlainly(outline));
  expect(plain.length).toBeGreaterThan(500);
  expect(
    plain.filter((outline) => findSuspectNames(outline).size > 0).map(({ text }) => text),
  ).toEqual([]);
});

test('syntax that the scan takes for plainly sound does not show', () => {
  const pieces = [
    '`a`',
    '`',
    '**a**',
    '*a*',
    '*',
    '[a](b)',
    '[',
    ']',
    '](b)',
    '![a](b)',
    ' ',
    ' ',
    'a',
    '.',
  ];
  const sound = sample(joined(...pieces), 20_000).filter(
    (source) => !/[*`[\]]/.test(stripPlainSyntax(source)),
  );
  expect(sound.length).toBeGreaterThan(2000);
  const outline = parseOutline('');
  const shown = sound.filter((source) =>
    /[*`[\]]/.test(readInlineText({ outline, start: 0 }, source).visible),
  );
  expect(shown).toEqual([]);
});

test('a plain tag is a sound one', () => {
  const attributes = joined(
    ' src="',
    ' alt="',
    '"',
    'a.png',
    '?a=b',
    ' ',
    '>',
    '<',
    '/',
    ' src="a"',
  );
  const tags = sample(attributes, 20_000).map((source) => `<img${source}>`);
  const plain = tags.filter((tag) => new RegExp(`^<${PLAIN_TAG.source}`).test(tag));
  expect(plain.length).toBeGreaterThan(500);
  expect(plain.filter((tag) => !startsWithSoundTag(tag))).toEqual([]);
});
