import { lineStart, skipBack, skipForward } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import type { Block } from './outline.js';

export interface Heading extends Span {
  depth: number;
  style: 'atx' | 'setext' | 'html';
  /** Its words, without the markers or tags that make it a heading. */
  content: Span;
  block: Block;
}

export function parseHeadingBlock(text: string, block: Block): Heading {
  const { start, end } = block;
  const lastLine = lineStart(text, end);
  if (lastLine > start) {
    const content = { start, end: skipBack(text, lastLine) };
    return { start, end, depth: text[end - 1] === '=' ? 1 : 2, style: 'setext', content, block };
  }
  const openerEnd = skipForward(text, start, '#');
  const closer = skipBack(text, end, '#');
  const wordsEnd = skipBack(text, closer) < closer ? skipBack(text, closer) : end;
  const contentEnd = closer === start ? end : wordsEnd;
  const content = { start: Math.min(skipForward(text, openerEnd), contentEnd), end: contentEnd };
  return { start, end, depth: openerEnd - start, style: 'atx', content, block };
}
