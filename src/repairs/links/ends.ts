// Where the address of a broken link may have been meant to end.
import { clamp } from '../../base/collections.js';
import { declare, insert, replace } from '../../base/text/edits.js';
import { findMatches, matchEnd } from '../../base/text/lines.js';
import { shiftSpan, sliceSpan, type Span } from '../../base/text/span.js';
import { parseInlineTail } from '../../markdown/blocks/link-syntax.js';
import { headingsBySlug } from '../../markdown/links/anchors.js';
import type { InlineText } from '../candidates/inline-text.js';
import { pairBrackets } from './brackets.js';
import { LINK_COST, retype, type Choice } from './choices.js';
import type { LeakedLink } from './leaked-links.js';

const FILE_OR_QUERY = /\.[a-z]\w{0,4}(?:[?#]\S*)?$|[/?=]|-[a-z\d]+$/i;
/** No host, account or repository has a space in its name, so `%20` would lead nowhere. */
const SPACED_NAME = /^https?:\/\/(?:github\.com\/(?:[^/\s]+\/)?)?[^/\s]+ /i;
/** A badge's address holds the words that it shows, spaces and all. */
const SPACED_BADGE =
  /^https?:\/\/(?:img\.shields\.io|badgen\.net)\/(?:badge\/\S*(?<!\.svg)|\S*[?&]label=[^&\s]+) .*$/;
/** A host whose last label is no usual top-level domain. */
const HOST_WITHOUT_END = /^https?:\/\/[\w.-]+\.(?!(?:com|org|net|edu|gov|dev|app|info)$)[a-z]{3,}$/;
const BARE_WWW = /^https?:\/\/w{1,3}$/;
const ELLIPSIS = /\.{3}|(?<=…)|…/y;
const AMONG_HYPHENS = /\/[^/\s-]*-[^/\s]* [^/\s-]*-[^/]*$/;
/** One underscore on each side may as well set off a number, as in `01_Kite Knots_2.md`. */
const AMONG_UNDERSCORES = /_[a-z]+_[a-z]+ [a-z]+_[^/]*$/i;
/** A note that stands in for the address. */
const NOTE_AS_ADDRESS = /^(?:see|todo) /i;
const QUOTED_TITLE = /^\s*["'“”‘’]?([^"“”]*?)(?:""|["'“”‘’])?\s*$/d;

/** The words between the address and a `)` further on, if a quote shows that they are a title. */
function proposeTitle(source: string, address: Span, close: number): Choice[] | undefined {
  const rest = source.slice(address.end, close);
  const title = QUOTED_TITLE.exec(rest)?.indices?.[1];
  if (!title || !/^\s*["'“”‘’]|["”’]\s*$/.test(rest)) return undefined;
  const edits = [
    ...retype(source, { start: address.end, end: address.end + title[0] }, ' "'),
    ...retype(source, { start: address.end + title[1], end: close }, '"'),
  ];
  return [
    { edits, cost: 0, action: 'Put a space before the title, and straight quotes around it' },
  ];
}

/** The same words, as the rest of an address that has spaces. */
function proposeSpacedAddress(
  { source, outline }: InlineText,
  address: Span,
  close: number,
): Choice[] {
  const rest = source.slice(address.end, close);
  const whole = { start: address.start, end: rest.search(/\s+"[^"]*"$|\s*$/) + address.end };
  const typed = sliceSpan(source, whole);
  const gaps = findMatches(typed, /\s+/g).map((gap) => shiftSpan(gap, address.start));
  if (
    gaps.length === 0 ||
    NOTE_AS_ADDRESS.test(typed) ||
    /[<>"]|&#34;|&quot;|\s(?:=\d*x|[|{]|(?:width|height)=)|https?:|\n\s*-/.test(
      sliceSpan(source, { ...whole, start: address.end }),
    )
  ) {
    return [];
  }
  // A shell has a backslash before each space of a path, and before a line break in a URL.
  const escapedGap = typed.startsWith('http') ? /\\\s/y : /\\ /y;
  const backslashes = gaps
    .map(({ start }) => ({ start: start - 1, end: start }))
    .filter(({ start }) => matchEnd(escapedGap, source, start) > 0);
  const fill = (action: string, filler: (gap: Span) => string, cost: number): Choice => ({
    edits: [
      ...backslashes.map((backslash) => replace(backslash)),
      ...declare(
        'address',
        gaps.map((gap) => replace(gap, filler(gap))),
      ),
    ],
    cost,
    action,
  });
  const removal = fill('Remove the space in the address', () => '', 0);
  const hyphens = fill('Type - for each space in the address', () => '-', 0);
  if (source[address.start] === '#') {
    const isSlug = (filler: string): boolean =>
      headingsBySlug(outline).has(typed.slice(1).replace(/\s+/g, filler).toLowerCase());
    if (isSlug('-')) return [hyphens];
    return isSlug('') ? [removal] : [];
  }
  if (/^[^\s#]+\.md#[a-z\d-]*[a-z\d](?: [a-z\d]+)+$/.test(typed)) {
    return [hyphens];
  }
  // A space beside a slash or a hyphen, one in a query's key, or a line break, is no part of a name.
  const isStray = ({ start, end: after }: Span): boolean =>
    /[\n\t]|\S[-_.#?=&:] +\S|\S +[-_.#?=&]\S/.test(source.slice(start - 2, after + 2)) ||
    /\//.test(source.slice(start - 1, after + 1)) ||
    /^https?$/.test(source.slice(address.start, start)) ||
    /%2F\s|\s%2F|%[\dA-F] [\dA-F]%/.test(source.slice(start - 3, after + 3)) ||
    (/[?&]\w+$/.test(source.slice(address.start, start)) && /^\w*=/.test(source.slice(after)));
  // A machine that has translated an address has changed more than its spaces.
  if (/^http.*?\s(?:.*[^\0-~]|(?<=- )[A-Z])/s.test(typed) && gaps.some(isStray)) {
    return [];
  }
  // Between two slashes, it stands for a missing name. The hash of `C# ` would start a fragment.
  if (/(?<!:)\/ \/|\b[CF]# /.test(typed)) return [];
  if (gaps.every(isStray)) return [removal];
  // No heading's anchor has a space.
  if (/\.md#\S* /.test(typed)) return [];
  // Behind a file's name a second address starts, and a slash between spaces parts two titles.
  if (/\.(?:html?|md|png) \w| \/ /.test(typed)) return [];
  // A file on its author's drive stays out of reach.
  if (SPACED_NAME.test(typed) || /^[A-Z]:\\/.test(typed)) {
    return [];
  }
  const encode = (cost: number): Choice =>
    fill(
      'Type %20 for each space in the address',
      (gap) => '%20'.repeat(gap.end - gap.start),
      cost,
    );
  if (SPACED_BADGE.test(typed)) return [encode(0)];
  // Among words that hyphens or underscores join, the space may stand for one more.
  if (AMONG_HYPHENS.test(typed) || AMONG_UNDERSCORES.test(typed)) return [];
  const isAddress = FILE_OR_QUERY.test(rest.trim()) && !/, |[。，]/.test(rest);
  return [encode(isAddress ? 0 : LINK_COST.proseInAddress)];
}

/** Whether a sentence starts within the address, or the address breaks off or goes on in the next paragraph. */
function isCutOff({ outline, source, start }: InlineText, address: Span): boolean {
  const typed = sliceSpan(source, address);
  if (/^https?:\/\/[^/]*\.[A-Z][a-z]+$|\.[a-z]+[A-Z][a-z]+$/.test(typed)) return true;
  if (matchEnd(ELLIPSIS, source, address.end) || BARE_WWW.test(typed)) return true;
  // An entity or a pipe may stand within the address, or behind it.
  if (typed.endsWith('&nbsp') || matchEnd(/\|[^\s[]/y, source, address.end)) return true;
  const seemsCutOff =
    // Chinese and Japanese have no space before the rest of the sentence.
    /[a-z\d/]\p{Lo}[^/.]*$/iu.test(typed) ||
    (source[address.end] === '.' && HOST_WITHOUT_END.test(typed)) ||
    matchEnd(/\s*\n[^\s(]+\)/y, outline.text, start + address.end) > 0;
  const isAnchor =
    typed.startsWith('#') && headingsBySlug(outline).has(typed.slice(1).toLowerCase());
  return seemsCutOff && !isAnchor;
}

function closeAt(at: number): Choice {
  return { edits: [insert(at, ')')], cost: 0, action: 'Insert ) after the address' };
}

/** In `[[text](address]` and `（[text](address）`, the last bracket is the partner of the first. */
function isOuterCloser(source: string, { opener, address, closers }: LeakedLink): boolean {
  if (opener === undefined) return false;
  const pair = source.charAt(opener - 1) + sliceSpan(source, closers);
  if (pair === '[]') return source[closers.end] !== '(';
  return (
    pair === '（）' && source[address.start - 1] === '(' && !source.includes('）', closers.end)
  );
}

export function proposeEnds(text: InlineText, link: LeakedLink): Choice[] {
  const { source } = text;
  const { middle, address, closers } = link;
  const paren = source.lastIndexOf('(', address.start);
  const close = paren >= middle.start ? pairBrackets(text).get(paren) : undefined;
  if (closers.end > closers.start) {
    if (isOuterCloser(source, link)) return [closeAt(address.end)];
    // Any of the brackets behind the first may close one that stands before the link.
    // The last of them may end the text of a link around an image.
    const spare =
      closers.end - closers.start - Number(/^\][[(]/.test(source.slice(closers.end - 1)));
    return Array.from({ length: clamp(spare, 1, 3) }, (_, extra) => ({
      edits: retype(source, { start: closers.start, end: closers.start + extra + 1 }, ')'),
      cost: 0,
    }));
  }
  if (close !== undefined && parseInlineTail(source, paren)) return [{ edits: [], cost: 0 }];
  // A machine's translation leaves `（ address ）`.
  const wideEnd = sliceSpan(source, middle).includes('（')
    ? matchEnd(/ +）/y, source, address.end)
    : 0;
  if (wideEnd > 0) {
    return [{ edits: [replace({ start: address.end, end: wideEnd }, ')')], cost: 0 }];
  }
  if (close === undefined && isCutOff(text, address)) return [];
  const titleEnd = matchEnd(/ "[^"\n]*"/y, source, address.end) || address.end;
  if (close === undefined) {
    // With no `<` before it, a `>` stands for the `)`.
    const isMistyped = source[titleEnd] === '>' && !source.includes('<');
    const edits = [replace({ start: titleEnd, end: titleEnd + 1 }, ')')];
    return [isMistyped ? { edits, cost: 0, action: 'Type ) for the >' } : closeAt(titleEnd)];
  }
  return proposeTitle(source, address, close) ?? proposeSpacedAddress(text, address, close);
}
