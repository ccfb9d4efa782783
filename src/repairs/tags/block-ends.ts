// The places where an element may end that holds blocks.
import { endsLine, lineEnd, skipBack, skipForward } from '../../base/text/lines.js';
import { containersOf, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { readsAsProse } from '../../markdown/html/mentions.js';
import { headingDepthOf, isUnseen, roomAfter, type Piece } from '../../markdown/html/segments.js';
import { isCentred, judgeFor } from './block-rules.js';
import { strideFrom, type Stride } from './children.js';
import type { End } from './costs.js';

const MOST_HELD = 14;
const MOST_STRIDES = 3000;
/** Below so many unclosed elements of its kind, an element is not looked for any further. */
const DEEPEST = 3;

const PLACE_COST = {
  empty: 12,
  /** Between a heading and what it heads, or a colon and what it announces. */
  partsHeading: 6,
  belowHeading: 2,
  belowColon: 2,
  /** Between the two, the page is the same, and the upper place keeps the comment with its text. */
  belowUnseen: 3,
  /** Two blank lines, where the document otherwise has one. */
  roomLeft: -3.5,
} as const;

/** Whether a tag can stand between the two without cutting a paragraph or a list. */
function isBoundary(text: string, open: Markup, last: Stride, next: Stride): boolean {
  const above = last.end;
  if (next.start > next.block.start && next.block.kind !== 'html') return false;
  if (next.start > next.block.start && !endsLine(text, above)) return false;
  if (next.block.parent === open.host.parent) return true;
  const outermost = containersOf(next.block).find(({ parent }) => parent === open.host.parent);
  const continuesList =
    outermost?.kind === 'item' &&
    last.block.parent?.kind === 'item' &&
    last.block.parent !== open.host.parent;
  return outermost !== undefined && outermost.start >= above && !continuesList;
}

/** The first stride from here that shows on the page. A region is known by its first heading. */
function seenFrom(outline: Outline, open: Markup, stride: Stride | undefined): Piece | undefined {
  let piece: Piece | undefined = stride;
  for (let count = 0; piece && isUnseen(outline, piece) && count < 500; count++) {
    piece = strideFrom(outline, open, piece.tag?.end ?? piece.end);
  }
  return piece;
}

function placeCost(outline: Outline, last: Stride | undefined, at: number): number {
  const { text } = outline;
  if (!last) return PLACE_COST.empty;
  const isBelowHeading = last.block.kind === 'heading';
  return (
    (isBelowHeading ? PLACE_COST.belowHeading : 0) +
    (text[at - 1] === ':' ? PLACE_COST.belowColon : 0) +
    PLACE_COST.roomLeft * roomAfter(outline, at)
  );
}

export function blockEnds(outline: Outline, open: Markup): End[] {
  const { text } = outline;
  const judge = judgeFor(outline, open);
  const ends: End[] = [];
  let [held, depth, at] = [0, 0, open.end];
  let last: Stride | undefined;
  /** The last stride that is content: not unseen, and not a fold's summary. */
  let content: Stride | undefined;

  for (let count = 0; count < MOST_STRIDES && held < MOST_HELD && depth <= DEEPEST; count++) {
    const next = strideFrom(outline, open, at);
    const isOwnKind =
      next?.tag?.name === open.name &&
      next.tag.kind !== 'unfinished' &&
      !readsAsProse(text, next.tag);
    const isLast = !next || (isOwnKind && next.tag?.kind === 'close' && depth === 0);
    const isRepeat = last !== undefined && !last.isWhole && isUnseen(outline, last);
    const isPlace = isLast || !last || isBoundary(text, open, last, next);

    if (isPlace) {
      const seen = isLast ? undefined : seenFrom(outline, open, next);
      const isEnd = !seen || (seen.tag?.name === open.name && seen.tag.kind === 'close');
      const [ending, passing] = isEnd ? [0, 0] : judge(seen, content);
      const partsHeading =
        !isEnd &&
        content?.block.kind === 'heading' &&
        !isCentred(text, open) &&
        headingDepthOf(text, seen) === undefined;
      const own = isEnd && !content ? 2 : placeCost(outline, content, at);
      const cost =
        held +
        ending +
        own +
        (isRepeat ? PLACE_COST.belowUnseen : 0) +
        (partsHeading ? PLACE_COST.partsHeading : 0);
      ends.push({ at, held, cost });
      if (depth === 0 && !isRepeat) held += passing;
    }
    if (isLast) break;
    if (isOwnKind) depth += next.tag?.kind === 'open' ? 1 : -1;
    const isSummary = next.tag?.name === 'summary';
    // A summary that is not closed itself takes its line.
    at =
      isSummary && !next.isWhole
        ? Math.max(next.end, skipBack(text, lineEnd(text, skipForward(text, next.end))))
        : next.end;
    last = { ...next, end: at };
    if (!isSummary && next.tag?.name !== 'br' && (next.isWhole || !isUnseen(outline, next))) {
      content = last;
    }
  }
  return ends;
}
