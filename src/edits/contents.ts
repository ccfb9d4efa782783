import { applyEdits, type Edit } from '../engine/edits.js';
import { exactSource, inverted } from '../engine/offsets.js';
import type { Document } from '../engine/transform.js';
import { tablesOfContents, type ContentsEntry } from '../structure/contents.js';
import { permute } from './blocks.js';

/** The moves, and the edits that put each table of contents into the order that they make. */
export function withContentsInOrder({ text, outline }: Document, moves: Edit[]): Edit[] {
  const forward = inverted(applyEdits(text, moves).copies);
  const newPlace = ({ target }: ContentsEntry): number => exactSource(forward, target) ?? target;

  const sorts = tablesOfContents(outline).flatMap((entries) => {
    const before = entries.toSorted((first, second) => first.target - second.target);
    const after = entries.toSorted((first, second) => newPlace(first) - newPlace(second));
    const isAffected = after.some((entry, index) => entry !== before[index]);
    return isAffected ? permute(entries, after) : [];
  });
  return [...moves, ...sorts];
}
