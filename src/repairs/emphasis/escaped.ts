// Bold text whose stars a formatter has escaped, because it could not read them.
import { replace } from '../../base/text/edits.js';
import { findMatches, matchesIn, skipBack, skipForward } from '../../base/text/lines.js';
import { shiftSpan, spanAt } from '../../base/text/span.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, LIKELY, type Symptom } from '../candidates/judge.js';

const ESCAPED_STARS = String.raw`\*\*`;
const ESCAPED_PAIR = /(?<!\S)\\\*\\\*( ?\p{L}[^*\\\n]{2,200})\\\*\\\*(?![^\s.,:])/gu;
/** What Prettier makes of `****Words****` and `****Words**`. */
const ESCAPED_DOUBLE = /(?<!\S)\\\*\*\*\\\*\p{L}[^*\\\n]{2,200}(?:\\\*\\\*)?\*\*(?!\*)/gu;

/** The stars have a space inside them. A person who escapes stars leaves none. */
function findEscapedPairs({ source, inlines }: InlineText): Symptom[] {
  const escapes = inlines.filter(({ kind }) => kind === 'escape');
  return matchesIn(source, ESCAPED_PAIR).flatMap(({ 0: typed, 1: words = '', index: at }) => {
    // With a space at both ends, it is as likely a banner that was escaped on purpose.
    if (!spanAt(escapes, at) || words.startsWith(' ') === words.endsWith(' ')) return [];
    const start = at + ESCAPED_STARS.length;
    const stars = [at, at + 2, start + words.length, start + words.length + 2];
    const gaps = [
      { start, end: skipForward(source, start) },
      { start: skipBack(source, start + words.length), end: start + words.length },
    ];
    const edits = [...stars.map((star) => ({ start: star, end: star + 1 })), ...gaps].map((span) =>
      replace(span),
    );
    return {
      at,
      problem: `This ${typed.slice(0, ESCAPED_STARS.length)} shows as two stars`,
      cost: LIKELY,
      propose: () => [candidate('Remove the backslashes, and the space inside the stars', edits)],
    };
  });
}

function findEscapedDoubles({ source, inlines }: InlineText): Symptom[] {
  // With a closer left over, the text was more likely `**__tests__/**`.
  if (source.replace(ESCAPED_DOUBLE, '').includes(ESCAPED_STARS)) return [];
  return matchesIn(source, ESCAPED_DOUBLE).flatMap(({ 0: typed, index: at }) => {
    if (!inlines.some(({ kind, start }) => kind === 'escape' && start === at)) return [];
    const edits = findMatches(typed, /(?:\\\*)+/g).map((stars) => replace(shiftSpan(stars, at)));
    return {
      at: at + String.raw`\***\*`.length,
      problem: 'Stars show around this bold text',
      cost: LIKELY,
      propose: () => [candidate('Remove the stars that have a backslash', edits)],
    };
  });
}

export function findEscapedBold(text: InlineText): Symptom[] {
  return [...findEscapedPairs(text), ...findEscapedDoubles(text)];
}
