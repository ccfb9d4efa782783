// Steps through the content of an unclosed element, over whole child elements.
import { spanAt } from '../../base/text/span.js';
import { CHILDREN_OF, isSameElement } from '../../markdown/blocks/element-kinds.js';
import type { Block, Markup, Outline } from '../../markdown/blocks/outline.js';
import { elementByTag } from '../../markdown/html/elements.js';
import { nextSegment, type Segment } from '../../markdown/html/segments.js';
import { getRegions } from '../../markdown/regions/regions.js';

/** A segment, or a closed element or generated region that starts with it. */
export interface Child extends Segment {
  /** Whether it is such an element or region. */
  isWhole: boolean;
}

/** These start the next sibling of the element's parent, and so end the element. */
const ITEM_OR_CELL = /^(?:li|t[dhr]|d[dt])$/;

function isWithin(block: Block, container: Block | undefined): boolean {
  return !container || (block.start >= container.start && block.end <= container.end);
}

/** The next child of `open` from the offset on. Undefined where the element's parent ends. */
export function nextChild(outline: Outline, open: Markup, from: number): Child | undefined {
  const segment = nextSegment(outline, from);
  if (!segment || !isWithin(segment.block, open.host.parent)) return undefined;
  const { tag } = segment;
  if (!tag || isSameElement(tag, open)) return { ...segment, isWhole: false };

  const region = tag.kind === 'comment' ? spanAt(getRegions(outline).spans, tag.start) : undefined;
  if (region?.start === tag.start) return { ...segment, end: region.end, isWhole: true };
  if (region?.end === tag.end && region.start < open.start) return undefined;

  const element = elementByTag(outline).get(tag);
  if (tag.name === 'section' || (element && element.start < open.start)) return undefined;
  const mayHoldItems = open.name === 'details' || CHILDREN_OF.has(open.name);
  if (tag.kind === 'open' && ITEM_OR_CELL.test(tag.name) && !mayHoldItems) return undefined;
  return element?.open === tag
    ? { ...segment, end: element.end, isWhole: true }
    : { ...segment, isWhole: false };
}
