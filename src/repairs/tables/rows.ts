// Rows of a table that lose a cell, that are broken over lines, or that are no rows.
import { quoted } from '../../base/spelling.js';
import { replace } from '../../base/text/edits.js';
import {
  lineEnd,
  lineStart,
  matchEnd,
  matchesIn,
  skipBack,
  type Line,
} from '../../base/text/lines.js';
import { sliceSpan } from '../../base/text/span.js';
import { insertBlankLineAbove } from '../../markdown/blocks/block-edits.js';
import { countCells, countColumns, splitCells } from '../../markdown/blocks/cells.js';
import { getLinePrefix, listLines } from '../../markdown/blocks/margins.js';
import { findBlockAfter, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { costUnless, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, CERTAIN, guessUnless, LIKELY, type Candidate } from '../candidates/judge.js';
import {
  cutsCodeSpan,
  ESCAPE_ADVICE,
  escapePipes,
  expectWholeTable,
  findEnclosedPipes,
  hasSpareBacktick,
  listDroppedCells,
} from './pipes.js';

const MAX_WRAPPED_LINES = 12;
/** One code span, or a link round it. */
const TYPE_NAME = /^(?:`[^`]+`|\[`[^`]+`\]\(\S+\))$/;

/**
 * Pipes with no space beside them where the header's all have one, between quoted values, or in `a
 * || b`.
 */
