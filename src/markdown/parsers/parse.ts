// Makes a document's outline: its blocks, and then the tags and comments in them.
import { matchesIn } from '../../base/text/lines.js';
import { merged, sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { listCellsOfRows } from '../blocks/cells.js';
import { frontMatterEnd } from '../blocks/front-matter.js';
import { markupAt, scanHtmlBlock, unquotedSource } from '../blocks/html.js';
import type { Block, Outline, OutlineParser } from '../blocks/outline.js';
import { listInlineSpans, listSyntaxSpans, parseInlineSpan } from '../inlines/content.js';
import { parseBlocks } from './blocks.js';
import { findPlainTags } from './plain-tags.js';

/** Where the tags and comments of a paragraph, heading or cell start in its source, in order. */
function parseMarkupStarts(outline: Outline, host: Block, span: Span, source: string): number[] {
  const inlines = parseInlineSpan(outline, host, span);
  const images = merged(inlines.filter(({ kind }) => kind === 'image'));
  const starts = inlines.filter(({ kind }) => kind === 'html').map(({ start }) => start);
  if (source.includes('<!--')) {
    // A `<!--` that is still text has no closer in its block.
    const atoms = inlines.filter(({ kind }) => kind === 'code' || kind === 'escape');
    const syntax = merged([...listSyntaxSpans(inlines), ...atoms]);
    for (const { index } of matchesIn(source, /<!--/g)) {
      if (!spanAt(syntax, span.start + index)) starts.push(span.start + index);
    }
  }
  return starts
    .filter((start) => !spanAt(images, start))
    .map((start) => start - span.start)
    .sort((first, second) => first - second);
}

function scanInlineMarkup(outline: Outline, host: Block, span: Span): void {
  const source = unquotedSource(outline.text, host, span);
  for (const index of findPlainTags(source) ?? parseMarkupStarts(outline, host, span, source)) {
    const found = markupAt(source, index, span.start, host);
    if (found) outline.markup.push(found);
  }
}

/** Of a table, only the rows with a `<` are split into cells. */
function listSpansWithTags(text: string, block: Block): Span[] {
  if (block.kind !== 'table') return listInlineSpans(text, block);
  const offsets = matchesIn(sliceSpan(text, block), /<.*/g).map(({ index }) => block.start + index);
  return listCellsOfRows(text, block, offsets);
}

function scanMarkup(outline: Outline): void {
  const { text, blocks, markup } = outline;
  let next = -1;
  for (const block of blocks) {
    // Only a block with a `<` can hold a tag or comment.
    if (next < block.start) next = text.indexOf('<', block.start);
    if (next === -1) return;
    if (next >= block.end) continue;

    if (block.kind === 'html') scanHtmlBlock(text, block, markup);
    for (const span of listSpansWithTags(text, block)) {
      if (sliceSpan(text, span).includes('<')) scanInlineMarkup(outline, block, span);
    }
  }
}

function buildOutline(text: string, parse: OutlineParser, fileName?: string): Outline {
  const end = frontMatterEnd(text);
  const blocks = parseBlocks(text, end);
  if (end) blocks.unshift({ kind: 'front-matter', start: 0, end, parent: undefined });
  const outline: Outline = { text, blocks, markup: [], fileName, parse, derived: [] };
  scanMarkup(outline);
  return outline;
}

/** It remembers its last two outlines, because a fix is parsed once to try it and again to apply it. */
export function createParser(fileName?: string): OutlineParser {
  let recent: Outline[] = [];
  return function parse(text) {
    const outline =
      recent.find((known) => known.text === text) ?? buildOutline(text, parse, fileName);
    recent = [outline, ...recent.filter((known) => known !== outline).slice(0, 1)];
    return outline;
  };
}

export function parseOutline(text: string): Outline {
  return createParser()(text);
}
