import type { Span } from '../../base/text/span.js';
import type { Change } from '../change.js';
import { checkPage } from './page.js';
import { checkReferences } from './references.js';
import { checkSource } from './source.js';

/**
 * Why the change must not be made, if it does anything that its edits do not declare.
 * `owned` is the old text that the transform's directives fill.
 */
export function verify(change: Change, owned: readonly Span[] = []): string | undefined {
  // A directive brings the headings and definitions that its file has.
  const fillsDirective = owned.length > 0;
  return (
    checkSource(change, owned) ??
    (fillsDirective ? undefined : checkReferences(change)) ??
    checkPage(change, owned)
  );
}
