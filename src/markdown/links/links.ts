import type { RootContent } from 'mdast';

import { library } from '../../base/lazy.js';
import { skipForward } from '../../base/text/lines.js';
import { byStart, type Span } from '../../base/text/span.js';
import { parseAttributes } from '../blocks/html.js';
import { derive, type Markup, type Outline } from '../blocks/outline.js';
import { getNodeSpan, getWindowCache, parseInWindows } from '../parsers/remark-parser.js';

/** A link, image, definition or tag, and where its URL is written. */
export interface Link extends Span {
  url: Span;
}

const URL_ATTRIBUTES = new Set(['href', 'src', 'poster']);

/** Where the `]` stands that closes the bracket at `from`. */
function closingBracket(text: string, from: number, limit: number): number {
  let depth = 0;
  for (let at = from; at < limit; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '[') depth++;
    else if (text[at] === ']' && --depth === 0) return at;
  }
  return limit;
}

function destinationAt(text: string, from: number, limit: number): Span {
  const first = skipForward(text, from);
  const bracketed = text[first] === '<';
  const start = bracketed ? first + 1 : first;
  let depth = 0;
  let end = start;
  for (; end < limit; end++) {
    const character = text.charAt(end);
    if (character === '\\') end++;
    else if (bracketed ? character === '>' : ' \t\n'.includes(character)) break;
    else if (!bracketed && character === '(') depth++;
    else if (!bracketed && character === ')' && --depth < 0) break;
  }
  return { start, end };
}

function markdownLink(text: string, node: RootContent, base: number): Link | undefined {
  const span = getNodeSpan(node, base);
  const lastChild = node.type === 'link' ? node.children.at(-1) : undefined;
  const labelEnd = lastChild
    ? text.indexOf(']', getNodeSpan(lastChild, base).end)
    : closingBracket(text, span.start, span.end);
  const hasDestination = text[span.start] !== '<' && /[(:]/.test(text.charAt(labelEnd + 1));
  return hasDestination ? { ...span, url: destinationAt(text, labelEnd + 2, span.end) } : undefined;
}

function htmlLinks(text: string, tag: Markup): Link[] {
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
export function findHtmlLinks({ text, markup }: Outline): Link[] {
  return markup.flatMap((tag) => (tag.kind === 'open' ? htmlLinks(text, tag) : []));
}

/** Every URL that is written out, in document order. This always runs remark. */
export const getLinks = derive((outline: Outline): Link[] => {
  const { text } = outline;
  const links = findHtmlLinks(outline);
  for (const { base, nodes } of parseInWindows(text, getWindowCache(outline).cache)) {
    for (const tree of nodes) {
      library('unist-util-visit-parents').visitParents(tree, (node) => {
        if (node.type !== 'link' && node.type !== 'image' && node.type !== 'definition') return;
        const link = markdownLink(text, node, base);
        if (link) links.push(link);
      });
    }
  }
  return links.sort((first, second) => byStart(first.url, second.url));
});
