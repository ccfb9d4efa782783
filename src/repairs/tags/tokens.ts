// The tokens of the tag search: the tags of one name, and what may have been meant as one.
import { groupBy, splitWhere } from '../../base/collections.js';
import { editDistance, isAnagram } from '../../base/spelling.js';
import { lineEnd, lineStart, matchesIn, startsLine } from '../../base/text/lines.js';
import { linesBetween } from '../../base/text/positions.js';
import { byStart, spanAt, type Span } from '../../base/text/span.js';
import {
  CHILDREN_OF,
  holdsOneLine,
  holdsText,
  isElementName,
  normalizeTagName,
  toNamePattern,
} from '../../markdown/blocks/element-kinds.js';
import { attribute, parseAttributes } from '../../markdown/blocks/html.js';
import type { Block, Markup, Outline } from '../../markdown/blocks/outline.js';
import {
  elementByTag,
  endsInSlash,
  findCellId,
  getElements,
  getTagsByName,
} from '../../markdown/html/elements.js';
import { findTextBlock, readsAsProse } from '../../markdown/html/mentions.js';
import { TAG_COST } from './costs.js';

export interface TagToken extends Span {
  /** A `missing start` is empty, and stands before a child such as `<summary>` that lacks a parent. */
  kind: 'open' | 'close' | 'mistyped start' | 'mistyped end' | 'missing start';
  /** The tag that it is, or may stand for. */
  tag: Markup;
  /** What it costs to take it as that tag, and to skip it. */
  useCost: number;
  skipCost: number;
}

/** What may stand before a name to make it nearly an end tag. */
const BEFORE_END_NAME = /(?:<\s?[\\/]+\s?|\\<\/|[</])$/;
const AFTER_START_NAME = /^(?: [\w-]+="[^"\n]*")*>/;

const HEADING_LINE = /^\s*<h[1-6][^<>]*>[^<>]+$/i;

const FIRST_CHILD: Partial<Record<string, RegExp>> = {
  details: /^summary$/,
  ul: /^li$/,
  ol: /^li$/,
  table: /^(?:tr|thead|tbody)$/,
  dl: /^dt$/,
};

function isMisspelling(typed: string, name: string): boolean {
  // Too many words are near a short name. In `ui` and `u1`, a letter only looks like the `l`.
  const isTooShort =
    name.length < 2 ||
    (name.length === 2 && !typed.startsWith(name) && typed.replace(/[i1]$/, 'l') !== name);
  if (isTooShort || Math.abs(typed.length - name.length) > 2) return false;
  const isNear = isAnagram(typed, name) || editDistance(typed, name) <= (name.length > 5 ? 2 : 1);
  return isNear && !isElementName(typed);
}

function createToken(
  kind: TagToken['kind'],
  { start, end }: Span,
  name: string,
  host: Block,
  useCost: number = TAG_COST.mistypedTag,
): TagToken {
  const tag: Markup = { kind: kind === 'mistyped end' ? 'close' : 'open', name, start, end, host };
  // What looks this much like an end tag is seldom meant as text.
  const skipCost = kind === 'mistyped end' && useCost === TAG_COST.mistypedTag ? useCost : 0;
  return { kind, start, end, tag, useCost, skipCost };
}

/** The `<\details>` or `/details>` around the name of an element, if there is such a thing. */
function findMistypedEndTag(text: string, { start, end }: Span): Span | undefined {
  const [before = ''] = BEFORE_END_NAME.exec(text.slice(Math.max(0, start - 5), start)) ?? [];
  const [after = ''] = /^(?:\s?\/?|[\\.,;])>/.exec(text.slice(end, end + 3)) ?? [];
  const span = { start: start - before.length, end: end + after.length };
  if (before === '<') return after === '\\>' ? span : undefined;
  if (before === '/') return after === '>' ? span : undefined;
  return before === '</' || (before && after) ? span : undefined;
}

