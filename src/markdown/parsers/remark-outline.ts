import type { Nodes, RootContent } from 'mdast';

import { library } from '../../base/lazy.js';
import { checkNesting } from '../../base/limits.js';
import { lineEnd, skipBack, skipForward } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { frontMatterEnd } from '../blocks/front-matter.js';
import { markupAt, scanHtmlBlock, unquotedSource } from '../blocks/html.js';
import { OPENING_FENCE } from '../blocks/line-syntax.js';
import {
  closeContainers,
  isContainer,
  type Block,
  type BlockKind,
  type Markup,
  type Outline,
  type OutlineParser,
} from '../blocks/outline.js';
import {
  getNodeSpan,
  getWindowCache,
  parseInWindows,
  parseWindow,
  type WindowCache,
} from './remark-parser.js';

const KINDS: Partial<Record<Nodes['type'], BlockKind>> = {
  blockquote: 'quote',
  code: 'code',
  definition: 'definition',
  footnoteDefinition: 'footnote',
  heading: 'heading',
  html: 'html',
  listItem: 'item',
  paragraph: 'paragraph',
  table: 'table',
  thematicBreak: 'rule',
};

function toBlock(text: string, kind: BlockKind, span: Span, parent: Block | undefined): Block {
  const start = skipForward(text, span.start);
  const block: Block = { kind, start, end: Math.max(start + 1, skipBack(text, span.end)), parent };
  // Indented code starts with its indentation, a fence with its first mark.
  if (
    kind === 'code' &&
    start === span.start &&
    OPENING_FENCE.test(text.slice(start, lineEnd(text, start)))
  ) {
    block.kind = 'fence';
  }
  if (isContainer(block)) block.end = start + 1;
  return block;
}

function addInline(outline: Outline, node: RootContent, span: Span, host: Block): void {
  const { text, markup } = outline;
  if (node.type === 'html') {
    const found = markupAt(unquotedSource(text, host, span), 0, span.start, host);
    if (found) markup.push(found);
  } else if (node.type === 'text') {
    for (const match of sliceSpan(text, span).matchAll(/\\.|<!--/g)) {
      const start = span.start + match.index;
      const endless: Markup = { kind: 'unfinished', name: '', start, end: start + 4, host };
      if (match[0] === '<!--') markup.push(endless);
    }
  }
}

export function addTree(outline: Outline, tree: RootContent, base: number): void {
  const { text, blocks, markup } = outline;
  const blockOfNode = new Map<Nodes, Block>();

  library('unist-util-visit-parents').visitParents(tree, (node, ancestors) => {
    const span = getNodeSpan(node, base);
    const around = ancestors.flatMap((ancestor) => blockOfNode.get(ancestor) ?? []);
    const parent = around.at(-1);
    const kind = KINDS[node.type];
    if (parent && !isContainer(parent)) {
      addInline(outline, node, span, parent);
    } else if (kind) {
      checkNesting(around.length, span.start);
      const block = toBlock(text, kind, span, parent);
      blocks.push(block);
      blockOfNode.set(node, block);
      if (kind === 'html') scanHtmlBlock(text, block, markup);
    }
  });
}

/** An outline that has only its front matter so far. */
export function startOutline(text: string, cache: WindowCache, parse: OutlineParser): Outline {
  const outline: Outline = { text, blocks: [], markup: [], parse, derived: [] };
  getWindowCache(outline).cache = cache;
  const end = frontMatterEnd(text);
  if (end) outline.blocks.push({ kind: 'front-matter', start: 0, end, parent: undefined });
  return outline;
}

/** The outline by remark alone, which the quick reader is tested against. */
export function parseWithRemark(text: string): Outline {
  const outline = startOutline(text, new Map(), parseWithRemark);
  for (const { base, nodes } of parseInWindows(text)) {
    for (const node of nodes) addTree(outline, node, base);
  }
  closeContainers(outline.blocks);
  return outline;
}

/** Adds the markup of one cell, which spares remark the rest of a table that may be huge. */
export function addCell(outline: Outline, cell: Span, table: Block): void {
  // A letter in front keeps the cell's text from starting a block.
  const source = `x${sliceSpan(outline.text, cell)}`;
  for (const paragraph of parseWindow(
    source,
    { start: 0, end: source.length },
    getWindowCache(outline).cache,
  )) {
    library('unist-util-visit-parents').visitParents(paragraph, (node) => {
      if (node === paragraph) return;
      const { start, end } = getNodeSpan(node, cell.start - 1);
      addInline(outline, node, { start: Math.max(start, cell.start), end }, table);
    });
  }
}
