// Rows that a blank line parts from their table, or from their header.
import { takeWhile } from '../../base/collections.js';
import { replace } from '../../base/text/edits.js';
import { lineEnd, lineStart, matchEnd } from '../../base/text/lines.js';
import { countCells, countColumns, rowAround, splitCells } from '../../markdown/blocks/cells.js';
import { listLines } from '../../markdown/blocks/margins.js';
import type { Block } from '../../markdown/blocks/outline.js';
import { expectBlock, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, CERTAIN } from '../candidates/judge.js';
import { escapeEnclosedPipes, findEnclosedPipes, NEAR_DELIMITER_ROW } from './pipes.js';

/** Whether the paragraph is nothing but rows like the last one above it. */
function continuesRows(text: string, above: Block, columns: number, block: Block): boolean {
  if (block.kind !== 'paragraph' || block.parent !== above.parent) return false;
  const [first, ...rest] = listLines(text, block).map(({ source }) => source);
  if (
    first === undefined ||
    rest.some((line) => !line.includes('|') || NEAR_DELIMITER_ROW.test(line))
  ) {
    return false;
  }
  // A table has its row of dashes already.
  if (above.kind === 'table' && NEAR_DELIMITER_ROW.test(first)) return false;
  const width = countCells(first) - findEnclosedPipes(first).length;
  const hasOuterPipe = text[rowAround(text, above, above.end).start] === '|';
  if (!first.includes('|') || first.startsWith('|') !== hasOuterPipe) return false;
  // A row of one cell is the title of the rows below it.
  const isRow = width > 1 || rest.some((line) => countCells(line) === columns);
  return width === columns || (hasOuterPipe && isRow && width < columns);
}

/** All such paragraphs that follow the table or the header at the index, in one symptom. */
export function findPartedRows(
  text: string,
  leaves: readonly Block[],
  index: number,
): BlockSymptom[] {
  const [above, first] = [leaves[index], leaves[index + 1]];
  if (!above || !first) return [];
  const last = rowAround(text, above, above.end);
  const isTable = above.kind === 'table';
  if (!isTable && !NEAR_DELIMITER_ROW.test(text.slice(first.start, lineEnd(text, first.start)))) {
    return [];
  }
  const columns = isTable ? countColumns(text, above) : splitCells(text, last).length;
  const blocks = takeWhile(leaves, index + 1, (block) =>
    continuesRows(text, above, columns, block),
  );
  const end = blocks.at(-1)?.end;
  if (end === undefined) return [];
  // A line with nothing but a pipe ends a table as a blank one does.
  const findFirstRow = ({ start }: Block): number =>
    lineStart(text, matchEnd(/\|[ \t]*\n/y, text, start) || start);
  const edits = blocks.flatMap((block, place) => [
    replace({
      start: lineEnd(text, (blocks[place - 1] ?? above).end) + 1,
      end: findFirstRow(block),
    }),
    ...escapeEnclosedPipes(listLines(text, block)),
  ]);
  const gap = findFirstRow(first) > first.start ? 'lone pipe' : 'blank line';
  return [
    {
      at: first.start,
      problem: `This row shows as raw pipes, because a ${gap} ends a table`,
      cost: CERTAIN,
      scope: { start: last.start, end },
      propose: () => [candidate(`Remove the ${gap}s between the rows`, edits)],
      weigh: expectBlock('table', end - 1),
    },
  ];
}
