// Decides where an unclosed HTML element was meant to end.
import { headingsOf, type Heading } from '../markdown/headings.js';
import { attribute } from '../markdown/html.js';
import { lineEnd, lineStart, skipBack, skipForward } from '../markdown/lines.js';
import { isContainer, type Markup, type Outline } from '../markdown/outline.js';
import { regionsOf } from '../markdown/regions.js';
import { byStart, type Span } from '../markdown/span.js';
import { countLeading } from '../support/collections.js';
import { bannerEnd, isBanner } from './banners.js';
import { BLOCK_ELEMENTS, CHILDREN_OF, INLINE_ELEMENTS, LINE_ELEMENTS } from './element-kinds.js';
import { elementsOf, innermost } from './elements.js';
import { inlineReach } from './inline-reach.js';
import { leadStart } from './lead-in.js';

/** A tag or a heading, as met on the way down from an unclosed tag. */
type Landmark = Markup | Heading;

interface Survey {
  outline: Outline;
  landmarks: Landmark[];
  /** Where each element ends: the balanced ones, and the unclosed ones below the one in hand. */
  ends: Map<Landmark, number>;
}

/** Elements that people put inside others of their kind. */
const NESTING_ELEMENTS = new Set(['div', 'span', 'font', 'sub', 'sup', 'small', 'blockquote']);
const BREAKS_TEXT = /^(?:p|li|t[dhr]|d[dt]|hr|section)$/;

function isTag(landmark: Landmark): landmark is Markup {
  return 'host' in landmark;
}

/** The first landmark below the tag that `stops` it. Whole elements are stepped over. */
function firstStop(
  { landmarks, ends }: Survey,
  tag: Markup,
  limit: number,
  stops: (landmark: Landmark) => boolean,
): number {
  const indexFrom = (at: number): number => countLeading(landmarks, ({ start }) => start < at);
  for (let index = indexFrom(tag.end); ;) {
    const landmark = landmarks[index];
    if (!landmark || landmark.start >= limit) return limit;
    if (stops(landmark)) return landmark.start;
    index = Math.max(index + 1, indexFrom(ends.get(landmark) ?? 0));
  }
}

function isSibling(text: string, tag: Markup, other: Landmark): boolean {
  if (!isTag(other) || other.kind !== 'open' || other.name !== tag.name) return false;
  const indent = ({ start }: Markup): number => {
    const line = lineStart(text, start);
    return skipForward(text, line, ' \t') - line;
  };
  return (
    other.host.parent === tag.host.parent &&
    (other.host.kind !== 'html' || indent(other) <= indent(tag))
  );
}

function textEnd(survey: Survey, tag: Markup, limit: number): number {
  const { text } = survey.outline;
  const reach = inlineReach(survey.outline, tag, limit);
  const isLine = LINE_ELEMENTS.has(tag.name);
  const startsText = (at: number): boolean => skipForward(text, tag.end) === at;
  const stop = firstStop(survey, tag, reach, (other) => {
    if (!isTag(other)) return false;
    if (other.name === tag.name) return !NESTING_ELEMENTS.has(tag.name);
    const isBlock = BLOCK_ELEMENTS.has(other.name) || BREAKS_TEXT.test(other.name);
    return isBlock && !startsText(other.start);
  });
  // In `<kbd>Ctrl + <kbd>C</kbd>`, the sign stands between the two.
  const beforeSign = skipBack(text, stop, ' +,/•·');
  if (!isLine && stop < reach && beforeSign > tag.end) return beforeSign;
  const line = isLine ? lineEnd(text, skipForward(text, tag.end)) : stop;
  return stop <= line ? stop : Math.max(line, endOfOpenElements(survey, tag, line));
}

/** Where the elements end that open between the tag and `limit`. */
function endOfOpenElements(survey: Survey, tag: Markup, limit: number): number {
  let end = 0;
  firstStop(survey, tag, limit, (other) => {
    end = Math.max(end, survey.ends.get(other) ?? other.end);
    return false;
  });
  return end;
}

