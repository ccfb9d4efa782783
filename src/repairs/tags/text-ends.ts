// Lists the places where an element that holds only text may end.
import {
  endsLine,
  indentAt,
  isAloneOnLine,
  matchEnd,
  skipBack,
  skipForward,
  startsLine,
} from '../../base/text/lines.js';
import { sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { cellAround } from '../../markdown/blocks/cells.js';
import {
  endsParagraph,
  holdsOneLine,
  isSameElement,
  NESTING_ELEMENTS,
} from '../../markdown/blocks/element-kinds.js';
import { parseHeadingBlock } from '../../markdown/blocks/heading-block.js';
import { attribute } from '../../markdown/blocks/html.js';
import type { Markup, Outline } from '../../markdown/blocks/outline.js';
import { findHtmlScope, nextSegment } from '../../markdown/html/segments.js';
import { findCodeSpans } from '../../markdown/inlines/parse.js';
import { FREE } from './block-rules.js';
import { nextChild, type Child } from './children.js';
import { TEXT_END_COST, WORD_COST, type ElementEnd, type PlaceCost } from './costs.js';

/** The walk stops once the element could hardly hold all that it has passed. */
const MAX_PASSED_COST = 120;
const MAX_PLACES_BETWEEN_WORDS = 60;
const MAX_PLACES = 240;
/** Link text is short, and a bounded look keeps many tags in one paragraph cheap. */
const MAX_TEXT_LENGTH = 300;

/** A key is one word, or several capitalised ones as in `Page Down` and `Ctrl + C`. */
const KEY_NAME = /[^\s<][^\s<,.:)]*(?: (?:\+ )?[\p{Lu}\p{So}][^\s<,.:)]*)*/uy;
const SEPARATORS = ' \n\t+,/|•·([-–—';
const BRACKET = /(?<!\\)[[\]]/g;
const WORD_END =
  /[^\s,.;:!?)](?=[,.;:!?)]*(?:\s|$))|[.:!?：。](?=\s|$)|[：。]|\)(?=\s|$)|\w(?=\(|\)[.,]?[_*])|[^\s\]](?=\](?!\())/g;
const UNFINISHED_LINK = /\[[^\]]*$|\]\([^)]*$/;
const UNFINISHED_LINE = /\b(?:by|and|or|the|of|a|with|to|in|on|at|for|from)$|,$/;
const FOOTNOTE_MARK = /^(?:\d{1,2}|[*†‡]+)$/;
const HOLDS_ONE_WORD = /^(?:code|tt|var|samp|sub|sup)$/;

