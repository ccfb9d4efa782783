import { spanAt } from '../../base/text/span.js';
import { getLeafBlocks, isCode, type Outline } from './outline.js';

/** Without a quantifier, V8 can skip seven characters at a time. */
const ANY_CONFLICT_MARKER = /<<<<<<<|>>>>>>>/;
const CONFLICT_MARKER = /^(?:<{7}(?= |$)|>{7}(?= \S))/gm;

/** Where the first merge conflict marker stands that is not part of a code example. */
export function findConflictMarker(outline: Outline): number | undefined {
  const { text } = outline;
  if (!ANY_CONFLICT_MARKER.test(text)) return undefined;
  for (const { index } of text.matchAll(CONFLICT_MARKER)) {
    const block = spanAt(getLeafBlocks(outline), index);
    if (!block || !isCode(block) || block.kind === 'front-matter') return index;
  }
  return undefined;
}
