// Each fast path must agree with the full check that it spares.
import fc from 'fast-check';
import { expect, test } from 'vitest';

import { startsWithSoundTag } from '../../src/markdown/blocks/html.js';
import { nestsPlainly } from '../../src/markdown/html/plain-nesting.js';
import { parseInlines } from '../../src/markdown/inlines/parse.js';
import { parseOutline } from '../../src/markdown/parsers/parse.js';
import { findPlainTags } from '../../src/markdown/parsers/plain-tags.js';
import { readInlineText } from '../../src/repairs/candidates/inline-text.js';
import { findSigns } from '../../src/repairs/candidates/signs.js';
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
  const constructs = [
    '`a`',
    '**a**',
    '*a*',
    '_a_',
    '__a__',
    '~~a~~',
    '[a](b)',
    '![a](b)',
    '[.][d]',
  ];
  const pieces = [...constructs, '[d]', '`', '*', '_', '[.', ']', '](b)', '\\', ' ', ' ', 'a', '.'];
  const outline = parseOutline('[d]: /\n');
  const sound = sample(joined(...pieces), 40_000).filter(
    (source) => findSigns(source, (label) => label === 'D').length === 0,
  );
  expect(sound.length).toBeGreaterThan(2000);
  const shown = sound.filter((source) =>
    /[*`~]|(?<![a_])_|\[\.|\]\(/.test(readInlineText({ outline, start: 0 }, source).visible),
  );
  expect(shown).toEqual([]);
});

test('the plain tags are those that the inline parser finds', () => {
  const pieces = ['<b>', '</b>', '<a b="`">', '<', '`', '``', '\\', '[', '![', ']', '](', ')', '"'];
  const sources = sample(joined(...pieces, '<b>', 'a', ' ', 'http://a.b/', '[^'), 60_000);
  const plain = sources.filter((source) => source.includes('<') && findPlainTags(source));
  expect(plain.length).toBeGreaterThan(2000);
  const differing = plain.filter((source) => {
    const inlines = parseInlines(source, { has: () => true });
    const isInImage = (at) =>
      inlines.some(({ kind, start, end }) => kind === 'image' && start < at && at < end);
    const tags = inlines.filter(({ kind, start }) => kind === 'html' && !isInImage(start));
    return tags.map(({ start }) => start).join() !== findPlainTags(source).join();
  });
  expect(differing).toEqual([]);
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
