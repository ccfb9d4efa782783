// Renders blocks to the HTML that cmark-gfm makes of them, with a map back to the document. Raw
// HTML is copied. Text is read through the map, so one letter stands for each run of it.
import { InputError } from '../../base/errors.js';
import { MAX_NESTING, MAX_RENDERED_INLINES } from '../../base/limits.js';
import { skipForward } from '../../base/text/lines.js';
import { uncovered } from '../../base/text/offsets.js';
import { merged, overlapping, spanAt, startingIn, type Span } from '../../base/text/span.js';
import { skipAlertMarker } from '../blocks/alerts.js';
import { countColumns, listRows, splitCells } from '../blocks/cells.js';
import { needsEndTag } from '../blocks/element-kinds.js';
import { parseFence } from '../blocks/fences.js';
import { parseHeadingBlock } from '../blocks/heading-block.js';
import { unquotedSource } from '../blocks/html.js';
import {
  getTopBlocks,
  type Block,
  type BlockKind,
  type Markup,
  type Outline,
} from '../blocks/outline.js';
import { parseInlineSpan, resolveUrl } from '../inlines/content.js';
import type { Inline } from '../inlines/inline.js';

/** A span of the HTML, and the span of the document that it comes from. */
export interface Mapping extends Span {
  origin: Span;
  kind: 'raw' | 'text' | 'element';
  /** For the start tag of an element that Markdown makes: what a reader can tell it by. */
  look?: string;
}

export interface RenderedHtml {
  html: string;
  /** In order. */
  mappings: Mapping[];
  /** The text of cells that a table has no column for, which GFM drops. */
  droppedCells: Span[];
}

/** GFM's tag filter, which makes these tags show as text. */
export const FILTERED_TAG =
  /<(?=\/?(?:title|textarea|style|xmp|iframe|noembed|noframes|script|plaintext)[\s/>])/gi;

const CONTAINER_TAGS: Partial<Record<BlockKind, string>> = {
  item: 'li',
  footnote: 'li',
  quote: 'blockquote',
};
const INLINE_TAGS: Partial<Record<Inline['kind'], string>> = {
  autolink: 'a',
  code: 'code',
  emphasis: 'em',
  footnote: 'sup',
  link: 'a',
  strikethrough: 'del',
  strong: 'strong',
};

