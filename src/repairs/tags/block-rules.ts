// What each kind of block element is likely to hold. A judge prices the place above a piece.
import { countLeading } from '../../base/collections.js';
import { endsLine, indentAt, lineEnd, startsLine } from '../../base/text/lines.js';
import { merged, sourceOf, spanAt, type Span } from '../../base/text/span.js';
import { CHILDREN_OF, familyOf } from '../../markdown/blocks/element-kinds.js';
import { headingsOf, isBadgeRow } from '../../markdown/blocks/headings.js';
import { attribute } from '../../markdown/blocks/html.js';
import { derive, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { elementByTag, tagFamiliesOf } from '../../markdown/html/elements.js';
import { headingDepthOf, pieceFrom, type Piece } from '../../markdown/html/segments.js';
import type { Price } from './costs.js';

/** `last` is the element's content above the place, if it has any yet. */
export type Judge = (next: Piece, last: Piece | undefined) => Price;

const LONGEST_TAGLINE = 160;
const FARTHEST_HEADING = 50;
const CONTENTS = /^\s*<summary[^]{0,80}?(?:contents|\btoc\b|目录|目次)/i;

export function isCentred(text: string, tag: Markup): boolean {
  if (tag.name === 'center') return true;
  const style = attribute(text, tag, 'style')?.value ?? '';
  return (
    tag.name === 'div' && (attribute(text, tag, 'align') !== undefined || /text-align/.test(style))
  );
}

/** The depth of the section that holds the tag. A heading in another fold starts none. */
function sectionDepthAt(outline: Outline, { start }: Markup): number {
  const headings = headingsOf(outline);
  const index = countLeading(headings, (heading) => heading.start < start);
  const above = headings
    .slice(Math.max(0, index - FARTHEST_HEADING), index)
    .findLast((heading) => (spanAt(foldsOf(outline), heading.start)?.end ?? Infinity) > start);
  // Under the title, the first section's heading is the next one of any standing.
  return Math.max(above?.depth ?? 2, 2);
}

/** An unclosed fold is taken to reach the next. */
const foldsOf = derive((outline: Outline): Span[] => {
  const tags = tagFamiliesOf(outline).get('details') ?? [];
  const folds = tags.flatMap((tag, index) =>
    tag.kind === 'open'
      ? {
          start: tag.start,
          end: elementByTag(outline).get(tag)?.end ?? tags[index + 1]?.start ?? tag.end,
        }
      : [],
  );
  return merged(folds);
});

function isSibling(text: string, open: Markup, { tag }: Piece): boolean {
  return (
    tag?.name === open.name &&
    tag.kind === 'open' &&
    indentAt(text, tag.start) <= indentAt(text, open.start)
  );
}

/** A label in bold, or a tag that links lead to, does the work of a heading. */
function startsTopic(text: string, { tag, block, start }: Piece): boolean {
  if (tag) return familyOf(tag.name) !== 'h1' && attribute(text, tag, 'id') !== undefined;
  return block.kind === 'paragraph' && !block.parent && text.startsWith('**', start);
}

/** A fold, or any block, goes on to the next of its kind or the next section. */
function sectionJudge(outline: Outline, open: Markup): Judge {
  const { text } = outline;
  const section = sectionDepthAt(outline, open);
  const isContents = CONTENTS.test(text.slice(open.end, open.end + 200));
  let own: number | undefined;
  let siblings = 0;
  let showsOnlyCode = true;
  return (next, last) => {
    const depth = headingDepthOf(text, next);
    if (!last) {
      own = depth;
      // An element that starts with another of its kind is there to hold such.
      if (isSibling(text, open, next)) siblings = Infinity;
      return [0, 0];
    }
    if (isSibling(text, open, next)) {
      return siblings === Infinity ? [3, 0] : [0, siblings++ < 3 ? 1.5 : 0];
    }
    const isBelowList =
      last.block.parent?.kind === 'item' ||
      /^[ou]l$/.test(last.tag?.name ?? '') ||
      last.tag?.kind === 'comment';
    if (isContents && isBelowList) return [0, 4];
    if (startsTopic(text, next)) return [1.5, 0.3];
    // A fold that starts with code is often there for that code alone.
    const isBelowItsCode = showsOnlyCode && last.block.kind === 'fence' && open.name === 'details';
    showsOnlyCode = false;
    if (isBelowItsCode && depth === undefined && next.block.kind !== 'fence') return [0.3, 0.3];
    if (depth === undefined) {
      return next.block.kind === 'rule' || next.tag?.name === 'hr' ? [0.6, 1.2] : [3, 0];
    }
    if (own !== undefined && depth > own) return [3, 0];
    if (depth === own && depth > 2) return [1.2, 0.3];
    if (depth <= section || depth < (own ?? 0)) return [0, depth === own ? 3 : 5];
    return [1.2, 0.4];
  };
}

function isDecoration(text: string, { tag, block }: Piece): boolean {
  if (tag) return !/^(?:details|table|pre|ul|ol|hr)$/.test(tag.name);
  const source = sourceOf(text, block);
  return (
    block.kind === 'html' ||
    (block.kind === 'paragraph' && (isBadgeRow(source) || / [|·•] \[|\) [|·•] /.test(source)))
  );
}

/** A centred element holds a logo, a title, a tagline and badges, or one picture or table. */
function bannerJudge(outline: Outline, open: Markup): Judge {
  const { text } = outline;
  return (next, last) => {
    const { block } = next;
    const depth = headingDepthOf(text, next);
    if (!last) return [0, 0];
    if (isSibling(text, open, next)) return [0, 1];
    const isBelowHeading = last.block.kind === 'heading' || familyOf(last.tag?.name ?? '') === 'h1';
    const isOnTop = !headingsOf(outline).some(
      ({ start, depth: level }, index) => index < 3 && level === 2 && start < next.start,
    );
    if (depth === 1 && headingsOf(outline)[0]?.start === next.start) return [1.5, 0];
    if (depth !== undefined) return depth > 2 && isOnTop ? [1.5, 0.3] : [0, 5];
    if (isDecoration(text, next)) return [isBelowHeading ? 3 : 1.5, 0];
    if (block.kind === 'table' || next.tag?.name === 'table') {
      return isBelowHeading ? [3, 0] : [1, 0.5];
    }
    if (block.kind === 'rule') return [0, 1];
    if (block.kind !== 'paragraph' || block.parent) return [0, 3];
    const isShort = block.end - block.start <= LONGEST_TAGLINE && text[block.end - 1] !== ':';
    if (isBelowHeading) return isShort ? [3, 0] : [0.7, 0.7];
    return isShort && lineEnd(text, block.start) >= block.end ? [0.7, 0.7] : [0, 2];
  };
}

/** A table, a list or a picture goes on for as long as its children do. */
function childrenJudge(outline: Outline, open: Markup, children: ReadonlySet<string>): Judge {
  const inSection = sectionJudge(outline, open);
  let holdsLooseText = false;
  return (next, last) => {
    const { tag } = next;
    const isChild = tag !== undefined && children.has(tag.name) && last?.tag?.name !== 'img';
    if (isChild) {
      // A cell or item without its end tag takes all that follows.
      holdsLooseText =
        tag.kind === 'open' &&
        /^(?:t[dh]|li|d[dt])$/.test(tag.name) &&
        !elementByTag(outline).has(tag);
      return [6, 0];
    }
    if (!last) holdsLooseText = true;
    if (holdsLooseText) return inSection(next, last);
    return tag?.name === open.name &&
      indentAt(outline.text, tag.start) > indentAt(outline.text, open.start)
      ? [4, 0]
      : [0, 5];
  };
}

/** Where the content is indented, the element ends with the indentation. */
function withIndentation(outline: Outline, open: Markup, judge: Judge): Judge {
  const { text } = outline;
  const indent = indentAt(text, open.start);
  const first = pieceFrom(outline, open.end);
  const isWrittenAsHtml = first?.block === open.host;
  let isIndented =
    isWrittenAsHtml && startsLine(text, first.start) && indentAt(text, first.start) > indent;
  let isOneLiner = isWrittenAsHtml && !first.tag && !endsLine(text, open.end);
  let isInHost = isWrittenAsHtml;

  return (next, last) => {
    const [ending, passing] = judge(next, last);
    if (indentAt(text, next.start) > indent && next.block.parent === open.host.parent) {
      return [ending + 4, 0];
    }
    // Words on the start tag's own line most often end with that line.
    if (isOneLiner && last && startsLine(text, next.start) && next.tag) {
      isOneLiner = false;
      return [0, 1.5];
    }
    if (!isIndented && last && next.block === open.host) return [ending + 2, 0];
    // Badges may go on with a banner that has started as HTML, or just as well follow it.
    if (isCentred(text, open) && ending > 1 && isDecoration(text, next)) {
      const price: Price = isIndented ? [0.4, 0.4] : [ending, passing];
      isIndented = false;
      return price;
    }
    const endsHtml = last !== undefined && (isIndented || (isInHost && next.block !== open.host));
    if (!endsHtml) return [ending, passing];
    const price: Price = isIndented
      ? [0, Math.max(passing, 2)]
      : [ending / 3, Math.max(passing, 1)];
    isIndented = isInHost = false;
    return price;
  };
}

export function judgeFor(outline: Outline, open: Markup): Judge {
  const { text } = outline;
  const children = CHILDREN_OF.get(open.name);
  if (children) return childrenJudge(outline, open, children);
  if (open.name === 'details') return sectionJudge(outline, open);
  // The direction of writing holds for the whole page, or up to the next element that sets it.
  if (attribute(text, open, 'dir')) {
    return (next) =>
      isSibling(text, open, next) ? [1, 0] : next.block.kind === 'fence' ? [2, 0] : [3, 0];
  }
  const judge = (isCentred(text, open) ? bannerJudge : sectionJudge)(outline, open);
  return withIndentation(outline, open, judge);
}
