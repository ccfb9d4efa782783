// The pipes in a row that were meant as text.
import { wordSet } from '../../base/collections.js';
import { replace, type Edit } from '../../base/text/edits.js';
import { findMatches, matchesIn, skipBack, type Line } from '../../base/text/lines.js';
import { merged, sliceSpan, spanAt, startingIn, type Span } from '../../base/text/span.js';
import { countCells, countColumns, listRows, splitCells } from '../../markdown/blocks/cells.js';
import { maskTags } from '../../markdown/blocks/html.js';
import type { Block } from '../../markdown/blocks/outline.js';
import type { Inline } from '../../markdown/inlines/inline.js';
import { parseInlines } from '../../markdown/inlines/parse.js';
import { costUnless, type BlockSymptom } from '../candidates/blocks.js';

const CODE_ELEMENT = /<(code|kbd|pre)\b[^<>]*>.*?<\/\1>/gi;
/** The dollar sign of a price or of a shell variable neither starts nor ends it. */
const MATH = /\$[^\s\d$`][^$`]*?[^\s$`]\$(?![\w{])/g;
export const NEAR_DELIMITER_ROW = /^(?=.*[|｜])(?=.*[-–—−=])[-–—−=:：|｜+\s]+$/;
export const ESCAPE_ADVICE = 'Type \\| for each pipe within a cell';
const ENCLOSING_KINDS = wordSet('code html link image');
const MAX_ROW_LENGTH = 10_000;

export function listPipes(source: string): number[] {
  return matchesIn(source, /(?<!\\)\|/g).map(({ index }) => index);
}

/** Whether the span more likely runs from a lone backtick to one in another cell. */
function joinsCells(row: string, { end, content }: Inline): boolean {
  const code = sliceSpan(row, content);
  const isFence = row.startsWith('```', content.end);
  return isFence || /^\s|\s$/.test(code) || (code.includes(' | ') && /\w/.test(row.charAt(end)));
}

/** Those inside a code span, a tag, a link or math. GFM splits cells before it looks for these. */
export function findEnclosedPipes(row: string): number[] {
  if (row.length > MAX_ROW_LENGTH) return [];
  const all = parseInlines(row);
  const misread = all.filter((inline) => inline.kind === 'code' && joinsCells(row, inline));
  const holdsMisread = (inline: Inline): boolean =>
    startingIn(misread, inline).some((span) => sliceSpan(row, span).includes('|'));
  const inlines = all.filter((inline) => ENCLOSING_KINDS.has(inline.kind) && !holdsMisread(inline));
  const spans = merged([...inlines, ...findMatches(row, CODE_ELEMENT), ...findMatches(row, MATH)]);
  return listPipes(row).filter((at) => spanAt(spans, at));
}

/** Whether a pipe stands between an odd backtick and the next. */
export function cutsCodeSpan(row: string): boolean {
  let isInCode = false;
  for (let at = row.indexOf('`'); at !== -1; isInCode = !isInCode) {
    const next = row.indexOf('`', at + 1);
    if (!isInCode && /(?<!\\)\|/.test(row.slice(at, next === -1 ? undefined : next))) return true;
    at = next;
  }
  return false;
}

export function hasSpareBacktick(row: string): boolean {
  return row.split('`').length % 2 === 0;
}

/** A formatter has padded the cell that such a pipe cut short, and code would show those spaces. */
export function escapePipes({ start, source }: Line, pipes: readonly number[]): Edit[] {
  return pipes.map((at) => {
    const padding = Math.min(at, skipBack(source, at, ' ') + 1);
    return replace({ start: start + padding, end: start + at }, '\\');
  });
}

export function escapeEnclosedPipes(rows: readonly Line[]): Edit[] {
  return rows.flatMap((row) => escapePipes(row, findEnclosedPipes(row.source)));
}

/** The cells with text that a table of so many columns does not show. */
export function listDroppedCells(text: string, row: Span, columns: number): Span[] {
  return splitCells(text, row)
    .slice(columns)
    .filter((cell) =>
      /[\p{L}\p{N}`]/u.test(maskTags(sliceSpan(text, cell), '').replace(/&nbsp;/g, '')),
    );
}

/** Whether the block is a table that shows all of its cells. */
export function isWholeTable(text: string, block: Block | undefined): block is Block {
  if (block?.kind !== 'table') return false;
  const columns = countColumns(text, block);
  return listRows(text, block).every((row) => listDroppedCells(text, row, columns).length === 0);
}

/** For a symptom that is gone once the offset lies in such a table. */
export function expectWholeTable(at: number): BlockSymptom['weigh'] {
  return ({ outline, blockAt }) => costUnless(isWholeTable(outline.text, blockAt(at)));
}

/** A row of dashes with no alignment, which has outer pipes if the header has. */
export function printPlainDelimiterRow(header: string): string {
  const dashes = Array<string>(countCells(header)).fill('---').join(' | ');
  return header.startsWith('|') ? `| ${dashes} |` : dashes;
}
