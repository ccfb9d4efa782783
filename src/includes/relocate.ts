// Edits that make a fragment mean in the document what it means in its own file.
import { posix } from 'node:path';

import { insert, replace, type Edit } from '../base/text/edits.js';
import { skipForward } from '../base/text/lines.js';
import { sliceSpan, type Span } from '../base/text/span.js';
import type { Heading } from '../markdown/blocks/heading-block.js';
import type { Outline } from '../markdown/blocks/outline.js';
import { getHeadings } from '../markdown/links/headings.js';
import { getLinks } from '../markdown/links/links.js';

/** A scheme, the site's root, an anchor, a query, or a placeholder of a site generator. */
const NOT_RELATIVE = /^(?:[a-z][a-z\d+.-]*:|[/#?{$]|$)/i;

/** Percent signs hide whatever could end a URL in Markdown or HTML. */
function asUrl(folder: string): string {
  const encoded = (sign: string): string =>
    `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return folder.replace(/[\t\n "#%&'():<>?[\\\]`|,]/g, encoded);
}

/** `folder` leads from the document to the fragment. */
export function rebasedLinks(outline: Outline, folder: string): Edit[] {
  if (!folder) return [];
  return getLinks(outline).flatMap(({ url }) => {
    const typed = sliceSpan(outline.text, url);
    if (NOT_RELATIVE.test(typed)) return [];
    const [path = ''] = typed.split(/[?#]/, 1);
    return [replace(url, posix.join(asUrl(folder), path) + typed.slice(path.length))];
  });
}

function withDepth(text: string, heading: Heading, depth: number): Edit[] {
  const { start, end, content } = heading;
  const marks = '#'.repeat(depth);
  const digitOf = (tag: number): Span => {
    const at = skipForward(text, tag, '</hH');
    return { start: at, end: at + 1 };
  };
  if (heading.style === 'html') {
    return [start, content.end].map((tag) => replace(digitOf(tag), String(depth)));
  }
  if (heading.style === 'atx') return [replace({ start, end: start + heading.depth }, marks)];

  // Underlines reach two levels only, so the heading becomes one line behind its marks.
  const breaks = [...sliceSpan(text, content).matchAll(/\n[ \t>]*/g)].map(({ index, 0: gap }) =>
    replace({ start: start + index, end: start + index + gap.length }, ' '),
  );
  return [insert(start, `${marks} `), ...breaks, replace({ start: content.end, end })];
}

export function shiftedHeadings(outline: Outline, shift: number): Edit[] {
  return getHeadings(outline).flatMap((heading) => {
    const depth = Math.min(6, Math.max(1, heading.depth + shift));
    return depth === heading.depth ? [] : withDepth(outline.text, heading, depth);
  });
}
