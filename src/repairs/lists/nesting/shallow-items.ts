// Items that are indented below another, but too little to be its children.
import { countLeading, groupBy, takeWhile } from '../../../base/collections.js';
import { lineEnd, lineStart, skipForward } from '../../../base/text/lines.js';
import { columnAt, itemTextStart } from '../../../markdown/blocks/margins.js';
import {
  derive,
  getTopBlocks,
  type Block,
  type Outline,
} from '../../../markdown/blocks/outline.js';
import { decodeSlug, headingsBySlug } from '../../../markdown/links/anchors.js';
import type { BlockSymptom } from '../../candidates/blocks.js';
import { areAligned, getChildren, parseItem, readItemText, type Item } from '../items.js';
import { toSymptom } from './symptom.js';

const NESTING_COST = {
  /** Bullets that are indented below a numbered item, or below another kind of bullet. */
  otherMarker: 130,
  /** The item above ends in a colon. */
  introduced: 130,
  /** Several items, written alike, below one that is written otherwise. */
  belowLabel: 130,
  /** The document has such items below several others too. */
  repeated: 130,
  /** Links to headings that lie below the heading of the item above. */
  deeperHeadings: 130,
};

/** With fewer, the indentation may be uneven by chance. */
const MIN_GROUPS = 3;
/** A link, or a term with its description, is an entry as the others are. */
const ENTRY = /\]\(|http| [-–—] /;
const MAX_TITLE_WORDS = 2;
const MAX_ITEMS_BEFORE = 50;
const MAX_BLOCKS_BETWEEN_SIBLINGS = 8;

function findLinkedDepth(outline: Outline, item: Item): number | undefined {
  const slug = /^\W*\[[^\]]*\]\(#([^)]+)\)/.exec(readItemText(outline.text, item))?.[1];
  return slug === undefined ? undefined : headingsBySlug(outline).get(decodeSlug(slug))?.depth;
}

function describeMarker({ sign, column }: Item): string {
  return ' '.repeat(column) + sign;
}

/** How the outermost lists start. An item that is typed so may have been pasted from one of them. */
const getListStarts = derive((outline: Outline) => {
  const blocks = getTopBlocks(outline);
  const firsts = blocks.filter(
    ({ kind }, index) => kind === 'item' && blocks[index - 1]?.kind !== 'item',
  );
  return new Set(firsts.map((block) => describeMarker(parseItem(outline.text, block))));
});

function hasAlignedSibling(outline: Outline, { block }: Item): boolean {
  const siblings = getChildren(outline).get(block.parent) ?? [];
  const index = countLeading(siblings, ({ start }) => start < block.start);
  const later = takeWhile(siblings, index + 1, ({ kind }) => kind === 'item');
  return [siblings[index - 1], ...later].some(
    (other) => other && areAligned(outline.text, block, other),
  );
}

function describeNesting(parent: Item, child: Item): string {
  return `${describeMarker(parent)}\n${describeMarker(child)}`;
}

/** The ways of indenting too little that the document repeats, as older parsers let it. */
const getShallowHabits = derive((outline: Outline) => {
  const { text } = outline;
  const groups = [...getChildren(outline).values()].flatMap((siblings) =>
    siblings.flatMap((block, index) => {
      const [next, afterNext] = [siblings[index + 1], siblings[index + 2]];
      if (block.kind !== 'item' || next?.kind !== 'item' || areAligned(text, block, next)) {
        return [];
      }
      const [parent, child] = [parseItem(text, block), parseItem(text, next)];
      if (child.column <= parent.column || ENTRY.test(readItemText(text, parent))) return [];
      const isLarge = afterNext !== undefined && areAligned(text, next, afterNext);
      return { nesting: describeNesting(parent, child), isLarge };
    }),
  );
  const habits = [...groupBy(groups, ({ nesting }) => nesting)].filter(
    ([, alike]) => alike.length >= MIN_GROUPS && alike.filter(({ isLarge }) => isLarge).length > 1,
  );
  return new Set(habits.map(([nesting]) => nesting));
});

/** What it costs to take items that are indented a little as siblings of the one above. */
function weighShallowItems(outline: Outline, parent: Item, children: readonly Item[]): number {
  const { text } = outline;
  const [first] = children;
  if (!first) return 0;

  if (first.number !== undefined && first.number !== 1) return 0;
  if ([parent, first].every((item) => findLinkedDepth(outline, item))) {
    return NESTING_COST.deeperHeadings;
  }
  const mayBePasted =
    children.length === 1 &&
    [parent, first].every(({ number }) => number === undefined) &&
    getListStarts(outline).has(describeMarker(first));
  if (first.sign !== parent.sign && !mayBePasted) return NESTING_COST.otherMarker;
  if (getShallowHabits(outline).has(describeNesting(parent, first))) return NESTING_COST.repeated;
  const label = readItemText(text, parent);
  // What the item holds already is what its colon introduces.
  const holdsMore = parent.block.end > lineEnd(text, parent.block.start);
  if (/[:：]\**$/.test(label)) return holdsMore ? 0 : NESTING_COST.introduced;
  const isLink = (item: Item): boolean => /^\W*\[.*\]\(/.test(readItemText(text, item));
  if (children.length < 2 || ENTRY.test(label)) return 0;
  const countWords = (item: Item): number => readItemText(text, item).split(' ').length;
  // With no other title, the first item may only have lost its space.
  const isTitle =
    (first.column > parent.column + 1 || hasAlignedSibling(outline, parent)) &&
    countWords(parent) <= MAX_TITLE_WORDS &&
    children.every((child) => countWords(child) > 2 * countWords(parent));
  const holdsLinks = children.filter(isLink).length * 2 > children.length;
  return (isTitle || holdsLinks) && !holdsMore ? NESTING_COST.belowLabel : 0;
}

/** A row of items, with the fenced code that belongs to each. */
function takeItemsAndCode(
  text: string,
  siblings: readonly Block[],
  from: number,
  isItem: (block: Block) => boolean,
): Block[] {
  const isItemAt = (index: number): boolean => siblings.slice(index, index + 1).some(isItem);
  const isCodeAt = (index: number): boolean => {
    const [above, block] = [siblings[index - 1], siblings[index]];
    if (index === from || above?.kind !== 'item' || block?.kind !== 'fence') return false;
    const followsHabit = siblings[index - 2]?.kind === 'fence' && index - 2 > from;
    const linesUp = columnAt(text, block.start) === columnAt(text, above.start);
    return isItemAt(index + 1) || linesUp || followsHabit;
  };
  let end = from;
  while (isItemAt(end) || isCodeAt(end)) end++;
  return siblings.slice(from, end);
}

/** Whether the items above this one line up with the next, so that only its own indentation is off. */
function hasSlippedLeft(
  text: string,
  siblings: readonly Block[],
  index: number,
  next: Block | undefined,
): boolean {
  if (!next || siblings[index - 1]?.kind !== 'item') return false;
  return siblings
    .slice(Math.max(0, index - MAX_ITEMS_BEFORE), index)
    .every((item) => areAligned(text, item, next));
}

/** Whether one item is written as the next is, and its parent not, so that it only slipped to the right. */
function belongsWithNext(
  text: string,
  parent: Item,
  blocks: readonly Block[],
  next: Block | undefined,
): boolean {
  const [only] = blocks;
  if (!only || blocks.length > 1 || !next || !areAligned(text, parent.block, next)) return false;
  const [own, above, below] = [only, parent.block, next].map((item) =>
    text.charAt(itemTextStart(text, item)),
  );
  return (
    text[only.start] === text[next.start] &&
    /[`<]/.test(own ?? '') &&
    own === below &&
    own !== above
  );
}

/** A sentence at the margin is read as a part of the item, but it introduces a list of its own. */
function endsInOwnSentence(text: string, { block, column }: Item): boolean {
  const line = lineStart(text, block.end);
  const isLazy = line > block.start && columnAt(text, skipForward(text, line)) <= column;
  return isLazy && /^\s*\p{Lu}.*:$/u.test(text.slice(line, block.end));
}

/** Whether an item like the first child stands further down in the step, and would be left outside it. */
function hasDistantSibling(text: string, first: Block, later: readonly Block[]): boolean {
  const next = later.find(({ kind }) => kind === 'item' || kind === 'heading');
  const isBelowCode = later[0]?.kind === 'fence' && next?.kind === 'item';
  return isBelowCode && areAligned(text, first, next);
}

export function findShallowChildren(
  outline: Outline,
  siblings: readonly Block[],
  index: number,
  parent: Item,
): BlockSymptom[] {
  const { text } = outline;
  const mayBeChild = (block: Block): boolean => {
    if (block.kind !== 'item' || columnAt(text, block.start) <= parent.column) return false;
    const depth = findLinkedDepth(outline, parseItem(text, block));
    return depth === undefined || depth > (findLinkedDepth(outline, parent) ?? 0);
  };
  const blocks = takeItemsAndCode(text, siblings, index + 1, mayBeChild);
  if (endsInOwnSentence(text, parent) || hasSlippedLeft(text, siblings, index, blocks[0])) {
    return [];
  }
  if (belongsWithNext(text, parent, blocks, siblings[index + 2])) return [];
  const end = index + 1 + blocks.length;
  const later = siblings.slice(end, end + MAX_BLOCKS_BETWEEN_SIBLINGS);
  if (blocks[0] && hasDistantSibling(text, blocks[0], later)) return [];
  const cost = weighShallowItems(
    outline,
    parent,
    blocks.filter(({ kind }) => kind === 'item').map((block) => parseItem(text, block)),
  );
  const problem =
    'This item is indented too little, so it shows beside the one above and not within it';
  return cost > 0 ? [toSymptom(text, parent, blocks, problem, cost)] : [];
}
