// Edits that move whole sections.
import { declare, replace, type Edit } from '../../base/text/edits.js';
import { breaksAfter, breaksBefore } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { createChange } from '../../engine/change.js';
import type { Document } from '../../engine/transform.js';
import { verify } from '../../engine/verify/verify.js';
import { permute } from '../../markdown/blocks/block-edits.js';
import { withTocInOrder } from '../toc/entry-order.js';
import { withAnchorsKept } from './renumbering.js';

function withBlankLines(text: string, edits: readonly Edit[]): Edit[] {
  const gapsAfter = new Set(edits.map(({ end }) => end + 1));
  return edits.map((edit) => {
    const before = breaksBefore(text, edit.start) < 2 && !gapsAfter.has(edit.start) ? '\n' : '';
    const after = breaksAfter(text, edit.end) < 2 ? '\n' : '';
    return replace(edit, before, ...edit.parts, after);
  });
}

/** Puts the spans into the slots, and keeps tables of contents and `#links` in step. */
export function reorder(
  document: Document,
  slots: readonly Span[],
  order: readonly Span[],
): Edit[] {
  const complete = (moves: Edit[]): Edit[] =>
    withAnchorsKept(document, declare('move', withTocInOrder(document, moves)));
  const moves = permute(slots, order);
  const spaced = (): Edit[] => complete(withBlankLines(document.text, moves));
  if (slots.slice(1).some(({ start }) => breaksBefore(document.text, start) > 1)) return spaced();
  const edits = complete(moves);
  // In a document without blank lines, new neighbours may run into each other.
  return verify(createChange(document.outline, edits)) ? spaced() : edits;
}
