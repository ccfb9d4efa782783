// The spans of a document in which a change can show, so that only those need be rendered.
import { countLeading } from '../base/collections.js';
import type { Copy } from '../base/text/edits.js';
import { lineEnd, lineStart } from '../base/text/lines.js';
import { nearestOffset } from '../base/text/offsets.js';
import { merged, spanAt, startingIn, type Span } from '../base/text/span.js';
import { derive, getTopBlocks, type Block, type Outline } from '../markdown/blocks/outline.js';
import { getElements } from '../markdown/html/elements.js';
import type { Element } from '../markdown/html/pairing.js';
import type { Change } from './change.js';

/** So many blocks on each side show whether the change spills over. */
const MARGIN_BLOCKS = 2;

/** Of a longer one, only the nearest row counts: its cells have no say in each other. */
const LONGEST_WHOLE_TABLE = 10_000;

/** Of a longer element around a change, only the tags count. */
const LONGEST_WHOLE_ELEMENT = 10_000;

function isWrapper({ start, end }: Span): boolean {
  return end - start > LONGEST_WHOLE_ELEMENT;
}

const getOuterElements = derive((outline: Outline): Span[] =>
  merged(getElements(outline).balanced.filter((element) => !isWrapper(element))),
);

const getWrappers = derive((outline: Outline): Element[] =>
  getElements(outline).balanced.filter(isWrapper),
);

function isLongTable(block: Block): boolean {
  return block.kind === 'table' && block.end - block.start > LONGEST_WHOLE_TABLE;
}

/** The span with the short elements and top-level blocks that it touches, and some more. */
function withNeighbours(outline: Outline, span: Span, margin: number): Span {
  const { text } = outline;
  const blocks = getTopBlocks(outline);
  const from = countLeading(blocks, ({ end }) => end < span.start);
  const until = countLeading(blocks, ({ start }) => start <= span.end);
  let { start, end } = span;
  for (const block of blocks.slice(Math.max(0, from - margin), from + 1).reverse()) {
    start = Math.min(
      start,
      isLongTable(block) ? lineStart(text, Math.min(span.start, block.end)) : block.start,
    );
    if (isLongTable(block) && block.start <= span.start) break;
  }
  for (const block of blocks.slice(Math.max(0, until - 1), until + margin)) {
    end = Math.max(
      end,
      isLongTable(block) ? lineEnd(text, Math.max(span.end, block.start)) : block.end,
    );
    if (isLongTable(block) && block.end >= span.end) break;
  }
  const elements = getOuterElements(outline);
  return {
    start: spanAt(elements, start)?.start ?? start,
    end: spanAt(elements, end - 1)?.end ?? end,
  };
}

/** The wrappers with a tag in or beside what is touched, and the tags of those around it. */
function wrapping(outline: Outline, touched: readonly Span[]): Span[] {
  const near = merged(touched.map((span) => withNeighbours(outline, span, 0)));
  return getWrappers(outline).flatMap((wrapper): Span[] => {
    const { open, close } = wrapper;
    if (spanAt(near, open.start) ?? spanAt(near, close.start)) return [wrapper];
    return startingIn(near, wrapper).length > 0 ? [open, close] : [];
  });
}

/** A span of one text in the other. New text at its edges belongs to it. */
function carried(copies: readonly Copy[], { start, end }: Span, length: number): Span {
  const below = copies[countLeading(copies, (copy) => copy.end <= end)];
  return {
    start: start === 0 ? 0 : nearestOffset(copies, start - 1),
    end: below ? below.from + Math.max(0, end - below.start) : length,
  };
}

/** In the old text. */
export function findRenderRanges({ before, after, edits, forward, backward }: Change): Span[] {
  const touched = merged([...edits, ...edits.flatMap(({ scope }) => scope ?? [])]);
  const inNew = touched.map((span) => carried(forward, span, after.text.length));
  const inOld = [...inNew, ...wrapping(after, inNew)].map((span) =>
    carried(backward, withNeighbours(after, span, 0), before.text.length),
  );
  return merged(
    [...inOld, ...wrapping(before, touched)].map((span) =>
      withNeighbours(before, span, MARGIN_BLOCKS),
    ),
  );
}

/** The same spans in the new text. */
export function mapRangesForward({ after, forward }: Change, ranges: readonly Span[]): Span[] {
  return merged(ranges.map((span) => carried(forward, span, after.text.length)));
}
