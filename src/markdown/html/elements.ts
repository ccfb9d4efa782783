// The HTML elements of a document, and the tags that belong to none.
import { countLeading, groupBy } from '../../base/collections.js';
import { byStart, spanAt } from '../../base/text/span.js';
import { cellAround } from '../blocks/cells.js';
import {
  isCellTag,
  needsEndTag,
  normalizeTagName,
  OPTIONAL_END_TAGS,
} from '../blocks/element-kinds.js';
import { derive, type Markup, type Outline } from '../blocks/outline.js';
import { getTemplateBlocks } from '../regions/template-blocks.js';
import { readsAsProse } from './mentions.js';
import {
  checkClosedNesting,
  OpenElements,
  pairTags,
  type Element,
  type Elements,
} from './pairing.js';

/** A browser ignores the slash of `<div/>`, so that is a start tag like any other. */
export function endsInSlash(text: string, tag: Markup): boolean {
  return tag.kind === 'open' && text[tag.end - 2] === '/';
}

/** The tags that may pair up, by `normalizeTagName`. Those in a template's code block are left out. */
export const getTagsByName = derive((outline: Outline): Map<string, Markup[]> => {
  const tags = outline.markup.filter(
    ({ kind, name }) =>
      (kind === 'open' || kind === 'close') && (needsEndTag(name) || OPTIONAL_END_TAGS.has(name)),
  );
  const templated = tags.length > 0 ? getTemplateBlocks(outline) : [];
  const live = tags.filter(({ start }) => !spanAt(templated, start)?.isCode);
  return groupBy(live, ({ name }) => normalizeTagName(name));
});

/** The first of those tags with this name that stands behind the given one. */
export function findTagAfter(outline: Outline, name: string, { end }: Markup): Markup | undefined {
  const tags = getTagsByName(outline).get(name) ?? [];
  return tags[countLeading(tags, ({ start }) => start < end)];
}

/** Tags that may need no partner, such as the `<b>` of `List<b>`, take one last. */
function pairSureTagsFirst(text: string, tags: readonly Markup[]): Elements {
  const bySureness = groupBy(tags, (tag) => !readsAsProse(text, tag) && !endsInSlash(text, tag));
  const sure = pairTags(bySureness.get(true) ?? []);
  const rest = pairTags([...sure.unpaired, ...(bySureness.get(false) ?? [])].sort(byStart));
  return { balanced: [...sure.balanced, ...rest.balanced], unpaired: rest.unpaired };
}

/** Both lists are in document order. Tags whose end tag is optional never count as unpaired. */
export const getElements = derive((outline: Outline): Elements => {
  const byName = [...getTagsByName(outline)].map(([name, tags]): Elements => {
    checkClosedNesting(tags);
    const { balanced, unpaired } = pairTags(tags);
    if (unpaired.length === 0 || !needsEndTag(name)) return { balanced, unpaired: [] };
    return pairSureTagsFirst(outline.text, tags);
  });
  return {
    balanced: byName.flatMap(({ balanced }) => balanced).sort(byStart),
    unpaired: byName.flatMap(({ unpaired }) => unpaired).sort(byStart),
  };
});

/** The element that each paired tag belongs to. */
export const elementByTag = derive((outline: Outline): Map<Markup, Element> => {
  const elements = new Map<Markup, Element>();
  for (const element of getElements(outline).balanced) {
    elements.set(element.open, element).set(element.close, element);
  }
  return elements;
});

export const getUnbalancedNames = derive(
  (outline: Outline) =>
    new Set(getElements(outline).unpaired.map(({ name }) => normalizeTagName(name))),
);

/** For each tag in a `<table>`, the offset of the last row or cell tag of that table. */
const getHtmlCells = derive((outline: Outline): Map<Markup, number | undefined> => {
  const tables = new OpenElements();
  const lastCellTag = new Map<Markup, number>();
  const cells = new Map<Markup, number | undefined>();
  for (const tag of outline.markup) {
    if (tag.name === 'table') tables.read(tag);
    const table = tables.innermost;
    if (table && isCellTag(tag)) lastCellTag.set(table, tag.start);
    cells.set(tag, table && (lastCellTag.get(table) ?? table.start));
  }
  return cells;
});

/** Equal for tags in one table cell, or in none. An end tag closes nothing outside its cell. */
export function findCellId(outline: Outline, tag: Markup): number | undefined {
  if (tag.host.kind === 'table') return cellAround(outline.text, tag.host, tag.start).start;
  // Where a table is broken itself, its cells say nothing.
  const hasSoundTables =
    getTagsByName(outline).has('table') && !getUnbalancedNames(outline).has('table');
  if (!hasSoundTables || tag.name === 'table') return undefined;
  // A tag that is only assumed lies in the cell of the tag before it.
  const { markup } = outline;
  const nearest = markup[countLeading(markup, ({ start }) => start <= tag.start) - 1];
  return nearest && getHtmlCells(outline).get(nearest);
}