/** Start tags nested too deeply. An HTML parser's time grows with the square of the depth. */
function findTooDeepTags({ markup }: Outline): Markup[] {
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

class Renderer implements RenderedHtml {
  html = '';
  readonly mappings: Mapping[] = [];
  readonly droppedCells: Span[] = [];
  readonly #leftOut: Markup[];

  constructor(
    private readonly outline: Outline,
    private readonly ranges: readonly Span[],
  ) {
    this.#leftOut = findTooDeepTags(outline);
  }

  renderBlocks(blocks: readonly Block[]): void {
    const open: Block[] = [];
    for (const block of blocks) {
      for (let last = open.at(-1); last && last !== block.parent; last = open.at(-1)) {
        this.html += last.kind === 'quote' ? '</blockquote>' : '</li></ul>';
        open.pop();
      }
      const tag = CONTAINER_TAGS[block.kind];
      if (!tag) {
        this.#renderLeaf(block);
        continue;
      }
      if (tag === 'li') this.html += '<ul>';
      this.#open(tag, block);
      open.push(block);
    }
  }

  #emit(html: string, origin: Span, kind: Mapping['kind'], look?: string): void {
    const start = this.html.length;
    this.mappings.push({ start, end: start + html.length, origin, kind, look });
    this.html += html;
  }

  #open(tag: string, origin: Span, look = tag): void {
    // The quotes matter: they end the value of a raw tag that has lost its own.
    this.#emit(
      tag === 'a' || tag === 'img' ? `<${tag} src="">` : `<${tag}>`,
      origin,
      'element',
      look,
    );
  }

  #renderRaw(block: Block, span: Span): void {
    for (const part of uncovered(span, this.#leftOut)) {
      const source = unquotedSource(this.outline.text, block, part);
      this.#emit(source.replace(FILTERED_TAG, '('), part, 'raw');
    }
  }

  #renderText(span: Span): void {
    if (skipForward(this.outline.text, span.start) < span.end) this.#emit('x', span, 'text');
  }

  #renderLeaf(block: Block): void {
    const { text } = this.outline;
    switch (block.kind) {
      case 'html':
        this.#renderRaw(block, block);
        this.html += '\n';
        return;
      case 'paragraph': {
        const start = Math.min(block.end, skipAlertMarker(text, block) || block.start);
        this.#renderElement('p', block, { start, end: block.end }, '');
        return;
      }
      case 'heading': {
        const { depth, content } = parseHeadingBlock(text, block);
        this.#renderElement(`h${depth}`, block, content);
        return;
      }
      case 'table':
        this.#renderTable(block);
        return;
      case 'rule':
        this.#open('hr', block);
        return;
      case 'definition':
        return;
      default: {
        const fence = block.kind === 'fence' ? parseFence(text, block) : undefined;
        this.#open('pre', block);
        this.#renderText({
          start: fence?.infoEnd ?? block.start,
          end: fence?.closing?.start ?? block.end,
        });
        this.html += '</pre>';
      }
    }
  }

  /** Only the rows in the ranges are rendered, because rows have no say in each other. */
  #renderTable(table: Block): void {
    const { text } = this.outline;
    const columns = countColumns(text, table);
    const rows = overlapping(this.ranges, table).flatMap(([range]) => listRows(text, table, range));
    this.html += '<table>';
    for (const row of merged(rows)) {
      this.html += '<tr>';
      for (const [column, cell] of splitCells(text, row).entries()) {
        if (column >= columns) this.droppedCells.push(cell);
        else this.#renderElement('td', table, cell, `td ${column}`);
      }
      this.html += '</tr>';
    }
    this.html += '</table>';
  }

  #renderElement(tag: string, block: Block, content: Span, look = tag): void {
    this.#open(tag, content, look);
    const open: Inline[] = [];
    let at = content.start;
    const closeBefore = (offset: number): void => {
      for (let last = open.at(-1); last && last.end <= offset; last = open.at(-1)) {
        const name = INLINE_TAGS[last.kind];
        this.#renderText({ start: at, end: last.content.end });
        if (name) this.html += `</${name}>`;
        at = last.end;
        open.pop();
      }
    };

    const inlines = parseInlineSpan(this.outline, block, content);
    // parse5 holds a kilobyte for each element, and running out of memory would end the run.
    if (inlines.length > MAX_RENDERED_INLINES) {
      throw new InputError('a block is over the limit of 200,000 inline elements', content.start);
    }
    for (const inline of inlines) {
      closeBefore(inline.start);
      // An image shows nothing of its content.
      if (inline.start < at) continue;
      this.#renderText({ start: at, end: inline.start });
      at = this.#startInline(block, inline);
      if (at < inline.end) open.push(inline);
    }
    closeBefore(content.end);
    this.#renderText({ start: at, end: content.end });
    this.html += `</${tag}>`;
  }

  /** Returns where to go on. */
  #startInline(block: Block, inline: Inline): number {
    const { kind } = inline;
    const tag = INLINE_TAGS[kind];
    if (kind === 'html') this.#renderRaw(block, inline);
    else if (kind === 'image') {
      this.#open('img', inline, `img src=${resolveUrl(this.outline, inline)}`);
    } else if (tag === 'a') this.#open(tag, inline, `a href=${resolveUrl(this.outline, inline)}`);
    else if (tag) this.#open(tag, inline);
    if (kind === 'footnote') this.html += '</sup>';
    return kind === 'image' ? inline.end : inline.content.start;
  }
}

/** Renders the top-level blocks that touch the sorted ranges. */
export function renderHtml(outline: Outline, ranges: readonly Span[]): RenderedHtml {
  const tops = getTopBlocks(outline);
  const whole = ranges.map(({ start, end }) => ({
    start: spanAt(tops, start)?.start ?? start,
    end: spanAt(tops, end - 1)?.end ?? end,
  }));
  const renderer = new Renderer(outline, ranges);
  renderer.renderBlocks(merged(whole).flatMap((span) => startingIn(outline.blocks, span)));
  return renderer;
}
