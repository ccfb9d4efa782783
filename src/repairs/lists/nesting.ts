// Blocks that were meant to stand in a list item, and have left it.
import { countLeading, splitWhere, takeWhile, wordSet } from '../../base/collections.js';
import { breaksAfter, lineEnd, lineStart } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { columnAt, itemTextStart } from '../../markdown/blocks/margins.js';
import {
  derive,
  getTopBlocks,
  listContainers,
  type Block,
  type Outline,
} from '../../markdown/blocks/outline.js';
import { decodeSlug, headingsBySlug } from '../../markdown/links/anchors.js';
import { costUnless, type BlockSymptom, type Excerpt } from '../candidates/blocks.js';
import { candidate, LIKELY } from '../candidates/judge.js';
import { getChildren, indentBlocks, parseItem, readItemText, type Item } from './items.js';

const NESTING_COST = {
  /** Bullets that are indented below a numbered item, or below another kind of bullet. */
  otherMarker: 130,
  /** The item above ends in a colon. */
  introduced: 130,
  /** Several items, written alike, below one that is written otherwise. */
  belowLabel: 130,
  /** Links to headings that lie below the heading of the item above. */
  deeperHeadings: 130,
};

const MAX_TITLE_WORDS = 2;
const MAX_ITEMS_BEFORE = 50;
const LOOSE_BULLETS = 'This list is not indented, so it shows beside the steps and not within one';
const STEP_CONTENT = wordSet('fence item paragraph quote table');

