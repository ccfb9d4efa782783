// Addresses that show on the page with the remains of a link's brackets around them.
import { matchesIn, skipBack, skipForward } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import type { InlineText } from '../candidates/inline-text.js';
import { BRACKETS, listUnpairedBrackets, pairBrackets } from './brackets.js';

/** The parts of `[text](address)`, as far as they are there. */
export interface LeakedLink {
  /** The bracket that seems to start the text. */
  opener: number | undefined;
  /** The brackets and spaces between text and address, where `](` belongs. */
  middle: Span;
  /** Up to the first space or bracket that cannot be a part of it. */
  address: Span;
  /** The brackets behind the address, where `)` belongs. */
  closers: Span;
}

const URL_START = String.raw`https?:\/\/[\w\p{L}]|www\.\w|mailto:\w|(?<=\]\()https?(?= ?: ?\/ ?\/)`;
/** After a bracket, an anchor or a path will do too. `#12` is an issue, and `#fff` a colour. */
const PATH_START = String.raw`(?<=\)\[)#\d+-\p{L}|#(?!\d+\b|[\da-f]{3,8}\b)[\p{L}\d%-]|\.\.?\/[\w.\p{L}]|[\w\p{L}./-][^\s()[\]]{0,200}\.(?:md|html?|pdf|png|jpe?g|gif|svg|ipynb)\b`;
/** Any other file or route needs a slash. `[GET][/api/kites]` and `[file] (dist/kite.js)` are sound. */
const WHOLE_PATH = String.raw`(?<=\)\[|\](?:（|\(\()|\p{L} \p{L}+\] \()(?:[\w.-]+(?:/[\w.-]+)*/[\w-]+\.[a-z]{1,4}|(?:/[a-z][\w-]+){2,})[)\]）]`;
/** Behind a `]` that has lost its `(`. */
const UNOPENED_PATH = String.raw`(?<=\])(?:\.{0,2}[/#][\w/#.-]+|[\w-][\w/.-]*\.[a-z]\w{1,4}|[\w.-]+/[\w./-]+|licen[cs]e)\)`;
/** Between `](` and `)`, it may have spaces. */
const SPACED_PATH = String.raw`[^\n()[\]"']{1,200}(?:\n[^\s()[\]"']{1,100})?\.[a-z]\w{0,4}(?:#[\w-]+)?(?: "[^"\n]*")?\)|[^\n()[\]"', ]{0,100}\/[^\n()[\]"',]{1,200}\)|#[^\n()[\]]{1,200}(?:-\n[\w-]+)?\)`;
/** Behind `](`, a path has lost its `)` if none follows, and nor does the rest of a file's name. */
const UNCLOSED_PATH = String.raw`(?<=\]\()(?:[\w./-]+\.[a-z]\w{0,4}|[\w.-]+/[\w./-]+|licen[cs]e)(?= (?![^()]*\.\w)[^()]*$|$)`;
/** Any file will do that the text before it gives too. Between square brackets, it is a label. */
const REPEATED_PATH = String.raw`(?<=[[(](?<name>[\w./-]{1,100}[a-z]\.[a-z]{1,4}|licen[cs]e(?:-\w+)?)(?:\]\s?\(|\]（|\)\[|\]))\k<name>[)）\]]`;
/** In `]](name)`, `]((name)` and `](name]`, any name will do. */
const NAME_IN_FAULTY_BRACKETS = String.raw`(?<=\]\]\(|\]\(\()[\w./#-]+\)|(?<=\]\()(?=.?[a-z]{2})[\w./#-]+\]`;
const ADDRESS_START = new RegExp(
  String.raw`${URL_START}|(?<=[[(（])(?:${PATH_START})|${WHOLE_PATH}|${UNOPENED_PATH}|(?<=\] \()[\w-]+[_/][\w/-]*\)|(?<=\]\)?\()(?:${SPACED_PATH})|${UNCLOSED_PATH}|${REPEATED_PATH}|${NAME_IN_FAULTY_BRACKETS}`,
  'giu',
);
const ENDS_ADDRESS = /[\s"<>|}\]）】］（，。；、！？]/;
const MAX_MIDDLE_BRACKETS = 4;

function skipAddress(source: string, start: number): number {
  let end = start;
  for (let depth = 0; end < source.length; end++) {
    const character = source.charAt(end);
    if ('([{'.includes(character)) depth++;
    else if (depth > 0 && ')]}'.includes(character)) depth--;
    else if (character === '：' && source[end + 1] !== '/') break;
    else if (character === ')' || ENDS_ADDRESS.test(character)) break;
  }
  return ')]）'.includes(source[end] ?? ' ')
    ? end
    : Math.max(start + 1, skipBack(source, end, '.,;:!?*'));
}

/** The `[` or `(` that the first bracket of the middle closes, or else a `[` that is never closed. */
function findOpener(text: InlineText, middle: Span): number | undefined {
  const { visible } = text;
  const partners = pairBrackets(text);
  const square = visible.slice(middle.start, middle.end).search(/[\]】］]/);
  if (square !== -1) return partners.get(middle.start + square);
  const unclosed = listUnpairedBrackets(text).findLast(
    (at) => at < middle.start && visible[at] === '[',
  );
  const partner = partners.get(skipForward(visible, middle.start));
  return unclosed ?? (partner !== undefined && partner < middle.start ? partner : undefined);
}

