// The places where a comment that lacks its `-->` may have been meant to end.
import {
  isBlank,
  lineEnd,
  linesIn,
  lineStart,
  matchesIn,
  skipBack,
  type Line,
} from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { FENCE_MARKER } from '../../markdown/blocks/line-syntax.js';
import { listContainers, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { weighWideGap } from '../../markdown/html/segments.js';
import { COMMENT_COST } from './costs.js';

/** Empty where the closer is missing, and else the mistyped closer. */
export interface CommentEnd extends Span {
  cost: number;
}

/** How far from a comment's start its end, or a comment like it, is looked for. */
const MAX_DISTANCE = 20_000;

const MISTYPED_CLOSER =
  /--!>|-- +>|-*[—–]+-*>|(?<![-<])->|(?:(?<!<!)--|^-)(?=[ \t]*$)|(?<=^|\s)(?:>|-?→)(?=[ \t]*$)/g;
const STARTS_BLOCK = new RegExp(
  String.raw`^[ \t]*(?:#{1,6} |<|${FENCE_MARKER}|\[!|!\[|[-*+] |\d+\. |\||\[[^\]]+\]: )`,
);
const ANY_HEADING = /^ {0,3}(?:#{1,6} |<h[1-6]|[-=]{3,}\s*$)/;

function scoreMistypedCloser(before: string, typed: string, rest: string): number {
  const hasWordsAfter = !isBlank(rest) && !rest.trimStart().startsWith('<');
  // In `<!-- ->`, an arrow would lead from nothing.
  if (typed === '->' && hasWordsAfter && before !== ' ') return COMMENT_COST.arrow;
  return /.>|→/.test(typed) ? COMMENT_COST.mistypedCloser : 0;
}

function findMistypedClosers({ source, start }: Line, hidden: number): CommentEnd[] {
  return matchesIn(source, MISTYPED_CLOSER).map(({ 0: typed, index }) => ({
    start: start + index,
    end: start + index + typed.length,
    cost:
      Math.min(hidden, COMMENT_COST.hiddenAboveCloser) +
      scoreMistypedCloser(source.slice(0, index), typed, source.slice(index + typed.length)),
  }));
}

function scoreSameComment(text: string, comment: Markup, end: number): number {
  const closed = `${text.slice(comment.start, skipBack(text, end))} -->`;
  const nearby = text.slice(Math.max(0, end - MAX_DISTANCE), end + MAX_DISTANCE);
  return nearby.includes(closed) ? COMMENT_COST.sameAsOtherComment : 0;
}

/** What it costs that the comment ends between the two lines. */
function scoreLineBreak(line: string, next: string, isFirstLine: boolean): number {
  const startsBlock = STARTS_BLOCK.test(next) && (isFirstLine || !STARTS_BLOCK.test(line));
  return isBlank(next) || startsBlock ? 0 : COMMENT_COST.midParagraph;
}

function scoreLineEnd(outline: Outline, comment: Markup, end: number, limit: number): number {
  const { text } = outline;
  const typed = text.slice(comment.start, skipBack(text, end));
  const next = text.slice(end + 1, Math.min(limit, lineEnd(text, end + 1)));
  const isFirstLine = !typed.includes('\n');
  const gap = text[end - 1] === ' ' ? 1 : weighWideGap(outline, end);
  return (
    scoreLineBreak(text.slice(lineStart(text, end), end), next, isFirstLine) +
    gap * COMMENT_COST.gapLeft +
    (isFirstLine ? scoreSameComment(text, comment, end) : 0)
  );
}

/** The `>` of a quote becomes a space, or it would pass for a mistyped closer. */
function listCommentLines(text: string, { start, host }: Markup, limit: number): Line[] {
  const span = { start: start + '<!--'.length, end: Math.min(limit, start + MAX_DISTANCE) };
  const lines = linesIn(text, span);
  if (!listContainers(host).some(({ kind }) => kind === 'quote')) return lines;
  const unquote = (source: string): string =>
    source.replace(/^[ \t>]+/, (prefix) => ' '.repeat(prefix.length));
  return lines.map((line, index) => (index > 0 ? { ...line, source: unquote(line.source) } : line));
}

export function listCommentEnds(outline: Outline, comment: Markup, limit: number): CommentEnd[] {
  const { text } = outline;
  const lines = listCommentLines(text, comment, limit);
  // A comment that starts with a heading, a label or `TODO` hides content, and is no short note.
  const isShortComment = !/^\s*(?:$|TODO:?\s*$|##+ |<h[2-6]|\*\*[^*]+\*\*:?\s*$)/.test(
    lines[0]?.source ?? '',
  );
  const ends: CommentEnd[] = [];
  let hidden = 0;
  let hasWords = false;

  for (const [index, { start, source: wholeLine }] of lines.entries()) {
    const source = wholeLine.slice(0, limit - start);
    const end = start + source.length;
    if (index > 0 && isBlank(source)) continue;
    if (hasWords && ANY_HEADING.test(source)) hidden += COMMENT_COST.heading;
    if (hasWords && isBlank(lines[index - 1]?.source ?? '')) {
      hidden += isShortComment
        ? COMMENT_COST.paragraphOfShortComment
        : COMMENT_COST.paragraphOfLongComment;
    }
    const wordsBeforeTag = index === 0 ? /^[^<>]*\w[^<>]*(?=<[a-z/])/.exec(source)?.[0] : undefined;
    if (wordsBeforeTag) {
      // In `<!-- logo <img>`, the words may be a comment on the tag.
      const at = start + wordsBeforeTag.length;
      ends.push({
        start: at,
        end: at,
        cost: COMMENT_COST.beforeTag + scoreSameComment(text, comment, at),
      });
    }
    hasWords ||= !isBlank(source);
    // At equal cost the first wins, so `--` is completed and gets no second closer.
    ends.push(...findMistypedClosers({ start, end, source }, hidden));
    ends.push({ start: end, end, cost: hidden + scoreLineEnd(outline, comment, end, limit) });
  }
  return ends;
}
