// The markers and columns of list items.
import { countLeading, groupBy, takeWhile } from '../../base/collections.js';
import { insert, replace, type Edit } from '../../base/text/edits.js';
import {
  endsLine,
  indentAt,
  isBlank,
  lineEnd,
  linesIn,
  lineStart,
  skipForward,
} from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { columnAt, countQuotes, itemTextStart } from '../../markdown/blocks/margins.js';
import {
  derive,
  getLeafBlocks,
  listContainers,
  type Block,
  type Outline,
} from '../../markdown/blocks/outline.js';

/** A longer line may have been wrapped, and so go on in the next. */
export const MAX_UNWRAPPED_LENGTH = 60;

export interface Item {
  block: Block;
  /** Its bullet, or the sign after its number. */
  sign: string;
  number: number | undefined;
  /** The columns of its marker and of its text. A child must be indented to the second. */
  column: number;
  textColumn: number;
}

export function parseItem(text: string, block: Block): Item {
  const signAt = skipForward(text, block.start, '0123456789');
  const column = columnAt(text, block.start);
  const textStart = itemTextStart(text, block);
  return {
    block,
    sign: text.charAt(signAt),
    number: signAt > block.start ? Number(text.slice(block.start, signAt)) : undefined,
    column,
    textColumn: endsLine(text, textStart)
      ? column + signAt - block.start + 2
      : columnAt(text, textStart),
  };
}

/** The item that holds the block directly, if one does. */
export function parseParentItem(text: string, { parent }: Block): Item | undefined {
  return parent?.kind === 'item' ? parseItem(text, parent) : undefined;
}

/** Whether the block stands on the line of its container's marker. */
export function startsContainer(text: string, block: Block | undefined): boolean {
  return block?.parent !== undefined && block.parent.start >= lineStart(text, block.start);
}

export function isBullet(text: string, block: Block | undefined): boolean {
  return block?.kind === 'item' && !/\d/.test(text.charAt(block.start));
}

export function areAligned(text: string, item: Block, next: Block): boolean {
  const getMargin = ({ start }: Block): number => start - lineStart(text, start);
  return (
    next.kind === 'item' &&
    text[next.start] === text[item.start] &&
    getMargin(next) === getMargin(item)
  );
}

/** The blocks of the document, and of each container, by their parent. */
export const getChildren = derive(({ blocks }: Outline) => groupBy(blocks, ({ parent }) => parent));

/** The items that hold the leaf block, or one of so many on either side of it. */
export function listNearbyItems(outline: Outline, block: Block, reach = 1): Item[] {
  const leaves = getLeafBlocks(outline);
  const index = countLeading(leaves, ({ start }) => start < block.start);
  return leaves
    .slice(Math.max(0, index - reach), index + reach + 1)
    .flatMap(listContainers)
    .filter(({ kind }) => kind === 'item')
    .map((item) => parseItem(outline.text, item));
}

/**
 * The paragraph, and the blocks below it that would be its item's if a marker stood at the offset.
 * Indented code is none of them, since it would become text there.
 */
export function findItemScope(outline: Outline, block: Block, marker: number): Span {
  const { text } = outline;
  const leaves = getLeafBlocks(outline);
  const textColumn = columnAt(text, marker) + '- '.length;
  const children = takeWhile(
    leaves,
    countLeading(leaves, ({ start }) => start <= block.start),
    ({ kind, start }) => kind !== 'code' && indentAt(text, start) >= textColumn,
  );
  return { start: block.start, end: (children.at(-1) ?? block).end };
}

export function endsInLineBreak(text: string, { start }: Span): boolean {
  return /(?: {2}|\\|<\/?br ?\/?> ?)$/i.test(text.slice(start, lineEnd(text, start)));
}

/** The rest of the item's first line. */
export function readItemText(text: string, { block }: Item): string {
  const start = itemTextStart(text, block);
  return text.slice(start, lineEnd(text, start)).trimEnd();
}

/** Moves the lines, which stand in no quote, to the left. */
export function outdentLines(text: string, lines: readonly Span[], columns: number): Edit[] {
  return lines.map(({ start }) =>
    replace(
      { start: lineStart(text, start), end: start },
      ' '.repeat(Math.max(0, columnAt(text, start) - columns)),
    ),
  );
}

/** Moves each line of the blocks to the right. */
export function indentBlocks(text: string, blocks: readonly Block[], toColumn: number): Edit[] {
  const [first] = blocks;
  if (!first) return [];
  const spaces = ' '.repeat(Math.max(0, toColumn - columnAt(text, first.start)));
  const quotes = new RegExp(`^(?:[ \\t]*> ?){0,${countQuotes(first)}}`);
  const span = { start: lineStart(text, first.start), end: blocks.at(-1)?.end ?? first.end };
  const areItems = blocks.every(({ kind }) => kind === 'item');
  const column = blocks.reduce(
    (least, { start }) => Math.min(least, columnAt(text, start)),
    Infinity,
  );
  return linesIn(text, span).flatMap(({ start, source }) => {
    const margin = quotes.exec(source)?.[0].length ?? 0;
    if (isBlank(source.slice(margin)) || spaces === '') return [];
    if (!areItems) return insert(start + margin, spaces);
    // A lazy continuation line goes on in its paragraph wherever it stands.
    if (columnAt(text, skipForward(text, start + margin)) < column) return [];
    // Spaces before a tab would move nothing.
    return insert(start + margin + Number(source[margin] === '\t'), spaces);
  });
}

/** The item that ends just above indented code, whose text is indented further than that code. */
export function findMissedItem(
  text: string,
  code: Block,
  above: Block | undefined,
): Item | undefined {
  const sibling = above && listContainers(above).find(({ parent }) => parent === code.parent);
  const item =
    sibling?.kind === 'item' && countQuotes(code) === 0 ? parseItem(text, sibling) : undefined;
  return item && item.textColumn > columnAt(text, code.start) ? item : undefined;
}
