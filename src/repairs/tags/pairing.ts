// What it costs that two tags are partners, or that one stands inside another.
import { countLeading } from '../../base/collections.js';
import { memoize } from '../../base/lazy.js';
import {
  endsLine,
  indentAt,
  isDirectlyAfter,
  skipBack,
  skipBackOverMargins,
  startsLine,
} from '../../base/text/lines.js';
import { sliceSpan, spanAt, startingIn } from '../../base/text/span.js';
import { cellAround } from '../../markdown/blocks/cells.js';
import {
  CHILDREN_OF,
  FORMATTING_ELEMENTS,
  holdsOneLine,
  holdsText,
  isCellTag,
  MEDIA_ELEMENTS,
  NESTING_ELEMENTS,
  normalizeTagName,
} from '../../markdown/blocks/element-kinds.js';
import { attribute, parseAttributes } from '../../markdown/blocks/html.js';
import type { Markup, Outline } from '../../markdown/blocks/outline.js';
import {
  elementByTag,
  endsInSlash,
  findCellId,
  findTagAfter,
  getTagsByName,
} from '../../markdown/html/elements.js';
import { isAnchor, nextSegment } from '../../markdown/html/segments.js';
import { listBlockEnds } from './block-ends.js';
import { learnConventions } from './conventions.js';
import { TAG_COST, TAG_WEIGHT, type ElementEnd } from './costs.js';
import { followsSameEndTag, isInInnerDetails, splitsGroup, wrapsNextSection } from './details.js';
import { listTextEnds } from './text-ends.js';

const MIN_CELLS_FOR_HABIT = 3;
const MAX_TAGS_FOR_HABIT = 50;

export interface TagContext {
  outline: Outline;
  /** The places where the element may end, in document order. */
  listEnds: (open: Markup) => ElementEnd[];
}

/** Whether a browser ends the element with its cell or its parent, so that nothing leaks out. */
export function endsWithParent(outline: Outline, open: Markup): boolean {
  if (findCellId(outline, open) !== undefined) return true;
  return holdsText(open.name) && !holdsOneLine(open.name) && !FORMATTING_ELEMENTS.has(open.name);
}

/** A page that looks right keeps its look, unless something speaks for an earlier end. */
function preferImpliedEnd(outline: Outline, open: Markup, ends: ElementEnd[]): ElementEnd[] {
  const last = ends.at(-1);
  if (!last || holdsOneLine(open.name) || !endsWithParent(outline, open)) return ends;
  // In HTML, more may follow the element's text before its parent ends.
  const next = nextSegment(outline, last.at)?.tag;
  const endsParent =
    next && (isCellTag(next) || (next.kind === 'close' && !FORMATTING_ELEMENTS.has(open.name)));
  if (open.host.kind === 'html' && !endsParent) return ends;
  return [...ends.slice(0, -1), { ...last, cost: Math.min(last.cost, TAG_COST.impliedEnd) }];
}

/** A `<b>` that ends an HTML block may be meant to hold all the blocks of its parent. */
function listParentEnd(outline: Outline, open: Markup, after: number): ElementEnd[] {
  const last =
    open.host.kind === 'html' && open.end === open.host.end
      ? listBlockEnds(outline, open).at(-1)
      : undefined;
  const isParentEnd =
    last && last.at > after && nextSegment(outline, last.at)?.tag?.kind === 'close';
  return isParentEnd ? [{ at: last.at, passed: 0, cost: 0 }] : [];
}

function listInlineEnds(outline: Outline, open: Markup): ElementEnd[] {
  const ends = preferImpliedEnd(outline, open, listTextEnds(outline, open));
  if (holdsOneLine(open.name)) return ends;
  // An end tag within the first block would not nest with a start tag that stands above it.
  const parentEnd = listParentEnd(outline, open, ends.at(-1)?.at ?? 0);
  return parentEnd.length > 0 ? parentEnd : ends;
}

/** Such a link holds all of its cell on the page, as a picture and its caption mostly should. */
function isOnlyLinkInCell(outline: Outline, open: Markup): boolean {
  const before = spanAt(outline.markup, skipBackOverMargins(outline.text, open.start) - 1);
  if (open.name !== 'a' || !before || !isCellTag(before)) return false;
  const next = findTagAfter(outline, 'a', open);
  return !next || findCellId(outline, next) !== findCellId(outline, open);
}

