// The promises, judged without the product's own readers.
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import { visitParents } from 'unist-util-visit-parents';
import { expect } from 'vitest';

import { fix } from '../../src/index.js';
import { parseCounting } from '../../src/markdown/parsers/parse.js';
import { parseWithRemark } from '../../src/markdown/parsers/remark-outline.js';
import { listVisibleWords } from './page.js';

const parser = remark().use(remarkGfm);

function words(text) {
  return (text.match(/w\d+w/g) ?? []).sort();
}

function targets(text) {
  const urls = new Map();
  visitParents(
    parser.parse(text.replace(/^---[ \t]*\n[^]*?(?<=\n)---[ \t]*(?=\n|$)/, '')),
    'definition',
    (node) => {
      if (!urls.has(node.identifier)) urls.set(node.identifier, node.url);
    },
  );
  return urls;
}

/** No word that a reader saw as prose may be hidden. One in a tag or link that showed raw may. */
function expectPageNoWorse(text, output) {
  const wordsSeen = (source, isWanted) =>
    words(
      listVisibleWords(source)
        .filter(isWanted)
        .map(({ word }) => word)
        .join(' '),
    );
  const visible = new Set(wordsSeen(output, () => true));
  const isProse = ({ word, around }) =>
    /^w\d+w[.,]?$/.test(word) && !around.includes('pre') && !around.includes('code');
  const mayBeSyntax = (word) =>
    new RegExp(`(?:<!--(?:(?!-->)[^])*|(?:\x60{3}|~~~).*|\\[\\^n\\]:[^]*)${word}`).test(text);
  expect(
    wordsSeen(text, isProse).filter((word) => !visible.has(word) && !mayBeSyntax(word)),
  ).toEqual([]);
}

export function expectPromisesKept(text, options) {
  const { output, changed, findings } = fix(text, options);
  // A generated directive may name an id that does not exist, which is refused on purpose.
  expect(
    findings.filter(({ fatal, message }) => fatal && !message.includes('is no transform')),
  ).toEqual([]);
  expect(changed).toBe(findings.some(({ fixable }) => fixable));
  if (!changed) {
    expect(output).toBe(text);
    return;
  }
  expect(fix(output, options).output).toBe(output);
  // What a directive owns is replaced.
  if (/<include[^]*<\/include|file=/.test(text)) return;
  expect(words(output)).toEqual(words(text));
  expectPageNoWorse(text, output);
  // Where a fence was turned inside out, a line of code may have passed for a definition.
  if (findings.some(({ message }) => /fence/.test(message))) return;
  const resolved = targets(output);
  for (const [label, url] of targets(text)) expect(resolved.get(label)).toBe(url);
}

function flat({ blocks, markup }) {
  return [
    ...blocks.map(({ kind, start, end, parent }) => `${kind} ${start}-${end} in ${parent?.start}`),
    ...markup.map(
      ({ kind, name, start, end, host }) => `${kind} ${name} ${start}-${end} in ${host.start}`,
    ),
  ];
}

/** Returns whether the quick reader took the text without asking remark. */
export function expectReadersAgree(text) {
  const { outline, isQuick } = parseCounting(text);
  expect(flat(outline), JSON.stringify(text.slice(0, 500))).toEqual(flat(parseWithRemark(text)));
  return isQuick;
}
