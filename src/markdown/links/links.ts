import { countLeading } from '../../base/collections.js';
import { byStart, sliceSpan, startingIn, type Span } from '../../base/text/span.js';
import { getDefinitions } from '../blocks/definitions.js';
import { parseAttributes } from '../blocks/html.js';
import { derive, getLeafBlocks, type Block, type Markup, type Outline } from '../blocks/outline.js';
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

/**
 * The destinations that are written out, in document order. Bare URLs are left out. To save time,
 * so are the tags and blocks whose source does not match the pattern.
 */
export function findLinks(outline: Outline, pattern: RegExp): Link[] {
  const { text, markup } = outline;
  if (!pattern.test(text)) return [];
  const links = markup
    .filter((tag) => tag.kind === 'open' && pattern.test(sliceSpan(text, tag)))
    .flatMap((tag) => findTagLinks(text, tag));
  for (const { block, url } of getDefinitions(outline)) {
    if (url) links.push({ start: block.start, end: block.end, url });
  }
  for (const block of getLeafBlocks(outline)) {
    const source = sliceSpan(text, block);
    if (!source.includes('](') || !pattern.test(source)) continue;
    for (const { kind, start, end, url } of getInlines(outline, block)) {
      if (url && kind !== 'autolink') links.push({ start, end, url });
    }
  }
  return links.sort((first, second) => byStart(first.url, second.url));
}

export const getLinks = derive((outline: Outline): Link[] => findLinks(outline, /\S/));

/** The destinations in one block, in document order. */
export function findUrlsIn(outline: Outline, block: Block): Span[] {
  const { text, markup } = outline;
  if (block.kind === 'definition') {
    const definitions = getDefinitions(outline);
    const url =
      definitions[countLeading(definitions, (other) => other.block.start < block.start)]?.url;
    return url ? [url] : [];
  }
  const tags = startingIn(markup, block).filter(({ kind }) => kind === 'open');
  const inlines = getInlines(outline, block).filter(({ kind }) => kind !== 'autolink');
  return [...tags.flatMap((tag) => findTagLinks(text, tag)), ...inlines]
    .flatMap(({ url }) => url ?? [])
    .sort(byStart);
}
