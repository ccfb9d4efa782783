// Markdown that is indented so far that it shows as code.
import { replace } from '../../base/text/edits.js';
import {
  breaksAfter,
  lineEnd,
  lineStart,
  matchEnd,
  skipBack,
  skipForward,
  type Line,
} from '../../base/text/lines.js';
import { sliceSpan } from '../../base/text/span.js';
import { countCells, countColumns } from '../../markdown/blocks/cells.js';
import { LIST_MARKER } from '../../markdown/blocks/line-syntax.js';
import { columnAt, countQuotes, listLines } from '../../markdown/blocks/margins.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import { costUnless, expectBlock, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY } from '../candidates/judge.js';
import { MAX_COST_OF_PLAIN_CODE, MIN_COST_OF_PLAIN_PROSE } from '../fences/costs.js';
import { getLanguageProfile } from '../fences/languages.js';
import { scoreLine } from '../fences/prose.js';
import {
  findMissedItem,
  indentBlocks,
  outdentLines,
  parseParentItem,
  startsContainer,
} from '../lists/items.js';

/** An item with a link, bold text or a term in backticks, or only links and images. Code hardly has such a line. */
const MARKDOWN_LINE =
  /^(?:(?:[-+*]|\d+\.) +(?:\*\*\S.*\*\*|`[^`]+`:? \S|.*\[[^\]]+\]\([^()\s]+\))|\[?!?\[[^\]]*\]\(.+\)\s*$)/;
/** Behind these words, a link that shows its own address is one to follow, and no sample. */
const LEADS_TO_ADDRESS = /\b(?:at|see|visit|here):$/i;
const SELF_LINK = /^\[(https?:[^\]]+)\]\(\1\/?\)$/;
const INTRODUCES_SAMPLE =
  /markdown|readme|badge|syntax|example|following|like this|add|paste|[:：]$/i;
/** Above a list, or in a heading, only these words say so. */
const NAMES_SAMPLE =
  /(?:like this|following way|\b(?:format|syntax|template|markdown|badge|output|prints|example(?: \w+)?))\W*$/i;
const FURTHER_ROWS = /.*(?:\n *\|.*)*/y;
const MAX_LINES = 200;

export function findOverindented(
  outline: Outline,
  block: Block,
  above: Block | undefined,
): BlockSymptom[] {
  const { text } = outline;
  const { start } = block;
  const isList = LIST_MARKER.test(text.slice(start, start + 12));
  const mayBeMarkdown = isList || MARKDOWN_LINE.test(text.slice(start, lineEnd(text, start)));
  if (!mayBeMarkdown || countQuotes(block) > 0) return [];
  const lines = listLines(text, block).filter(({ source }) => source !== '');
  // The first item may be a title for those below it.
  if (!lines.slice(0, 2).some(({ source }) => MARKDOWN_LINE.test(source))) return [];
  const lead = above ? sliceSpan(text, above).slice(-200) : '';
  const isReferredTo = LEADS_TO_ADDRESS.test(lead) && SELF_LINK.test(lines[0]?.source ?? '');
  const isSample =
    above?.kind === 'paragraph' && !isList
      ? INTRODUCES_SAMPLE.test(lead) && !isReferredTo
      : NAMES_SAMPLE.test(lead);
  const isMarkdown = lines.every(
    ({ source }) => MARKDOWN_LINE.test(source) || (isList && LIST_MARKER.test(source)),
  );
  // A sample may be followed by what it renders to.
  const isRepeated = text.startsWith(lines[0]?.source ?? '', skipForward(text, block.end));
  if (isSample || isRepeated || !isMarkdown || lines.length > MAX_LINES) return [];
  const item = parseParentItem(text, block);
  const startsItem = startsContainer(text, block);
  const excess = columnAt(text, start) - (item?.textColumn ?? 0);
  const action = startsItem
    ? 'Leave one space after the marker'
    : `Indent it only to column ${(item?.textColumn ?? 0) + 1}`;
  const edits = startsItem
    ? [replace({ start: skipBack(text, start), end: start }, ' ')]
    : outdentLines(text, lines, excess);
  return [
    {
      at: start,
      problem: 'This is indented so far that it shows as code',
      cost: LIKELY,
      scope: block,
      propose: () => [candidate(action, edits)],
      weigh: (excerpt) => costUnless(excerpt.outline.blocks.every(({ kind }) => kind !== 'code')),
    },
  ];
}

/** A row that is indented as code ends its table, and the rows below it show as text. */
export function findIndentedRows(
  { text }: Outline,
  block: Block,
  above: Block | undefined,
): BlockSymptom[] {
  if (above?.kind !== 'table' || above.parent !== block.parent) return [];
  const rows = listLines(text, block);
  const isRow = ({ source }: Line): boolean => countCells(source) === countColumns(text, above);
  const followsRow = breaksAfter(text, above.end) === 1 && countQuotes(block) === 0;
  if (!followsRow || text[block.start] !== '|' || !rows.every(isRow)) return [];
  const column = columnAt(text, above.start);
  const edits = outdentLines(text, rows, columnAt(text, block.start) - column);
  return [
    {
      at: block.start,
      problem: 'This row is indented so far that it shows as code',
      cost: LIKELY,
      scope: { start: lineStart(text, above.end), end: matchEnd(FURTHER_ROWS, text, block.end) },
      propose: () => [candidate(`Indent it only to column ${column + 1}`, edits)],
      weigh: expectBlock('table', block.start),
    },
  ];
}

/** Sentences that are indented for their item, but a little less than its text. */
export function findProseBesideItem(
  { text }: Outline,
  block: Block,
  above: Block | undefined,
): BlockSymptom[] {
  const item = findMissedItem(text, block, above);
  const lines = item ? listLines(text, block).filter(({ source }) => source !== '') : [];
  const scores = lines.map(({ source }) => scoreLine(source, false, getLanguageProfile('')));
  const [first = 0] = scores;
  if (
    !item ||
    first <= MIN_COST_OF_PLAIN_PROSE ||
    scores.some((score) => score <= MAX_COST_OF_PLAIN_CODE)
  ) {
    return [];
  }
  return [
    {
      at: block.start,
      problem: 'This text is indented too little for its item, so it shows as code',
      cost: LIKELY,
      scope: { start: above?.start ?? block.start, end: block.end },
      propose: () => [
        candidate(
          `Indent it to column ${item.textColumn + 1}`,
          indentBlocks(text, [block], item.textColumn),
        ),
      ],
      weigh: expectBlock('paragraph', block.start),
    },
  ];
}
