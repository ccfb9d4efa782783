// What a reader sees: each span of visible text, with the typed elements around it.
import type { DefaultTreeAdapterTypes } from 'parse5';

import { countLeading } from '../../base/collections.js';
import { library } from '../../base/lazy.js';
import { skipBack, skipForward } from '../../base/text/lines.js';
import { uncovered } from '../../base/text/offsets.js';
import { byStart, sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { getLeafBlocks, isCode, type Outline } from '../blocks/outline.js';
import { buildSkeleton, type Mapping } from './skeleton.js';

type Node = DefaultTreeAdapterTypes.ChildNode;

/** An element whose start tag is typed in the document. */
export interface PageElement {
  name: string;
  /** Where its start tag stands. */
  start: number;
  /** Its name and the attributes that show; empty if it does not show at all. */
  look: string;
  /** Whether an end tag of its own ends it. */
  isClosed: boolean;
  parent: PageElement | undefined;
}

/** Visible text, or an image's tag. */
export interface Run extends Span {
  around: PageElement | undefined;
}

export interface Page {
  /** In document order. */
  runs: Run[];
  /** Where the tags of links start. */
  links: Set<number>;
}

const ATTRIBUTES_THAT_SHOW = new Set(['align', 'dir', 'href', 'open', 'src']);
const UNSEEN_WITHOUT_THEM = new Set(['a', 'div', 'p', 'picture', 'section', 'span']);

function lookOfTag({ tagName, attrs }: DefaultTreeAdapterTypes.Element): string {
  const shown = attrs.filter(({ name }) => ATTRIBUTES_THAT_SHOW.has(name));
  if (shown.length === 0 && UNSEEN_WITHOUT_THEM.has(tagName)) return '';
  return [tagName, ...shown.map(({ name, value }) => `${name}=${value}`)].join(' ');
}

/** The spans of the document that a span of the skeleton stands for, line by line. */
function mapToSource(text: string, mappings: readonly Mapping[], span: Span): Span[] {
  const origins: Span[] = [];
  for (let index = countLeading(mappings, ({ end }) => end <= span.start); ; index++) {
    const mapping = mappings[index];
    if (!mapping || mapping.start >= span.end) return origins;
    if (!mapping.isRaw) {
      origins.push(mapping.origin);
      continue;
    }
    const shift = mapping.origin.start - mapping.start;
    const from = Math.max(span.start, mapping.start) + shift;
    const source = text.slice(from, Math.min(span.end, mapping.end) + shift);
    for (const { 0: words, index: at } of source.matchAll(/[^\s>](?:.*\S)?/g)) {
      origins.push({ start: from + at, end: from + at + words.length });
    }
  }
}

/** The parser joins the text on both sides of a tag that it ignores, however far that tag runs. */
function withoutIgnoredTags(html: string, span: Span): Span[] {
  const source = sliceSpan(html, span);
  if (!source.includes('<')) return [span];
  const tags = Array.from(source.matchAll(/<\/?[a-z][^>]*>?/gi), ({ 0: tag, index }) => ({
    start: span.start + index,
    end: span.start + index + tag.length,
  }));
  return uncovered(span, tags);
}

/** The page that some spans of the document make. */
export function renderPage(outline: Outline, ranges: readonly Span[]): Page {
  const { html, mappings } = buildSkeleton(outline, ranges);
  const prefix = '<!doctype html><body>';
  const tree = library('parse5').parse(prefix + html, { sourceCodeLocationInfo: true });
  const page: Page = { runs: [], links: new Set() };
  const waiting = tree.childNodes.map((node): [Node, PageElement | undefined] => [node, undefined]);

  for (const [node, around] of waiting) {
    const { startOffset = 0, endOffset = 0 } = node.sourceCodeLocation ?? {};
    const span = { start: startOffset - prefix.length, end: endOffset - prefix.length };
    if (node.nodeName === '#text' || node.nodeName === 'img') {
      const shown =
        node.nodeName === 'img'
          ? mapToSource(outline.text, mappings, span)
          : withoutIgnoredTags(html, span)
              .flatMap((part) => mapToSource(outline.text, mappings, part))
              .flatMap((origin) => uncovered(origin, outline.markup));
      for (const { start, end } of shown) {
        const first = skipForward(outline.text, start);
        if (first < end) page.runs.push({ start: first, end: skipBack(outline.text, end), around });
      }
    } else if ('tagName' in node) {
      const mapping = spanAt(mappings, span.start);
      const start = mapping && mapping.origin.start + span.start - mapping.start;
      const element =
        start === undefined
          ? around
          : {
              name: node.tagName,
              start,
              look: lookOfTag(node),
              isClosed: node.sourceCodeLocation?.endTag !== undefined,
              parent: around,
            };
      if (element?.look.includes(' href=')) page.links.add(element.start);
      for (const child of node.childNodes) waiting.push([child, element]);
    }
  }
  page.runs.sort(byStart);
  return page;
}

/** The elements around a run, innermost first. */
export function elementsAround({ around }: Run): PageElement[] {
  const elements: PageElement[] = [];
  for (let element = around; element; element = element.parent) elements.push(element);
  return elements;
}

/** Equal for two documents that a reader could not tell apart. */
export function describeLook(outline: Outline, ranges: readonly Span[]): string {
  const pieces: string[] = [];
  let last = '';
  for (const run of renderPage(outline, ranges).runs) {
    const block = spanAt(getLeafBlocks(outline), run.start);
    const looks = elementsAround(run).flatMap(({ look }) => look || []);
    const setting = [block && isCode(block) ? 'code' : '', ...new Set(looks)].join('<');
    const words = sliceSpan(outline.text, run).replace(/[\s`~]+/g, '');
    if (words && setting !== last) pieces.push(`\n${(last = setting)}\n`);
    pieces.push(words);
  }
  return pieces.join('');
}
