import { countLeading } from '../../base/collections.js';
import { byStart } from '../../base/text/span.js';
import { isHeadingTag } from '../blocks/element-kinds.js';
import { parseHeadingBlock, type Heading } from '../blocks/heading-block.js';
import { derive, type Markup, type Outline } from '../blocks/outline.js';
import { pairTags } from '../html/pairing.js';
import { renderText } from '../inlines/content.js';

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
    .map((block) => parseHeadingBlock(text, block))
    .concat(findHtmlHeadings(markup))
    .sort(byStart),
);

export function headingAbove(outline: Outline, at: number): Heading | undefined {
  const headings = getHeadings(outline);
  return headings[countLeading(headings, ({ start }) => start < at) - 1];
}

/** Each heading with those that it stands below, the outermost first. */
export const getHeadingPaths = derive((outline: Outline) => {
  let path: Heading[] = [];
  return new Map(
    getHeadings(outline).map((heading) => {
      path = [...path.filter(({ depth }) => depth < heading.depth), heading];
      return [heading, path];
    }),
  );
});

/** A heading's text as GitHub renders it, which is what its anchor is made of. */
export function renderHeadingText(outline: Outline, { content, block }: Heading): string {
  return renderText(outline, block, content);
}

/** The same on one line, as messages and templates name it. */
export function getHeadingName(outline: Outline, heading: Heading): string {
  return renderHeadingText(outline, heading).replace(/\s+/g, ' ').trim();
}
