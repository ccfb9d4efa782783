import { applyEdits, type Copy, type Edit } from '../base/text/edits.js';
import { inverted } from '../base/text/offsets.js';
import type { Outline } from '../markdown/blocks/outline.js';

export interface Change {
  before: Outline;
  after: Outline;
  edits: readonly Edit[];
  /** From the new text to the old. */
  backward: Copy[];
  /** From the old text to the new. */
  forward: Copy[];
}

export function createChange(before: Outline, edits: readonly Edit[]): Change {
  const { text, copies } = applyEdits(before.text, edits);
  return { before, after: before.parse(text), edits, backward: copies, forward: inverted(copies) };
}
