// Tasks whose checkbox shows as brackets.
import { countLeading } from '../../base/collections.js';
import { insert } from '../../base/text/edits.js';
import { findMatches, matchEnd } from '../../base/text/lines.js';
import { sliceSpan } from '../../base/text/span.js';
import { itemTextStart, listLines } from '../../markdown/blocks/margins.js';
import { derive, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { expectBlock, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY, type Candidate } from '../candidates/judge.js';
import { toItemSymptom } from './markers.js';

const NEAR_CHECKBOX = /\[\](?= +\S)|\[[ xX]\](?=[\p{L}`*])|\[[ x]\](?=\[[^\]]+\]\()/uy;
/** One line, with no second box as a choice between answers has. */
const LONE_TASK = /^\[[ xX]\] (?![-+]\d|.*\[[ xX]\])\S.*$/;

const hasCheckboxes = derive(
  ({ text }: Outline) => findMatches(text, /[-+*] \[[ xX]?\] /g).length > 1,
);

const hasEmptyBox = derive(({ text }: Outline) => text.includes('[ ] '));

function proposeCheckbox(outline: Outline, { start }: Block, item: Block): Candidate | undefined {
  const { text } = outline;
  const end = matchEnd(NEAR_CHECKBOX, text, start);
  if (!end || itemTextStart(text, item) !== start) return undefined;
  if (end - start > '[]'.length) {
    return candidate('Put a space after the checkbox', insert(end, ' '));
  }
  return hasCheckboxes(outline)
    ? candidate('Write [ ] for the checkbox', insert(start + 1, ' '))
    : undefined;
}

export function findNearCheckbox(outline: Outline, block: Block): BlockSymptom[] {
  const { parent, start } = block;
  if (parent?.kind !== 'item') return [];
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

/** A task that is a paragraph of its own, beside another. Only a list item can have a checkbox. */
export function findUnlistedTask(outline: Outline, block: Block): BlockSymptom[] {
  const { text, blocks } = outline;
  const isTask = (one: Block | undefined): boolean =>
    one?.kind === 'paragraph' && !one.parent && LONE_TASK.test(sliceSpan(text, one));
  if (!isTask(block)) return [];
  const index = countLeading(blocks, ({ start }) => start < block.start);
  if (!isTask(blocks[index - 1]) && !isTask(blocks[index + 1])) return [];
  // With no empty box beside them, crosses may mean "not done".
  if (!hasEmptyBox(outline)) return [];
  const problem = 'This task shows brackets for its checkbox, because it is no list item';
  const fix = candidate('Start it with "- "', insert(block.start, '- '));
  return toItemSymptom(outline, block, listLines(text, block), problem, fix);
}
