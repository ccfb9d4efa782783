// A quick list of destinations, for checks that find few of them at fault.
import { wordSet } from '../../base/collections.js';
import { memoize } from '../../base/lazy.js';
import { matchesIn } from '../../base/text/lines.js';
import { byStart, sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { getDefinitions } from '../blocks/definitions.js';
import { parseInlineTail, skipLabel } from '../blocks/link-syntax.js';
import { derive, getLeafBlocks, type Block, type Outline } from '../blocks/outline.js';
import { getInlines } from '../inlines/content.js';
import { countMentions } from './labels.js';
import { findTagLinks } from './links.js';

const LINKING_TAGS = wordSet('a img source video');
/** A web address with no slip. Nothing checks where those lead. */
const WEB_ADDRESS = String.raw`https?://(?!https?:)[a-z\d][^"\]\s()]*`;
const IS_WEB_ADDRESS = new RegExp(`^${WEB_ADDRESS}$`);
const OTHER_TAIL = new RegExp(String.raw`\]\((?!${WEB_ADDRESS}\))`, 'g');
const OTHER_ATTRIBUTE = new RegExp(String.raw`(?:href|src|poster)(?!="${WEB_ADDRESS}")`, 'i');

/**
 * What reads as a destination and is no plain web address, also where it stands in code.
 * `isDestination` tells those apart.
 */
export const getDestinations = derive((outline: Outline): Span[] => {
  const { text, markup } = outline;
  const urls: Span[] = [];
  for (const { url } of getDefinitions(outline)) {
    if (url && !IS_WEB_ADDRESS.test(sliceSpan(text, url))) urls.push(url);
  }
  for (const { index } of matchesIn(text, OTHER_TAIL)) {
    const url = parseInlineTail(text, index + 1)?.url;
    if (url) urls.push(url);
  }
  const tags = markup.filter(
    (tag) =>
      tag.kind === 'open' &&
      LINKING_TAGS.has(tag.name) &&
      OTHER_ATTRIBUTE.test(sliceSpan(text, tag)),
  );
  return urls
    .concat(tags.flatMap((tag) => findTagLinks(text, tag).map(({ url }) => url)))
    .sort(byStart);
});

/** Whether a link, image or tag on the page has this destination, in place or by a definition. */
export function isDestination(outline: Outline, url: Span): boolean {
  const block = spanAt(getLeafBlocks(outline), url.start);
  if (!block) return false;
  const tag = spanAt(outline.markup, url.start);
  if (tag) return tag.kind === 'open' && outline.text[url.start - 1] !== '(';
  if (block.kind !== 'definition') return getUrlStarts(outline)(block).has(url.start);
  const { text } = outline;
  return countMentions(outline, text.slice(block.start + 1, skipLabel(text, block.start) - 1)) > 1;
}

const getUrlStarts = derive((outline: Outline) =>
  memoize((block: Block) => {
    const links = getInlines(outline, block).filter(({ kind }) => kind !== 'autolink');
    return new Set(links.map(({ url }) => url?.start));
  }),
);
