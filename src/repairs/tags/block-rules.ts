// What each kind of block element is likely to hold.
import { countLeading, groupBy } from '../../base/collections.js';
import { endsLine, indentAt, lineEnd, startsLine } from '../../base/text/lines.js';
import { merged, sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { CHILDREN_OF, isHeadingTag, MEDIA_ELEMENTS } from '../../markdown/blocks/element-kinds.js';
import { attribute } from '../../markdown/blocks/html.js';
import { derive, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import {
  elementByTag,
  findTagAfter,
  getElements,
  getTagsByName,
} from '../../markdown/html/elements.js';
import { getHeadingDepth, nextSegment, type Segment } from '../../markdown/html/segments.js';
import { isBadgeRow } from '../../markdown/inlines/content.js';
import { getHeadings, headingAbove } from '../../markdown/links/headings.js';
import { BLOCK_END_COST, BLOCK_LAYOUT_COST, TAG_WEIGHT, type PlaceCost } from './costs.js';

/** Scores the place above `next`. `last` is the element's content above that place, if it has any. */
export type PlaceScorer = (next: Segment, last: Segment | undefined) => PlaceCost;

export const FREE: PlaceCost = { end: 0, pass: 0 };

const MAX_TAGLINE_LENGTH = 160;
const MAX_HEADINGS_ABOVE = 50;

const TOC_SUMMARY = /^\s*<summary[^]{0,80}?(?:contents|\btoc\b|目录|目次)/i;

export function isCentred(text: string, tag: Markup): boolean {
  if (tag.name !== 'div') return tag.name === 'center';
  const style = attribute(text, tag, 'style')?.value ?? '';
  return attribute(text, tag, 'align') !== undefined || style.includes('text-align');
}

/** The spans of all `<details>`. An unclosed one is taken to end at the next. */
const getDetailsSpans = derive((outline: Outline): Span[] => {
  const tags = getTagsByName(outline).get('details') ?? [];
  const spans = tags.flatMap((tag, index) => {
    const end = elementByTag(outline).get(tag)?.end ?? tags[index + 1]?.start ?? tag.end;
    return tag.kind === 'open' ? { start: tag.start, end } : [];
  });
  return merged(spans);
});

/** The depth of the section that holds the tag. A heading in an earlier `<details>` starts none. */
function findSectionDepth(outline: Outline, { start }: Markup): number {
  const headings = getHeadings(outline);
  const index = countLeading(headings, (heading) => heading.start < start);
  const above = headings
    .slice(Math.max(0, index - MAX_HEADINGS_ABOVE), index)
    .findLast(
      (heading) => (spanAt(getDetailsSpans(outline), heading.start)?.end ?? Infinity) > start,
    );
  // What stands below the title ends at the first `##`.
  return Math.max(above?.depth ?? 2, 2);
}

/** The element names of which most closed elements hold a heading. */
const getNamesAroundHeadings = derive((outline: Outline): Set<string> => {
  const byName = groupBy(getElements(outline).balanced, ({ open }) => open.name);
  const holdsHeading = ({ start, end }: Span): boolean =>
    (headingAbove(outline, end)?.start ?? -1) > start;
  const usual = [...byName].filter(([, all]) => all.filter(holdsHeading).length * 2 > all.length);
  return new Set(usual.map(([name]) => name));
});

function isSibling(text: string, open: Markup, { tag }: Segment): boolean {
  if (tag?.name !== open.name || tag.kind !== 'open') return false;
  return indentAt(text, tag.start) <= indentAt(text, open.start);
}

function endsList({ block, tag }: Segment): boolean {
  return (
    block.parent?.kind === 'item' || /^[ou]l$/.test(tag?.name ?? '') || tag?.kind === 'comment'
  );
}

/** `firstDepth` is that of the heading that the element starts with, if it does. */
function scoreHeading(depth: number, sectionDepth: number, firstDepth?: number): PlaceCost {
  if (firstDepth !== undefined && depth > firstDepth) return BLOCK_END_COST.content;
  if (depth === firstDepth && depth > 2) return BLOCK_END_COST.sameSubsection;

  if (depth <= sectionDepth || depth < (firstDepth ?? 0)) return BLOCK_END_COST.nextSection;
  return BLOCK_END_COST.subsection;
}

/** A `<details>` or a plain `<div>` goes on to the next of its name, or to the next section. */
function createSectionScorer(outline: Outline, open: Markup): PlaceScorer {
  const { text } = outline;
  const sectionDepth = findSectionDepth(outline, open);
  const isToc = TOC_SUMMARY.test(text.slice(open.end, open.end + 200));
  let firstDepth: number | undefined;

  let isFirstContent = true;

  return (next, last) => {
    const depth = getHeadingDepth(text, next);
    if (!last) {
      firstDepth = depth;
      return FREE;
    }
    if (isSibling(text, open, next)) return FREE;
    if (isToc && endsList(last)) return BLOCK_END_COST.belowToc;

    const holdsOnlyCode = isFirstContent && last.block.kind === 'fence' && open.name === 'details';
    isFirstContent = false;
    if (depth !== undefined) {
      const cost = scoreHeading(depth, sectionDepth, firstDepth);
      const isSubsection = depth > sectionDepth && firstDepth === undefined;
      return isSubsection && getNamesAroundHeadings(outline).has(open.name)
        ? BLOCK_END_COST.content
        : cost;
    }
    if (next.block.kind === 'rule' && open.name === 'details') return BLOCK_END_COST.rule;
    if (holdsOnlyCode && next.block.kind !== 'fence') return BLOCK_END_COST.belowFirstCode;

    return BLOCK_END_COST.content;
  };
}

/** An image, a row of badges or links, or other small HTML. */
function isDecoration(text: string, { tag, block }: Segment): boolean {
  if (tag) return !/^(?:details|table|pre|ul|ol|hr)$/.test(tag.name);
  if (block.kind !== 'paragraph') return block.kind === 'html';
  const source = sliceSpan(text, block);
  return isBadgeRow(source) || / [|·•] \[|\) [|·•] /.test(source);
}

function scoreHeadingInBanner(outline: Outline, depth: number, at: number): PlaceCost {
  const first = getHeadings(outline).slice(0, 3);
  if (depth === 1 && (first[0]?.start === at || (headingAbove(outline, at)?.depth ?? 1) > 1)) {
    return BLOCK_END_COST.title;
  }
  const isBelowSection = first.some((heading) => heading.depth === 2 && heading.start < at);
  if (depth > 2 && !isBelowSection) return BLOCK_END_COST.taglineHeading;
  return BLOCK_END_COST.nextSection;
}

/** A centred element holds a logo, a title, a tagline and badges, or one picture or table. */
function createBannerScorer(outline: Outline): PlaceScorer {
  const { text } = outline;
  return (next, last) => {
    if (!last) return FREE;

    const depth = getHeadingDepth(text, next);
    if (depth !== undefined) return scoreHeadingInBanner(outline, depth, next.start);

    const { block } = next;
    const isBelowHeading = last.block.kind === 'heading' || (last.tag && isHeadingTag(last.tag));
    if (isDecoration(text, next)) return BLOCK_END_COST.badges;
    if (block.kind === 'table' || next.tag?.name === 'table') return BLOCK_END_COST.bannerTable;
    if (block.kind !== 'paragraph' || block.parent) return BLOCK_END_COST.bodyBlock;

    const isShort = block.end - block.start <= MAX_TAGLINE_LENGTH && text[block.end - 1] !== ':';

    if (isBelowHeading && isShort) return BLOCK_END_COST.content;
    const isOneLine = isShort && lineEnd(text, block.start) >= block.end;
    if (isBelowHeading || isOneLine) return BLOCK_END_COST.possibleTagline;
    return BLOCK_END_COST.longParagraph;
  };
}

/** People put a list directly into a list, and browsers show it as nested. */
function isSublist(text: string, open: Markup, tag: Markup): boolean {
  const areLists = [open, tag].every(({ kind, name }) => kind === 'open' && /^[ou]l$/.test(name));
  return areLists && indentAt(text, tag.start) > indentAt(text, open.start);
}

/** A table, a list or a picture goes on for as long as its children do. */
function createParentScorer(
  outline: Outline,
  open: Markup,
  children: ReadonlySet<string>,
): PlaceScorer {
  const scoreAsSection = createSectionScorer(outline, open);
  let holdsAnyContent = false;
  return (next, last) => {
    const { tag } = next;
    const isChild = tag && (children.has(tag.name) || isSublist(outline.text, open, tag));
    if (isChild && last?.tag?.name !== 'img') {
      // A cell or item without its end tag takes in all that follows.
      const isCellOrItem = tag.kind === 'open' && /^(?:t[dh]|li|d[dt])$/.test(tag.name);
      holdsAnyContent = isCellOrItem && !elementByTag(outline).has(tag);
      return BLOCK_END_COST.child;
    }
    if (!last) holdsAnyContent = true;
    if (holdsAnyContent) return scoreAsSection(next, last);
    return BLOCK_END_COST.afterLastChild;
  };
}

/** A `<video>` holds its sources, and any fallback text that stands in one block with them. */
function createPlayerScorer(open: Markup): PlaceScorer {
  return ({ tag, block }) =>
    block === open.host && !/^(?:p|br|div|video|h\d)$/.test(tag?.name ?? '')
      ? BLOCK_END_COST.child
      : BLOCK_END_COST.hiddenByPlayer;
}

/** Whether the tag sets how running text is laid out, which no banner does. */
function laysOutBodyText(text: string, tag: Markup): boolean {
  if (attribute(text, tag, 'dir')) return true;
  const style = attribute(text, tag, 'style')?.value ?? '';
  const alignment = attribute(text, tag, 'align')?.value ?? '';
  return /^(?:left|justify)$/i.test(alignment) || /text-align:\s*justify/i.test(style);
}

/** The layout of running text holds for the whole page, or up to its first code. */
function scoreInBodyText({ block }: Segment): PlaceCost {
  return block.kind === 'fence' ? BLOCK_END_COST.codeInBodyText : BLOCK_END_COST.content;
}

/** Makes the element end where its indented content ends, or its HTML block. */
function withIndentation(outline: Outline, open: Markup, scorer: PlaceScorer): PlaceScorer {
  const { text } = outline;
  const indent = indentAt(text, open.start);
  const first = nextSegment(outline, open.end);
  const startsAsHtml = first?.block === open.host;
  let isIndented =
    startsAsHtml && startsLine(text, first.start) && indentAt(text, first.start) > indent;
  let isInFirstBlock = startsAsHtml;
  let isOneLiner = startsAsHtml && !first.tag && !endsLine(text, open.end);

  return (next, last) => {
    const { end, pass } = scorer(next, last);
    if (indentAt(text, next.start) > indent && next.block.parent === open.host.parent) {
      return { end: end + BLOCK_LAYOUT_COST.aboveIndented, pass: 0 };
    }
    if (!last) return { end, pass };
    if (isOneLiner && startsLine(text, next.start) && next.tag) {
      isOneLiner = false;
      return BLOCK_END_COST.belowOneLiner;
    }
    if (next.block === open.host && (!isIndented || !next.tag)) return { end, pass };

    const wasIndented = isIndented;
    isIndented = false;
    // Badges below a banner of HTML may as well belong to it as follow it.
    if (isCentred(text, open) && isDecoration(text, next)) {
      return wasIndented ? BLOCK_END_COST.badgesAfterHtml : { end, pass };
    }
    const leavesFirstBlock = isInFirstBlock;
    isInFirstBlock = false;
    if (wasIndented) return { end: 0, pass: Math.max(pass, BLOCK_LAYOUT_COST.passingDedent) };
    const isBelowHeading = getHeadingDepth(text, last) !== undefined && !isCentred(text, open);
    if (!leavesFirstBlock || isBelowHeading) return { end, pass };
    return {
      end: end * TAG_WEIGHT.endOfHtmlBlock,
      pass: Math.max(pass, BLOCK_LAYOUT_COST.passingHtmlBlock),
    };
  };
}

/** Whether an unclosed `<div align="left">` in the banner's section already ends the centring. */
function hasAlignmentReset(outline: Outline, open: Markup): boolean {
  if (!isCentred(outline.text, open)) return false;
  const next = findTagAfter(outline, 'div', open);
  const isReset = next?.kind === 'open' && laysOutBodyText(outline.text, next);
  if (!isReset || elementByTag(outline).has(next)) return false;
  const heading = headingAbove(outline, next.start);
  return !heading || heading.start < open.start || heading.depth === 1;
}

export function createPlaceScorer(outline: Outline, open: Markup): PlaceScorer {
  const { text } = outline;
  if (MEDIA_ELEMENTS.has(open.name)) return createPlayerScorer(open);
  const children = CHILDREN_OF.get(open.name);
  if (children) return createParentScorer(outline, open, children);
  if (open.name === 'details') return createSectionScorer(outline, open);
  if (laysOutBodyText(text, open) || hasAlignmentReset(outline, open)) return scoreInBodyText;
  const createScorer = isCentred(text, open) ? createBannerScorer : createSectionScorer;
  return withIndentation(outline, open, createScorer(outline, open));
}
