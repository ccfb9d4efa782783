import { applyEdits, type Copy, type Edit } from '../base/text/edits.js';
import { inverted } from '../base/text/offsets.js';
import type { Outline } from '../markdown/blocks/outline.js';
import type { Document } from './transform.js';

export interface Change {
  before: Outline;
  after: Outline;
  edits: readonly Edit[];
  /** From the new text to the old. */
  backward: Copy[];
  /** From the old text to the new. */
  forward: Copy[];
}

export function changeOf(
  document: Pick<Document, 'outline' | 'read'>,
  edits: readonly Edit[],
): Change {
  const { text, copies } = applyEdits(document.outline.text, edits);
  const after = document.read(text);
  return { before: document.outline, after, edits, backward: copies, forward: inverted(copies) };
}