/** Leaves the brackets that close a part of the text, as in `[Kite (toy)] (url)`, to the text. */
function findMiddle(text: InlineText, addressStart: number): Span {
  const { visible } = text;
  let start = skipBack(visible, addressStart, `${BRACKETS} \t\n\u00A0`);
  // In `[fly()(url)`, the first parentheses are the function's.
  if (/^\w\(\)\($/.test(visible.slice(start - 1, addressStart))) start += '()'.length;
  // An image may have no text.
  if (start > 0 && visible.startsWith('![]', start - 1)) start++;
  // One slip of the finger may stand between them.
  if (/^\][/.:|]\($/.test(visible.slice(start - 2, addressStart))) start -= 2;
  const partners = pairBrackets(text);
  const unclosed = listUnpairedBrackets(text).find((at) => visible[at] === '[') ?? Infinity;
  const closesText = (at: number): boolean => {
    const partner = partners.get(at) ?? at;
    if (partner >= at) return false;
    // A `[` that has lost its `]` starts a text that holds this pair.
    if (unclosed < partner && visible[at + 1] === '(') return true;
    const later = matchesIn(visible.slice(at + 1, addressStart), /[\]】］]/g);
    // A `]` that has lost its `[` ends a text that holds these parentheses.
    const assumedOpener = visible[at] === ')' ? -1 : at;
    return later.some(({ index }) => (partners.get(at + 1 + index) ?? assumedOpener) < partner);
  };
  for (let at = start; at < addressStart; at++) if (closesText(at)) start = at + 1;
  return { start, end: addressStart };
}

export function findLeakedLinks(text: InlineText): LeakedLink[] {
  const { source, visible } = text;
  const links: LeakedLink[] = [];
  for (const { index: start } of matchesIn(visible, ADDRESS_START)) {
    const last = links.at(-1);
    if (last && start < last.address.end) {
      // In `[docs/a.md(docs/a.md)`, what seemed to be the address is the text.
      const wasText = sliceSpan(visible, last.middle).trim() === '[' && visible[start - 1] === '(';
      if (!wasText) continue;
      links.pop();
    }
    const middle = findMiddle(text, start);
    if (sliceSpan(visible, middle).replace(/\s/g, '').length > MAX_MIDDLE_BRACKETS) continue;
    const address = { start, end: skipAddress(source, start) };
    const closers = { start: address.end, end: skipForward(visible, address.end, ')]}）】］') };
    links.push({ opener: findOpener(text, middle), middle, address, closers });
  }
  return links;
}
