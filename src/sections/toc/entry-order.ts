import { applyEdits, type Edit } from '../../base/text/edits.js';
import { exactOffset, inverted } from '../../base/text/offsets.js';
import type { Document } from '../../engine/transform.js';
import { permute } from '../../markdown/blocks/block-edits.js';
import { findTocs, type TocEntry } from './tables.js';

/** The moves, and the edits that put each table of contents into the order that they make. */
export function withTocInOrder({ text, outline }: Document, moves: Edit[]): Edit[] {
  const forward = inverted(applyEdits(text, moves).copies);
  const newPlace = ({ target }: TocEntry): number => exactOffset(forward, target) ?? target;

  const sorts = findTocs(outline).flatMap((entries) => {
    const before = entries.toSorted((first, second) => first.target - second.target);
    const after = entries.toSorted((first, second) => newPlace(first) - newPlace(second));
    const isAffected = after.some((entry, index) => entry !== before[index]);
    return isAffected ? permute(entries, after) : [];
  });
  return [...moves, ...sorts];
}