/** Whether the table closes none of its several elements of this name, and lets the cells end them. */
function isLeftToCells(outline: Outline, { name, host }: Markup): boolean {
  const tags = startingIn(getTagsByName(outline).get(name) ?? [], host);
  const cells = new Set(tags.slice(0, MIN_CELLS_FOR_HABIT).map((tag) => findCellId(outline, tag)));
  return (
    cells.size === MIN_CELLS_FOR_HABIT &&
    tags.slice(0, MAX_TAGS_FOR_HABIT).every(({ kind }) => kind === 'open')
  );
}

/** Whether the tag is like `<span id="setup">` above a heading, where no such element holds anything. */
function marksHeading(outline: Outline, open: Markup): boolean {
  const { text } = outline;
  if (!/^<(?:div|span) id=[^\s>]+>$/.test(sliceSpan(text, open))) return false;
  const tags = getTagsByName(outline).get(open.name) ?? [];
  const holdNothing = tags
    .slice(0, MAX_TAGS_FOR_HABIT)
    .every(({ kind, start }, index) => kind === 'open' || tags[index - 1]?.end === start);
  return holdNothing && nextSegment(outline, open.end)?.block.kind === 'heading';
}

/** The one place where the element can end, for those that leave no choice. */
function findOnlyEnd(outline: Outline, open: Markup): number | undefined {
  const { text } = outline;
  const isNamed = attribute(text, open, 'name') ?? attribute(text, open, 'id');
  const isEmptyAnchor = open.name === 'a' && isNamed && endsInSlash(text, open);
  // With neither a name nor an address, it is a badge's link that was never filled in.
  const holdsImage = !isNamed && nextSegment(outline, open.end)?.tag?.name === 'img';
  if ((isAnchor(text, open) && !holdsImage) || isEmptyAnchor || marksHeading(outline, open)) {
    return open.end;
  }
  if (MEDIA_ELEMENTS.has(open.name)) {
    const hasNoContent =
      endsInSlash(text, open) || open.host.kind !== 'html' || open.end === open.host.end;
    return hasNoContent && nextSegment(outline, open.end)?.tag?.name !== 'source'
      ? open.end
      : undefined;
  }
  // Lines of code say nothing of where their element ends, so it fills its paragraph or cell.
  if (open.name === 'pre' && open.host.kind === 'paragraph') return skipBack(text, open.host.end);
  if (open.host.kind === 'table' && (open.name === 'pre' || isLeftToCells(outline, open))) {
    return skipBack(text, cellAround(text, open.host, open.end).end);
  }
  const holdsCode =
    open.name === 'pre' || (open.name === 'code' && text.startsWith('<pre', open.end));
  const isInCell = open.host.kind === 'html' && findCellId(outline, open) !== undefined;
  const fillsCell = isInCell && (holdsCode || isOnlyLinkInCell(outline, open));
  return fillsCell ? listBlockEnds(outline, open).at(-1)?.at : undefined;
}

export function createTagContext(outline: Outline, name: string): TagContext {
  const applyConventions = learnConventions(outline, name);
  const listEnds = memoize((open: Markup): ElementEnd[] => {
    const only = findOnlyEnd(outline, open);
    if (only !== undefined) return [{ at: only, passed: 0, cost: 0 }];

    const isMidLine =
      open.host.kind !== 'html' && open.name !== 'details' && !endsLine(outline.text, open.end);
    const list = holdsText(open.name) || isMidLine ? listInlineEnds : listBlockEnds;
    const ends = applyConventions(open, list(outline, open));
    const atOnce = { at: open.end, passed: 0, cost: TAG_COST.noPlace };
    return ends[0]?.at === open.end ? ends : [atOnce, ...ends];
  });
  return { outline, listEnds };
}

/** What it costs that the element holds all up to the offset. Undefined if it hardly can. */
export function scoreContent(
  { outline, listEnds }: TagContext,
  open: Markup,
  at: number,
): number | undefined {
  const ends = listEnds(open);
  const inner = skipBackOverMargins(outline.text, at);
  return ends[countLeading(ends, (end) => end.at < inner)]?.passed;
}

