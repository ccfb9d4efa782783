// What a reader sees: the rendered HTML as a browser parses it, placed back in the document.
import type { DefaultTreeAdapterTypes } from 'parse5';

import { wordSet } from '../../base/collections.js';
import { library } from '../../base/lazy.js';
import { matchesIn } from '../../base/text/lines.js';
import { uncovered } from '../../base/text/offsets.js';
import {
  byStart,
  merged,
  overlapping,
  shiftSpan,
  sliceSpan,
  spanAt,
  type Span,
} from '../../base/text/span.js';
import { MEDIA_ELEMENTS } from '../blocks/element-kinds.js';
import { unquotedSource } from '../blocks/html.js';
import { getLeafBlocks, type Outline } from '../blocks/outline.js';
import { renderHtml, type Mapping } from './html.js';

type Node = DefaultTreeAdapterTypes.ChildNode;
type ElementNode = DefaultTreeAdapterTypes.Element;

export interface PageElement {
  name: string;
  /** Where its start tag, or the Markdown that makes it, stands. */
  start: number;
  /** Its name and the attributes that show. Empty if it does not show at all. */
  look: string;
  /** Whether it is typed as HTML, and not made by Markdown. */
  isRaw: boolean;
  /** Whether an end tag of its own ends it. */
  isClosed: boolean;
  parent: PageElement | undefined;
}

/** Text on one line of the document, with no white space at its ends. */
export interface TextRun extends Span {
  parent: PageElement | undefined;
}

export interface Page {
  /** The text that shows, in document order. */
  runs: TextRun[];
  /** The links, images and code spans that show, by their starts. */
  objects: Map<number, PageElement>;
  /** What Markdown passes on as text, whether or not it then shows. Sorted. */
  text: Span[];
}

const PAGE_START = '<!doctype html><body>';
const VISIBLE_ATTRIBUTES = wordSet('align dir href open src');
const INVISIBLE_WITHOUT_THEM = wordSet('a div p picture section span');

const WORDS_OF_LINE = /\S(?:.*\S)?/g;

function describeTag({ tagName, attrs }: ElementNode): string {
  const visible = attrs.filter(({ name }) => VISIBLE_ATTRIBUTES.has(name));
  if (visible.length === 0 && INVISIBLE_WITHOUT_THEM.has(tagName)) return '';
  return [tagName, ...visible.map(({ name, value }) => `${name}=${value}`)].join(' ');
}

/** The span line by line, without white space and the `>` of quotes. */
function splitIntoLines(outline: Outline, span: Span): Span[] {
  const block = spanAt(getLeafBlocks(outline), span.start);
  const source = block ? unquotedSource(outline.text, block, span) : '';
  return matchesIn(source, WORDS_OF_LINE).map(({ 0: words, index }) =>
    shiftSpan({ start: index, end: index + words.length }, span.start),
  );
}

/** The text of the document that a part of a mapping stands for. */
function mapToText(outline: Outline, part: Span, { kind, start, origin }: Mapping): Span[] {
  if (kind === 'element') return [];
  if (kind === 'text') return splitIntoLines(outline, origin);
  const raw = shiftSpan(part, origin.start - start);
  const markup = overlapping(outline.markup, raw).filter(([, tag]) => tag.kind !== 'unfinished');
  const tags = markup.map(([span]) => span);
  return uncovered(raw, tags).flatMap((span) => splitIntoLines(outline, span));
}

/** parse5 joins the text on both sides of a tag that it ignores, however far that tag runs. */
function withoutIgnoredTags(html: string, span: Span): Span[] {
  const tags = matchesIn(sliceSpan(html, span), /<\/?[a-z][^>]*>?/gi).map(({ 0: tag, index }) =>
    shiftSpan({ start: index, end: index + tag.length }, span.start),
  );
  return uncovered(span, tags);
}

function locateNode(node: Node): Span {
  const { startOffset = 0, endOffset = 0 } = node.sourceCodeLocation ?? {};
  return shiftSpan({ start: startOffset, end: endOffset }, -PAGE_START.length);
}

/** Undefined for an element that the parser implies, such as `<tbody>`. */
function toPageElement(
  node: ElementNode,
  mappings: readonly Mapping[],
  parent?: PageElement,
): PageElement | undefined {
  const { start } = locateNode(node);
  const mapping = spanAt(mappings, start);
  if (!mapping) return undefined;
  return {
    name: node.tagName,
    start: mapping.origin.start + start - mapping.start,
    look: mapping.look ?? describeTag(node),
    isRaw: mapping.kind === 'raw',
    isClosed: node.sourceCodeLocation?.endTag !== undefined,
    parent,
  };
}

function isObject({ name, look, isRaw }: PageElement): boolean {
  return name === 'img' || look.includes(' href=') || (name === 'code' && !isRaw);
}

/** The page that the sorted ranges of the document make. */
export function renderPage(outline: Outline, ranges: readonly Span[]): Page {
  const { html, mappings, droppedCells } = renderHtml(outline, ranges);
  const tree = library('parse5').parse(PAGE_START + html, { sourceCodeLocationInfo: true });
  const textNodes: { span: Span; parent: PageElement | undefined }[] = [];
  const objects = new Map<number, PageElement>();

  const waiting = tree.childNodes.map((node): [Node, PageElement | undefined] => [node, undefined]);
  for (const [node, parent] of waiting) {
    if (node.nodeName === '#text') {
      textNodes.push({ span: locateNode(node), parent });
    } else if ('tagName' in node) {
      const element = toPageElement(node, mappings, parent);
      if (element && isObject(element)) objects.set(element.start, element);
      if (MEDIA_ELEMENTS.has(node.tagName)) continue;
      for (const child of node.childNodes) waiting.push([child, element ?? parent]);
    }
  }

  // Text that the parser moves out of a table is joined with the text above the table. That node
  // then spans other nodes, which come later here, and so take their own text back.
  const runs = new Map<number, TextRun>();
  for (const { span, parent } of textNodes.sort((first, second) =>
    byStart(first.span, second.span),
  )) {
    const parts = withoutIgnoredTags(html, span).flatMap((part) => overlapping(mappings, part));
    for (const { start, end } of parts.flatMap(([part, mapping]) =>
      mapToText(outline, part, mapping),
    )) {
      runs.set(start, { start, end, parent });
    }
  }
  const text = mappings.flatMap((mapping) => mapToText(outline, mapping, mapping));
  return {
    runs: [...runs.values()].sort(byStart),
    objects,
    text: merged([...text, ...droppedCells]),
  };
}

/** The elements that show around a run or an element, innermost first. */
export function listAncestors({ parent }: Pick<TextRun, 'parent'>): PageElement[] {
  const elements: PageElement[] = [];
  for (let element = parent; element; element = element.parent) {
    if (element.look) elements.push(element);
  }
  return elements;
}

/** Equal for two documents that a reader could not tell apart. */
export function describeLook(outline: Outline, ranges: readonly Span[]): string {
  const { runs, objects } = renderPage(outline, ranges);
  const images = [...objects.values()].filter(({ name }) => name === 'img');
  const parts: string[] = [];
  let last = '';
  for (const item of [...runs, ...images].sort((first, second) => first.start - second.start)) {
    const setting = [...new Set(listAncestors(item).map(({ look }) => look))].join('<');
    if (setting !== last) parts.push(`\n${(last = setting)}\n`);
    parts.push('look' in item ? item.look : sliceSpan(outline.text, item).replace(/\s+/g, ''));
  }
  return parts.join('');
}
