// Links whose backticks or stars stand on the wrong side of a bracket.
import { insert, replace, type Edit } from '../../base/text/edits.js';
import { matchesIn } from '../../base/text/lines.js';
import { sliceSpan, spanAt } from '../../base/text/span.js';
import { derive, type Outline } from '../../markdown/blocks/outline.js';
import { headingsBySlug } from '../../markdown/links/anchors.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, CERTAIN, LIKELY, type Symptom } from '../candidates/judge.js';

const LINK = /^\[([^[\]\s`]+)\]\(([^\s()]+)\)$/;
/** `**[text]**(url)`, and the same with one backtick or both outside the brackets. */
const MARKS_OUTSIDE = /(\*\*|`)\[[^[\]`*\n]+(?:\]\1|\1\])(?=\((?:https?:[^\s()]+|[^\s()]+\.md)\))/g;
/** The same with the first mark inside and the second outside, and the other way round. */
const CLOSER_OUTSIDE = /\[(\*\*|`)[^[\]`*\n]+\]\1(?=\([^\s()]*[./#][^\s()]*\))/g;
const OPENER_OUTSIDE = /\*\*\[[^[\]*\n]+\*\*\](?=\()/g;
const SPEAKS_OF_SYNTAX = /\blink|syntax|format|writ|like|example|e\.g|becomes|→|->|链接|リンク/i;

const speaksOfMarkdown = derive(({ text }: Outline) => /markdown|rustdoc|remark/i.test(text));

/** A sample's address is made up. A real one has a heading, or names what the text names. */
function isRealLink(outline: Outline, words: string, address: string): boolean {
  if (address.startsWith('#')) return headingsBySlug(outline).has(address.slice(1));
  return (
    /[./]/.test(address) &&
    !address.includes('example') &&
    address.includes(words.split('.').at(-1) ?? words)
  );
}

export function findLinksInCode({ outline, source, visible, inlines }: InlineText): Symptom[] {
  return inlines.flatMap(({ kind, start, end, content }) => {
    const [, words, address] = (kind === 'code' && LINK.exec(sliceSpan(source, content))) || [];
    // Several backticks were typed on purpose.
    if (content.start > start + 1) return [];
    if (!words || !address || !isRealLink(outline, words, address)) return [];
    if (!/\p{L}/u.test(visible) || SPEAKS_OF_SYNTAX.test(visible) || speaksOfMarkdown(outline)) {
      return [];
    }
    const backticks = [
      { start, end: content.start },
      { start: content.end, end },
    ];
    const edits = [
      ...backticks.map((run) => replace(run)),
      ...[0, words.length].map((length) => insert(content.start + 1 + length, '`')),
    ];
    return {
      at: content.start,
      problem: 'This link shows as typed, because it stands between backticks',
      cost: LIKELY,
      propose: () => [candidate('Put them around its text alone', edits)],
    };
  });
}

function proposeMarksInside(mark: string, edits: Edit[]): Symptom['propose'] {
  return () => [candidate(`Put each ${mark} inside the brackets`, edits)];
}

/** Moves the mark at the offset behind the `[` that follows it. */
function moveOpenerIn(at: number, mark: string): Edit[] {
  return [replace({ start: at, end: at + mark.length }), insert(at + mark.length + 1, mark)];
}

/** Moves the mark that ends at the offset before the `]` that it follows. */
function moveCloserIn(end: number, mark: string): Edit[] {
  return [insert(end - mark.length - 1, mark), replace({ start: end - mark.length, end })];
}

export function findTransposedMarks({ source, inlines }: InlineText): Symptom[] {
  return matchesIn(source, MARKS_OUTSIDE).flatMap(({ 0: typed, 1: mark = '', index }) => {
    if (spanAt(inlines, index)?.start !== index) return [];
    const end = index + typed.length;
    const closer = typed.endsWith(mark) ? moveCloserIn(end, mark) : [];
    return {
      at: end + 1,
      problem: `This address shows as typed, because ${mark} parts it from its text`,
      cost: CERTAIN,
      propose: proposeMarksInside(mark, [...moveOpenerIn(index, mark), ...closer]),
    };
  });
}

/** A pair of marks and a pair of brackets that cross. */
export function findCrossedMarks({ source, visible }: InlineText): Symptom[] {
  const toSymptom = (at: number, mark: string, edits: Edit[]): Symptom => ({
    at,
    problem: `This link and its ${mark} cross, so one of them shows as typed`,
    cost: CERTAIN,
    propose: proposeMarksInside(mark, edits),
  });
  const closers = matchesIn(source, CLOSER_OUTSIDE).flatMap(({ 0: typed, 1: mark = '', index }) =>
    visible[index] === '[' ? toSymptom(index, mark, moveCloserIn(index + typed.length, mark)) : [],
  );
  const openers = matchesIn(source, OPENER_OUTSIDE).flatMap(({ index }) =>
    visible.startsWith('**', index) ? toSymptom(index + 2, '**', moveOpenerIn(index, '**')) : [],
  );
  return [...closers, ...openers];
}
