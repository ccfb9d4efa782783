// Paragraphs that were meant as a table, and show as raw pipes.
import { mostCommon, takeWhile } from '../../base/collections.js';
import { count } from '../../base/spelling.js';
import { insert, replace, type Edit } from '../../base/text/edits.js';
import { lineStart, matchesIn, skipBack, type Line } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { insertBlankLineAbove } from '../../markdown/blocks/block-edits.js';
import { countCells, countColumns, listRows, splitCells } from '../../markdown/blocks/cells.js';
import { CODE_INDENT } from '../../markdown/blocks/line-syntax.js';
import { columnAt, countQuotes, getLinePrefix, listLines } from '../../markdown/blocks/margins.js';
import type { Block } from '../../markdown/blocks/outline.js';
import type { BlockSymptom, Excerpt } from '../candidates/blocks.js';
import { candidate, CERTAIN, guessUnless, type Candidate } from '../candidates/judge.js';
import { endsInLineBreak, outdentLines } from '../lists/items.js';
import { readJoinedTable } from './joined-rows.js';
import {
  cutsCodeSpan,
  ESCAPE_ADVICE,
  escapeEnclosedPipes,
  escapePipes,
  findEnclosedPipes,
  isWholeTable,
  NEAR_DELIMITER_ROW,
  printPlainDelimiterRow,
} from './pipes.js';

const TABLE_COST = {
  /** For a width that most rows do not have. */
  otherWidth: 60,
};

