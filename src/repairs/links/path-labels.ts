// References whose label is a path, and so was meant as an inline link's address.
import { replace } from '../../base/text/edits.js';
import { matchesIn } from '../../base/text/lines.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, LIKELY, type Symptom } from '../candidates/judge.js';

/** A third pair of brackets would make a row of fields, as in a log. */
const FULL_REFERENCE = /(?<![\w\]])\[([^[\]\n]+)\]\[([^[\]\s]+)\](?![[(])/g;
/** From the root or the current folder, or to a file in another. */
const PATH_AS_LABEL = /^(?:\.{0,2}\/\w[\w./#-]*|[\w-]+(?:\/[\w.-]+)+\.[a-z]{1,4})$/;
/** A phrase or a code span. `[GET][/api/kites]` is a route. */
const WORDS_OF_LINK = /^(?:`[^`]+`|\p{L}+(?: \p{L}+)* \p{Ll}+)$/u;

/** `[the script][etc/fly.sh]`. */
export function findPathsAsLabels({ source, visible }: InlineText): Symptom[] {
  return matchesIn(visible, FULL_REFERENCE).flatMap(({ 0: typed, 2: label = '', index }) => {
    const closer = index + typed.length - 1;
    const opener = closer - label.length - 1;
    const words = source.slice(index + 1, opener - 1);
    // At the start of an entry, the two are its tags.
    if (index === 0 || !PATH_AS_LABEL.test(label) || !WORDS_OF_LINK.test(words)) return [];
    const edits = [
      replace({ start: opener, end: opener + 1 }, '('),
      replace({ start: closer, end: closer + 1 }, ')'),
    ];
    return {
      at: opener,
      problem: 'This link shows as typed, because its path stands in square brackets',
      cost: LIKELY,
      propose: () => [candidate('Write it as [text](address)', edits)],
    };
  });
}
