import { countLeading } from '../../base/collections.js';
import { lineStart, skipBack, skipForward } from '../../base/text/lines.js';
import { byStart, type Span } from '../../base/text/span.js';
import { pairTags } from '../html/pairing.js';
import { isHeadingTag } from './element-kinds.js';
import { renderText } from './inline-text.js';
import { derive, type Block, type Markup, type Outline } from './outline.js';

export interface Heading extends Span {
  depth: number;
  style: 'atx' | 'setext' | 'html';
  /** Its words, without the marks or tags that make it a heading. */
  content: Span;
  block: Block;
}

export function markdownHeading(text: string, block: Block): Heading {
  const { start, end } = block;
  const lastLine = lineStart(text, end);
  if (lastLine > start) {
    const content = { start, end: skipBack(text, lastLine) };
    return { start, end, depth: text[end - 1] === '=' ? 1 : 2, style: 'setext', content, block };
  }
  const marksEnd = skipForward(text, start, '#');
  const closingMarks = skipBack(text, end, '#');
  const wordsEnd = skipBack(text, closingMarks) < closingMarks ? skipBack(text, closingMarks) : end;
  const content = { start: Math.min(skipForward(text, marksEnd), wordsEnd), end: wordsEnd };
  return { start, end, depth: marksEnd - start, style: 'atx', content, block };
}

function findHtmlHeadings(markup: readonly Markup[]): Heading[] {
  return pairTags(markup.filter(isHeadingTag)).balanced.map(({ start, end, open, close }) => ({
    start,
    end,
    depth: Number(open.name[1]),
    style: 'html',
    content: { start: open.end, end: close.start },
    block: open.host,
  }));
}

/** ATX, setext and `<h2>` headings at any nesting, in document order. */
export const getHeadings = derive(({ text, blocks, markup }: Outline): Heading[] =>
  blocks
    .filter((block) => block.kind === 'heading')
    .map((block) => markdownHeading(text, block))
    .concat(findHtmlHeadings(markup))
    .sort(byStart),
);

export function headingAbove(outline: Outline, at: number): Heading | undefined {
  const headings = getHeadings(outline);
  return headings[countLeading(headings, ({ start }) => start < at) - 1];
}

/** A heading's text as GitHub renders it, which is what its anchor is made of. */
export function renderHeadingText(outline: Outline, { content, block }: Heading): string {
  return renderText(outline, content, block.kind === 'html');
}

/** The same on one line, as messages and templates name it. */
export function getHeadingName(outline: Outline, heading: Heading): string {
  return renderHeadingText(outline, heading).replace(/\s+/g, ' ').trim();
}