/** Text that is nearly a tag of this name. */
function findMistypedTags(outline: Outline, name: string): TagToken[] {
  const { text, markup } = outline;
  const pattern = new RegExp(`(?:[\\\\/<]\\s?|^[ \\t]*)(${toNamePattern(name)})`, 'gim');
  return matchesIn(text, pattern).flatMap(({ 0: found, 1: typed = '', index }) => {
    const word = { start: index + found.length - typed.length, end: index + found.length };
    if ((spanAt(markup, word.start)?.kind ?? 'unfinished') !== 'unfinished') return [];
    const lacksOpeningBracket =
      startsLine(text, word.start) &&
      AFTER_START_NAME.test(text.slice(word.end, lineEnd(text, word.end)));
    const span = lacksOpeningBracket ? word : findMistypedEndTag(text, word);
    const host = span && findTextBlock(outline, span.start);
    if (!host) return [];
    return lacksOpeningBracket
      ? createToken('mistyped start', span, typed.toLowerCase(), host)
      : createToken('mistyped end', span, name, host);
  });
}

/** In ``<code>word` ``, the code ends as a code span does. */
function findBackticksAsEndTags(outline: Outline): TagToken[] {
  return matchesIn(outline.text, /<code>[^<>`\s]+`(?!\w)/g).flatMap(({ 0: found, index }) => {
    const backtick = { start: index + found.length - 1, end: index + found.length };
    const host = findTextBlock(outline, backtick.start);
    return host ? createToken('mistyped end', backtick, 'code', host) : [];
  });
}

/** Tags with a misspelt name, and other elements' end tags that have no partner. */
function findMisnamedTags(outline: Outline, name: string): TagToken[] {
  const unpaired = new Set(getElements(outline).unpaired);
  const finished = outline.markup.filter(({ kind }) => kind !== 'unfinished');
  return [...groupBy(finished, (tag) => tag.name)].flatMap(([typed, tags]) => {
    if (normalizeTagName(typed) === name) return [];
    if (name === 'a' && !isElementName(typed)) {
      // Only a link has an address and no known name, as in `<h href="…">`.
      const links = tags.filter((tag) => attribute(outline.text, tag, 'href'));
      return links.map((tag) => createToken('mistyped start', tag, name, tag.host));
    }
    if (isMisspelling(typed, name)) {
      return tags.map((tag) =>
        createToken(tag.kind === 'open' ? 'mistyped start' : 'mistyped end', tag, name, tag.host),
      );
    }
    // In running text, any stray end tag may be meant for an inline element.
    const fits = ({ host }: Markup): boolean =>
      holdsText(name) === holdsText(typed) || (holdsText(name) && host.kind === 'paragraph');
    // A `</p>` needs no partner, so it is stray only where it ends the line of a heading.
    const endsHeading = ({ start }: Markup): boolean =>
      typed === 'p' && HEADING_LINE.test(outline.text.slice(lineStart(outline.text, start), start));
    // `</li>` is one key from `</i>`, and surely stray where no `<li>` is.
    const isSlip =
      typed.length === name.length + 1 &&
      typed.includes(name) &&
      tags.every(({ kind }) => kind === 'close');
    const isStray = (tag: Markup, index: number): boolean =>
      isSlip ||
      (fits(tag) && unpaired.has(tag)) ||
      (holdsOneLine(name) && tags[index - 1]?.kind !== 'open' && endsHeading(tag));
    return tags
      .filter(isStray)
      .filter((tag) => tag.kind === 'close' && !readsAsProse(outline.text, tag))
      .map((tag) => createToken('mistyped end', tag, name, tag.host, TAG_COST.wrongName));
  });
}

/** Children such as `<summary>` or `<li>` that follow neither their parent nor a sibling. */
function findOrphanChildren({ text, markup }: Outline, name: string): Markup[] {
  const child = FIRST_CHILD[name];
  if (!child) return [];
  const tags = markup.filter(({ kind }) => kind === 'open' || kind === 'close');
  const isParentOrSibling = (tag: Markup): boolean => {
    if (name === 'details') return tag.name === name && tag.kind === 'open';
    if (CHILDREN_OF.get(name)?.has(tag.name)) return true;
    return tag.kind === 'open' && CHILDREN_OF.has(tag.name);
  };
  return tags.filter((tag, index) => {
    if (tag.kind !== 'open' || !child.test(tag.name) || readsAsProse(text, tag)) return false;
    const above = tags.slice(Math.max(0, index - (name === 'details' ? 3 : 1)), index);
    const parent = above.findLastIndex(isParentOrSibling);
    const between = above.slice(parent + 1);
    return parent === -1 || between.some((other) => other.name === name || other.name === tag.name);
  });
}

function findMissingStarts(outline: Outline, name: string): TagToken[] {
  const { text } = outline;
  const createAt = (start: number, ownName: string, host: Block): TagToken =>
    createToken('missing start', { start, end: start }, ownName, host, TAG_COST.missingStartTag);
  if (!holdsOneLine(name)) {
    return findOrphanChildren(outline, name).map(({ start, host }) => createAt(start, name, host));
  }

  // In `Title</h1>`, the element started with the line.
  return getElements(outline).unpaired.flatMap((tag) => {
    const { kind, start, host } = tag;
    if (kind !== 'close' || normalizeTagName(tag.name) !== name) return [];
    const from = Math.max(host.start, lineStart(text, start));
    const [, lead] =
      /^([ \t]*(?:<details[^<>]*>)?)[^<>#|\s][^<>#|]*$/.exec(text.slice(from, start)) ?? [];
    const isWholeLine = lead !== undefined && (host.kind === 'html' || host.start === from);
    return isWholeLine ? createAt(from + lead.length, tag.name, host) : [];
  });
}

/** Whether the tag is like `<a id="top"/>` or `<div/>`, and changes nothing that a reader sees if left open. */
function isSelfClosedTarget(text: string, tag: Markup): boolean {
  if (!endsInSlash(text, tag)) return false;
  const names = parseAttributes(text, tag).map(({ name }) => name);
  if (tag.name === 'div' && names.length === 0) return true;
  return !names.includes('href') && (names.includes('id') || names.includes('name'));
}

/** The first tag of `</code>word</code>`, where no element is open. */
function hasSurplusSlash(outline: Outline, tag: Markup, next: Markup | undefined): boolean {
  if (tag.kind !== 'close' || next?.kind !== 'close' || elementByTag(outline).has(tag)) {
    return false;
  }
  const { text } = outline;
  const startsWord = !/\S/.test(text.charAt(tag.start - 1));
  return startsWord && /^[./-]*\w[^<\n]*$/.test(text.slice(tag.end, next.start));
}

/** Whether the tokens are nothing but whole elements, one after the other. */
function areWholeElements(outline: Outline, tokens: readonly TagToken[]): boolean {
  return tokens.every(({ kind, tag }, index) => {
    const partner = tokens[index % 2 === 0 ? index + 1 : index - 1];
    return (
      kind === (index % 2 === 0 ? 'open' : 'close') &&
      partner?.tag.name === tag.name &&
      findCellId(outline, tag) === findCellId(outline, partner.tag)
    );
  });
}

/** A line whose elements are all whole has no part in an error, and would only crowd the search. */
function withoutSoundLines(outline: Outline, tokens: readonly TagToken[]): TagToken[] {
  const lines = splitWhere(
    tokens,
    (first, second) => linesBetween(outline, first.start, second.start) > 0,
  );
  return lines.filter((line) => !areWholeElements(outline, line)).flat();
}

export function listTagTokens(outline: Outline, name: string): TagToken[] {
  const { text } = outline;
  const tags = getTagsByName(outline).get(name) ?? [];
  const own = tags.map((tag, index): TagToken => {
    if (hasSurplusSlash(outline, tag, tags[index + 1])) {
      return createToken('mistyped start', tag, name, tag.host);
    }
    const mayStayUnpaired = isSelfClosedTarget(text, tag) || readsAsProse(text, tag);
    return {
      kind: tag.kind === 'open' ? 'open' : 'close',
      start: tag.start,
      end: tag.end,
      tag,
      useCost: 0,
      skipCost: mayStayUnpaired ? TAG_COST.tagAsProse : Infinity,
    };
  });
  const tokens = [
    ...findMissingStarts(outline, name),
    ...own,
    ...findMistypedTags(outline, name),
    ...findMisnamedTags(outline, name),
    ...(name === 'code' ? findBackticksAsEndTags(outline) : []),
  ].sort(byStart);
  return withoutSoundLines(outline, tokens);
}