function blockEnd(survey: Survey, tag: Markup, limit: number): number {
  const { outline } = survey;
  const headings = headingsOf(outline);
  const above = headings[countLeading(headings, ({ start }) => start < tag.start) - 1];
  // Under the title, the first section's heading is the next one of any standing.
  const depth = isBanner(outline.text, tag) ? 6 : Math.max(above?.depth ?? 2, 2);
  const first = skipForward(outline.text, tag.end);
  const stop = firstStop(survey, tag, limit, (other) => {
    if (isTag(other)) {
      const mayNest =
        NESTING_ELEMENTS.has(tag.name) && (other.start === first || other.host === tag.host);
      return other.name === 'section' || (!mayNest && isSibling(outline.text, tag, other));
    }
    const isOwn =
      other.start === first || (depth === 6 && other === headings[0] && other.depth === 1);
    const isInHost = other.block === tag.host && depth === 6;
    return other.depth <= depth && other.block.parent === tag.host.parent && !isOwn && !isInHost;
  });
  const lead = leadStart(outline, stop, ['comment', 'rule', 'anchor', 'definition']);
  return Math.max(tag.end, lead);
}

function childrenEnd(survey: Survey, tag: Markup, limit: number, children: Set<string>): number {
  let end = tag.end;
  firstStop(survey, tag, blockEnd(survey, tag, limit), (other) => {
    if (!isTag(other) || other.name === '') return false;
    const isInChild = other.start < end;
    if (!children.has(other.name)) return !isInChild;
    const isOpenEnded = other.kind === 'open' && !/^(?:img|source|track|col)$/.test(other.name);
    end = Math.max(end, survey.ends.get(other) ?? (isOpenEnded ? other.host.end : other.end));
    return other.name === 'img';
  });
  return Math.min(end, limit);
}

/** A link's target marks a place, and holds nothing. */
export function isAnchor(text: string, tag: Markup): boolean {
  return tag.name === 'a' && !attribute(text, tag, 'href');
}

function endOf(survey: Survey, tag: Markup, limit: number): number {
  const { outline } = survey;
  if (isAnchor(outline.text, tag)) return tag.end;
  const children = CHILDREN_OF.get(tag.name);
  if (children) return childrenEnd(survey, tag, limit, children);
  const isText = INLINE_ELEMENTS.has(tag.name) || LINE_ELEMENTS.has(tag.name);
  if (isText || (tag.host.kind !== 'html' && tag.name !== 'details'))
    return textEnd(survey, tag, limit);
  const end = blockEnd(
    survey,
    tag,
    tag.host.kind === 'table' ? inlineReach(outline, tag, limit) : limit,
  );
  if (!isBanner(outline.text, tag)) return end;
  const banner = bannerEnd(outline, tag, end);
  return Math.min(end, Math.max(banner, endOfOpenElements(survey, tag, banner)));
}

/** Where each unclosed tag's content ends. Inner ones come first. */
export function endsOf(outline: Outline, unclosed: readonly Markup[]): Map<Markup, number> {
  const { text, blocks, markup } = outline;
  const { balanced } = elementsOf(outline);
  const regions = regionsOf(outline).spans;
  const parents: Span[] = [
    ...balanced.map(({ start, close }) => ({ start, end: close.start })),
    ...blocks.filter(isContainer),
    ...regions.map(({ start, end }) => ({ start, end: text.lastIndexOf('<!--', end - 1) })),
  ];
  const parentOf = innermost(unclosed, parents.sort(byStart));
  const landmarks = [...headingsOf(outline), ...markup].sort(byStart);
  const ends = new Map<Landmark, number>(balanced.map(({ open, end }) => [open, end]));
  for (const { start, end } of regions) {
    const opener = markup[countLeading(markup, (other) => other.start < start)];
    if (opener) ends.set(opener, end);
  }

  const found = new Map<Markup, number>();
  for (const tag of unclosed.toReversed()) {
    const limit = parentOf.get(tag)?.end ?? text.length;
    const stop = endOf({ outline, landmarks, ends }, tag, limit);
    const end = Math.max(tag.end, skipBackOverMargins(text, stop));
    ends.set(tag, end);
    found.set(tag, end);
  }
  return found;
}

/** The end of the text above `at`. A `>` that starts a line is a quote mark. */
function skipBackOverMargins(text: string, at: number): number {
  for (let end = skipBack(text, at); ;) {
    const margin = skipBack(text, end, ' \t>');
    if (margin === end || text[margin - 1] !== '\n') return end;
    end = skipBack(text, margin);
  }
}
