// The HTML that GitHub makes of a document, as far as its structure goes: raw HTML as it is typed,
// and one letter for each span of Markdown text.
import { MAX_NESTING } from '../../base/limits.js';
import { skipBack, skipForward } from '../../base/text/lines.js';
import { uncovered } from '../../base/text/offsets.js';
import { merged, spanAt, startingIn, type Span } from '../../base/text/span.js';
import { cellAround } from '../blocks/cells.js';
import { needsEndTag } from '../blocks/element-kinds.js';
import { unquotedSource } from '../blocks/html.js';
import {
  getTopBlocks,
  isContainer,
  type Block,
  type BlockKind,
  type Markup,
  type Outline,
} from '../blocks/outline.js';

/** A span of the skeleton, and the span of the document that it stands for. */
export interface Mapping extends Span {
  origin: Span;
  /** Whether it is a copy, character by character. */
  isRaw: boolean;
}

export interface Skeleton {
  html: string;
  /** In order. All between them is tags that Markdown makes. */
  mappings: Mapping[];
}

/** GFM's tag filter, which makes these tags show as text. */
export const FILTERED_TAG =
  /<(?=\/?(?:title|textarea|style|xmp|iframe|noembed|noframes|script|plaintext)[\s/>])/gi;
const TAGS: Record<BlockKind, [start: string, end: string] | undefined> = {
  code: ['<pre>', '</pre>'],
  definition: undefined,
  fence: ['<pre>', '</pre>'],
  footnote: ['<ol><li>', '</li></ol>'],
  'front-matter': ['<pre>', '</pre>'],
  heading: ['<h2>', '</h2>'],
  html: ['', '\n'],
  item: ['<ul><li>', '</li></ul>'],
  paragraph: ['<p>', '</p>'],
  quote: ['<blockquote>', '</blockquote>'],
  rule: ['<p>', '</p>'],
  table: ['<table><tr><td>', '</td></tr></table>'],
};

/** An HTML parser's time grows with the square of the depth, and browsers limit it too. */
function tooDeep({ markup }: Outline): Markup[] {
  if (markup.length <= MAX_NESTING) return [];
  const depths = new Map<string, number>();
  return markup.filter(({ kind, name }) => {
    const depth = depths.get(name) ?? 0;
    if (kind === 'close') depths.set(name, Math.max(0, depth - 1));
    if (kind !== 'open' || !needsEndTag(name)) return false;
    depths.set(name, depth + 1);
    return depth > MAX_NESTING;
  });
}

class Builder implements Skeleton {
  html = '';
  readonly mappings: Mapping[] = [];
  readonly #leftOut: Markup[];

  constructor(
    private readonly outline: Outline,
    private readonly ranges: readonly Span[],
  ) {
    this.#leftOut = tooDeep(outline);
  }

  addLeaf(block: Block): void {
    if (block.kind === 'html') {
      this.#addRaw(block, block);
    } else if (block.kind === 'table') {
      this.#addTable(block);
    } else {
      this.#addInline(block, block);
    }
  }

  /** Only a cell with a tag in a span needs to be one of its own. */
  #addTable(table: Block): void {
    const { text, markup } = this.outline;
    let start = table.start;
    for (const tag of startingIn(markup, table)) {
      if (tag.start < start || !spanAt(this.ranges, tag.start)) continue;
      const cell = cellAround(text, table, tag.start);
      this.#addText({ start, end: cell.start });
      this.#addInline(cell, table);
      this.html += '</td><td>';
      start = cell.end;
    }
    this.#addText({ start, end: table.end });
  }

  #add(html: string, origin: Span, isRaw: boolean): void {
    this.mappings.push({
      start: this.html.length,
      end: this.html.length + html.length,
      origin,
      isRaw,
    });
    this.html += html;
  }

  #addRaw(span: Span, block: Block): void {
    for (const part of uncovered(span, this.#leftOut)) {
      this.#add(
        unquotedSource(this.outline.text, block, part).replace(FILTERED_TAG, '('),
        part,
        true,
      );
    }
  }

  #addText({ start: from, end: until }: Span): void {
    const start = skipForward(this.outline.text, from);
    if (start < until) this.#add('x', { start, end: skipBack(this.outline.text, until) }, false);
  }

  #addInline(span: Span, block: Block): void {
    let start = span.start;
    for (const tag of startingIn(this.outline.markup, span)) {
      if (tag.kind === 'unfinished') continue;
      this.#addText({ start, end: tag.start });
      this.#addRaw(tag, block);
      start = tag.end;
    }
    this.#addText({ start, end: span.end });
  }
}

/** The blocks that touch the spans, with all that they hold. */
function blocksIn(outline: Outline, ranges: readonly Span[]): Block[] {
  const tops = getTopBlocks(outline);
  const whole = ranges.map(({ start, end }) => ({
    start: spanAt(tops, start)?.start ?? start,
    end: spanAt(tops, end - 1)?.end ?? end,
  }));
  return merged(whole).flatMap((span) => startingIn(outline.blocks, span));
}

export function buildSkeleton(outline: Outline, ranges: readonly Span[]): Skeleton {
  const builder = new Builder(outline, ranges);
  const open: Block[] = [];
  for (const block of blocksIn(outline, ranges)) {
    for (let last = open.at(-1); last && last !== block.parent; last = open.at(-1)) {
      builder.html += TAGS[last.kind]?.[1] ?? '';
      open.pop();
    }
    const tags = TAGS[block.kind];
    if (!tags) continue;
    builder.html += tags[0];
    open.push(block);
    if (!isContainer(block)) builder.addLeaf(block);
  }
  return builder;
}
