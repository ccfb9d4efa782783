// Where the text of a broken link may have been meant to start.
import { quoted } from '../../base/spelling.js';
import { insert, replace } from '../../base/text/edits.js';
import {
  findMatches,
  lineStart,
  matchEnd,
  skipForward,
  startsLine,
} from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { isEmphasis } from '../../markdown/inlines/inline.js';
import type { InlineText } from '../candidates/inline-text.js';
import { listUnpairedBrackets } from './brackets.js';
import { LINK_COST, retype, type Choice } from './choices.js';
import type { LeakedLink } from './leaked-links.js';

const MAX_CUT_LENGTH = 200;
const LEADS_TO_LINK = /^(?:an?|the|see|at|in|on|to|by|with|and|or|from|using|via|our)$|[:,]$/i;

/** Where the last words start that the address has too, if the sentence before them has others. */
function findNamedStart(before: string, address: string): number | undefined {
  const names = new Set(address.toLowerCase().match(/[a-z\d]+/g));
  const isNamed = (word: Span): boolean =>
    sliceSpan(before, word)
      .toLowerCase()
      .split(/[-._/]/)
      .every((part) => names.has(part));
  const words = findMatches(before, /\S+/g);
  const final = words.at(-1);
  const name = final ? sliceSpan(before, final) : '';
  // A path needs no word to lead to it.
  if (/\w[./]\w/.test(name) && address.endsWith(name)) return final?.start;
  // Nor does a name among Chinese or Japanese words.
  const latin = /(?<=\p{Lo})[\w./-]+$/u.exec(before);
  if (latin && address.includes(latin[0])) return latin.index;
  const last = words.findLastIndex((word) => !isNamed(word));
  const lead = words[last];
  return lead && LEADS_TO_LINK.test(sliceSpan(before, lead)) ? words[last + 1]?.start : undefined;
}

export function proposeStarts(text: InlineText, { opener, middle, address }: LeakedLink): Choice[] {
  const { source, visible, inlines } = text;
  const retypeAt = (at: number): Choice => ({
    edits: retype(source, { start: at, end: at + 1 }, '['),
    cost: 0,
  });
  if (opener !== undefined) return [retypeAt(opener)];
  const mistyped = listUnpairedBrackets(text).findLast(
    (at) =>
      at < middle.start && /\S/.test(source.charAt(at + 1)) && !/\S/.test(source.charAt(at - 1)),
  );
  if (mistyped !== undefined) return [retypeAt(mistyped)];
  const brace = visible.slice(0, middle.start).search(/(?<!\S)\{[^{}]+$/);
  if (brace !== -1) return [retypeAt(brace)];
  // An editor has closed the `[` as it was typed.
  const closedAt = visible.lastIndexOf('[]', middle.start - 1) + 1;
  if (closedAt > 0 && /^\]\S[^[\]]*$/.test(visible.slice(closedAt, middle.start))) {
    return [{ edits: [replace({ start: closedAt, end: closedAt + 1 })], cost: 0 }];
  }
  // In `[text](*](url)`, the link has its `[`.
  if (/\]\([^\s()]*$/.test(visible.slice(0, middle.start))) return [];
  // Nor is it lost where a blank line or a list marker has cut the text in two.
  const above = text.outline.text.slice(Math.max(0, text.start - MAX_CUT_LENGTH), text.start);
  if (/\[[^[\]\n]*\n\s*(?:[-+*] +)?$/.test(above)) return [];
  // Where `](` starts a line, the text was lost with its `[`.
  if (startsLine(source, skipForward(source, middle.start))) return [];
  // With a backtick left over, a code span may have taken in the `[`.
  if (visible.includes('`')) return [];
  const insertAt = (at: number): Choice => ({
    edits: [insert(at, '[')],
    cost: 0,
    action: `Insert [ before ${quoted(source.slice(at, middle.start))}`,
  });
  const inline = inlines.find(
    ({ start, end, kind }) =>
      end === middle.start && kind !== 'link' && !source.startsWith('</', start),
  );
  // The `[` may have slipped into the code span that is the link's text.
  if (inline && /^`\[[^\]]+`$/.test(sliceSpan(source, inline))) {
    const bracket = { start: inline.start + 1, end: inline.start + 2 };
    const edits = [insert(inline.start, '['), replace(bracket)];
    return [{ edits, cost: 0, action: 'Put the [ before the backtick' }];
  }
  if (inline) return [insertAt(inline.start)];
  // The `!` of an image is still there.
  const bang = visible.slice(0, middle.start).search(/(?<![^\n[])!(?:\p{L}[^!\n]*)?$/u);
  if (bang !== -1) return [{ ...insertAt(bang + 1), action: 'Insert [ after the !' }];
  // A link cannot start outside the emphasis that it ends in.
  const around = inlines.findLast(
    (other) => isEmphasis(other) && other.start < middle.start && middle.start < other.end,
  );
  const first = around?.content.start ?? 0;
  const line = Math.max(first, skipForward(source, lineStart(source, middle.start)));
  const word = line + visible.slice(line, middle.start).search(/\S*$/);
  // Chinese and Japanese have no spaces, so it may start with any clause.
  const clause = word + visible.slice(word, middle.start).search(/[^，。；]*$/);
  // It cannot start before another link.
  const link = inlines.findLast(({ kind, end }) => kind === 'link' && end < word);
  const afterLink = link ? matchEnd(/[\s|/,:•·-]*/y, source, link.end) : word;
  const named = findNamedStart(visible.slice(0, middle.start), sliceSpan(source, address));
  return [...new Set([first, line, afterLink, named ?? word, word, clause])].map((at) => ({
    ...insertAt(at),
    cost: at === named ? LINK_COST.namedByAddress : 0,
  }));
}
