// Finds tables of contents: lists, or single lines, of links to the document's own headings.
import { groupBy, splitWhere } from '../../base/collections.js';
import { lineEnd } from '../../base/text/lines.js';
import { byStart, sliceSpan, spanAt, startingIn, type Span } from '../../base/text/span.js';
import { getDefinitionsByLabel, normalLabel } from '../../markdown/blocks/definitions.js';
import { getComments } from '../../markdown/blocks/html.js';
import { itemTextStart } from '../../markdown/blocks/margins.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import { getElements } from '../../markdown/html/elements.js';
import { isBadgeRow } from '../../markdown/inlines/content.js';
import { getAnchorLinks, getAnchorTargets } from '../../markdown/links/anchors.js';
import { headingKey } from '../../markdown/links/heading-key.js';
import { getHeadingName, headingAbove } from '../../markdown/links/headings.js';

export interface TocEntry extends Span {
  /** Where its link leads. */
  target: number;
}

type Targets = Map<string, number>;

const CONTENTS_HEADING = /\b(?:contents|toc)$/;
const REFERENCE = /^[^\p{L}[]*\[([^[\]]+)\](?:\[([^[\]]+)\])?(?!\()/u;

/** The anchor that a reference such as `[Usage][usage]` or `[Usage]` leads to. */
function referencedSlug(outline: Outline, source: string): string | undefined {
  const [, words = '', label] = REFERENCE.exec(source) ?? [];
  const definition = getDefinitionsByLabel(outline).get(normalLabel(label ?? words));
  return definition && startingIn(getAnchorLinks(outline), definition.block)[0]?.slug;
}

/** The anchor of the link that an entry starts with, after any number, emoji or emphasis. */
export function leadingSlug(outline: Outline, entry: Span): string | undefined {
  const { text } = outline;
  const line = { start: entry.start, end: Math.min(entry.end, lineEnd(text, entry.start)) };
  const [link] = startingIn(getAnchorLinks(outline), line);
  if (!link) return referencedSlug(outline, sliceSpan(text, line));
  const before = text.slice(entry.start, link.start).replace(/<[^<>]*>|:\w+:/g, '');
  return /\p{L}/u.test(before) ? undefined : link.slug;
}

function entryAt(outline: Outline, span: Span, targets: Targets): TocEntry[] {
  const slug = leadingSlug(outline, span);
  const target = slug === undefined ? undefined : targets.get(slug);
  return target === undefined ? [] : [{ ...span, target }];
}

/** Each list as the text of its items. Bullets and numbers are left out, and so stay. */
function lists(outline: Outline): Span[][] {
  const { text, blocks } = outline;
  const items = blocks.filter(({ kind }) => kind === 'item');
  const isApart = (above: Block, below: Block): boolean =>
    /[^\s>]/.test(text.slice(above.end, below.start));
  const markdown = [...groupBy(items, ({ parent }) => parent).values()]
    .flatMap((siblings) => splitWhere(siblings, isApart))
    .map((list) => list.map((item) => ({ start: itemTextStart(text, item), end: item.end })));

  const elements = getElements(outline).balanced;
  const html = elements
    .filter(({ open }) => open.name === 'ul' || open.name === 'ol')
    .map((list) => {
      const inside = startingIn(elements, list).filter(({ open }) => open.name === 'li');
      const children: Span[] = [];
      for (const { start, end } of inside) {
        if (start >= (children.at(-1)?.end ?? 0)) children.push({ start, end });
      }
      return children;
    });
  return [...markdown, ...html];
}

/** Paragraphs of nothing but links and separators. */
function linkRows(outline: Outline, listed: readonly Span[]): Span[][] {
  const { text, blocks } = outline;
  const anchors = getElements(outline).balanced.filter(({ open }) => open.name === 'a');
  return blocks
    .filter(({ kind, parent }) => (kind === 'paragraph' || kind === 'html') && !parent)
    .filter((block) => startingIn(listed, block).length === 0)
    .filter(({ start, end }) => isBadgeRow(text.slice(start, end).replace(/<a\b[^<]*<\/a>/gi, '')))
    .map((block) =>
      startingIn(getAnchorLinks(outline), block).map(({ start, end }) => ({
        start,
        end: spanAt(anchors, start)?.end ?? end,
      })),
    );
}

/** A list in another order, such as an index, is no table of contents unless it says so. */
function isContents(outline: Outline, entries: readonly TocEntry[]): boolean {
  const [first, second] = entries;
  if (!first || !second) return false;
  if (entries.every(({ target }, index) => target >= (entries[index - 1]?.target ?? 0))) {
    return true;
  }
  const above = headingAbove(outline, first.start);
  return above !== undefined && CONTENTS_HEADING.test(headingKey(getHeadingName(outline, above)));
}

export function findTocs(outline: Outline): TocEntry[][] {
  if (getAnchorLinks(outline).length < 2) return [];
  const targets = getAnchorTargets(outline);
  const listed = lists(outline);
  const items = listed.flat().sort(byStart);
  return [...listed, ...linkRows(outline, items)]
    .map((spans) => spans.flatMap((span) => entryAt(outline, span, targets)))
    .filter((entries) => isContents(outline, entries));
}

/**
 * Whether the page has a table of contents or a generator's marker for one, with or without a
 * heading.
 */
export function hasTableOfContents(outline: Outline): boolean {
  const isMarked = getComments(outline).some(({ body }) =>
    /^(?:START doctoc|toc$|ts$)|markdown-toc/i.test(body),
  );
  return isMarked || findTocs(outline).some(({ length }) => length > 2);
}
