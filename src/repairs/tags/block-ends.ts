// Lists the places where an element that holds blocks may end.
import { endsLine, lineEnd, skipBack, skipForward } from '../../base/text/lines.js';
import { listContainers, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { readsAsProse } from '../../markdown/html/mentions.js';
import {
  getHeadingDepth,
  isInvisible,
  weighWideGap,
  type Segment,
} from '../../markdown/html/segments.js';
import { createPlaceScorer, FREE, isCentred } from './block-rules.js';
import { nextChild, type Child } from './children.js';
import { BLOCK_LAYOUT_COST, type ElementEnd } from './costs.js';

/** The walk stops once the element could hardly hold all that it has passed. */
const MAX_PASSED_COST = 140;
const MAX_CHILDREN = 3000;
const MAX_INVISIBLE_CHILDREN = 500;
/** It also stops inside so many further unclosed elements of the same name. */
const MAX_DEPTH = 3;

/** Whether an end tag can stand between the two without cutting a paragraph or a list. */
function isBlockBoundary(text: string, open: Markup, last: Child, next: Child): boolean {
  const isMidBlock = next.start > next.block.start;
  if (isMidBlock && (next.block.kind !== 'html' || !endsLine(text, last.end))) return false;
  if (next.block.parent === open.host.parent) return true;

  const outermost = listContainers(next.block).find(({ parent }) => parent === open.host.parent);
  const continuesList =
    outermost?.kind === 'item' &&
    last.block.parent?.kind === 'item' &&
    last.block.parent !== open.host.parent;
  return outermost !== undefined && outermost.start >= last.end && !continuesList;
}

/** The first child from this one on that shows on the page. It looks inside generated regions. */
function findVisible(outline: Outline, open: Markup, from: Child): Segment | undefined {
  let child: Segment | undefined = from;
  for (let n = 0; child && isInvisible(outline, child) && n < MAX_INVISIBLE_CHILDREN; n++) {
    child = nextChild(outline, open, child.tag?.end ?? child.end);
  }
  return child;
}

/** What it costs to end at `at`, between the last content and the next visible child. */
function scoreLayout(
  outline: Outline,
  open: Markup,
  at: number,
  content: Child | undefined,
  next: Segment | undefined,
): number {
  if (!content) return next ? BLOCK_LAYOUT_COST.emptyElement : 0;
  // A banner may well end with its title.
  const isBelowHeading =
    content.block.kind === 'heading' ||
    (getHeadingDepth(outline.text, content) !== undefined && !isCentred(outline.text, open));
  return (
    (isBelowHeading ? BLOCK_LAYOUT_COST.belowHeading : 0) +
    (outline.text[at - 1] === ':' ? BLOCK_LAYOUT_COST.belowColon : 0) +
    BLOCK_LAYOUT_COST.gapLeft * weighWideGap(outline, at)
  );
}

export function listBlockEnds(outline: Outline, open: Markup): ElementEnd[] {
  const { text } = outline;
  const scorePlace = createPlaceScorer(outline, open);
  const ends: ElementEnd[] = [];
  let [passed, depth, at] = [0, 0, open.end];
  let last: Child | undefined;
  // The last child that is neither invisible nor a <summary>.
  let content: Child | undefined;

  function addPlace(next: Child | undefined): void {
    const visible = next && findVisible(outline, open, next);
    const below =
      visible?.tag?.name === open.name && visible.tag.kind === 'close' ? undefined : visible;
    const { end, pass } = below ? scorePlace(below, content) : FREE;
    const isBelowInvisible = last !== undefined && !last.isWhole && isInvisible(outline, last);
    ends.push({ at, passed, cost: passed + end + scoreLayout(outline, open, at, content, below) });
    if (depth === 0 && !isBelowInvisible) passed += pass;
  }

  for (let n = 0; n < MAX_CHILDREN && passed < MAX_PASSED_COST && depth <= MAX_DEPTH; n++) {
    const next = nextChild(outline, open, at);
    const { tag } = next ?? {};
    const isSameName =
      tag?.name === open.name && tag.kind !== 'unfinished' && !readsAsProse(text, tag);
    if (!next || (isSameName && tag.kind === 'close' && depth === 0)) {
      addPlace(undefined);
      break;
    }
    if (!last || isBlockBoundary(text, open, last, next)) addPlace(next);
    if (isSameName) depth += tag.kind === 'open' ? 1 : -1;

    const isSummary = tag?.name === 'summary';
    at = next.end;
    // A <summary> that is unclosed too takes the rest of its line.
    if (isSummary && !next.isWhole) {
      at = Math.max(at, skipBack(text, lineEnd(text, skipForward(text, at))));
    }
    last = { ...next, end: at };
    if (!isSummary && tag?.name !== 'br' && (next.isWhole || !isInvisible(outline, next))) {
      content = last;
    }
  }
  return ends;
}