const MAX_TITLE_LENGTH = 30;
const DATA_CELL = /^[✅❌]|^N\/A$|[`[]|^(?:\d+[./]\d+|[-–—]+)$/;
/** Any other word in lower case is the name of what its row describes. */
const LOWER_CASE_TITLE =
  /^(?:name|key|option|param|prop|field|attr|arg|event|method|type|command|flag)/;
/** Two titles that have lost the pipe between them still have its spaces. */
const GAP_IN_CELL = /(?<=[^\s|]) {2,}(?=[^\s|a-z])/g;
const ABSOLUTE_VALUE = /(?<= )\|\p{L}\|(?=[ /])/gu;
const NORM = / \|\|[^\s|][^|]*\|\|/;
const FULL_ROW = /^\|.*\|.*\S/;
const OPEN_ROW = /^[^|]+(?: \| [^|]+)+$/;
/**
 * With no pipes at the ends of its rows, only such a title shows that the first line is a header. In the
 * first of two columns, it may be a key.
 */
const USUAL_TITLE = /(?:^(?=.*\|.*\|)|\| )(?:name|type|description|default)(?: \||$)/i;

/** The row with so many cells, each typed like the one that it has in that place. */
function printDelimiterRow(typed: string, columns: number): string {
  const plain = typed
    .replace(/[–—−=]/g, '-')
    .replaceAll('：', ':')
    .replace(/[｜+]/g, '|');
  const typedCells = plain.replace(/^\||\|$/g, '').split('|');
  const filledCells = typedCells.filter((cell) => cell.trim() !== '');
  // A doubled pipe is no column, and would shift the alignments behind it.
  const cells = (filledCells.length === columns ? filledCells : typedCells).map((cell) =>
    /^\s*:?-(?:[- ]*-)?:?\s*$/.test(cell)
      ? cell.replace(/(?<=-) +(?=-)/g, ({ length }) => '-'.repeat(length))
      : cell.replace(/\s+/g, '').replace(/^(:?).*?(:?)$/, '$1---$2'),
  );
  // The first of several columns names its rows, and is often aligned in its own way.
  const compared = cells.length > 2 ? cells.slice(1) : cells;
  const alignments = new Set(compared.map((cell) => cell.replace(/\s/g, '').replace(/-+/, '-')));
  const isUniform = alignments.size === 1;
  const added = isUniform ? cells.at(-1) : cells.at(-1)?.replaceAll(':', '-');
  const resized = Array.from({ length: columns }, (_, index) => cells[index] ?? added);
  return `${plain.startsWith('|') ? '|' : ''}${resized.join('|')}${plain.endsWith('|') ? '|' : ''}`.trimEnd();
}

/** Prettier adds dashes above a cell that a bare pipe has cut off, and lines up all the pipes. */
function isWidenedByFormatter(header: Line, delimiter: Line): boolean {
  const layout = ({ source }: Line): string => source.replace(/[^|]/g, ' ');
  return /^\| :?-{2}/.test(delimiter.source) && layout(delimiter).startsWith(layout(header));
}

/** A header that is joined to the sentence above it has that sentence as one more cell. */
function proposeParting(text: string, header: Line, delimiter: Line): Candidate | undefined {
  const [sentence, gap = ''] = /^[^|]+[.:。：]( *)(?=\|)/.exec(header.source) ?? [];
  if (!sentence || !delimiter.source.startsWith('|') || columnAt(text, delimiter.start) > 0) {
    return undefined;
  }
  if (countCells(header.source) !== countCells(delimiter.source) + 1) return undefined;
  const end = header.start + sentence.length;
  const edit = replace({ start: end - gap.length, end }, '\n\n');
  return candidate('Put a blank line before its first pipe', edit);
}

function proposeHeads(
  text: string,
  header: Line,
  delimiter: Line,
  body: readonly Line[],
): Candidate[] {
  if (NORM.test(header.source)) return [];
  const parting = proposeParting(text, header, delimiter);
  if (parting) return [parting];
  const columns = countCells(header.source) - findEnclosedPipes(header.source).length;
  const typed = countCells(delimiter.source.replace(/[｜+]/g, '|'));
  const retype = (width: number): Edit[] => {
    const row = printDelimiterRow(delimiter.source, width);
    return row === delimiter.source ? [] : [replace(delimiter, row)];
  };
  const candidates = [
    candidate(
      `Write the row of dashes as ${printDelimiterRow(delimiter.source, columns).replace(/-{4,}/g, '---')}`,
      retype(columns),
    ),
  ];

  const cutsCode = body.some(({ source }) => cutsCodeSpan(source));
  // With several cells too many, rows have more likely run together, or pipes are a cell's text.
  const lacksOneTitle =
    !cutsCode &&
    !isWidenedByFormatter(header, delimiter) &&
    typed === columns + 1 &&
    mostCommon(body.map(({ source }) => countCells(source))) === typed;
  const [gap, ...otherGaps] = matchesIn(header.source, GAP_IN_CELL);
  if (lacksOneTitle && gap && otherGaps.length === 0) {
    const pipe = insert(header.start + gap.index + gap[0].length - 1, '|');
    candidates.push(candidate('Put a pipe between the two titles', [pipe, ...retype(typed)]));
  } else if (lacksOneTitle && header.source.endsWith('|')) {
    const padding = insert(header.end, ' |');
    candidates.push(
      candidate(`Give the header ${count(typed, 'cell')}`, [padding, ...retype(typed)]),
    );
  }
  const bars = matchesIn(header.source, ABSOLUTE_VALUE).flatMap(({ index }) => [index, index + 2]);
  if (bars.length > 0 && typed === columns - bars.length) {
    candidates.push(candidate(ESCAPE_ADVICE, escapePipes(header, bars)));
  }
  const empty = splitCells(text, header).findLast(({ start, end }) => start === end);
  if (empty && typed === columns - 1) {
    const removal = replace({ start: empty.start, end: empty.start + 1 });
    candidates.push(candidate("Remove the header's empty cell", [removal, ...retype(typed)]));
  }
  return candidates;
}

function weighTable({ outline: { text }, blockAt }: Excerpt, at: number): number {
  const table = blockAt(at);
  if (!isWholeTable(text, table)) return Infinity;
  const widths = listRows(text, table)
    .slice(1)
    .map((row) => splitCells(text, row).length);
  const columns = countColumns(text, table);
  return (mostCommon(widths) ?? columns) === columns ? 0 : TABLE_COST.otherWidth;
}

/** Code, a link, a fraction or a dash for "none" is data, and its row is no header. */
function readsAsHeader(text: string, row: Line): boolean {
  const titles = splitCells(text, row).map((cell) => sliceSpan(text, cell));
  const [first = ''] = titles;
  if (/^\d+$/.test(first)) return false;
  if (/^[a-z]/.test(first) && !LOWER_CASE_TITLE.test(first)) return false;
  return titles.every((title) => title.length <= MAX_TITLE_LENGTH && !DATA_CELL.test(title));
}

/** A row cannot be a lazy continuation line, as a paragraph's line can. */
function quoteLazyRows(text: string, block: Block, header: Line, rows: readonly Line[]): Edit[] {
  const margin = getLinePrefix(text, block);
  // With no pipe behind it, the `>` may be a "greater than".
  if (!margin.includes('>') || !header.source.startsWith('|')) return [];
  const lazy = rows.filter(({ start }) => text[start - 1] === '\n');
  return lazy.map(({ start }) => insert(start, margin));
}

/** A row that is indented as code is no part of a table. Nor would any such text below it stay text. */
function outdentRows(text: string, block: Block, header: Line, rows: readonly Line[]): Edit[] {
  if (countQuotes(block) > 0 || rows.at(-1)?.end !== block.end) return [];
  return rows.flatMap((row) => {
    const excess = columnAt(text, row.start) - columnAt(text, header.start);
    return excess >= CODE_INDENT ? outdentLines(text, [row], excess) : [];
  });
}

function proposeTables(text: string, block: Block, rows: readonly Line[]): Candidate[] {
  const [header, second] = rows;
  if (!header || !second) return [];
  const escapes = escapeEnclosedPipes(rows);
  const isLazy =
    header.start > block.start && columnAt(text, header.start) < columnAt(text, block.start);
  const parting = isLazy ? [insertBlankLineAbove(text, block, header.start)] : [];
  const prefixes = isLazy ? [] : quoteLazyRows(text, block, header, rows.slice(1));
  const prefix = text.slice(lineStart(text, second.start), second.start);
  const lost = `\n${prefix}${printPlainDelimiterRow(header.source)}`;
  const hasDashes = NEAR_DELIMITER_ROW.test(second.source);
  // Rows directly below a sentence or another row may be the rest of a table that is cut in two.
  const isCutOff =
    text[skipBack(text, header.start - 1, ' \t') - 1] === '|' ||
    (header.start > block.start && text[header.start - 2] === '.');
  // With one cell on each line, the lines above belong to the header too.
  const isWrapped = header.start > block.start && countCells(header.source) === 1;
  if (isWrapped && countCells(second.source) > 1) return [];
  // So does a line that starts with a pipe, where this one does not.
  const above = text.slice(lineStart(text, lineStart(text, header.start) - 1), header.start);
  if (header.start > block.start && /^\s*\|/.test(above) && !header.source.startsWith('|')) {
    return [];
  }
  if (!hasDashes && (isCutOff || !readsAsHeader(text, header))) return [];
  const margins = hasDashes ? outdentRows(text, block, header, rows) : [];
  const heads = hasDashes
    ? proposeHeads(text, header, second, rows.slice(2))
    : [candidate('Insert a row of dashes below the header', insert(header.end, lost))];
  const describeRest = (): string => {
    if (isLazy) return 'Insert a blank line above it';
    if (margins.length > 0) return 'Indent each row as the header is';
    return prefixes.length > 0 ? 'Start each row with >' : ESCAPE_ADVICE;
  };
  return heads.map((head) => ({
    ...head,
    action: head.edits.length > 0 ? head.action : describeRest(),
    edits: [...parting, ...prefixes, ...margins, ...head.edits, ...escapes],
  }));
}

function toRawTableSymptom(block: Block, header: Span, propose: () => Candidate[]): BlockSymptom {
  return {
    at: header.start,
    problem: 'This table shows as raw pipes',
    cost: CERTAIN,
    scope: block,
    propose,
    weigh: (excerpt) => weighTable(excerpt, header.end - 1),
  };
}

/** A formatter that took the table for text has joined its lines, and may have wrapped them anew. */
function findJoinedTable(text: string, block: Block): BlockSymptom[] {
  const joined = readJoinedTable(text, block);
  if (!joined) return [];
  const { header, edits } = joined;
  const action = 'Put each row on a line of its own';
  const propose = (): Candidate[] => (edits ? [candidate(action, edits)] : []);
  return [{ ...toRawTableSymptom(block, header, propose), advice: action }];
}

/** Whether the header may stand above the block, behind a blank line or a comment. */
function followsRow(text: string, block: Block): boolean {
  const end = skipBack(text, block.start);
  return /\||-->/.test(text.slice(lineStart(text, end), end));
}

/** The row of dashes comes first: above the header, as a frame would, or for want of a header. */
function findLeadingDashes(text: string, block: Block, lines: readonly Line[]): BlockSymptom[] {
  const [dashes, first] = lines;
  const isRow = ({ source }: Line): boolean =>
    FULL_ROW.test(source) && !NEAR_DELIMITER_ROW.test(source);
  if (!dashes || !first || !NEAR_DELIMITER_ROW.test(dashes.source) || lines.length < 3) return [];
  if (!lines.slice(1).every(isRow) || !dashes.source.startsWith('|')) return [];
  const prefix = getLinePrefix(text, block);
  const swap = candidate('Put the row of dashes below the header', [
    replace({ start: dashes.start, end: first.start }),
    insert(first.end, `\n${prefix}${dashes.source}`),
  ]);
  const emptyHeader = `|${' |'.repeat(countCells(dashes.source))}\n${prefix}`;
  const addition = candidate('Insert an empty header above it', insert(dashes.start, emptyHeader));
  const hasHeader = readsAsHeader(text, first) && !/\d/.test(first.source);
  if (text[block.start - 2] === '|' || (!hasHeader && followsRow(text, block))) return [];
  const isData = splitCells(text, first).some((cell) => DATA_CELL.test(sliceSpan(text, cell)));
  // A row with a number, or with a long cell, may be either.
  const withoutHeader = guessUnless(isData, addition);
  const symptom = toRawTableSymptom(block, first, () => [hasHeader ? swap : withoutHeader]);
  return [{ ...symptom, at: dashes.start }];
}

/** A header with a faulty row of dashes, or with none. */
export function findRawTable(text: string, block: Block): BlockSymptom[] {
  const lines = listLines(text, block);
  const misplaced = [...findJoinedTable(text, block), ...findLeadingDashes(text, block, lines)];
  if (misplaced.length > 0) return misplaced;
  const delimiter = lines.findIndex(({ source }) => NEAR_DELIMITER_ROW.test(source));
  const isOpen =
    lines.length > 2 &&
    USUAL_TITLE.test(lines[0]?.source ?? '') &&
    lines.every(({ source }) => OPEN_ROW.test(source));
  const firstRow = isOpen ? 0 : lines.findIndex(({ source }) => FULL_ROW.test(source));
  const first = delimiter === -1 ? firstRow : delimiter - 1;
  const rows = first < 0 ? [] : takeWhile(lines, first, ({ source }) => source.includes('|'));
  const [header] = rows;
  if (!header || rows.length < 2) return [];
  const isGrid = rows.every(
    ({ source }) =>
      (isOpen || /^\|.*\|$/.test(source)) && countCells(source) === countCells(header.source),
  );
  const isDrawn = lines.some(({ source }) => source.startsWith('+-'));
  const isLinkBar = rows.some(({ source }) => /^\|(?:\s*\[[^|]*\|)+$/.test(source));
  const isTorn = first > 0 && block.parent?.kind === 'item';
  const isLaidOut = endsInLineBreak(text, header);
  if (isDrawn || (delimiter === -1 && (!isGrid || isLinkBar || isTorn || isLaidOut))) return [];
  const symptom = toRawTableSymptom(block, header, () => proposeTables(text, block, rows));
  return [
    {
      ...symptom,
      advice: 'Give it a header and a row of dashes, each with as many cells as its longest row',
    },
  ];
}
