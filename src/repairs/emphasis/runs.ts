// Runs of `*`, `_` and `~` that show on the page, and how likely each is to be meant so.
import {
  endsLine,
  findMatches,
  matchEnd,
  matchesIn,
  skipBack,
  skipForward,
  startsLine,
} from '../../base/text/lines.js';
import { sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { derive, getLeafBlocks, isCode, type Outline } from '../../markdown/blocks/outline.js';
import type { InlineText } from '../candidates/inline-text.js';
import { CERTAIN, POSSIBLE } from '../candidates/judge.js';

/** The part of a delimiter run that shows. */
export interface StrayRun extends Span {
  /** The whole run, which is longer if a part of it makes emphasis. */
  run: Span;
  marker: string;
  /** The characters beside the whole run. A line break stands for the text's ends. */
  before: string;
  after: string;
}

const RUN = /\*+|_+|~+/g;
/** One word in lower case may be a parameter, or the first of a note. */
const START_OF_WORDS = /[\p{Lu}\p{Lo}[`]|(?<=\p{L} \*\*)[a-z]+ [a-z]+ [a-z]/uy;
const ITALIC_NOTE = /^\*\*(?!\[)(?:(?:[^*\s]+ ){3,}[^*\s]+|\p{Lo}{3,}，\p{Lo}{3,})(?<![?:])\*$/u;
/** A line that starts with stars in a code span, or with escaped ones, whatever else it holds. */
const QUOTED_NOTE = /^[^\w\n`\\]*(?:`(?=\*{1,3}`)|(?=\\))((?:\\?\*){1,3})/gm;
/** `Note:** It…`. A star that marks a footnote would stand before the colon. */
const UNOPENED_LABEL = /^\p{Lu}\p{Ll}+:\*\* [\p{Lu}`[]/u;
const MAX_MARKER_LENGTH = 3;
const CONTEXT_LENGTH = 12;

/** Each matches the run, written as `§`, with the text on both sides of it. */
const MEANT_AS_TEXT = [
  // A glob, a regular expression, a MIME type or a comment
  /[/\\=@]§|§[/\\]|§\.[a-z*]|[(['"{<]§[)\]'"}>,]/,
  // A wildcard behind a name, and a link of reStructuredText
  /(?<!\*)\*\w+\.§|>`§/,
  // A term that its line goes on to explain
  /^§[:：]/,
  // The mark of a note
  /\s§\)/,
  // Python's and C's parameters
  /§(?:k?w?args?|argv|kw|opt(?:ion)?s|params|rest)\b|\b(?:char|void|int) ?§/,
];

const ARITHMETIC = [
  /[\da-z)]§[\d(]|\d ?§ ?[a-z](?!\p{L})|(?:(?<!\p{L})\w|\)) § (?:\w(?!\p{L})|[\d(])| § \d/iu,
  // Between one-letter names, or before a name in a code span
  /(?<![\p{L}*])[a-z]§[a-z](?![\p{L}*])|[\d`] § `/u,
];

const TEXT_OR_ARITHMETIC = [...MEANT_AS_TEXT, ...ARITHMETIC];

/** Two `**`, of which the first surely opens bold text or the second surely closes it. */
const SURE_PAIR = [
  /^[^*]*(?<!\S)\*\*(?:\p{Lu}\p{Ll}|\[)[^*]*(?:\p{L}{2} ?|\]\([^\s()]+\))\*\*[^*]*$/u,
  /^[^*]*(?<!\S)\*\*(?<![\d)] \*\*)[^*]* [^*]*\p{L}{2}\*\*(?![\p{L}\d])[^*]*$/u,
];

export function findStrayRuns({ source, visible, inlines }: InlineText): StrayRun[] {
  const urls = inlines.filter(({ kind }) => kind === 'autolink');
  // A run with a sure partner is no operator.
  const isBold = SURE_PAIR.some((pattern) => pattern.test(source));
  const meantAsText = isBold ? MEANT_AS_TEXT : TEXT_OR_ARITHMETIC;
  return findMatches(visible, RUN).flatMap((stray) => {
    const character = source.charAt(stray.start);
    const end = skipForward(source, stray.end, character);
    const run = { start: skipBack(source, stray.start, character), end };
    const marker = sliceSpan(source, run);
    if (marker.length > MAX_MARKER_LENGTH || (character === '~' && marker !== '~~')) return [];
    if (marker !== '**' && spanAt(urls, stray.start)) return [];
    const [before, after] = [source[run.start - 1] ?? '\n', source[end] ?? '\n'];
    const context = `${source.slice(Math.max(0, run.start - CONTEXT_LENGTH), run.start)}§${source.slice(end, end + CONTEXT_LENGTH)}`;
    const isInUrl = spanAt(urls, stray.start - 1) !== undefined;
    const isMeant =
      before === '\\' || (!isInUrl && meantAsText.some((pattern) => pattern.test(context)));
    return isMeant ? [] : { ...stray, run, marker, before, after };
  });
}

/** As in "those with ** need a flag", or "Note (**)". */
function isSpokenOf(before: string, after: string): boolean {
  return /^\p{L}{2} § \p{Ll}{2}$|\(§\)/u.test(`${before.slice(-3)}§${after.slice(0, 3)}`);
}

