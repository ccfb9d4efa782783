// What it costs that two tags are partners, or that one stands inside another.
import { countLeading } from '../../base/collections.js';
import { memoize } from '../../base/lazy.js';
import {
  endsLine,
  indentAt,
  isDirectlyAfter,
  skipBackOverMargins,
  startsLine,
} from '../../base/text/lines.js';
import { spanAt, startingIn } from '../../base/text/span.js';
import {
  CHILDREN_OF,
  familyOf,
  holdsOneLine,
  holdsText,
} from '../../markdown/blocks/element-kinds.js';
import { headingAbove } from '../../markdown/blocks/headings.js';
import { attributesOf } from '../../markdown/blocks/html.js';
import { leavesOf, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { cellOf, elementByTag, endsInSlash, tagFamiliesOf } from '../../markdown/html/elements.js';
import { isAnchor, pieceFrom } from '../../markdown/html/segments.js';
import { blockEnds } from './block-ends.js';
import { habitsOf } from './conventions.js';
import { TAG_COST, type End } from './costs.js';
import { textEnds } from './text-ends.js';

export interface TagSurvey {
  outline: Outline;
  endsOf: (open: Markup) => End[];
}

export function surveyOf(outline: Outline, family: string): TagSurvey {
  const habits = habitsOf(outline, family);
  const endsOf = memoize((open: Markup): End[] => {
    const nowhere = { at: open.end, held: 0, cost: TAG_COST.nowhere };
    if (isAnchor(outline.text, open)) return [{ ...nowhere, cost: 0 }];
    const isInLine =
      open.host.kind !== 'html' && open.name !== 'details' && !endsLine(outline.text, open.end);
    const ends = (holdsText(open.name) || isInLine ? textEnds : blockEnds)(outline, open);
    const habit = habits(open);
    const priced = ends.map((end) => ({ ...end, cost: end.cost - habit(end.at) }));
    return priced[0]?.at === open.end ? priced : [nowhere, ...priced];
  });
  return { outline, endsOf };
}

/** What it costs that the element holds all up to the offset; nothing if it hardly can. */
export function heldUpTo(
  { outline, endsOf }: TagSurvey,
  open: Markup,
  at: number,
): number | undefined {
  const ends = endsOf(open);
  const inner = skipBackOverMargins(outline.text, at);
  const isReached = (ends.at(-1)?.at ?? 0) >= inner;
  return isReached ? ends[countLeading(ends, (end) => end.at < inner)]?.held : undefined;
}

export function followsOwnEnd({ text, markup }: Outline, { start, name }: Markup): boolean {
  const above = spanAt(markup, skipBackOverMargins(text, start) - 1);
  return above?.kind === 'close' && above.name === name;
}

/** Whether the fold holds the heading of the next section with a fold below it, and ends with that. */
export function foldsOverSection(outline: Outline, open: Markup, close: Markup): boolean {
  if (open.name !== 'details' || !followsOwnEnd(outline, close)) return false;
  const inner = startingIn(outline.markup, { start: open.end, end: close.start }).find(
    ({ name }) => name === 'details',
  );
  const [outerHeading, innerHeading] = [open, inner].map(
    (tag) => tag && headingAbove(outline, tag.start),
  );
  if (
    !outerHeading ||
    !innerHeading ||
    innerHeading.start < open.end ||
    innerHeading.depth > outerHeading.depth
  ) {
    return false;
  }
  return startingIn(leavesOf(outline), { start: open.end, end: innerHeading.start }).some(
    ({ kind }) => kind !== 'html' && kind !== 'heading',
  );
}

/** Whether the end tag stands in an element of another kind that starts after the start tag. */
function crossesElement(outline: Outline, open: Markup, close: Markup): boolean {
  const { markup } = outline;
  const index = countLeading(markup, ({ start }) => start <= close.start);
  const next = markup[index];
  const around = next?.kind === 'close' ? elementByTag(outline).get(next) : undefined;
  return (
    around !== undefined &&
    around.open.name !== open.name &&
    around.start > open.start &&
    around.start < close.start
  );
}

export function pairCost(survey: TagSurvey, open: Markup, close: Markup): number {
  const { outline } = survey;
  const { text } = outline;
  if (cellOf(outline, open) !== cellOf(outline, close)) return Infinity;
  const isNearest =
    elementByTag(outline).get(open)?.close === close && !foldsOverSection(outline, open, close);
  const leadLines = startsLine(text, open.start) && startsLine(text, close.start);
  const isShifted = leadLines && indentAt(text, open.start) !== indentAt(text, close.start);
  return (
    Math.min(heldUpTo(survey, open, close.start) ?? Infinity, TAG_COST.farEnd) *
      (isNearest ? 0.5 : 1) +
    (isShifted ? TAG_COST.otherIndent : 0) +
    (crossesElement(outline, open, close) ? TAG_COST.crossing : 0) +
    (foldsOverSection(outline, open, close) ? TAG_COST.foldOverSection : 0)
  );
}

/** Whether a start tag has nothing of a start about it. */
export function mayBeTurned(outline: Outline, open: Markup, tag: Markup): boolean {
  const { text } = outline;
  if (attributesOf(text, tag).length > 0) return false;
  if (endsInSlash(text, tag)) return true;
  if (isDirectlyAfter(text, open, tag) && !isAnchor(text, open)) return false;
  const next = pieceFrom(outline, tag.end);
  if (holdsText(tag.name)) {
    const startsWords =
      /\s/.test(text.charAt(tag.start - 1)) && /[\p{L}\p{N}]/u.test(text.charAt(tag.end));
    return !startsWords;
  }
  if (
    next?.block === tag.host &&
    next.tag?.kind !== 'close' &&
    indentAt(text, next.start) > indentAt(text, tag.start)
  ) {
    return false;
  }
  if (CHILDREN_OF.get(tag.name)?.has(next?.tag?.name ?? '')) return false;
  if (tag.name !== 'details') return true;
  // Folds that look alike are siblings.
  const hasSummary = ({ end }: Markup): boolean => pieceFrom(outline, end)?.tag?.name === 'summary';
  const hasContent =
    next !== undefined &&
    !next.tag &&
    next.block.kind !== 'heading' &&
    next.block.kind !== 'definition';
  return !hasSummary(tag) && (hasSummary(open) || !hasContent);
}

export function nestingCost(survey: TagSurvey, outer: Markup | undefined, tag: Markup): number {
  if (!outer) return 0;
  const { outline } = survey;
  const { text } = outline;
  const isSameCell = cellOf(outline, outer) === cellOf(outline, tag);
  // A browser ends a link at the next one, and a heading too.
  if (
    isSameCell &&
    (tag.name === 'a' || holdsOneLine(tag.name)) &&
    !isAnchor(text, outer) &&
    !isAnchor(text, tag)
  ) {
    return TAG_COST.nowhere + TAG_COST.farEnd;
  }
  const family = tagFamiliesOf(outline).get(familyOf(tag.name)) ?? [];
  const isFirstInside = family[countLeading(family, ({ start }) => start < outer.end)] === tag;
  if (!isFirstInside || isDirectlyAfter(text, outer, tag)) return 0;
  if (heldUpTo(survey, outer, tag.start) === undefined) return TAG_COST.farEnd;
  return indentAt(text, tag.start) > indentAt(text, outer.start) ? 0 : TAG_COST.nested;
}
