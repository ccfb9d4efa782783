import { lineEnd, lineStart, skipBack, skipForward } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { derive, type Block, type Outline } from './outline.js';

export interface Fence {
  /** The opening run of backticks or tildes. */
  marker: string;
  /** The rest of the opening line. */
  info: string;
  /** Where the opening line ends. */
  infoEnd: number;
  /** The closing run, if there is one. */
  closing: Span | undefined;
}

export const listFences = derive(({ blocks }: Outline): readonly Block[] =>
  blocks.filter(({ kind }) => kind === 'fence'),
);

export function parseFence(text: string, block: Block): Fence {
  const mark = text.charAt(block.start);
  const marksEnd = skipForward(text, block.start, mark);
  const infoEnd = lineEnd(text, marksEnd);

  const closing = { start: skipBack(text, block.end, mark), end: block.end };
  const margin = text.slice(lineStart(text, closing.start), closing.start);
  const isClosed =
    closing.start > infoEnd &&
    closing.end - closing.start >= marksEnd - block.start &&
    (block.parent ? /^[ \t>]*$/ : /^ {0,3}$/).test(margin);

  return {
    marker: text.slice(block.start, marksEnd),
    info: text.slice(marksEnd, infoEnd),
    infoEnd,
    closing: isClosed ? closing : undefined,
  };
}

export function isEmptyBlock(text: string, block: Block): boolean {
  const { infoEnd, closing } = parseFence(text, block);
  return /^[\s>]*$/.test(text.slice(infoEnd, closing?.start ?? block.end));
}
