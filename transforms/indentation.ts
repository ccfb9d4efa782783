import { takeWhile } from '../src/base/collections.js';
import { replace } from '../src/base/text/edits.js';
import { lineEnd, lineStart, skipBack } from '../src/base/text/lines.js';
import { sliceSpan } from '../src/base/text/span.js';
import { LIST_MARKER } from '../src/markdown/blocks/line-syntax.js';
import { columnAt, countQuotes, listLines } from '../src/markdown/blocks/margins.js';
import type { Block, Outline } from '../src/markdown/blocks/outline.js';
import {
  checkBlocks,
  costUnless,
  expectBlock,
  type BlockSymptom,
} from '../src/repairs/candidates/blocks.js';
import { candidate, LIKELY } from '../src/repairs/candidates/judge.js';
import { indentBlocks, outdentLines, parseItem } from '../src/repairs/lists/items.js';
import type { ReadmeTransform } from './context.js';

/** An item with a link or bold text, or only links and images. Code hardly has such a line. */
const MARKDOWN_LINE =
  /^(?:(?:[-+*]|\d+\.) +(?:\*\*\S.*\*\*|.*\[[^\]]+\]\([^()\s]+\))|\[?!?\[[^\]]*\]\(.+\)\s*$)/;
const SHOWS_SYNTAX = /markdown|readme|badge|syntax|example|following|like this|add|paste|[:：]$/i;
const MAX_LINES = 200;

function findOverindented(
  outline: Outline,
  block: Block,
  above: Block | undefined,
): BlockSymptom[] {
  const { text } = outline;
  const { parent, start } = block;
  if (!MARKDOWN_LINE.test(text.slice(start, lineEnd(text, start))) || countQuotes(block) > 0) {
    return [];
  }
  const lines = listLines(text, block).filter(({ source }) => source !== '');
  const isList = LIST_MARKER.test(text.slice(start, start + 12));
  const isSample =
    above?.kind === 'paragraph' && !isList && SHOWS_SYNTAX.test(sliceSpan(text, above).slice(-200));
  const isMarkdown = lines.every(
    ({ source }) => MARKDOWN_LINE.test(source) || (isList && LIST_MARKER.test(source)),
  );
  if (isSample || !isMarkdown || lines.length > MAX_LINES) return [];
  const item = parent?.kind === 'item' ? parseItem(text, parent) : undefined;
  const startsItem = parent !== undefined && lineStart(text, start) <= parent.start;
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

function isIndentedAlike(text: string, block: Block, column: number): boolean {
  return (
    block.kind === 'paragraph' &&
    !block.parent &&
    listLines(text, block).every(({ start }) => columnAt(text, start) >= column) &&
    columnAt(text, block.start) === column
  );
}

/** A command with its prompt that lacks a space or two to be code, and the output below it. */
function findUnderindented({ text, blocks }: Outline, index: number, block: Block): BlockSymptom[] {
  const column = columnAt(text, block.start);
  const above = blocks[index - 1];
  const isTakenIn =
    above !== undefined &&
    text.startsWith('$ ', above.start) &&
    isIndentedAlike(text, above, column);
  if (column < 2 || isTakenIn || above?.parent || !isIndentedAlike(text, block, column)) return [];
  const code = takeWhile(blocks, index, (other) => isIndentedAlike(text, other, column));
  return [
    {
      at: block.start,
      problem: 'This command is indented too little to show as code',
      cost: LIKELY,
      scope: { start: block.start, end: code.at(-1)?.end ?? block.end },
      propose: () => [candidate('Indent it by four spaces', indentBlocks(text, code, 4))],
      weigh: expectBlock('code', block.start),
    },
  ];
}

function findSymptoms(outline: Outline): BlockSymptom[] {
  const symptoms: BlockSymptom[] = [];
  outline.blocks.forEach((block, index, blocks) => {
    if (block.kind === 'code') {
      symptoms.push(...findOverindented(outline, block, blocks[index - 1]));
    } else if (outline.text.startsWith('$ ', block.start)) {
      symptoms.push(...findUnderindented(outline, index, block));
    }
  });
  return symptoms;
}

export const indentation: ReadmeTransform<'indentation'> = {
  id: 'indentation',
  description: 'Repairs indentation that shows Markdown as code, or a command as text.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) => checkBlocks(outline, findSymptoms(outline)),
};