/** An alert, which GitHub does not make in a list, or a line of a diff that passes for an item. */
const STAYS_OUTSIDE = /^>\s*\[!|^[-+] {5}/;

function mayJoinStep(text: string, block: Block): boolean {
  return (
    STEP_CONTENT.has(block.kind) && !STAYS_OUTSIDE.test(text.slice(block.start, block.start + 8))
  );
}

function isBullet(text: string, block: Block | undefined): boolean {
  return block?.kind === 'item' && !/\d/.test(text.charAt(block.start));
}

function areAligned(text: string, item: Block, next: Block): boolean {
  const getMargin = ({ start }: Block): number => start - lineStart(text, start);
  return (
    next.kind === 'item' &&
    text[next.start] === text[item.start] &&
    getMargin(next) === getMargin(item)
  );
}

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
  const label = readItemText(text, parent);
  // What the item holds already is what its colon introduces.
  const holdsMore = parent.block.end > lineEnd(text, parent.block.start);
  if (/[:：]\**$/.test(label)) return holdsMore ? 0 : NESTING_COST.introduced;
  const isLink = (item: Item): boolean => /^\W*\[.*\]\(/.test(readItemText(text, item));
  // A link, or a term with its description, is an entry as the others are.
  if (children.length < 2 || /\]\(|http| [-–—] /.test(label)) return 0;
  const countWords = (item: Item): number => readItemText(text, item).split(' ').length;
  // With no other title, the first item may only have lost its space.
  const isTitle =
    (first.column > parent.column + 1 || hasAlignedSibling(outline, parent)) &&
    countWords(parent) <= MAX_TITLE_WORDS &&
    children.every((child) => countWords(child) > 2 * countWords(parent));
  const holdsLinks = children.filter(isLink).length * 2 > children.length;
  return (isTitle || holdsLinks) && !holdsMore ? NESTING_COST.belowLabel : 0;
}

function isInItem({ blockAt }: Excerpt, parent: Item, text: string, inner: Span): boolean {
  const item = blockAt(itemTextStart(text, parent.block))?.parent;
  const last = blockAt(inner.end - 1);
  return item !== undefined && last !== undefined && listContainers(last).includes(item);
}

function toSymptom(
  text: string,
  parent: Item,
  blocks: readonly Block[],
  problem: string,
  cost: number,
): BlockSymptom {
  const span = { start: blocks[0]?.start ?? 0, end: blocks.at(-1)?.end ?? 0 };
  const runs = splitWhere(blocks, (above, below) => above.kind !== 'item' || below.kind !== 'item');
  return {
    at: span.start,
    problem,
    cost,
    scope: { start: itemTextStart(text, parent.block), end: span.end },
    propose: () => [
      candidate(
        `Indent it to column ${parent.textColumn + 1}`,
        runs.flatMap((run) => indentBlocks(text, run, parent.textColumn)),
      ),
    ],
    weigh: (excerpt) => costUnless(isInItem(excerpt, parent, text, span)),
  };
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

function findShallowChildren(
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
  if (hasSlippedLeft(text, siblings, index, blocks[0])) return [];
  if (belongsWithNext(text, parent, blocks, siblings[index + 2])) return [];
  const cost = weighShallowItems(
    outline,
    parent,
    blocks.filter(({ kind }) => kind === 'item').map((block) => parseItem(text, block)),
  );
  const problem =
    'This item is indented too little, so it shows beside the one above and not within it';
  return cost > 0 ? [toSymptom(text, parent, blocks, problem, cost)] : [];
}

/** Whether the item ends in a colon, or has no blank line below it. */
function leadsIn(text: string, item: Item): boolean {
  return breaksAfter(text, item.block.end) === 1 || /[:：]\**$/.test(readItemText(text, item));
}

/** Where all items are typed as `1.`, a block between two of them starts the count again. */
function findRestart(
  text: string,
  parent: Item,
  blocks: readonly Block[],
  next: Item,
  [before, after]: readonly (Item | undefined)[],
): BlockSymptom[] {
  const [first, last] = [blocks[0], blocks.at(-1)];
  if (!first || !last || parent.number !== 1 || next.number !== 1 || after?.number === 2) return [];
  const isOutermost = ({ start }: Block): boolean => columnAt(text, start) <= next.column;
  const isOwnText = (block: Block): boolean =>
    block.kind === 'paragraph' && isOutermost(block) && text[block.start] !== '!';
  // A bullet below the step's code is the title of the next steps.
  const isTitle = first.kind !== 'item' && last.kind === 'item' && isOutermost(last);
  // Several bullets are no title, and the step before is typed as `1.` too.
  const isAmidSteps = blocks.length > 1 && before?.number === 1;
  const introducesList =
    isTitle ||
    text[last.end - 1] === ':' ||
    [first, last].some(isOwnText) ||
    (first.kind === 'item' && !leadsIn(text, parent) && !isAmidSteps);
  const problem = 'This block ends the list, so the next step shows as step 1 again';
  return introducesList ? [] : [toSymptom(text, parent, blocks, problem, LIKELY)];
}

/** Bullets between two steps belong to the first, where it leads into them. */
function findLooseBullets(
  text: string,
  parent: Item,
  blocks: readonly Block[],
  next: Item,
): BlockSymptom[] {
  const isBetween =
    next.number === (parent.number ?? 0) + 1 && blocks.every(({ kind }) => kind === 'item');
  return isBetween && leadsIn(text, parent)
    ? [toSymptom(text, parent, blocks, LOOSE_BULLETS, LIKELY)]
    : [];
}

/** Bullets below the last step belong to it, where the step before it ends in bullets too. */
function findFinalBullets(
  outline: Outline,
  siblings: readonly Block[],
  index: number,
  parent: Item,
): BlockSymptom[] {
  const { text } = outline;
  const endsInBullets = (step: Block): boolean =>
    isBullet(text, getChildren(outline).get(step)?.at(-1));
  const above = siblings[index - 1];
  const isHabit = above?.kind === 'item' && !isBullet(text, above) && endsInBullets(above);
  if (parent.number === undefined || !isHabit || !leadsIn(text, parent)) return [];
  // The step has its own already, so these are set apart on purpose.
  if (endsInBullets(parent.block)) return [];
  const blocks = takeWhile(siblings, index + 1, (block) => isBullet(text, block));
  return blocks.length > 0 ? [toSymptom(text, parent, blocks, LOOSE_BULLETS, LIKELY)] : [];
}

/** The blocks that stand between one numbered item and the next. */
function findInterruption(
  text: string,
  siblings: readonly Block[],
  index: number,
  parent: Item,
  hasBulletTitles: boolean,
): BlockSymptom[] {
  const readStep = (block: Block | undefined): Item | undefined =>
    block?.kind === 'item' && /\d/.test(text.charAt(block.start))
      ? parseItem(text, block)
      : undefined;
  if (parent.number === undefined) return [];
  const blocks = takeWhile(
    siblings,
    index + 1,
    (block) => !readStep(block) && mayJoinStep(text, block),
  );
  const next = readStep(siblings[index + blocks.length + 1]);
  if (blocks.length === 0 || next?.sign !== parent.sign || next.column !== parent.column) return [];
  const before = hasBulletTitles ? undefined : readStep(siblings[index - 1]);
  const after = readStep(siblings[index + blocks.length + 2]);
  return [
    ...findRestart(text, parent, blocks, next, [before, after]),
    ...findLooseBullets(text, parent, blocks, next),
  ];
}

/** Whether one bullet follows the step, and a first step follows that. */
function isAboveNextTitle(text: string, siblings: readonly Block[], index: number): boolean {
  const [step, title, next] = siblings.slice(index, index + 3);
  const startsSteps = next?.kind === 'item' && parseItem(text, next).number === 1;
  return !isBullet(text, step) && isBullet(text, title) && startsSteps;
}

export function findUnnestedBlocks(outline: Outline): BlockSymptom[] {
  const { text } = outline;
  const symptoms: BlockSymptom[] = [];
  for (const siblings of getChildren(outline).values()) {
    let coveredUntil = 0;
    // Where a row of items starts with a bullet, its bullets may be the titles of its steps.
    let startsWithBullet = false;
    for (let index = 0; index < siblings.length; index++) {
      const block = siblings[index];
      const next = siblings[index + 1];
      if (siblings[index - 1]?.kind !== 'item') startsWithBullet = isBullet(text, block);
      if (
        block?.kind !== 'item' ||
        !next ||
        block.start < coveredUntil ||
        areAligned(text, block, next)
      ) {
        continue;
      }
      // Only steps can be interrupted.
      if (next.kind !== 'item' && !/\d/.test(text.charAt(block.start))) continue;
      if (startsWithBullet && isAboveNextTitle(text, siblings, index)) continue;
      const item = parseItem(text, block);
      const symptom =
        findShallowChildren(outline, siblings, index, item)[0] ??
        findInterruption(text, siblings, index, item, startsWithBullet)[0] ??
        findFinalBullets(outline, siblings, index, item)[0];
      if (symptom) symptoms.push(symptom);
      coveredUntil = symptom?.scope.end ?? 0;
    }
  }
  return symptoms;
}
