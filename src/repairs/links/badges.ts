// A linked image, `[![alt](image)](link)`, that has lost one of its brackets.
import { declare, insert, replace, type Edit } from '../../base/text/edits.js';
import { matchEnd } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, LIKELY, type Candidate, type Symptom } from '../candidates/judge.js';
import { followsOpenBracket } from './brackets.js';

/** The image's own address or label. */
const ADDRESS_IN_ALT_TEXT = /\([^\s()]*[./][^\s()]*\)\][[(]|(?<!^!)\[[^[\]]+\]\]\[/;

/** The bracket changes which address is the image's, so the edit covers the addresses behind it. */
export function insertBefore(rest: Span, bracket: string): Edit[] {
  return declare('address', [replace(rest, bracket, rest)]);
}

/** `lone` is the offset of the text's one bracket that has no partner. */
export function findLostBadgeBracket(
  source: string,
  image: Span,
  lone: number,
): Candidate | undefined {
  const { start, end } = image;
  if (lone === end && /^\]\([\w-]+\)/.test(source.slice(end))) {
    return candidate('Insert [ before the image', insert(start, '['));
  }
  if (lone !== start - 1) return undefined;
  if (/^[[(]/.test(source.charAt(end))) {
    return candidate('Insert ] after the image', insert(end, ']'));
  }
  // Otherwise the image may have taken the brackets of its link.
  const typed = sliceSpan(source, image);
  const [paren, bracket] = [typed.search(ADDRESS_IN_ALT_TEXT), typed.lastIndexOf('](')];
  if (paren === -1 && bracket === typed.indexOf('](')) return undefined;
  const [lost, at] = paren === -1 ? [')', bracket] : [']', paren];
  return candidate(
    `Give the image its own ${lost}`,
    insertBefore({ start: start + at, end }, lost),
  );
}

/** `![alt](image)(link)`, where nothing else could stand directly behind the image. */
export function findUnbracketedBadges({ source, inlines }: InlineText): Symptom[] {
  return inlines.flatMap(({ kind, start, end }) => {
    const isBeforeAddress = kind === 'image' && matchEnd(/\(https?:[^\s()]+\)/y, source, end) > 0;
    if (!isBeforeAddress || followsOpenBracket(source, start)) return [];
    return {
      at: end + 1,
      problem: 'This address shows behind its image, which is no link',
      cost: LIKELY,
      propose: () => [
        candidate('Put the image between [ and ]', [insert(start, '['), insert(end, ']')]),
      ],
    };
  });
}
