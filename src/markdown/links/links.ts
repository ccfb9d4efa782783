import { byStart, sliceSpan, type Span } from '../../base/text/span.js';
import { getDefinitions } from '../blocks/definitions.js';
import { parseAttributes } from '../blocks/html.js';
import { derive, getLeafBlocks, type Markup, type Outline } from '../blocks/outline.js';
import { getInlines } from '../inlines/content.js';

/** A link, image, definition or tag, and where its URL is written. */
export interface Link extends Span {
  url: Span;
}

const URL_ATTRIBUTES = new Set(['href', 'src', 'poster']);

export function findTagLinks(text: string, tag: Markup): Link[] {
  return parseAttributes(text, tag).flatMap(({ name, value, valueStart }) => {
    const pattern = name === 'srcset' ? /(?<=^\s*|,\s+)[^\s,]\S*?(?=,?(?:\s|$))/g : /^.+$/g;
    const urls = name === 'srcset' || URL_ATTRIBUTES.has(name) ? [...value.matchAll(pattern)] : [];
    return urls.map(({ index, 0: url }) => ({
      start: tag.start,
      end: tag.end,
      url: { start: valueStart + index, end: valueStart + index + url.length },
    }));
  });
}

/** The URLs in the attributes of tags. */
function findHtmlLinks({ text, markup }: Outline): Link[] {
  return markup.flatMap((tag) => (tag.kind === 'open' ? findTagLinks(text, tag) : []));
}

/** Every destination that is written out, in document order. Bare URLs are left out. */
export const getLinks = derive((outline: Outline): Link[] => {
  const links = findHtmlLinks(outline);
  for (const { block, url } of getDefinitions(outline)) {
    if (url) links.push({ start: block.start, end: block.end, url });
  }
  for (const block of getLeafBlocks(outline)) {
    if (!sliceSpan(outline.text, block).includes('](')) continue;
    for (const { kind, start, end, url } of getInlines(outline, block)) {
      if (url && kind !== 'autolink') links.push({ start, end, url });
    }
  }
  return links.sort((first, second) => byStart(first.url, second.url));
});
