// Reads a document with the quick scanners, and asks remark only about the blocks that they decline.
import { countLeading } from '../../base/collections.js';
import { matchEnd } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { frontMatterEnd } from '../blocks/front-matter.js';
import {
  closeContainers,
  type Block,
  type Outline,
  type OutlineParser,
} from '../blocks/outline.js';
import { scanBlocks } from './quick-blocks.js';
import { scanMarkup } from './quick-inline.js';
import { addTree, startOutline } from './remark-outline.js';
import { parseFrom, parseWindow, startsAfresh, type WindowCache } from './remark-parser.js';

/** Where the scanner declines, remark reads on to the first line that may start afresh. */
const NEXT_FRESH_LINE = /\n\n[^\s>*+\d-][^\n]*|\n(?:[-+*]|\d+\.) [^\n]*/g;
/** Each call of remark costs, so a text that is declined again and again is read in longer steps. */
const STEP_PER_DECLINE = 40;

function isFresh(text: string, { parent, start, kind }: Block): boolean {
  return !parent && startsAfresh(text, start, kind === 'item');
}

class Parser {
  readonly outline: Outline;
  /** How many times remark was asked. */
  declines = 0;

  constructor(
    text: string,
    private readonly cache: WindowCache,
    parse: OutlineParser,
  ) {
    this.outline = startOutline(text, cache, parse);
    for (let at = frontMatterEnd(text); at < text.length;) at = this.#readFrom(at);
    closeContainers(this.outline.blocks);
  }

  /** Returns where to go on. */
  #readFrom(from: number): number {
    const { text } = this.outline;
    const { blocks, declinedAt } = scanBlocks(text, from);
    if (declinedAt === undefined) {
      this.#add(blocks, from, text.length);
      return text.length;
    }
    const last = blocks.findLastIndex((block) => isFresh(text, block));
    const base = blocks[last]?.start ?? from;
    this.#add(blocks.slice(0, Math.max(0, last)), from, base);

    const past = declinedAt + Math.min(this.declines++ * STEP_PER_DECLINE, 2000);
    const firstEnd = matchEnd(NEXT_FRESH_LINE, text, past) || text.length;
    const { nodes, end } = parseFrom(text, base, declinedAt, firstEnd, this.cache);
    for (const node of nodes) addTree(this.outline, node, base);
    return end;
  }

  /** Adds the blocks between two offsets, with their markup. */
  #add(scanned: readonly Block[], from: number, until: number): void {
    const { outline } = this;
    const { text, blocks } = outline;
    let angle = -1;
    for (let index = 0; index < scanned.length; index++) {
      const block = scanned[index];
      if (!block) break;
      blocks.push(block);
      // Only a block with a `<` can hold a tag or comment.
      if (angle < block.start) angle = (text.indexOf('<', block.start) + 1 || text.length + 1) - 1;
      if (angle >= block.end || scanMarkup(outline, block)) continue;

      const start =
        blocks.findLast((other) => other.start < from || isFresh(text, other))?.start ?? from;
      while (index + 1 < scanned.length && !isFresh(text, scanned[index + 1] ?? block)) index++;
      this.#readAgain({ start: Math.max(start, from), end: scanned[index + 1]?.start ?? until });
    }
  }

  #readAgain(span: Span): void {
    const { outline } = this;
    const { text, blocks, markup } = outline;
    this.declines++;
    blocks.length = countLeading(blocks, (block) => block.start < span.start);
    markup.length = countLeading(markup, (tag) => tag.start < span.start);
    for (const node of parseWindow(text, span, this.cache)) addTree(outline, node, span.start);
  }
}

/** It remembers what it has read, so use one for each document. */
export function createParser(fileName?: string): OutlineParser {
  const cache: WindowCache = new Map();
  let recent: Outline[] = [];
  return function parse(text) {
    const outline =
      recent.find((known) => known.text === text) ?? new Parser(text, cache, parse).outline;
    outline.fileName = fileName;
    // A search tries a text of its own between the trial of a repair and its use.
    recent = [outline, ...recent.filter((known) => known !== outline).slice(0, 1)];
    return outline;
  };
}

export function parseOutline(text: string): Outline {
  return createParser()(text);
}

/** The outline, and whether the scanners made it without remark. */
export function parseCounting(text: string): { outline: Outline; isQuick: boolean } {
  const { outline, declines } = new Parser(text, new Map(), parseOutline);
  return { outline, isQuick: declines === 0 };
}
