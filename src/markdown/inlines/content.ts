// The inline content of a document's blocks.
import { library, memoize } from '../../base/lazy.js';
import { uncovered } from '../../base/text/offsets.js';
import { merged, shiftSpan, sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { countColumns, listRows, splitCells } from '../blocks/cells.js';
import { getDefinitionsByLabel } from '../blocks/definitions.js';
import { parseHeadingBlock } from '../blocks/heading-block.js';
import { maskTags, unquotedSource } from '../blocks/html.js';
import { derive, type Block, type Outline } from '../blocks/outline.js';
import type { Inline } from './inline.js';
import { parseInlines } from './parse.js';

/** The parts of a block in `range` that are parsed as inline content: its text, or each cell. */
export function listInlineSpans(text: string, block: Block, range: Span = block): Span[] {
  if (block.kind === 'paragraph') return [block];
  if (block.kind === 'heading') return [parseHeadingBlock(text, block).content];
  if (block.kind !== 'table') return [];
  const columns = countColumns(text, block);
  return listRows(text, block, range).flatMap((row) => splitCells(text, row).slice(0, columns));
}

/** The inlines of one such part, placed in the document. */
export function parseInlineSpan(outline: Outline, block: Block, span: Span): Inline[] {
  const source = unquotedSource(outline.text, block, span);
  const labels = { has: (label: string): boolean => getDefinitionsByLabel(outline).has(label) };
  const inlines = parseInlines(source, labels);
  for (const inline of inlines) {
    inline.start += span.start;
    inline.end += span.start;
    inline.content = shiftSpan(inline.content, span.start);
    if (inline.url) inline.url = shiftSpan(inline.url, span.start);
  }
  return inlines;
}

const getInlineCache = derive((outline: Outline) =>
  memoize((block: Block) =>
    listInlineSpans(outline.text, block).flatMap((span) => parseInlineSpan(outline, block, span)),
  ),
);

export function getInlines(outline: Outline, block: Block): Inline[] {
  return getInlineCache(outline)(block);
}

/** What shows nothing of its own: delimiters, destinations, tags, and all of an image. */
export function listSyntaxSpans(inlines: readonly Inline[]): Span[] {
  const spans: Span[] = [];
  for (const { kind, start, end, content } of inlines) {
    const inner = kind === 'image' ? { start: end, end } : content;
    if (start < inner.start) spans.push({ start, end: inner.start });
    if (inner.end < end) spans.push({ start: inner.end, end });
  }
  return merged(spans);
}

/** The destination of a link or image as typed, also where a definition holds it. */
export function resolveUrl(outline: Outline, { url, label = '' }: Inline): string {
  const span = url ?? getDefinitionsByLabel(outline).get(label)?.url;
  return span ? sliceSpan(outline.text, span) : '';
}

export function decodeEntities(source: string): string {
  if (!source.includes('&')) return source;
  return library('micromark-util-decode-string').decodeString(source.replaceAll('\\', '\\\\'));
}

/** The text that a reader sees of a span of inline content. */
export function renderText(outline: Outline, block: Block, span: Span): string {
  const { text } = outline;
  const typed = sliceSpan(text, span);
  if (!/[\\`<[*_~&\n]/.test(typed)) return typed;
  if (block.kind === 'html') return decodeEntities(maskTags(typed, ''));
  const inlines = parseInlineSpan(outline, block, span);
  const codeSpans = inlines.filter(({ kind }) => kind === 'code');
  const parts = uncovered(span, listSyntaxSpans(inlines)).map((part) => {
    const source = unquotedSource(text, block, part).replace(/[ \t]*\n[ \t]*/g, '\n');
    if (!spanAt(codeSpans, part.start)) return decodeEntities(source);
    return source.replaceAll('\n', ' ').replace(/^ (.*[^ ].*) $/, '$1');
  });
  return parts.join('');
}

/** Whether inline Markdown shows only images, links and separators, as a row of badges does. */
export function isBadgeRow(source: string): boolean {
  const inlines = parseInlines(source, { has: () => true });
  // `[word]` alone is more likely text than a reference.
  const hidden = inlines.filter(
    ({ kind, content, end }) =>
      kind === 'image' || kind === 'html' || (kind === 'link' && end > content.end + 1),
  );
  return uncovered({ start: 0, end: source.length }, merged(hidden)).every(
    (span) => !/[\p{L}\p{N}]/u.test(sliceSpan(source, span).replace(/&#?\w+;/g, '')),
  );
}
