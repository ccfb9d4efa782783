// The places where an element may end that holds only text.
import {
  endsLine,
  indentAt,
  matchEnd,
  skipBack,
  skipForward,
  startsLine,
} from '../../base/text/lines.js';
import { sourceOf, type Span } from '../../base/text/span.js';
import { cellAround } from '../../markdown/blocks/cells.js';
import {
  BLOCK_ELEMENTS,
  familyOf,
  holdsOneLine,
  NESTING_ELEMENTS,
} from '../../markdown/blocks/element-kinds.js';
import { markdownHeading } from '../../markdown/blocks/headings.js';
import { attribute } from '../../markdown/blocks/html.js';
import type { Markup, Outline } from '../../markdown/blocks/outline.js';
import { pieceFrom, reachOfHtml } from '../../markdown/html/segments.js';
import { strideFrom, type Stride } from './children.js';
import type { End, Price } from './costs.js';

const PRICE = {
  /** A line break in HTML, a `<br>`, or the end of a link's image. */
  natural: [0, 2],
  /** The next of its kind, where that may as well stand inside it. */
  sibling: [0.5, 1],
  /** The end of a child that the element starts with. */
  child: [0.3, 1.2],
  /** A colon, a dash between spaces or a sentence's end. */
  phrase: [0.4, 1.2],
  softBreak: [1.5, 0],
  tag: [2, 0],
  word: [2, 0],
  /** The next line is indented as the element's content. */
  indented: [4, 0],
} satisfies Record<string, Price>;

/** In the middle of a sentence, an element seldom holds many words. */
const WORD_IN_SENTENCE = 0.3;
/** A link's words often are in its URL. */
const WORD_OF_URL = 1.2;
const MOST_HELD = 12;
const MOST_PLACES = 60;

const BREAKS_TEXT = /^(?:p|hr|table|[ou]l|h[1-6]|summary)$/;
/** A key is one word, or several capitalised ones as in `Page Down` and `Ctrl + C`. */
const KEY = /[^\s<][^\s<,.)]*(?: (?:\+ )?[\p{Lu}\p{So}][^\s<,.)]*)*/uy;
const SEPARATORS = ' \n\t+,/|•·([-–—';
const BRACKET = /(?<!\\)[[\]]/g;
const WORD_END =
  /[^\s,.;:!?)](?=[,.;:!?)]*(?:\s|$))|[.:!?：。](?=\s|$)|[：。]|\)(?=\s|$)|\w(?=\(|\)[.,]?[_*])/g;
