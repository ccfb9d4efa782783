// Images that show as links, because the `![` that starts them is mistyped.
import { insert, replace } from '../../base/text/edits.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, CERTAIN, LIKELY, type Candidate, type Symptom } from '../candidates/judge.js';
import { insertBefore } from './badges.js';
import { followsOpenBracket } from './brackets.js';

/** Its address is that of a picture, or of a service that draws badges. */
const LINK_TO_IMAGE =
  /^\[[^[\]]*\]\((?:\S+\.(?:png|svg|gif|jpe?g)(?:\?\S*)?|https:\/\/(?:img\.shields\.io|badgen\.net)\/\S+)\)$/;
/** French has a space before the `!` that ends a sentence. */
const SPACED_BANG = /(?:^|\[|(?<!\p{L})\s)! $/u;
/** Behind a word, it ends a sentence. */
const FULL_WIDTH_BANG = /(?:^|[\s[])！$/;
const CONTEXT_LENGTH = 4;

interface Slip {
  at: number;
  /** Follows "because". */
  cause: string;
  fix: Candidate;
}

/** `[!text](image.png)`, `! [text](image.png)` and `！[text](image.png)`. */
function findMisplacedBang(source: string, { start }: Span): Slip | undefined {
  const before = source.slice(Math.max(0, start - CONTEXT_LENGTH), start);
  const previous = { start: start - 1, end: start };
  if (source[start + 1] === '!') {
    const edits = [insert(start, '!'), replace({ start: start + 1, end: start + 2 })];
    const fix = candidate('Put the ! first', edits);
    return { at: start, cause: 'its ! stands inside the bracket', fix };
  }
  if (SPACED_BANG.test(before)) {
    const fix = candidate('Remove the space', replace(previous));
    return { at: start - 2, cause: 'a space follows its !', fix };
  }
  if (!FULL_WIDTH_BANG.test(before)) return undefined;
  const fix = candidate('Type a plain !', replace(previous, '!'));
  return { at: start - 1, cause: 'its ! is a full-width one', fix };
}

/** `[[alt](image)](link)` and `[alt](image)](link)`. */
function findLostBang(source: string, { start, end }: Span): Slip | undefined {
  // In `[[demo](demo.gif)](2020)`, a remark follows a link in brackets.
  if (!/^\]\([^\s()]*[./#]/.test(source.slice(end))) return undefined;
  if (source.endsWith('![', start)) {
    const edit = replace({ start: start - '!['.length, end: start }, '[!');
    return { at: start, cause: 'its ! stands too early', fix: candidate('Write [![', edit) };
  }
  const isInLink = source[start - 1] === '[';
  if (!isInLink && followsOpenBracket(source, start)) return undefined;
  const lost = isInLink ? '!' : '[!';
  const fix = candidate(`Insert ${lost} before it`, insert(start, lost));
  return { at: start, cause: 'it has lost its !', fix };
}

function findSlip(source: string, link: Span, isInBadge: boolean): Slip | undefined {
  const { start, end } = link;
  // In `[!alt](image)](link)`, the link ends with the image's address.
  if (isInBadge && /^\[![^[]/.test(source.slice(start))) {
    const edits = insertBefore({ start: start + 2, end }, '[');
    const fix = candidate('Insert [ before its text', edits);
    return { at: start, cause: 'it has lost a bracket', fix };
  }
  if (!LINK_TO_IMAGE.test(sliceSpan(source, link))) return undefined;
  return findMisplacedBang(source, link) ?? (isInBadge ? findLostBang(source, link) : undefined);
}

export function findImagesAsLinks({ source, inlines }: InlineText): Symptom[] {
  return inlines.flatMap((link) => {
    const isInBadge = /^\][[(]/.test(source.slice(link.end, link.end + 2));
    const slip = link.kind === 'link' && findSlip(source, link, isInBadge);
    if (!slip) return [];
    return {
      at: slip.at,
      problem: `This image shows as a link, because ${slip.cause}`,
      cost: isInBadge ? CERTAIN : LIKELY,
      propose: () => [slip.fix],
    };
  });
}
