// The places where a comment without its `-->` may have been meant to end.
import {
  isBlank,
  lineEnd,
  linesIn,
  lineStart,
  skipBack,
  type Line,
} from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { containersOf, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { roomAfter } from '../../markdown/html/segments.js';

export interface CommentEnd extends Span {
  cost: number;
}

const COMMENT_COST = {
  /** `->` and its like show what was meant. */
  mistypedEnd: -5,
  /** An end in the middle of a paragraph, where nothing shows one. */
  midParagraph: 2.5,
  beforeSentence: 1,
  /** A line of words and then tags may be a comment on those tags. */
  beforeTag: 0.3,
  /** A space at the end of the line, or a wider gap below it than elsewhere. */
  roomLeft: -3.5,
  /** Another comment has just these words. */
  twin: -8,
  /** Of a comment that has words on its first line. */
  furtherLine: 0.25,
  furtherParagraph: 2.4,
  /** Of one that has not, and so is meant to be long. */
  plainParagraph: -0.3,
  pageParagraph: 1,
  heading: 2.5,
  empty: 3.7,
} as const;

/** How far from its start a comment's end, or its twin, is looked for. */
const NEARBY = 20_000;

const MISTYPED_END =
  /--!>|-- +>|-*[—–]+-*>|(?<![-<])->|(?:(?<!<!)--|^-)(?=[ \t]*$)|(?<=^|\s)>(?=[ \t]*$)/g;

const STARTS_BLOCK = /^[ \t]*(?:#{1,6} |<|```|~~~|\[!|!\[|[-*+] |\d+\. |\||\[[^\]]+\]: )/;

const IS_HEADING = /^ {0,3}(?:#{1,6} |<h[1-6]|[-=]{3,}\s*$)/;

function mistypedEnds({ source, start }: Line, spent: number): CommentEnd[] {
  return [...source.matchAll(MISTYPED_END)].map(({ 0: typed, index }) => {
    const rest = source.slice(index + typed.length);
    const isPlain = isBlank(rest) || rest.trimStart().startsWith('<') || typed !== '->';
    const isWeak = !isPlain || !/.>/.test(typed);
    const cost =
      Math.min(spent, 3) + (isWeak ? 0 : COMMENT_COST.mistypedEnd) + (isPlain ? -2 : 1.5);
    return { start: start + index, end: start + index + typed.length, cost };
  });
}

/** What it costs that the comment hides a further line. */
function hidingCost(
  source: string,
  startsParagraph: boolean,
  first: string,
  isBelowHeading: boolean,
): number {
  const heading = IS_HEADING.test(source) ? COMMENT_COST.heading : 0;
  if (!isBlank(first)) {
    return heading + (startsParagraph ? COMMENT_COST.furtherParagraph : COMMENT_COST.furtherLine);
  }
  if (!startsParagraph) return heading;
  const isOfPage = isBelowHeading || /^\s*(?:<|\[?!\[)/.test(source);
  return heading + (isOfPage ? COMMENT_COST.pageParagraph : COMMENT_COST.plainParagraph);
}

function twinCost(text: string, comment: Markup, end: number): number {
  const twin = `${text.slice(comment.start, skipBack(text, end))} -->`;
  return text.slice(Math.max(0, end - NEARBY), end + NEARBY).includes(twin) ? COMMENT_COST.twin : 0;
}

function endingCost(outline: Outline, comment: Markup, end: number, limit: number): number {
  const { text } = outline;
  const typed = text.slice(comment.start, skipBack(text, end));
  const next = text.slice(end + 1, Math.min(limit, lineEnd(text, end + 1)));
  const isFirstLine = !typed.includes('\n');
  const startsBlock =
    STARTS_BLOCK.test(next) &&
    (isFirstLine || !STARTS_BLOCK.test(text.slice(lineStart(text, end), end)));
  const room = text[end - 1] === ' ' ? 1 : roomAfter(outline, end);
  return (
    (isBlank(next) || startsBlock
      ? 0
      : /^\p{Lu}\p{Ll}* /u.test(next) && isFirstLine
        ? COMMENT_COST.beforeSentence
        : COMMENT_COST.midParagraph) +
    room * COMMENT_COST.roomLeft +
    (isFirstLine ? twinCost(text, comment, end) : 0) +
    (typed === '<!--' ? COMMENT_COST.empty : 0)
  );
}

/** Without the marks of the quote that it stands in, which are neither words nor a mistyped end. */
function linesOfComment(text: string, { start, host }: Markup, limit: number): Line[] {
  const lines = linesIn(text, {
    start: start + '<!--'.length,
    end: Math.min(limit, start + NEARBY),
  });
  if (!containersOf(host).some(({ kind }) => kind === 'quote')) return lines;
  const unquoted = (source: string): string =>
    source.replace(/^[ \t>]+/, (margin) => ' '.repeat(margin.length));
  return lines.map((line, index) =>
    index > 0 ? { ...line, source: unquoted(line.source) } : line,
  );
}

export function endsOfComment(outline: Outline, comment: Markup, limit: number): CommentEnd[] {
  const { text } = outline;
  const lines = linesOfComment(text, comment, limit);
  const ends: CommentEnd[] = [];
  let spent = 0;
  let wordsSeen = false;
  let isBelowHeading = false;

  for (const [index, { start, source: whole }] of lines.entries()) {
    const source = whole.slice(0, limit - start);
    const end = start + source.length;
    if (index > 0 && isBlank(source)) continue;
    if (wordsSeen) {
      isBelowHeading ||= IS_HEADING.test(source);
      spent += hidingCost(
        source,
        isBlank(lines[index - 1]?.source ?? ''),
        lines[0]?.source ?? '',
        isBelowHeading,
      );
    }
    const words = index === 0 ? /^[^<>]*\w[^<>]*(?=<[a-z/])/.exec(source)?.[0] : undefined;
    if (words) {
      const at = start + words.length;
      ends.push({ start: at, end: at, cost: COMMENT_COST.beforeTag + twinCost(text, comment, at) });
    }
    wordsSeen ||= !isBlank(source);
    ends.push({ start: end, end, cost: spent + endingCost(outline, comment, end, limit) });
    ends.push(...mistypedEnds({ start, end, source }, spent));
  }
  return ends;
}
