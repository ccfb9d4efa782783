// A linked image, `[![alt](image)](link)`, that has lost one of its brackets.
import { declare, insert, replace, type Edit } from '../../base/text/edits.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, CERTAIN, type Candidate, type Symptom } from '../candidates/judge.js';

const ADDRESS_IN_ALT_TEXT = /\([^\s()]*[./][^\s()]*\)\]\(/;
/** Its address is that of a picture, or of a service that draws badges. */
const IMAGE_AS_LINK =
  /\]\((?:\S+\.(?:png|svg|gif|jpe?g)(?:\?\S*)?|https:\/\/(?:img\.shields\.io|badgen\.net)\/\S+)\)$/;

/** The bracket changes which address is the image's, so the edit covers the addresses behind it. */
function insertBefore(rest: Span, bracket: string): Edit[] {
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

/** What the start of the badge lacks, where `link` is what became of its image. */
function proposeBadgeStart(source: string, link: Span): Candidate | undefined {
  const { start, end } = link;
  if (/^\[![^[]/.test(source.slice(start))) {
    return candidate('Insert [ before its text', insertBefore({ start: start + 2, end }, '['));
  }
  if (!IMAGE_AS_LINK.test(sliceSpan(source, link))) return undefined;
  const lost = source[start - 1] === '[' ? '!' : '[!';
  return candidate(`Insert ${lost} before it`, insert(start, lost));
}

/** In `[!alt](image)](link)` and `[[alt](image)](link)`, the link ends with the image's address. */
export function findUnopenedBadges({ source, inlines }: InlineText): Symptom[] {
  return inlines.flatMap((link) => {
    const isInBadge = link.kind === 'link' && source.startsWith('](', link.end);
    const fix = isInBadge && proposeBadgeStart(source, link);
    if (!fix) return [];
    return {
      at: link.start,
      problem: 'This image shows as a link, because the start of its badge is mistyped',
      cost: CERTAIN,
      propose: () => [fix],
    };
  });
}