/** Whether what follows `before`, at the start of the line, stands in a code block or a code span. */
function isInCode(outline: Outline, line: number, before: string): boolean {
  const block = spanAt(getLeafBlocks(outline), line + before.length);
  return (block !== undefined && isCode(block)) || before.split('`').length % 2 === 0;
}

/** The lengths of the star runs that stand alone on a line: at its start, and elsewhere. */
const getLoneStars = derive((outline: Outline) => {
  const { text } = outline;
  const [notes, marks] = [new Set<number>(), new Set<number>()];
  const lines = /^([^*\n]*)((?:\\?\*){1,3})([^*\n]*)$/gm;
  for (const { 1: before = '', 2: stars = '', 3: after = '', index } of matchesIn(text, lines)) {
    const length = stars.replaceAll('\\', '').length;
    const startsLine = /^[\s>]*(?:- |\d+\. |<\w+>|[_(])?\\?$/.test(before);
    const isBullet = startsLine && length === 1 && !before.endsWith('\\') && /^\s/.test(after);
    // One star in code is a wildcard or an operator, and marks no note.
    const isWildcard = length === 1 && !startsLine && isInCode(outline, index, before);
    if (!isBullet && !isWildcard && !/[/.]$|^[/.]/.test(before.slice(-1) + after.slice(0, 1))) {
      (startsLine ? notes : marks).add(length);
    }
    if (length > 1 && isSpokenOf(before, after)) notes.add(length);
  }
  for (const [, stars = ''] of matchesIn(text, QUOTED_NOTE)) {
    notes.add(stars.replaceAll('\\', '').length);
  }
  return { notes, marks };
});

export function hasStarredNote(outline: Outline): boolean {
  return getLoneStars(outline).notes.has(1);
}

/** Whether the stars mark a word that a note elsewhere explains, or start that note. */
function isFootnoteStar({ outline, block, source }: InlineText, stray: StrayRun): boolean {
  const startsHeading = block.kind === 'heading' && stray.run.start === 0;
  if (!stray.marker.startsWith('*') || startsHeading) return false;
  const { notes, marks } = getLoneStars(outline);
  return (startsLine(source, stray.run.start) ? marks : notes).has(stray.end - stray.start);
}

export function isPartOfRun({ start, end, marker }: StrayRun): boolean {
  return end - start < marker.length;
}

/** A third star after a bold word is a wildcard or marks a note, and one before it starts the note. */
function isSurplus(source: string, { start, end, run, marker }: StrayRun): boolean {
  // A note in italics may start with its own star.
  const startsNote = start === run.start && ITALIC_NOTE.test(source.slice(start));
  if (startsNote) return false;
  if (marker.length < 3 || end - start > 1) return true;
  if (start === run.start) {
    return !startsLine(source, start) && /^[^*]* /.test(source.slice(run.end));
  }
  return / \p{L}+[.!。]$/u.test(
    source.slice(Math.max(0, run.start - 2 * CONTEXT_LENGTH), run.start),
  );
}

/** What it costs to take the run as meant to show. */
export function weighStrayRun(text: InlineText, stray: StrayRun): number {
  const { marker, run, before, after } = stray;
  const [isFirst, isLast] = [startsLine(text.source, run.start), endsLine(text.source, run.end)];
  if (isFirst && isLast) return 0;
  if (!/[\p{L}\p{N}]/u.test(text.source)) return 0;
  if (marker.startsWith('_')) {
    const isInWord = /[a-z\d]/i.test(before) && /[a-z\d]/i.test(after);
    const touchesText =
      marker === '__'
        ? /\S/.test(before + after) && !/[a-z]/.test(after)
        : /^(?:\s[*\p{Lu}]|[:.!?](?![a-z])\p{L}|[\p{L})]\])$/u.test(before + after);
    return !isInWord && (isFirst || isLast || touchesText) ? POSSIBLE : 0;
  }
  if (marker === '~~') return POSSIBLE;
  // One, two and three stars at the starts of lines are a series of notes.
  if (isFirst && getLoneStars(text.outline).notes.size === MAX_MARKER_LENGTH) return 0;
  if (isFootnoteStar(text, stray)) return POSSIBLE;
  if (isPartOfRun(stray)) return isSurplus(text.source, stray) ? CERTAIN : POSSIBLE;
  if (marker === '*') return /\s/.test(before) && /\s/.test(after) && !isLast ? 0 : POSSIBLE;
  // A note may start in lower case, where a label seldom does.
  if (isFirst) return /[\sa-z]/.test(after) ? POSSIBLE : CERTAIN;
  if (run.start === text.source.indexOf('*') && UNOPENED_LABEL.test(text.source)) return CERTAIN;
  const followsWords = /[^\s\d]/.test(before) && /\S\s+\S|\]/.test(text.source.slice(0, run.start));
  const leadsWords = /\s/.test(before) && matchEnd(START_OF_WORDS, text.source, run.end) > 0;
  return leadsWords || (followsWords && /[\s:：]/.test(after)) ? CERTAIN : POSSIBLE;
}
