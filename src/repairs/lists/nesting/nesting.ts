// Blocks that were meant to stand in a list item, and have left it.
import type { Block, Outline } from '../../../markdown/blocks/outline.js';
import type { BlockSymptom } from '../../candidates/blocks.js';
import { areAligned, getChildren, isBullet, parseItem } from '../items.js';
import { findShallowChildren } from './shallow-items.js';
import { findCodeLikeAbove, findFinalBullets, findInterruption } from './steps.js';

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
      const followsRepair = siblings[index - 1]?.end === coveredUntil;
      const symptom =
        findShallowChildren(outline, siblings, index, item)[0] ??
        findInterruption(text, siblings, index, item, startsWithBullet)[0] ??
        findFinalBullets(outline, siblings, index, item)[0] ??
        (followsRepair ? findCodeLikeAbove(text, siblings, index, item)[0] : undefined);
      if (symptom) symptoms.push(symptom);
      coveredUntil = symptom?.scope.end ?? 0;
    }
  }
  return symptoms;
}
