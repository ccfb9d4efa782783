// Indented code that shows as text, for lack of a space or of a blank line.
import { takeWhile } from '../../base/collections.js';
import { insert } from '../../base/text/edits.js';
import { matchEnd, skipBack, type Line } from '../../base/text/lines.js';
import { sliceSpan } from '../../base/text/span.js';
import { insertBlankLineAbove } from '../../markdown/blocks/block-edits.js';
import { CODE_INDENT, LIST_MARKER } from '../../markdown/blocks/line-syntax.js';
import { columnAt, countQuotes, listLines } from '../../markdown/blocks/margins.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import { expectBlock, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY } from '../candidates/judge.js';
import { EVERYDAY_COMMAND, getLanguageProfile } from '../fences/languages.js';
import { scoreLine } from '../fences/prose.js';
import { endsInLineBreak, indentBlocks, parseItem } from '../lists/items.js';
import { AT_START, readCode, readsAsProse } from '../unfenced-code/lines.js';

/** A paragraph that stands so far right of its item's text was meant to be set off. */
const MIN_STEP_TO_THE_RIGHT = 3;
const MIN_LINES_BELOW_FIRST = 3;
const TOO_LITTLE = 'This command is indented too little to show as code';
/** A prompt, a flag, an assignment, a call, a brace, a declaration, or the start of an everyday command. */
const SIGN_OF_CODE = new RegExp(
  String.raw`^\$ |\s--?[a-z]|\w :?= |^[\w.]+=\S|\w\(.*\);?$|[{}]$|^class [A-Z]|^def \w|^from \S+ import |^(?:${EVERYDAY_COMMAND}|\./\S+) `,
);
const INTRODUCES_CODE = /\p{L} .*[:：]$|^(?:Examples?|Usage|Then|Run):$/u;
const STARTS_COMMAND = new RegExp(`^${EVERYDAY_COMMAND}[ -]`);
/** A sentence may start with a program's name too. */
const WORDS_WITH_VERB = /^[\w. -]+ (?:is|are) /;
/** A licence's clause, which may end in `);` as a call does. */
const LETTERED_CLAUSE = /^(?:[a-z]|[ivx]+)\. /;
const INSTALL_COMMAND = /^(?:npm|yarn|gem|pip3?|brew) (?:install|add|i) \S+(?: -\S+)*$/;
/** As code, these would stop being a link, an image, a code span, a row, math or italics. */
const SHOWS_AS_MEANT =
  /^(?:https?:|<|\|)|`|\]\(|\*\*|\$\$|\{[{%]|\\[_*<]|&\w+;| _[\w-]+_|^\$\S.*\$$| \*\w+\*/;

function mayBeText({ source }: Line): boolean {
  return [SHOWS_AS_MEANT, WORDS_WITH_VERB, LIST_MARKER, LETTERED_CLAUSE].some((pattern) =>
    pattern.test(source),
  );
}

function isSurelyCode(lines: readonly Line[]): boolean {
  return !lines.some(mayBeText) && readCode(lines, AT_START)?.isSure === true;
}

function readsAsCommands(text: string, lines: readonly Line[]): boolean {
  // Only then is a final backslash the shell's, and no line break.
  const isContinued = lines.some(({ source }) => source.endsWith(' \\'));
  if (isContinued) return isSurelyCode(lines);
  if (lines.some((line) => mayBeText(line) || endsInLineBreak(text, line))) return false;
  if (lines[0]?.source.startsWith('$ ')) return true;
  return (
    lines.some(({ source }) => SIGN_OF_CODE.test(source)) &&
    lines.every(({ source }) => scoreLine(source, false, getLanguageProfile('')) <= 0)
  );
}

function isIndentedAlike(text: string, block: Block, column: number): boolean {
  return (
    block.kind === 'paragraph' &&
    !block.parent &&
    listLines(text, block).every(({ start }) => columnAt(text, start) >= column) &&
    columnAt(text, block.start) === column
  );
}

/** A whole sentence below a command is more often prose than the command's output. */
function isSentence(text: string, block: Block): boolean {
  return /^\p{Lu}\p{Ll}+(?:\s+\S+){4,}[.:]$/u.test(sliceSpan(text, block));
}

/** Code that lacks a space or two, with a prompt, below a colon or to install, and the output below it. */
export function findUnderindented(
  { text, blocks }: Outline,
  index: number,
  block: Block,
): BlockSymptom[] {
  const column = columnAt(text, block.start);
  const above = blocks[index - 1];
  if (column < 2 || above?.parent || !isIndentedAlike(text, block, column)) return [];
  const isAboveAlike = above !== undefined && isIndentedAlike(text, above, column);
  const hasPrompt = text.startsWith('$ ', block.start);
  if (isAboveAlike && (!hasPrompt || text.startsWith('$ ', above.start))) return [];
  const isIntroduced = text[skipBack(text, block.start) - 1] === ':';
  if (!hasPrompt && !isIntroduced && !INSTALL_COMMAND.test(sliceSpan(text, block))) return [];
  const code = takeWhile(
    blocks,
    index,
    (other) => isIndentedAlike(text, other, column) && !(hasPrompt && isSentence(text, other)),
  );
  const isCode = (other: Block): boolean => readsAsCommands(text, listLines(text, other));
  if (!hasPrompt && !code.every(isCode)) return [];
  return [
    {
      at: block.start,
      problem: TOO_LITTLE,
      cost: LIKELY,
      scope: { start: block.start, end: code.at(-1)?.end ?? block.end },
      propose: () => [candidate('Indent it by four spaces', indentBlocks(text, code, CODE_INDENT))],
      weigh: expectBlock('code', block.start),
    },
  ];
}

/** A table of plain text that is indented as code, but whose first line is one space short. */
export function findSlippedFirstLine({ text }: Outline, block: Block): BlockSymptom[] {
  if (columnAt(text, block.start) !== CODE_INDENT - 1) return [];
  const lines = listLines(text, block);
  const rest = lines.slice(1);
  const isAligned = rest.every(({ start }) => columnAt(text, start) === CODE_INDENT);
  // Where each line's second column starts, or 0.
  const columns = new Set(rest.map(({ source }) => matchEnd(/\S+ {2,}/y, source, 0)));
  const isTable = rest.length >= MIN_LINES_BELOW_FIRST && columns.size === 1 && !columns.has(0);
  if (!isAligned || !isTable || lines.some(({ source }) => SHOWS_AS_MEANT.test(source))) return [];
  return [
    {
      at: block.start,
      problem: 'This line is indented too little, so the code that it starts shows as text',
      cost: LIKELY,
      scope: block,
      propose: () => [candidate('Indent it by four spaces', insert(block.start, ' '))],
      weigh: expectBlock('code', block.start),
    },
  ];
}

/** In an item, code needs four spaces beyond the item's text, and people count them from the margin. */
export function findCommandInItem({ text }: Outline, block: Block, item: Block): BlockSymptom[] {
  const { textColumn } = parseItem(text, item);
  const column = columnAt(text, block.start);
  if (column <= textColumn || countQuotes(block) > 0) return [];
  const lines = listLines(text, block);
  // With no prompt, only a clear step to the right shows that code was meant.
  const isCode =
    text.startsWith('$ ', block.start) ||
    (column >= textColumn + MIN_STEP_TO_THE_RIGHT && isSurelyCode(lines));
  if (!isCode || lines.some(({ start }) => columnAt(text, start) < column)) return [];
  const edits = indentBlocks(text, [block], textColumn + CODE_INDENT);
  return [
    {
      at: block.start,
      problem: TOO_LITTLE,
      cost: LIKELY,
      scope: block,
      propose: () => [candidate(`Indent it to column ${textColumn + CODE_INDENT + 1}`, edits)],
      weigh: expectBlock('code', block.start),
    },
  ];
}

/** Indented code cannot interrupt a paragraph, so it runs on in the sentence that introduces it. */
export function findRunInCode({ text }: Outline, block: Block): BlockSymptom[] {
  // A blank line in an item would space out its whole list.
  if (block.parent) return [];
  const lines = listLines(text, block);
  const isIndented = ({ start }: Line): boolean => columnAt(text, start) >= CODE_INDENT;
  const index = lines.findIndex(isIndented);
  const [above, first] = [lines[index - 1], lines[index]];
  if (!above || !first || endsInLineBreak(text, above)) return [];
  const code = takeWhile(lines, index, isIndented);
  // Code that goes on with less indentation would be cut in two.
  const below = lines[index + code.length];
  if (below && /^[)\]}]/.test(below.source)) return [];
  const isIntroduced =
    INTRODUCES_CODE.test(above.source) ||
    first.source.startsWith('$ ') ||
    (STARTS_COMMAND.test(first.source) && isSurelyCode(code));
  if (!isIntroduced || !readsAsProse(above.source) || !readsAsCommands(text, code)) return [];
  return [
    {
      at: first.start,
      problem: 'This code runs on in the text above it',
      cost: LIKELY,
      scope: block,
      propose: () => [
        candidate('Insert a blank line above it', insertBlankLineAbove(text, block, first.start)),
      ],
      weigh: expectBlock('code', first.start),
    },
  ];
}
