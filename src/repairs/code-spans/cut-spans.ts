// Code spans that start in one block and end in the next.
import { countLeading } from '../../base/collections.js';
import { replace } from '../../base/text/edits.js';
import { lineStart, skipBack } from '../../base/text/lines.js';
import { sliceSpan } from '../../base/text/span.js';
import { countQuotes } from '../../markdown/blocks/margins.js';
import {
  derive,
  findBlockAfter,
  getLeafBlocks,
  type Block,
  type Outline,
} from '../../markdown/blocks/outline.js';
import { costUnless, type BlockSymptom } from '../candidates/blocks.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, CERTAIN } from '../candidates/judge.js';
import { listSuspectParagraphs } from '../candidates/scan.js';

/** Its last backtick opens a span, and its sentence goes on. */
const ONLY_OPENS = /^[^`]*(?:`[^`]+`[^`]*)*(?<![^\s(])`[^`]*[^`.]$/;
/** Its first backtick closes a span: at a clause's end, or behind a first number, tag or word in lower case. */
const FIRST_CLOSES = /^[^`]*[^`\s]`(?![^.,:;)])|^[a-z\d<][^`\s]*` /;
/** One backtick at the block's start or end, beside those that pair up. */
const STARTS_WITH_SPARE = /^`[^`]+(?:`[^`]+`[^`]*)*$/;
const ENDS_WITH_SPARE = /^(?:[^`]*`[^`]+`)*[^`]+`$/;
/** A backtick that names a key has a space or a bracket behind it. */
const ENDS_IN_CODE = /`[^`\s)][^`]*$/;
/** Its first backtick closes a span on its first line, and all further ones pair up. */
const ONLY_CLOSES = /^[^`\n]*[^`\s]`(?!\w)[^`]*(?:`[^`]+`[^`]*)*$/;

const MAX_ENCLOSED_BLOCKS = 40;

/** Whether a span was wrapped just before an operator such as `*` or `>`, which now starts an item or a quote. */
function isCutByMarker(
  { text, blocks }: Outline,
  above: Block | undefined,
  below: Block | undefined,
): boolean {
  const container = below?.parent;
  if (above?.kind !== 'paragraph' || below?.kind !== 'paragraph' || !container) return false;
  const next = findBlockAfter(blocks, below);
  // A real list has further items, and a real quote further markers.
  const isAlone =
    container.end === below.end &&
    !(next?.kind === 'item' && next.parent === container.parent) &&
    !/\n\s*>/.test(sliceSpan(text, below));
  return (
    isAlone &&
    /[-+*>]/.test(text.charAt(container.start)) &&
    container.parent === above.parent &&
    countQuotes(above) === 0 &&
    lineStart(text, container.start) === above.end + 1 &&
    ONLY_OPENS.test(sliceSpan(text, above)) &&
    ENDS_IN_CODE.test(sliceSpan(text, above)) &&
    ONLY_CLOSES.test(sliceSpan(text, below))
  );
}

/** The blocks that a backtick starts, and those some way below in which its partner ends a sentence. */
const getEndsOfEnclosures = derive((outline: Outline): Set<Block> => {
  const unpaired = getLeafBlocks(outline)
    .map((leaf, index) => ({ leaf, index, source: sliceSpan(outline.text, leaf) }))
    .filter(({ leaf, source }) => leaf.kind === 'heading' || source.split('`').length % 2 === 0);
  const ends = new Set<Block>();
  for (const [at, first] of unpaired.entries()) {
    const last = unpaired[at + 1];
    if (!last || first.leaf.parent) continue;
    if (!STARTS_WITH_SPARE.test(first.source) || !/[.?!。]`$/.test(last.source)) continue;
    const distance = last.index - first.index;
    if (distance < MAX_ENCLOSED_BLOCKS) ends.add(first.leaf);
    if (distance <= MAX_ENCLOSED_BLOCKS) ends.add(last.leaf);
  }
  return ends;
});

/** Whether the block has one end of a span that a blank line, a list marker or a tag has cut in two. */
export function isCutInTwo({ outline, block }: InlineText): boolean {
  if (getEndsOfEnclosures(outline).has(block)) return true;
  const leaves = getLeafBlocks(outline);
  const index = countLeading(leaves, ({ start }) => start < block.start);
  const matches = (pattern: RegExp, at: number): boolean => {
    const leaf = leaves[at];
    return leaf !== undefined && pattern.test(sliceSpan(outline.text, leaf));
  };
  return [index - 1, index].some(
    (first) =>
      (matches(ONLY_OPENS, first) && matches(FIRST_CLOSES, first + 1)) ||
      isCutByMarker(outline, leaves[first], leaves[first + 1]) ||
      (matches(STARTS_WITH_SPARE, first) && matches(ENDS_WITH_SPARE, first + 1)),
  );
}

export function findWrappedOperators(outline: Outline): BlockSymptom[] {
  const { text } = outline;
  return listSuspectParagraphs(outline, '`').flatMap((above): BlockSymptom[] => {
    const below = findBlockAfter(getLeafBlocks(outline), above);
    if (!below?.parent || !isCutByMarker(outline, above, below)) return [];
    const marker = below.parent.start;
    const lineBreak = { start: skipBack(text, marker), end: marker };
    return [
      {
        at: marker,
        problem: `This ${text.charAt(marker)} starts a block, and so cuts a code span in two`,
        cost: CERTAIN,
        scope: { start: above.start, end: below.end },
        propose: () => [candidate('Join this line to the one above', replace(lineBreak, ' '))],
        weigh: ({ blockAt }) => costUnless(blockAt(above.start) === blockAt(below.end - 1)),
      },
    ];
  });
}
