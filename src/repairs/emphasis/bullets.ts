// Italics whose opener has a space behind it, and so is read as a bullet.
import { replace } from '../../base/text/edits.js';
import { findMatches } from '../../base/text/lines.js';
import { spanAt } from '../../base/text/span.js';
import { getLeafBlocks, type Outline } from '../../markdown/blocks/outline.js';
import { costUnless, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY } from '../candidates/judge.js';
import { hasStarredNote } from './runs.js';

/** A line below a heading that is wholly in italics, and the same with a space behind its opener. */
const ITALIC_LEAD = /^#.*\n+\*[^*\s][^*\n]*\*$/gm;
const SPACED_LEAD = /^\* (?<=^#.*\n+\* )[^*\n]+[^*\s]\*$/gm;
const MIN_SIBLINGS = 2;

/** A final star may also mark a note, so other sections must start with italics. */
export function findItalicsAsBullets(outline: Outline): BlockSymptom[] {
  const { text } = outline;
  const lines = text.includes('*\n') ? findMatches(text, SPACED_LEAD) : [];
  if (lines.length === 0 || findMatches(text, ITALIC_LEAD).length < MIN_SIBLINGS) return [];
  if (hasStarredNote(outline)) return [];
  return lines.flatMap(({ start, end }) => {
    const block = spanAt(getLeafBlocks(outline), end - 1);
    if (block?.kind !== 'paragraph' || block.end !== end) return [];
    const gap = { start: start + 1, end: start + 2 };
    return {
      at: start,
      problem: 'This * is read as a bullet, so its partner shows as typed',
      cost: LIKELY,
      scope: { start, end },
      propose: () => [candidate('Remove the space behind it', replace(gap))],
      weigh: ({ blockAt }) => costUnless(!blockAt(end - 1)?.parent),
    };
  });
}
