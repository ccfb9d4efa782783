// Pairs HTML tags by their names, to tell a sound document from one that needs a closer look.
import { groupBy } from '../../base/collections.js';
import { checkClosedNesting } from '../../base/limits.js';
import { byStart, spanAt, type Span } from '../../base/text/span.js';
import { cellAround } from '../blocks/cells.js';
import { familyOf, needsEndTag, OPTIONAL_END_TAGS } from '../blocks/element-kinds.js';
import { derive, type Markup, type Outline } from '../blocks/outline.js';
import { templateBlocksOf } from '../regions/template-blocks.js';
import { readsAsProse } from './mentions.js';

export interface Element extends Span {
  open: Markup;
  close: Markup;
}

export interface Elements {
  /** In the order of their opening tags. */
  balanced: Element[];
  /** Tags of elements that need an end tag and have no partner, in document order. */
  unpaired: Markup[];
}

/** Pairs each closing tag with the nearest opening one, and returns the rest. */
export function pairUp(tags: readonly Markup[], balanced: Element[]): Markup[] {
  const open: Markup[] = [];
  const surplus: Markup[] = [];
  for (const tag of tags) {
    const partner = tag.kind === 'close' ? open.pop() : undefined;
    if (partner) balanced.push({ start: partner.start, end: tag.end, open: partner, close: tag });
    else (tag.kind === 'open' ? open : surplus).push(tag);
  }
  return [...surplus, ...open];
}

/** A browser ignores the slash of `<div/>`, so that is a start tag like any other. */
export function endsInSlash(text: string, tag: Markup): boolean {
  return tag.kind === 'open' && text[tag.end - 2] === '/';
}

/** The tags that may pair up, by their family. Those in a template's code are left out. */
export const tagFamiliesOf = derive((outline: Outline): Map<string, Markup[]> => {
  const tags = outline.markup.filter(
    ({ kind, name }) =>
      (kind === 'open' || kind === 'close') && (needsEndTag(name) || OPTIONAL_END_TAGS.has(name)),
  );
  const templated = tags.length > 0 ? templateBlocksOf(outline) : [];
  const live =
    templated.length > 0 ? tags.filter(({ start }) => !spanAt(templated, start)?.isCode) : tags;
  return groupBy(live, ({ name }) => familyOf(name));
});

export const elementsOf = derive((outline: Outline): Elements => {
  const { text } = outline;
  const balanced: Element[] = [];
  const unpaired: Markup[][] = [];
  for (const [name, tags] of tagFamiliesOf(outline)) {
    checkClosedNesting(tags);
    let pairs: Element[] = [];
    if (pairUp(tags, pairs).length > 0 && needsEndTag(name)) {
      // Where a tag is left over, those that may need no partner take one last.
      const byNeed = groupBy(tags, (tag) => !readsAsProse(text, tag) && !endsInSlash(text, tag));
      const rest = pairUp(byNeed.get(true) ?? [], (pairs = []));
      unpaired.push(pairUp([...rest, ...(byNeed.get(false) ?? [])].sort(byStart), pairs));
    }
    for (const pair of pairs) balanced.push(pair);
  }
  return { balanced: balanced.sort(byStart), unpaired: unpaired.flat().sort(byStart) };
});

/** The element that each paired tag belongs to. */
export const elementByTag = derive((outline: Outline): Map<Markup, Element> => {
  const elements = new Map<Markup, Element>();
  for (const element of elementsOf(outline).balanced) {
    elements.set(element.open, element).set(element.close, element);
  }
  return elements;
});

const htmlCellsOf = derive((outline: Outline): Map<Markup, number> => {
  const cells = new Map<Markup, number>();
  const open: number[] = [];
  for (const tag of outline.markup) {
    const { kind, name, start } = tag;
    if (name === 'table' && kind === 'close') open.pop();
    if (name === 'table' && kind === 'open') open.push(start);
    if (/^t[dhr]$/.test(name) && open.length > 0) open[open.length - 1] = start;
    cells.set(tag, open.at(-1) ?? -1);
  }
  return cells;
});

/** Equal for tags in one table cell, or in none. An end tag closes nothing outside its cell. */
export function cellOf(outline: Outline, tag: Markup): number {
  if (tag.host.kind === 'table') return cellAround(outline.text, tag.host, tag.start).start;
  // Where a table is broken itself, its cells say nothing.
  const tables = tagFamiliesOf(outline).get('table');
  const areSound = tables && !brokenFamiliesOf(outline).has('table');
  return areSound && tag.name !== 'table' ? (htmlCellsOf(outline).get(tag) ?? -1) : -1;
}

export const brokenFamiliesOf = derive(
  (outline: Outline) => new Set(elementsOf(outline).unpaired.map(({ name }) => familyOf(name))),
);
