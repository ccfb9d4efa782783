// How several `<details>` nest. One that starts with others is a group, and they are its members.
import { countLeading } from '../../base/collections.js';
import { indentAt, skipBackOverMargins } from '../../base/text/lines.js';
import { spanAt, startingIn } from '../../base/text/span.js';
import { getLeafBlocks, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { elementByTag, getTagsByName } from '../../markdown/html/elements.js';
import { nextSegment } from '../../markdown/html/segments.js';
import { headingAbove } from '../../markdown/links/headings.js';

function getDetailsTags(outline: Outline): readonly Markup[] {
  return getTagsByName(outline).get('details') ?? [];
}

function findDetailsAt(outline: Outline, from: number): Markup | undefined {
  const tag = nextSegment(outline, from)?.tag;
  return tag?.name === 'details' && tag.kind === 'open' ? tag : undefined;
}

/** The `<details>` directly below the summary of this one, which is then a group. */
function findFirstMember(outline: Outline, open: Markup): Markup | undefined {
  const label = nextSegment(outline, open.end)?.tag;
  const summary = label?.name === 'summary' ? elementByTag(outline).get(label) : undefined;
  return summary && findDetailsAt(outline, summary.end);
}

/** Whether a group that ends at the offset would leave out one more `<details>` like its members. */
export function splitsGroup(outline: Outline, open: Markup, end: number): boolean {
  const first = open.name === 'details' ? findFirstMember(outline, open) : undefined;
  const next = first && findDetailsAt(outline, end);
  if (!next || findFirstMember(outline, next)) return false;
  return indentAt(outline.text, next.start) === indentAt(outline.text, first.start);
}

export function followsSameEndTag({ text, markup }: Outline, { start, name }: Markup): boolean {
  const above = spanAt(markup, skipBackOverMargins(text, start) - 1);
  return above?.kind === 'close' && above.name === name;
}

/** Whether a `<details>` holds the next section and that section's `<details>`, and ends with it. */
export function wrapsNextSection(outline: Outline, open: Markup, close: Markup): boolean {
  if (open.name !== 'details' || !followsSameEndTag(outline, close)) return false;
  const content = { start: open.end, end: close.start };
  const [inner, ...rest] = startingIn(getDetailsTags(outline), content);
  // One that holds several was meant as a wrapper.
  if (rest.length > 1) return false;
  const outerHeading = headingAbove(outline, open.start);
  const innerHeading = inner && headingAbove(outline, inner.start);
  if (!outerHeading || !innerHeading) return false;
  if (innerHeading.start < open.end || innerHeading.depth > outerHeading.depth) return false;
  const ownBlocks = startingIn(getLeafBlocks(outline), {
    start: open.end,
    end: innerHeading.start,
  });
  return ownBlocks.some(({ kind }) => kind !== 'html' && kind !== 'heading');
}

/** Whether the tag stands in a `<details>` within `open`. As an end tag, it would cross that element. */
export function isInInnerDetails(outline: Outline, open: Markup, tag: Markup): boolean {
  const tags = getDetailsTags(outline);
  const above = tags[countLeading(tags, ({ start }) => start < tag.start) - 1];
  const details = above && elementByTag(outline).get(above);
  return details !== undefined && details.start > open.start && details.end > tag.end;
}
