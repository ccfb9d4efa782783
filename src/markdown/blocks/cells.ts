// The cells of a Markdown table.
import { clamp } from '../../base/collections.js';
import {
  lineEnd,
  linesIn,
  lineStart,
  matchEnd,
  skipBack,
  skipForward,
} from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { skipLinePrefix } from './margins.js';
import type { Block } from './outline.js';

const CELL = /[^|\n]*(?:(?<=\\)\|[^|\n]*)*/y;

function isCellEdge(text: string, at: number): boolean {
  return text[at] === '|' ? text[at - 1] !== '\\' : text[at] === '\n';
}

/** The cell that holds the offset, without its pipes. */
export function cellAround(text: string, table: Block, at: number): Span {
  let [start, end] = [at, at];
  while (start > table.start && !isCellEdge(text, start - 1)) start--;
  while (end < table.end && !isCellEdge(text, end)) end++;
  return { start, end };
}

/** The cells of one row, without their pipes and outer spaces. */
export function splitCells(text: string, row: Span): Span[] {
  const cells: Span[] = [];
  const rowEnd = skipBack(text, row.end);
  let at = text[row.start] === '|' ? row.start + 1 : row.start;
  while (at < rowEnd) {
    const start = skipForward(text, at, ' \t');
    at = clamp(rowEnd, start, matchEnd(CELL, text, start));
    cells.push({ start, end: Math.max(start, skipBack(text, at)) });
    at++;
  }
  return cells;
}

export function countCells(row: string): number {
  return splitCells(row, { start: 0, end: row.length }).length;
}

export function countColumns(text: string, table: Block): number {
  return splitCells(text, rowAround(text, table, table.start)).length;
}

/** The cells that show, of the rows that hold the sorted offsets. */
export function listCellsOfRows(text: string, table: Block, offsets: readonly number[]): Span[] {
  const columns = countColumns(text, table);
  const cells: Span[] = [];
  let row: Span | undefined;
  for (const at of offsets) {
    if (row && at <= row.end) continue;
    row = rowAround(text, table, at);
    for (const cell of splitCells(text, row).slice(0, columns)) cells.push(cell);
  }
  return cells;
}

/** The rows that touch the range, without the delimiter row. */
export function listRows(text: string, table: Block, range: Span = table): Span[] {
  const delimiterRow = lineEnd(text, table.start) + 1;
  const start = lineStart(text, Math.max(range.start, table.start));
  return linesIn(text, { start, end: Math.min(range.end, table.end) })
    .filter((line) => line.start !== delimiterRow)
    .map((line) => rowAround(text, table, line.start));
}

/** The row of the table that holds the offset, without the prefix of its list item or quote. */
export function rowAround(text: string, table: Block, at: number): Span {
  const line = lineStart(text, at);
  const start = line > table.start ? skipLinePrefix(text, table, line) : table.start;
  return { start, end: Math.min(lineEnd(text, at), table.end) };
}
