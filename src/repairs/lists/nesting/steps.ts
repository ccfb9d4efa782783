// Blocks that belong to a numbered step, and are not indented at all.
import { takeWhile, wordSet } from '../../../base/collections.js';
import { breaksAfter } from '../../../base/text/lines.js';
import { columnAt } from '../../../markdown/blocks/margins.js';
import type { Block, Outline } from '../../../markdown/blocks/outline.js';
import type { BlockSymptom } from '../../candidates/blocks.js';
import { LIKELY } from '../../candidates/judge.js';
import { getChildren, isBullet, parseItem, readItemText, type Item } from '../items.js';
import { toSymptom } from './symptom.js';

const LOOSE_BULLETS = 'This list is not indented, so it shows beside the steps and not within one';
const STEP_CONTENT = wordSet('fence item paragraph quote table');

/** An alert, which GitHub does not make in a list, or a line of a diff that passes for an item. */
const STAYS_OUTSIDE = /^>\s*\[!|^[-+] {5}/;

function mayJoinStep(text: string, block: Block): boolean {
  return (
    STEP_CONTENT.has(block.kind) && !STAYS_OUTSIDE.test(text.slice(block.start, block.start + 8))
  );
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
export function findFinalBullets(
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

/** The code below a step, where that of the step before is being indented, so that all line up. */
export function findCodeLikeAbove(
  text: string,
  siblings: readonly Block[],
  index: number,
  parent: Item,
): BlockSymptom[] {
  const isFence = (block: Block | undefined): boolean => block?.kind === 'fence';
  if (parent.number === undefined || !isFence(siblings[index - 1])) return [];
  const blocks = takeWhile(siblings, index + 1, isFence);
  const problem = 'This code is not indented, so it shows beside the steps and not within one';
  return blocks.length === 1 && leadsIn(text, parent)
    ? [toSymptom(text, parent, blocks, problem, LIKELY)]
    : [];
}

/** Whether a quote stands above this list, as the last of the blocks stands above the next. */
function isTitleOfNextList(
  siblings: readonly Block[],
  index: number,
  blocks: readonly Block[],
): boolean {
  if (blocks.at(-1)?.kind !== 'quote') return false;
  let first = index;
  while (siblings[first - 1]?.kind === 'item') first--;
  return siblings[first - 1]?.kind === 'quote';
}

/** The blocks that stand between one numbered item and the next. */
export function findInterruption(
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
  if (isTitleOfNextList(siblings, index, blocks)) return [];
  const before = hasBulletTitles ? undefined : readStep(siblings[index - 1]);
  const after = readStep(siblings[index + blocks.length + 2]);
  return [
    ...findRestart(text, parent, blocks, next, [before, after]),
    ...findLooseBullets(text, parent, blocks, next),
  ];
}
