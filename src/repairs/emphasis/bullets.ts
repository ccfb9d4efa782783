// Italics whose opener has a space behind it, and so is read as a bullet.
import { replace } from '../../base/text/edits.js';
import { findMatches, skipBack } from '../../base/text/lines.js';
import { spanAt, type Span } from '../../base/text/span.js';
import { getLeafBlocks, type Outline } from '../../markdown/blocks/outline.js';
import { costUnless, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY } from '../candidates/judge.js';
import { hasStarredNote } from './runs.js';

/** A line below a heading that is wholly in italics, and the same with a space behind its opener. */
const ITALIC_LEAD = /^#.*\n+\*[^*\s][^*\n]*\*$/gm;
const SPACED_LEAD = /^\* (?<=^#.*\n+\* )[^*\n]+[^*\s]\*$/gm;
/** A list of one item, whose last star stands where no note's mark would: behind a stop or a space. */
const LONE_SENTENCE =
  /^\* (?<=(?:(?<![^])|\n\n)\* )[^*\n]+[^*\s](?:(?<=[.!。！])| )\*$(?!\n+ *[-+*] )/gm;
const MIN_SIBLINGS = 2;

/** A final star may also mark a note, so the line must stand alone, or like other sections' italics. */
function listSpacedItalics(outline: Outline): Span[] {
  const { text } = outline;
  const leads = findMatches(text, SPACED_LEAD);
  if (leads.length > 0 && findMatches(text, ITALIC_LEAD).length >= MIN_SIBLINGS) return leads;
  const followsItem = ({ start }: Span): boolean =>
    spanAt(getLeafBlocks(outline), skipBack(text, start) - 1)?.parent !== undefined;
  return findMatches(text, LONE_SENTENCE).filter((line) => !followsItem(line));
}

export function findItalicsAsBullets(outline: Outline): BlockSymptom[] {
  const { text } = outline;
  const lines = text.includes('*\n') ? listSpacedItalics(outline) : [];
  if (lines.length === 0 || hasStarredNote(outline)) return [];
  return lines.flatMap(({ start, end }) => {
    const block = spanAt(getLeafBlocks(outline), end - 1);
    if (block?.kind !== 'paragraph' || block.end !== end) return [];
    const gaps = [start + 1, end - 2].filter((at) => text[at] === ' ');
    const edits = gaps.map((at) => replace({ start: at, end: at + 1 }));
    return {
      at: start,
      problem: 'This * is read as a bullet, so its partner shows as typed',
      cost: LIKELY,
      scope: { start, end },
      propose: () => [candidate('Remove the space behind it', edits)],
      weigh: ({ blockAt }) => costUnless(!blockAt(end - 1)?.parent),
    };
  });
}