/** Matches text that stops inside a link or a code span. */
const IS_INSIDE_SYNTAX = /\[[^\]]*$|\]\([^)]*$|^[^`]*(?:`[^`]*`[^`]*)*`[^`]*$/;
const FOOTNOTE_MARK = /^(?:\d{1,2}|[*†‡]+)$/;
const HOLDS_ONE_WORD = /^(?:code|tt|var|samp|sub|sup)$/;
/** Link text is short, and a bounded look keeps many tags in one paragraph cheap. */
const LONGEST_LINK_TEXT = 300;

/** Where the link text ends that the offset stands in, if it stands in any. */
function linkTextEnd(text: string, from: number, limit: number): number {
  const source = text.slice(from, Math.min(limit, from + LONGEST_LINK_TEXT));
  let depth = 0;
  for (const { 0: bracket, index } of source.matchAll(BRACKET)) {
    depth += bracket === '[' ? 1 : -1;
    if (depth < 0) return /[([]/.test(source.charAt(index + 1)) ? from + index : limit;
  }
  return limit;
}

/** Where the paragraph, heading, cell or link text ends that holds the tag. */
function inlineReach(outline: Outline, { host, start, end: from }: Markup): number {
  const { text } = outline;
  const indentsContent =
    host.start === start && endsLine(text, from) && indentAt(text, skipForward(text, from)) > 1;
  if (indentsContent && !host.parent && indentAt(text, start) === 0) {
    return reachOfHtml(outline, host).end;
  }
  // A tag alone in its block holds the block below.
  if (host.kind === 'html') {
    return host.end > from ? host.end : (pieceFrom(outline, from)?.block.end ?? from);
  }
  let end = host.kind === 'heading' ? markdownHeading(text, host).content.end : host.end;
  if (host.kind === 'table') end = cellAround(text, host, from).end;
  return skipBack(text, linkTextEnd(text, from, end));
}

function priceOfLineBreak(text: string, open: Markup, last: Stride, next: Stride): Price {
  if (next.block.kind !== 'html') return next.tag ? PRICE.natural : PRICE.softBreak;
  const goesOn =
    !holdsOneLine(open.name) &&
    !last.tag &&
    /\b(?:by|and|or|the|of|a|with|to|in|on|at|for|from)$|,$/.test(sourceOf(text, last));
  if (goesOn) return PRICE.tag;
  if (!endsLine(text, open.end)) {
    return (next.tag ?? holdsOneLine(open.name)) ? PRICE.natural : PRICE.phrase;
  }
  const indent = indentAt(text, open.start);
  if (indentAt(text, next.start) > indent) return PRICE.indented;
  const isContentIndented = indentAt(text, skipForward(text, open.end)) > indent;
  return isContentIndented ? PRICE.natural : PRICE.softBreak;
}

function priceBetween(text: string, open: Markup, last: Stride, next: Stride): Price {
  const breaksLine = endsLine(text, last.end);
  const isOneLine = holdsOneLine(open.name);
  if (open.name === 'a' && /^(?:img|picture)$/.test(last.tag?.name ?? '')) return PRICE.natural;
  if (next.tag?.name === 'br' && !(isOneLine && endsLine(text, open.end))) {
    return isOneLine ? PRICE.sibling : PRICE.natural;
  }
  if (breaksLine) return priceOfLineBreak(text, open, last, next);
  if (isOneLine) return PRICE.indented;
  if (next.tag?.name === open.name) return PRICE.sibling;
  return last.isWhole && last.start === skipForward(text, open.end) ? PRICE.child : PRICE.tag;
}

class Walk {
  readonly ends: End[] = [];
  held = 0;
  readonly #isInSentence: boolean;
  readonly #url: string;

  constructor(
    private readonly text: string,
    private readonly open: Markup,
  ) {
    this.#isInSentence = /\p{L}[,:]? ?$/u.test(text.slice(Math.max(0, open.start - 3), open.start));
    this.#url = attribute(text, open, 'href')?.value.toLowerCase() ?? '';
  }

  offer(at: number, [ending, passing]: Price): void {
    this.ends.push({ at, held: this.held, cost: this.held + ending });
    this.held += passing;
  }

  /** Offers the places between the words of the span. */
  offerWords({ start, end }: Span): void {
    const { text, open } = this;
    const source = text.slice(start, Math.min(end, start + LONGEST_LINK_TEXT));
    const keyEnd = open.name === 'kbd' && this.ends.length === 0 ? matchEnd(KEY, text, start) : 0;
    let from = start;
    for (const { 0: sign, index } of source.matchAll(WORD_END)) {
      const at = start + index + sign.length;
      const word = text.slice(from, at).trim().toLowerCase();
      from = at;
      const isInUrl = word.length > 2 && this.#url.includes(word);
      if (this.#isInSentence && word.length > 1) this.held += WORD_IN_SENTENCE;
      if (isInUrl) this.held -= WORD_OF_URL;
      if (at < end && !IS_INSIDE_SYNTAX.test(source.slice(0, at - start))) {
        this.offer(at, at === keyEnd ? [-1, 2] : this.#priceWithBrackets(sign, at, end));
      }
    }
  }

  /** An element ends between the same brackets as it starts. */
  #priceWithBrackets(sign: string, at: number, end: number): Price {
    const held = this.text.slice(Math.max(this.open.end, at - LONGEST_LINK_TEXT), at);
    const depth = held.split('(').length - held.split(')').length;
    if (depth > 0) return PRICE.indented;
    if (this.text[at] === ')') return [-0.3, 3];
    return this.text[at] === '(' ? PRICE.child : this.#priceAfterWord(sign, at, end);
  }

  #priceAfterWord(sign: string, at: number, end: number): Price {
    const rest = this.text.slice(at, Math.min(end, at + 30));
    if (/[.!?。]/.test(sign) && !this.#isInSentence && !/^(?:b|strong)$/.test(this.open.name)) {
      return PRICE.softBreak;
    }
    if (/[.:!?：。]/.test(sign) || /^ (?:[-–—|·•]|&nbsp;) /.test(rest)) return PRICE.phrase;
    if (sign === ')' && /^\[[^\]]*\]\(\S*$/.test(this.text.slice(this.open.end, at))) {
      return PRICE.child;
    }
    const held = this.text.slice(this.open.end, at);
    const isMark = this.open.name === 'sup' && FOOTNOTE_MARK.test(held);
    const isTarget = /\w[./-]\w/.test(held) && this.#url.includes(held.toLowerCase());
    if (isMark || isTarget) return [-0.3, 1.5];
    if (rest.startsWith('\n')) return PRICE.softBreak;
    const isShort = HOLDS_ONE_WORD.test(this.open.name) && !startsLine(this.text, this.open.start);
    if (isShort && this.#isInSentence && this.ends.length === 0) return PRICE.phrase;
    const isName = /[._/-]\w|\p{Ll}\p{Lu}/u.test(held);
    if (isShort && isName && this.ends.length === 0 && /^(?: [a-z]+){2}\b/.test(rest)) {
      return PRICE.natural;
    }
    // A link leaves out the stop that ends its sentence.
    return this.#url && /^[.,;!?)]/.test(rest) ? [-0.3, 0.7] : PRICE.word;
  }
}

function stopsText(open: Markup, { tag }: Stride, holdsBlocks: boolean): boolean {
  if (!tag || tag.kind === 'unfinished') return false;
  if (familyOf(tag.name) === familyOf(open.name)) {
    return tag.kind === 'close' || !NESTING_ELEMENTS.has(open.name);
  }
  return !holdsBlocks && (BLOCK_ELEMENTS.has(tag.name) || BREAKS_TEXT.test(tag.name));
}

export function textEnds(outline: Outline, open: Markup): End[] {
  const { text } = outline;
  const reach = inlineReach(outline, open);
  const walk = new Walk(text, open);
  let last: Stride | undefined;
  let next = strideFrom(outline, open, open.end);

  for (; next && next.start < reach; next = strideFrom(outline, open, next.end)) {
    const isIndented =
      startsLine(text, next.start) && indentAt(text, next.start) > indentAt(text, open.start);
    const isNested =
      next.tag?.kind === 'open' && next.tag.name === open.name && NESTING_ELEMENTS.has(open.name);
    if (stopsText(open, next, !last || isIndented) && !isNested) break;
    if (walk.held > MOST_HELD) return walk.ends;
    if (last && walk.ends.length < MOST_PLACES * 4) {
      walk.offer(last.end, priceBetween(text, open, last, next));
    }
    last = { ...next, end: next.isWhole ? next.end : Math.min(next.end, reach) };
    const isWords = !last.tag && !holdsOneLine(open.name) && last.block.kind !== 'fence';
    if (isWords && walk.ends.length < MOST_PLACES) walk.offerWords(last);
  }
  if (!last) return [];

  // In `<a href="a">A | <a href="b">B</a>`, the sign stands between the two.
  const isBeforeSibling = !last.tag && next?.tag?.kind === 'open' && next.start < reach;
  const beforeSign = isBeforeSibling ? skipBack(text, last.end, SEPARATORS) : last.end;
  if (beforeSign > last.start && beforeSign < last.end) walk.offer(beforeSign, PRICE.natural);
  walk.offer(last.end, PRICE.natural);
  return walk.ends;
}
