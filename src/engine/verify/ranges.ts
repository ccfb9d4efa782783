// The ranges of a document in which a change can show, so that only those need be rendered.
import { countLeading } from '../../base/collections.js';
import { listScopes, type Copy } from '../../base/text/edits.js';
import { lineEnd, lineStart } from '../../base/text/lines.js';
import { exactOffset, nearestOffset } from '../../base/text/offsets.js';
import { merged, spanAt, startingIn, type Span } from '../../base/text/span.js';
import {
  derive,
  getLeafBlocks,
  getTopBlocks,
  type Block,
  type Outline,
} from '../../markdown/blocks/outline.js';
import { getElements } from '../../markdown/html/elements.js';
import type { Element } from '../../markdown/html/pairing.js';
import type { Change } from '../change.js';

/** So many blocks on each side show whether an element spills over. */
const MARGIN_BLOCKS = 2;
/** Of a longer table only the nearest row is rendered, and of a longer element only its tags. */
const MAX_WHOLE_LENGTH = 10_000;

function isLong({ start, end }: Span): boolean {
  return end - start > MAX_WHOLE_LENGTH;
}

function isLongTable(block: Block): boolean {
  return block.kind === 'table' && isLong(block);
}

const getShortElements = derive((outline: Outline): Span[] =>
  merged(getElements(outline).balanced.filter((element) => !isLong(element))),
);

const getLongElements = derive((outline: Outline): Element[] =>
  getElements(outline).balanced.filter(isLong),
);

/** Definitions and comments show nothing, and so would not show a spill. */
const getShowingBlocks = derive((outline: Outline): Block[] =>
  getTopBlocks(outline).filter(({ kind, start, end }) => {
    const markup = kind === 'html' ? spanAt(outline.markup, start) : undefined;
    return kind !== 'definition' && !(markup?.kind === 'comment' && markup.end === end);
  }),
);

/**
 * The span with the top-level blocks and short elements that it touches, and `margin` more short
 * blocks.
 */
function withNeighbours(outline: Outline, span: Span, margin: number): Span {
  const { text } = outline;
  const blocks = getShowingBlocks(outline);
  const from = countLeading(blocks, ({ end }) => end < span.start);
  const until = countLeading(blocks, ({ start }) => start <= span.end);
  let { start, end } = span;
  for (const block of blocks.slice(Math.max(0, from - margin), from + 1).reverse()) {
    if (isLong(block) && block.end < span.start) break;
    const nearestRow = (): number => lineStart(text, Math.min(span.start, block.end));
    start = Math.min(start, isLongTable(block) ? nearestRow() : block.start);
    if (isLongTable(block) && block.start <= span.start) break;
  }
  for (const block of blocks.slice(Math.max(0, until - 1), until + margin)) {
    if (isLong(block) && block.start > span.end) break;
    const nearestRow = (): number => lineEnd(text, Math.max(span.end, block.start));
    end = Math.max(end, isLongTable(block) ? nearestRow() : block.end);
    if (isLongTable(block) && block.end >= span.end) break;
  }
  const elements = getShortElements(outline);
  return {
    start: spanAt(elements, start)?.start ?? start,
    end: spanAt(elements, end - 1)?.end ?? end,
  };
}

/** The long elements that have a tag in or beside the spans, and the tags of those around them. */
function listWrappers(outline: Outline, spans: readonly Span[]): Span[] {
  const near = merged(spans.map((span) => withNeighbours(outline, span, 0)));
  return getLongElements(outline).flatMap((element): Span[] => {
    const { open, close } = element;
    if (spanAt(near, open.start) ?? spanAt(near, close.start)) return [element];
    return startingIn(near, element).length > 0 ? [open, close] : [];
  });
}

/** A span of one text in the other. New text at its edges belongs to it. */
function mapSpan(copies: readonly Copy[], { start, end }: Span, length: number): Span {
  const below = copies[countLeading(copies, (copy) => copy.end <= end)];
  return {
    start: start === 0 ? 0 : nearestOffset(copies, start - 1),
    end: below ? below.from + Math.max(0, end - below.start) : length,
  };
}

function describeNesting(block: Block): string {
  return block.parent ? `${block.kind} ${describeNesting(block.parent)}` : block.kind;
}

/** The old leaf blocks that no longer start, end or nest as they did, wherever the edits are. */
function findReparsedBlocks({ before, after, forward }: Change): Block[] {
  return getLeafBlocks(before).filter((old) => {
    const [start, last] = [exactOffset(forward, old.start), exactOffset(forward, old.end - 1)];
    const now = spanAt(getLeafBlocks(after), start ?? -1);
    if (!now || now.start !== start || now.end - 1 !== last) return true;
    return describeNesting(now) !== describeNesting(old);
  });
}

/** A scope may reach to the document's end, though few of its blocks are then parsed anew. */
function toEndsIfLong(scope: Span): Span[] {
  return isLong(scope) ? [scope.start, scope.end].map((at) => ({ start: at, end: at })) : [scope];
}

/** In the old text. Outside them, each block is parsed as it was. */
export function findRenderRanges(change: Change): Span[] {
  const { before, after, edits, forward, backward } = change;
  // After a move, offsets no longer keep their order.
  if (edits.some(({ changes }) => changes === 'move')) {
    return [{ start: 0, end: before.text.length }];
  }
  const scopes = listScopes(edits).flatMap(toEndsIfLong);
  const touched = merged([...edits, ...scopes, ...findReparsedBlocks(change)]);
  const inNew = touched.map((span) => mapSpan(forward, span, after.text.length));
  const inOld = [...inNew, ...listWrappers(after, inNew)].map((span) =>
    mapSpan(backward, withNeighbours(after, span, 0), before.text.length),
  );
  const all = [...touched, ...inOld, ...listWrappers(before, touched)];
  return merged(all.map((span) => withNeighbours(before, span, MARGIN_BLOCKS)));
}

/** The same ranges in the new text. */
export function mapRangesForward({ after, forward }: Change, ranges: readonly Span[]): Span[] {
  return merged(ranges.map((span) => mapSpan(forward, span, after.text.length)));
}
