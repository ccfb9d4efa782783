import { spanAt } from '../../base/text/span.js';
import { isCode, leavesOf, type Outline } from './outline.js';

/** Written out, so that the search can skip seven characters at a time. */
const SEVEN_ANGLES = /<<<<<<<|>>>>>>>/;
const CONFLICT_MARKER = /^(?:<{7}(?= |$)|>{7}(?= \S))/gm;

/** Where the first merge conflict marker stands that is not part of a code example. */
export function findConflictMarker(outline: Outline): number | undefined {
  const { text } = outline;
  if (!SEVEN_ANGLES.test(text)) return undefined;
  for (const { index } of text.matchAll(CONFLICT_MARKER)) {
    const block = spanAt(leavesOf(outline), index);
    if (!block || !isCode(block) || block.kind === 'front-matter') return index;
  }
  return undefined;
}