function findPipesInWords(row: Line, header: Line): number[][] {
  const findAll = (pattern: RegExp): number[] =>
    matchesIn(row.source, pattern).map(({ index }) => index);
  const unspaced = /(?<=[^\s|\\])\|(?=[^\s|])/g;
  const isSpaced = header.source.search(unspaced) === -1 && / \| /.test(row.source);
  return [
    isSpaced ? findAll(unspaced) : [],
    findAll(/(?<=["'] ?)\|(?= ?["'])/g),
    findAll(/(?<=[^\s|] )\|(?=\| [^\s|])|(?<=[^\s|] \|)\|(?= [^\s|])/g),
  ];
}

/** Two rows on one line, with or without both of the pipes between them. */
function proposeSplit(text: string, table: Block, row: Line, columns: number): Candidate[] {
  const cells = splitCells(text, row);
  const [first, next] = [cells[0], cells.at(-columns)];
  const extra = cells.length - 2 * columns;
  const middle = cells[columns];
  if (!first || !next || !middle || !row.source.startsWith('|')) return [];
  // A row that escapes some pipes has more likely missed others.
  if (row.source.includes('\\|')) return [];
  // The members of a union type, such as `Node` | `null`, belong in one cell.
  if (cells.slice(columns - 1).every((cell) => TYPE_NAME.test(sliceSpan(text, cell)))) return [];
  // With no text in it, the first cell is a part of a norm such as ||A||.
  if (first.start === first.end) return [];
  // A code span behind a cell that has one may be the next of several values.
  const listsValues =
    TYPE_NAME.test(sliceSpan(text, middle)) && /: `/.test(text.slice(first.end, middle.start));
  if (listsValues) return [];
  const startsAlike =
    /[[`*<]/.test(text.charAt(first.start)) && text[first.start] === text[next.start];
  if (!(extra === 1 && middle.start === middle.end) && !(extra === 0 && startsAlike)) return [];
  const pipe = text.lastIndexOf('|', next.start);
  const lineBreak = `${extra === 0 ? '|' : ''}\n${getLinePrefix(text, table)}`;
  const edit = replace({ start: extra === 0 ? pipe : skipBack(text, pipe), end: pipe }, lineBreak);
  return [candidate(`Start a new line before ${quoted(sliceSpan(text, next))}`, edit)];
}

function findSplitCell(text: string, table: Block, header: Line, row: Line): BlockSymptom[] {
  const columns = countCells(header.source);
  const [dropped] = listDroppedCells(text, row, columns);
  const enclosed = findEnclosedPipes(row.source);
  const [cut] = enclosed;
  if (!dropped && cut === undefined) return [];
  const surplus = countCells(row.source) - columns;
  const inWords = findPipesInWords(row, header)
    .map((pipes) => [...new Set([...enclosed, ...pipes])])
    .filter(({ length }) => length === surplus);
  const choices = enclosed.length >= surplus ? [enclosed] : inWords;
  // In a row of the right width, a backtick with no partner explains the span as well.
  if (surplus <= 0 && hasSpareBacktick(row.source)) return [];
  // So may two lost ones, where the row would be left short and each half is one word.
  const mayPartCells = surplus <= 0 && /`[^\s`]+ +\| +[^\s`]+` *\|/.test(row.source);
  return [
    {
      at: cut === undefined ? (dropped?.start ?? row.start) : row.start + cut,
      problem: dropped
        ? `This row has more cells than its header, so the page drops ${quoted(sliceSpan(text, dropped))}`
        : 'This pipe splits its cell in two',
      cost: CERTAIN,
      scope: row,
      propose: () => [
        ...choices.map((pipes) =>
          guessUnless(!mayPartCells, candidate(ESCAPE_ADVICE, escapePipes(row, pipes))),
        ),
        ...proposeSplit(text, table, row, columns),
      ],
      weigh: expectWholeTable(row.start),
      advice: `${ESCAPE_ADVICE}, or add a column`,
    },
  ];
}

/** A row that breaks within a link, or lacks its last pipe while the lines below lack their first. */
function findWrappedRow(header: Line, lines: readonly Line[]): BlockSymptom[] {
  const cutsLink = lines[1]?.source.startsWith('](') === true;
  const last = cutsLink ? 1 : lines.findIndex(({ source }) => source.endsWith('|'));
  const [first, ...rest] = lines.slice(0, last + 1);
  if (!first || rest.length === 0 || rest.some(({ source }) => source.startsWith('|'))) return [];
  if (!cutsLink && !first.source.startsWith('|')) return [];
  const joined = [first, ...rest].map(({ source }) => source).join(' ');
  if (countCells(joined) !== countCells(header.source)) return [];
  // Within a line, that backslash would show, or change a command.
  const endsInBackslash = first.source.endsWith('\\');
  const edits = rest.map((line, index) =>
    replace({ start: lines[index]?.end ?? 0, end: line.start }, cutsLink ? '' : ' '),
  );
  return [
    {
      at: first.start,
      problem: 'This row goes on below its line, and each line shows as a row',
      cost: CERTAIN,
      scope: { start: first.start, end: rest.at(-1)?.end ?? first.end },
      propose: () => [guessUnless(!endsInBackslash, candidate('Join its lines', edits))],
      weigh: expectWholeTable(first.start),
    },
  ];
}

/** The rest of the last row, lined up below its cell, is indented code, which ends the table. */
export function findRowWrappedAsCode({ text, blocks }: Outline, table: Block): BlockSymptom[] {
  const code = findBlockAfter(blocks, table);
  if (code?.kind !== 'code' || lineStart(text, code.start) !== lineEnd(text, table.end) + 1) {
    return [];
  }
  const [header, , ...rows] = listLines(text, table);
  const last = rows.at(-1);
  if (!header || !last || /[|:]$/.test(last.source)) return [];
  // Several lines, or one below a colon, were meant to stay lines.
  if (sliceSpan(text, code).includes('\n')) return [];
  const below = findBlockAfter(blocks, code);
  // The rows that follow become a part of the table again.
  const end = below?.start === lineEnd(text, code.end) + 1 ? below.end : code.end;
  return findWrappedRow(header, [last, ...listLines(text, code)]).map((symptom) => ({
    ...symptom,
    problem: 'This row goes on below its line, where it shows as code and ends the table',
    scope: { start: last.start, end },
  }));
}

/** Text directly below a table is read as one more row. */
function findSwallowedText(text: string, table: Block, lines: readonly Line[]): BlockSymptom[] {
  const last = lines.findLastIndex(({ source }) => source.includes('|'));
  const [row, line] = [lines[last], lines[last + 1]];
  if (!row || !line || last < 2 || !/^(?:[\p{L}\p{So}*_]|!?\[|##)/u.test(line.source)) return [];
  const isWholeRow =
    countCells(row.source) >= countColumns(text, table) &&
    (row.source.endsWith('|') || line.source.startsWith('!['));
  // The last row of a gallery may hold one picture, and so no pipe.
  const isPicture = (source: string): boolean => /^\|? ?\[?(?:<img|!\[)/.test(source);
  if (!isWholeRow || (isPicture(row.source) && isPicture(line.source))) return [];
  // Out of the table, a sentence would take a rule below it for its underline.
  const ruleEnd = matchEnd(/(?<=[.。])\n[ \t>]*-{3,} *$/my, text, table.end);
  const starts = ruleEnd > 0 ? [line.start, ruleEnd] : [line.start];
  const edits = starts.map((at) => insertBlankLineAbove(text, table, at));
  return [
    {
      at: line.start,
      problem: 'This text shows as a row of the table above it',
      cost: LIKELY,
      scope: { start: row.start, end: ruleEnd || table.end },
      propose: () => [candidate('Insert a blank line above it', edits)],
      weigh: ({ blockAt }) => costUnless(blockAt(line.start)?.kind !== 'table'),
    },
  ];
}

function countPipes(source: string): number {
  let pipes = 0;
  for (let at = source.indexOf('|'); at !== -1; at = source.indexOf('|', at + 1)) pipes++;
  return pipes;
}

export function findBrokenRows({ text }: Outline, table: Block): BlockSymptom[] {
  const lines = listLines(text, table);
  const [header] = lines;
  if (!header) return [];
  const columns = countCells(header.source);
  const symptoms = findSwallowedText(text, table, lines);
  for (const [index, row] of lines.entries()) {
    const { source } = row;
    const outerPipes = Number(source.startsWith('|')) + Number(source.endsWith('|'));
    const isSuspect = countPipes(source) - outerPipes >= columns || cutsCodeSpan(source);
    if (index < 2) continue;
    if (isSuspect) symptoms.push(...findSplitCell(text, table, header, row));
    else if (outerPipes === 1 || lines[index + 1]?.source.startsWith('](')) {
      symptoms.push(...findWrappedRow(header, lines.slice(index, index + MAX_WRAPPED_LINES)));
    }
  }
  return symptoms;
}
