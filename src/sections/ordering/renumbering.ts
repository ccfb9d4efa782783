import { declare, replace, type Edit } from '../../base/text/edits.js';
import { sliceSpan } from '../../base/text/span.js';
import { createChange } from '../../engine/change.js';
import type { Document } from '../../engine/transform.js';
import { findRenamedAnchors } from '../../engine/verify/references.js';
import { getAnchorLinks } from '../../markdown/links/anchors.js';

/** The edits, and those that keep `#options-1` links on their heading as repeats are renumbered. */
export function withAnchorsKept(document: Document, edits: Edit[]): Edit[] {
  if (getAnchorLinks(document.outline).length === 0) return edits;
  const renamed = findRenamedAnchors(createChange(document.outline, edits));
  if (renamed.size === 0) return edits;

  const renumberings = getAnchorLinks(document.outline).flatMap(({ url, slug }) => {
    const newSlug = renamed.get(slug);
    if (newSlug === undefined) return [];
    const stem = newSlug.startsWith(`${slug}-`) ? slug : slug.replace(/-\d+$/, '');
    const oldNumber = slug.slice(stem.length);
    if (!newSlug.startsWith(stem) || !sliceSpan(document.text, url).endsWith(oldNumber)) return [];
    // Carrying the last character along keeps the edit inside a block that ends with this URL.
    const last = { start: url.end - oldNumber.length - 1, end: url.end - oldNumber.length };
    return [replace({ start: last.start, end: url.end }, last, newSlug.slice(stem.length))];
  });
  return [...edits, ...declare('address', renumberings)];
}