/** The end of the link text that holds `from`, or else `limit`. */
function findLinkTextEnd(text: string, from: number, limit: number): number {
  const source = text.slice(from, Math.min(limit, from + MAX_TEXT_LENGTH));
  let depth = 0;
  for (const { 0: bracket, index } of source.matchAll(BRACKET)) {
    depth += bracket === '[' ? 1 : -1;
    if (depth < 0) return /[([]/.test(source.charAt(index + 1)) ? from + index : limit;
  }
  return limit;
}

/** The end of the paragraph, heading, cell or link text that holds the tag. */
function findInlineLimit(outline: Outline, { host, start, end: from }: Markup): number {
  const { text } = outline;
  const hasIndentedContent =
    host.start === start && endsLine(text, from) && indentAt(text, skipForward(text, from)) > 1;
  if (hasIndentedContent && !host.parent && indentAt(text, start) === 0) {
    return findHtmlScope(outline, host).end;
  }
  // A tag that is alone in its block holds the block below.
  if (host.kind === 'html') {
    return host.end > from ? host.end : (nextSegment(outline, from)?.block.end ?? from);
  }
  let end = host.kind === 'heading' ? parseHeadingBlock(text, host).content.end : host.end;
  if (host.kind === 'table') end = cellAround(text, host, from).end;
  return skipBack(text, findLinkTextEnd(text, from, end));
}

function scoreLineBreak(text: string, open: Markup, last: Child, next: Child): PlaceCost {
  if (next.block.kind !== 'html') return last.block.kind === 'html' ? TEXT_END_COST.lineEnd : FREE;
  const isOneLine = holdsOneLine(open.name);
  if (!isOneLine && !last.tag && UNFINISHED_LINE.test(sliceSpan(text, last))) {
    return TEXT_END_COST.unfinishedLine;
  }
  if (!endsLine(text, open.end)) return TEXT_END_COST.phrase;
  const indent = indentAt(text, open.start);
  if (indentAt(text, next.start) > indent) return TEXT_END_COST.aboveIndented;
  const isContentIndented = indentAt(text, skipForward(text, open.end)) > indent;
  return isContentIndented ? TEXT_END_COST.lineEnd : FREE;
}

function scoreBetweenChildren(text: string, open: Markup, last: Child, next: Child): PlaceCost {
  const isOneLine = holdsOneLine(open.name);
  // A start tag on a line of its own is there for all the lines below it.
  const holdsLines = open.name !== 'a' && isAloneOnLine(text, open) && !last.isWhole;
  if (next.tag?.name === 'br' && !isOneLine && holdsLines) return TEXT_END_COST.unfinishedLine;
  if (next.tag?.name === 'br' && !isOneLine) return TEXT_END_COST.lineEnd;
  if (next.tag?.name === 'br' && !endsLine(text, open.end)) return TEXT_END_COST.lineBreakInHeading;
  if (endsLine(text, last.end)) return scoreLineBreak(text, open, last, next);
  if (isOneLine) return TEXT_END_COST.insideHeading;

  if (last.isWhole && last.start === skipForward(text, open.end)) return TEXT_END_COST.firstChild;
  return TEXT_END_COST.word;
}

/** Collects the places of one element, from left to right. */
class EndCollector {
  readonly ends: ElementEnd[] = [];
  passed = 0;
  readonly #isMidSentence: boolean;
  readonly #url: string;

  constructor(
    private readonly text: string,
    private readonly open: Markup,
  ) {
    this.#isMidSentence = /\p{L}[,:]? ?$/u.test(
      text.slice(Math.max(0, open.start - 3), open.start),
    );
    this.#url = attribute(text, open, 'href')?.value.toLowerCase() ?? '';
  }

  add(at: number, { end, pass }: PlaceCost): void {
    this.ends.push({ at, passed: this.passed, cost: this.passed + end });
    this.passed += pass;
  }

  /** Adds the places between the words of the span. */
  addWords({ start, end }: Span): void {
    const { text, open } = this;
    const source = text.slice(start, Math.min(end, start + MAX_TEXT_LENGTH));
    const codeSpans = findCodeSpans(source);
    const keyEnd =
      open.name === 'kbd' && this.ends.length === 0 ? matchEnd(KEY_NAME, text, start) : 0;
    let from = start;
    for (const { 0: character, index } of source.matchAll(WORD_END)) {
      const at = start + index + character.length;
      const word = text.slice(from, at).trim().toLowerCase();
      from = at;
      if (this.#isMidSentence && word.length > 1) this.passed += WORD_COST.midSentence;
      if (word.length > 2 && this.#url.includes(word)) this.passed += WORD_COST.inLinkUrl;

      const isInSyntax =
        spanAt(codeSpans, at - start) ?? UNFINISHED_LINK.test(text.slice(start, at));
      if (at >= end || isInSyntax) continue;
      this.add(
        at,
        at === keyEnd ? TEXT_END_COST.keyName : this.#scoreAfterWord(character, at, end),
      );
    }
  }

  /** An element ends between the same brackets as it starts. */
  #scoreBrackets(at: number): PlaceCost | undefined {
    const content = this.text.slice(Math.max(this.open.end, at - MAX_TEXT_LENGTH), at);
    if (content.split('(').length > content.split(')').length) return TEXT_END_COST.insideBrackets;
    const isBracketed = this.text[this.open.start - 1] === '[' && !content.includes('[');
    if (this.text[at] === ')' || (this.text[at] === ']' && isBracketed)) {
      return TEXT_END_COST.closingBracket;
    }

    return undefined;
  }

  #scoreAfterWord(character: string, at: number, end: number): PlaceCost {
    const { text, open } = this;
    const byBrackets = this.#scoreBrackets(at);
    if (byBrackets) return byBrackets;

    const content = text.slice(open.end, at);
    const rest = text.slice(at, Math.min(end, at + 30));
    const isBold = open.name === 'b' || open.name === 'strong';
    if (/[.!?。]/.test(character) && !this.#isMidSentence && !isBold) {
      return TEXT_END_COST.wholeSentence;
    }
    if (/[.:!?：。]/.test(character) || /^ (?:[-–—|·•]|&nbsp;) /.test(rest)) {
      return TEXT_END_COST.phrase;
    }
    if (character === ')' && /^\[[^\]]*\]\(\S*$/.test(content)) return TEXT_END_COST.firstLink;
    if (open.name === 'sup' && FOOTNOTE_MARK.test(content)) return TEXT_END_COST.footnoteMark;

    if (/\w[./-]\w/.test(content) && this.#url.includes(content.toLowerCase())) {
      return TEXT_END_COST.urlAsText;
    }
    if (this.#url && /^[.,;!?)]/.test(rest)) return TEXT_END_COST.punctuationAfterLink;

    const isFirstWord =
      HOLDS_ONE_WORD.test(open.name) && !startsLine(text, open.start) && this.ends.length === 0;
    if (isFirstWord && this.#isMidSentence) return TEXT_END_COST.firstWord;

    return TEXT_END_COST.word;
  }
}

/** Whether the child is an item of the list, or a list directly in it, which shows as nested. */
function continuesList(open: Markup, { tag }: Child): boolean {
  return /^[ou]l$/.test(open.name) && tag?.kind === 'open' && /^(?:[ou]l|li)$/.test(tag.name);
}

/** Whether the element cannot hold the child. */
function endsText(open: Markup, { tag }: Child, mayHoldBlocks: boolean): boolean {
  if (!tag || tag.kind === 'unfinished') return false;
  if (isSameElement(tag, open)) return tag.kind === 'close' || !NESTING_ELEMENTS.has(open.name);
  return !mayHoldBlocks && endsParagraph(tag);
}

export function listTextEnds(outline: Outline, open: Markup): ElementEnd[] {
  const { text } = outline;
  const limit = findInlineLimit(outline, open);
  let places = new EndCollector(text, open);
  let last: Child | undefined;
  let next = nextChild(outline, open, open.end);

  for (; next && next.start < limit; next = nextChild(outline, open, next.end)) {
    const isIndented =
      startsLine(text, next.start) && indentAt(text, next.start) > indentAt(text, open.start);
    if (continuesList(open, next)) {
      places = new EndCollector(text, open);
      last = next;
      continue;
    }
    if (endsText(open, next, !last || isIndented)) break;
    if (places.passed > MAX_PASSED_COST) return places.ends;
    if (last && places.ends.length < MAX_PLACES) {
      places.add(last.end, scoreBetweenChildren(text, open, last, next));
    }
    last = { ...next, end: next.isWhole ? next.end : Math.min(next.end, limit) };
    const isWords = !last.tag && !holdsOneLine(open.name) && last.block.kind !== 'fence';
    if (isWords && places.ends.length < MAX_PLACES_BETWEEN_WORDS) places.addWords(last);
  }
  if (!last) return [];

  const isBeforeTag = !last.tag && next?.tag?.kind === 'open' && next.start < limit;
  const separator = isBeforeTag ? skipBack(text, last.end, SEPARATORS) : last.end;
  if (separator > last.start && separator < last.end) {
    places.add(separator, TEXT_END_COST.separator);
  }
  const isUnfinished = isBeforeTag && UNFINISHED_LINE.test(sliceSpan(text, last));
  places.add(last.end, isUnfinished ? TEXT_END_COST.unfinishedLine : FREE);
  return places.ends;
}
