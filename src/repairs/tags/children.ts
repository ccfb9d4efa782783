// Walks down from a start tag, over whole elements, as far as its end can be.
import { spanAt } from '../../base/text/span.js';
import { CHILDREN_OF, familyOf } from '../../markdown/blocks/element-kinds.js';
import type { Block, Markup, Outline } from '../../markdown/blocks/outline.js';
import { elementByTag } from '../../markdown/html/elements.js';
import { pieceFrom, type Piece } from '../../markdown/html/segments.js';
import { regionsOf } from '../../markdown/regions/regions.js';

/** A piece on the way, with all that it starts. */
export interface Stride extends Piece {
  /** Whether it is a closed element or a region. */
  isWhole: boolean;
}

const STARTS_SIBLING_OF_PARENT = /^(?:li|t[dhr]|d[dt])$/;

function isWithin(block: Block, container: Block | undefined): boolean {
  return !container || (block.start >= container.start && block.end <= container.end);
}

/** The next stride from the offset; nothing where the element's parent ends. */
export function strideFrom(outline: Outline, open: Markup, from: number): Stride | undefined {
  const piece = pieceFrom(outline, from);
  if (!piece || !isWithin(piece.block, open.host.parent)) return undefined;
  const { tag } = piece;
  if (!tag || familyOf(tag.name) === familyOf(open.name)) return { ...piece, isWhole: false };

  const region = tag.kind === 'comment' ? spanAt(regionsOf(outline).spans, tag.start) : undefined;
  if (region?.start === tag.start) return { ...piece, end: region.end, isWhole: true };
  if (region?.end === tag.end && region.start < open.start) return undefined;

  const isChild = CHILDREN_OF.get(open.name)?.has(tag.name) === true;
  const element = elementByTag(outline).get(tag);
  if (element && element.start < open.start) return undefined;
  if (
    tag.name === 'section' ||
    (!isChild &&
      STARTS_SIBLING_OF_PARENT.test(tag.name) &&
      tag.kind === 'open' &&
      !mayHoldItems(open))
  ) {
    return undefined;
  }
  return element?.open === tag
    ? { ...piece, end: element.end, isWhole: true }
    : { ...piece, isWhole: false };
}

/** Items and cells may stand loose in a fold, but not in a line of text. */
function mayHoldItems(open: Markup): boolean {
  return open.name === 'details' || CHILDREN_OF.has(open.name);
}
