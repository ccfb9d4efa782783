// The cells of a Markdown table.
import { linesIn, skipBack, skipForward } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import type { Block } from './outline.js';

function isCellEdge(text: string, at: number): boolean {
  if (text[at] !== '|') return text[at] === '\n';
  return (at - skipBack(text, at, '\\')) % 2 === 0;
}

/** The cell that holds the offset, without its bars. */
export function cellAround(text: string, table: Block, at: number): Span {
  let [start, end] = [at, at];
  while (start > table.start && !isCellEdge(text, start - 1)) start--;
  while (end < table.end && !isCellEdge(text, end)) end++;
  return { start, end };
}

export function countCells(row: string): number {
  const trimmed = row.slice(skipForward(row, 0, ' \t'), skipBack(row, row.length, ' \t'));
  return trimmed.replace(/^\||(?<!\\)\|$/g, '').split(/(?<!\\)\|/).length;
}

/** Whether a row has text in a cell that GFM drops, because the header has no column for it. */
export function hasSurplusCell(text: string, table: Block): boolean {
  const [header = '', ...rows] = linesIn(text, table).map(({ source }) =>
    source.slice(skipForward(source, 0, ' \t>')),
  );
  const columns = countCells(header);
  return rows.some((row) => countCells(row.slice(0, skipBack(row, row.length, ' \t|'))) > columns);
}