export function capContentCost(cost: number | undefined): number {
  return Math.min(cost ?? Infinity, TAG_COST.distantEndTag);
}

export function scorePair(context: TagContext, open: Markup, close: Markup): number {
  const { outline } = context;
  const { text } = outline;
  if (findCellId(outline, open) !== findCellId(outline, close)) return Infinity;
  const wrapsSection = wrapsNextSection(outline, open, close);
  const isNearest = elementByTag(outline).get(open)?.close === close && !wrapsSection;
  const bothStartLines = startsLine(text, open.start) && startsLine(text, close.start);
  const isShifted = bothStartLines && indentAt(text, open.start) !== indentAt(text, close.start);
  const isEmptyFold =
    open.name === 'details' && text.endsWith('</summary>', skipBack(text, close.start));
  const isMidGroup = splitsGroup(outline, open, close.end) && !followsSameEndTag(outline, close);
  const content = capContentCost(scoreContent(context, open, close.start));
  return (
    content * (isNearest ? TAG_WEIGHT.likelyPartner : 1) +
    (isShifted ? TAG_COST.differentIndent : 0) +
    (wrapsSection ? TAG_COST.detailsAroundSection : 0) +
    (isMidGroup ? TAG_COST.splitGroup : 0) +
    (isEmptyFold ? TAG_COST.emptyDetails : 0)
  );
}

/** Whether this `<b>` could be a `</b>` that lost its slash, and so close `open`. */
export function mayLackSlash(outline: Outline, open: Markup, tag: Markup): boolean {
  const { text } = outline;
  if (parseAttributes(text, tag).length > 0) return false;
  if (endsInSlash(text, tag)) return true;
  if (isDirectlyAfter(text, open, tag) && !isAnchor(text, open)) return false;
  if (holdsText(tag.name)) {
    const startsWord = /^\s[\p{L}\p{N}]/u.test(text.charAt(tag.start - 1) + text.charAt(tag.end));
    return !startsWord;
  }

  // At the start of a line and right before its content, it is a start tag.
  if (startsLine(text, tag.start) && /^(?:\w|<[a-z])/.test(text.slice(tag.end, tag.end + 2))) {
    return false;
  }

  const next = nextSegment(outline, tag.end);
  const hasIndentedContent =
    next?.block === tag.host &&
    next.tag?.kind !== 'close' &&
    indentAt(text, next.start) > indentAt(text, tag.start);
  if (hasIndentedContent || CHILDREN_OF.get(tag.name)?.has(next?.tag?.name ?? '')) return false;
  if (tag.name !== 'details') return !isInInnerDetails(outline, open, tag);

  // Two <details> that start alike are siblings.
  const hasSummary = ({ end }: Markup): boolean =>
    nextSegment(outline, end)?.tag?.name === 'summary';
  const hasContent =
    next !== undefined &&
    !next.tag &&
    next.block.kind !== 'heading' &&
    next.block.kind !== 'definition';
  return !hasSummary(tag) && (hasSummary(open) || !hasContent);
}

/** Whether the tag is typed twice in a row, and the second adds nothing, as a second `<sup>` would. */
export function repeatsStartTag({ text }: Outline, open: Markup, tag: Markup): boolean {
  return (
    holdsText(tag.name) &&
    !NESTING_ELEMENTS.has(tag.name) &&
    tag.name !== 'kbd' &&
    isDirectlyAfter(text, open, tag) &&
    open.name === tag.name &&
    parseAttributes(text, tag).length === 0
  );
}

export function scoreNesting(outline: Outline, outer: Markup | undefined, tag: Markup): number {
  if (!outer) return 0;
  const { text } = outline;

  const isFirstInside = findTagAfter(outline, normalizeTagName(tag.name), outer) === tag;
  if (!isFirstInside || isDirectlyAfter(text, outer, tag)) return 0;

  return indentAt(text, tag.start) <= indentAt(text, outer.start) ? TAG_COST.unindentedNesting : 0;
}
