import { library } from '../../base/lazy.js';
import { sliceSpan } from '../../base/text/span.js';
import type { Heading } from '../blocks/heading-block.js';
import { parseAttributes } from '../blocks/html.js';
import { derive, type Outline } from '../blocks/outline.js';
import { getHeadings, renderHeadingText } from './headings.js';
import { findLinks, type Link } from './links.js';

export interface AnchorLink extends Link {
  /** The URL's fragment, decoded, in lower case and without GitHub's `user-content-`. */
  slug: string;
}

/** Headings by the anchor that GitHub gives them: repeats get `-1`, `-2` in document order. */
export const headingsBySlug = derive((outline: Outline): Map<string, Heading> => {
  const slugger = new (library('github-slugger').default)();
  const toSlug = (heading: Heading): string => slugger.slug(renderHeadingText(outline, heading));
  return new Map(getHeadings(outline).map((heading) => [toSlug(heading), heading]));
});

/** `{#id}` at the end of a heading, which many site generators take for its anchor. */
export const CUSTOM_ID = /\{[:\s]*#([\p{L}\p{N}_-]+)[^{}]*\}\s*$/u;

/** Where each anchor that GitHub makes stands: those of headings, and each `id` or `name`. */
export const getAnchorTargets = derive((outline: Outline): Map<string, number> => {
  const { text, markup } = outline;
  const targets = new Map<string, number>();
  for (const tag of markup) {
    if (tag.kind !== 'open' || !/(?:id|name)\s*=/i.test(sliceSpan(text, tag))) continue;
    for (const { name, value } of parseAttributes(text, tag)) {
      if (name === 'id' || name === 'name') targets.set(decodeSlug(value), tag.start);
    }
  }
  for (const [slug, { start }] of headingsBySlug(outline)) targets.set(slug, start);
  return targets;
});

/** A fragment as GitHub compares it: decoded, in lower case and without `user-content-`. */
export function decodeSlug(fragment: string): string {
  return decodeUrl(fragment)
    .toLowerCase()
    .replace(/^user-content-/, '');
}

export function decodeUrl(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    // A lone percent sign stands for itself.
    return url;
  }
}

export const getAnchorLinks = derive((outline: Outline): AnchorLink[] => {
  const { text } = outline;
  const ownNames = outline.fileName ? ['', outline.fileName, `./${outline.fileName}`] : [''];
  return findLinks(outline, /[(:=]\s*["'<]?#|\.(?:md|markdown)#/i).flatMap((link) => {
    const url = sliceSpan(text, link.url);
    const hash = url.indexOf('#');
    return hash !== -1 && ownNames.includes(url.slice(0, hash))
      ? { ...link, slug: decodeSlug(url.slice(hash + 1)) }
      : [];
  });
});
