// A document as a sequence of tags and runs of text, between which an end tag can stand.
import { countLeading } from '../../base/collections.js';
import {
  breaksAfter,
  indentAt,
  lineEnd,
  skipBackOverMargins,
  skipForward,
  startsLine,
} from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { normalizeTagName } from '../blocks/element-kinds.js';
import { parseHeadingBlock } from '../blocks/heading-block.js';
import { attribute } from '../blocks/html.js';
import { derive, getLeafBlocks, type Block, type Markup, type Outline } from '../blocks/outline.js';
import { elementByTag } from './elements.js';

/** A tag, a comment, a line of text in HTML, or Markdown up to the next tag. */
export interface Segment extends Span {
  block: Block;
  tag: Markup | undefined;
}

/** The first segment that starts at or after the offset. */
export function nextSegment(outline: Outline, from: number): Segment | undefined {
  const { text, markup } = outline;
  const leaves = getLeafBlocks(outline);
  for (let index = countLeading(leaves, ({ end }) => end <= from); ; index++) {
    const block = leaves[index];
    if (!block) return undefined;
    let start = skipForward(text, Math.max(from, block.start));
    if (block.parent && start > block.start && startsLine(text, start)) {
      start = skipForward(text, start, ' \t\n>');
    }
    if (start >= block.end) continue;

    const tag = markup[countLeading(markup, (other) => other.start < start)];
    if (tag?.start === start) return { start, end: tag.end, block, tag };
    const limit = Math.min(block.end, tag?.start ?? Infinity);
    const end = block.kind === 'html' ? Math.min(limit, lineEnd(text, start)) : limit;
    return {
      start,
      end: Math.max(start + 1, skipBackOverMargins(text, end)),
      block,
      tag: undefined,
    };
  }
}

/** Whether the tag is like `<a name="x">`, which marks a place and holds nothing. */
export function isAnchor(text: string, tag: Markup): boolean {
  if (tag.name !== 'a' || tag.kind !== 'open' || attribute(text, tag, 'href')) return false;
  // An attribute that holds a URL is a misspelt `href`.
  return !sliceSpan(text, tag).includes('://');
}

/** Whether the segment shows nothing: a comment, a definition or an anchor. */
export function isInvisible(outline: Outline, { tag, block }: Segment): boolean {
  if (!tag) return block.kind === 'definition';
  const start = tag.name === 'a' ? (elementByTag(outline).get(tag)?.open ?? tag) : tag;
  return tag.kind === 'comment' || isAnchor(outline.text, start);
}

/** The depth of the heading that starts with the segment, if one does. */
export function getHeadingDepth(text: string, { tag, block, start }: Segment): number | undefined {
  if (block.kind === 'heading' && start === block.start) {
    return parseHeadingBlock(text, block).depth;
  }
  return tag?.kind === 'open' && normalizeTagName(tag.name) === 'h1'
    ? Number(tag.name[1])
    : undefined;
}

/**
 * What may be parsed differently once an HTML block becomes Markdown: the block, and the indented
 * blocks below that a new list would take in.
 */
export function findHtmlScope(outline: Outline, block: Block): Span {
  const { text } = outline;
  const leaves = getLeafBlocks(outline);
  const isIndented = (leaf?: Block): boolean =>
    leaf !== undefined && indentAt(text, leaf.start) > 1;
  let last = countLeading(leaves, ({ start }) => start < block.start);
  while (isIndented(leaves[last + 1])) last++;
  return { start: block.start, end: (leaves[last] ?? block).end };
}

const getWideGapWeight = derive(({ text }: Outline) => {
  const wide = text.split('\n\n\n').length - 1;
  const areUsual = wide > 1 && wide * 8 > text.split('\n\n').length;
  return { weight: areUsual ? 0 : wide <= 2 ? 1 : 0.45 };
});

/**
 * From 0 to 1: how far two blank lines below the offset suggest a deleted line. They say less in a
 * document that has many such gaps.
 */
export function weighWideGap(outline: Outline, at: number): number {
  return breaksAfter(outline.text, at) > 2 ? getWideGapWeight(outline).weight : 0;
}
