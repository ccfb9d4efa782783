import { sliceSpan } from '../src/base/text/span.js';
import { listLines } from '../src/markdown/blocks/margins.js';
import type { Block, Outline } from '../src/markdown/blocks/outline.js';
import { checkBlocks, type BlockSymptom } from '../src/repairs/candidates/blocks.js';
import { readsAsCode } from '../src/repairs/candidates/prose.js';
import { MAX_UNWRAPPED_LENGTH } from '../src/repairs/lists/items.js';
import { findFullWidthNumbers, findMadeUpMarkers } from '../src/repairs/lists/made-up-markers.js';
import {
  findLostBullets,
  findMixedIndents,
  findStruckBullets,
} from '../src/repairs/lists/markers.js';
import { findUnnestedBlocks } from '../src/repairs/lists/nesting/nesting.js';
import {
  findJoinedEntry,
  findRunInItem,
  findRunInLastLine,
  findRunInSentence,
} from '../src/repairs/lists/run-ins.js';
import { findNearCheckbox, findUnlistedTask } from '../src/repairs/lists/tasks.js';
import {
  findUnspacedMarkers,
  findUnspacedStarBetweenItems,
  findUnspacedStars,
} from '../src/repairs/lists/unspaced-markers.js';
import type { ReadmeTransform } from './context.js';

/** Matches each paragraph in which one of the finders below may find something. */
const MAY_LEAK = new RegExp(
  [
    // A later line that starts like an item or an entry
    String.raw`\n[ \t>\u00A0\u3000]*(?:[-+*•●–]|~~[-+*] |\d+[.)、．]|\[[ xX]?\]|\[[^\]\n]+\]\(\S+\)(?: [-–—]|:) )`,
    // A marker with no space
    String.raw`^(?:[-+*\u00A0](?!\*[^*])|\d+\.)`,
    // A label or a link on the last line
    String.raw`\n.{0,40}(?::|\]\(#.*\))[*_]*$`,
    // A sentence below a short first line
    String.raw`^.{1,${MAX_UNWRAPPED_LENGTH}}\n[A-Z][a-z]`,
    // An entry within a line
    String.raw` \* \[`,
  ].join('|'),
);
const LINE_FINDERS = [
  findMixedIndents,
  findUnspacedStars,
  findUnspacedStarBetweenItems,
  findUnspacedMarkers,
  findLostBullets,
  findStruckBullets,
  findMadeUpMarkers,
  findFullWidthNumbers,
  findRunInItem,
  findRunInLastLine,
  findRunInSentence,
  findJoinedEntry,
];

function findLeakedMarkers(outline: Outline, block: Block): BlockSymptom[] {
  if (!MAY_LEAK.test(sliceSpan(outline.text, block)) || readsAsCode(outline, block)) return [];
  const lines = listLines(outline.text, block);
  return LINE_FINDERS.flatMap((find) => find(outline, block, lines)).slice(0, 1);
}

export const lists: ReadmeTransform<'lists'> = {
  id: 'lists',
  description: 'Repairs lists whose markers show, whose nesting is lost, or whose count restarts.',
  isOnByDefault: true,
  onlyWarns: true,
  run({ outline }) {
    const symptoms: BlockSymptom[] = [];
    for (const block of outline.blocks) {
      if (block.kind !== 'paragraph') continue;
      if (outline.text[block.start] === '[') {
        symptoms.push(...findNearCheckbox(outline, block), ...findUnlistedTask(outline, block));
      }
      symptoms.push(...findLeakedMarkers(outline, block));
    }
    const markers = checkBlocks(outline, symptoms);
    // Which item a block belongs to is only clear once all items are read as such.
    const waits = markers.some(({ edits }) => edits);
    return waits ? markers : [...markers, ...checkBlocks(outline, findUnnestedBlocks(outline))];
  },
};
