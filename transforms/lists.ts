import { insert } from '../src/base/text/edits.js';
import { findMatches, matchEnd } from '../src/base/text/lines.js';
import { sliceSpan } from '../src/base/text/span.js';
import { itemTextStart, listLines } from '../src/markdown/blocks/margins.js';
import { derive, type Block, type Outline } from '../src/markdown/blocks/outline.js';
import { checkBlocks, expectBlock, type BlockSymptom } from '../src/repairs/candidates/blocks.js';
import { candidate, LIKELY, type Candidate } from '../src/repairs/candidates/judge.js';
import { readsAsCode } from '../src/repairs/candidates/prose.js';
import {
  findLostBullets,
  findMadeUpMarkers,
  findMixedIndents,
  findUnspacedMarkers,
  findUnspacedStarBetweenItems,
  findUnspacedStars,
} from '../src/repairs/lists/markers.js';
import { findUnnestedBlocks } from '../src/repairs/lists/nesting.js';
import {
  findJoinedEntry,
  findRunInItem,
  findRunInLastLine,
  findRunInSentence,
  MAX_UNWRAPPED_LENGTH,
} from '../src/repairs/lists/run-ins.js';
import type { ReadmeTransform } from './context.js';

const NEAR_CHECKBOX = /\[\](?= \S)|\[[ xX]\](?=[\p{L}`*])/uy;
/** Matches each paragraph in which one of the finders below may find something. */
const MAY_LEAK = new RegExp(
  [
    // A later line that starts like an item or an entry
    String.raw`\n[ \t>\u00A0]*(?:[-+*•●–]|\d+[.)]|\[[ xX]\]|\[[^\]\n]+\]\(\S+\)(?: [-–—]|:) )`,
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
  findMadeUpMarkers,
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

const hasCheckboxes = derive(
  ({ text }: Outline) => findMatches(text, /[-+*] \[[ xX]?\] /g).length > 1,
);

function proposeCheckbox(outline: Outline, { start }: Block, item: Block): Candidate | undefined {
  const { text } = outline;
  const end = text[start] === '[' ? matchEnd(NEAR_CHECKBOX, text, start) : 0;
  if (!end || itemTextStart(text, item) !== start) return undefined;
  if (end - start > '[]'.length) {
    return candidate('Put a space after the checkbox', insert(end, ' '));
  }
  return hasCheckboxes(outline)
    ? candidate('Write [ ] for the checkbox', insert(start + 1, ' '))
    : undefined;
}

function findNearCheckbox(outline: Outline, block: Block): BlockSymptom[] {
  const { parent, kind, start } = block;
  if (parent?.kind !== 'item' || kind !== 'paragraph') return [];
  const fix = proposeCheckbox(outline, block, parent);
  if (!fix) return [];
  return [
    {
      at: start,
      problem: 'This item shows brackets for its checkbox',
      cost: LIKELY,
      scope: block,
      propose: () => [fix],
      weigh: expectBlock('paragraph', block.end - 1),
    },
  ];
}

export const lists: ReadmeTransform<'lists'> = {
  id: 'lists',
  description: 'Repairs lists whose markers show, whose nesting is lost, or whose count restarts.',
  isOnByDefault: true,
  onlyWarns: true,
  run({ outline }) {
    const symptoms: BlockSymptom[] = [];
    for (const block of outline.blocks) {
      if (block.parent) symptoms.push(...findNearCheckbox(outline, block));
      if (block.kind === 'paragraph') symptoms.push(...findLeakedMarkers(outline, block));
    }
    const markers = checkBlocks(outline, symptoms);
    // Which item a block belongs to is only clear once all items are read as such.
    const waits = markers.some(({ edits }) => edits);
    return waits ? markers : [...markers, ...checkBlocks(outline, findUnnestedBlocks(outline))];
  },
};
