// Finds the blocks that cmark-gfm finds, by the strategy of the CommonMark spec's appendix: each
// line continues the open containers, may start new blocks, and adds its text to a leaf.
import { checkNesting } from '../../base/limits.js';
import { lineEnd, lineStart, skipBack, skipForward } from '../../base/text/lines.js';
import { countCells } from '../blocks/cells.js';
import { unquotedSource } from '../blocks/html.js';
import {
  BLOCK_TAG,
  closesFence,
  CODE_INDENT,
  DELIMITER_ROW,
  findHtmlBlockEnd,
  HEADING,
  isLoneTag,
  isThematicBreak,
  ITEM_MARKER,
  OPENING_FENCE,
  UNDERLINE,
} from '../blocks/line-syntax.js';
import { parseDefinition } from '../blocks/link-syntax.js';
import { skipLinePrefix } from '../blocks/margins.js';
import type { Block, BlockKind } from '../blocks/outline.js';
import { Cursor } from './cursor.js';

interface OpenContainer {
  block: Block;
  /** The indentation that continues a list item or footnote. */
  indent: number;
  /** An item with none ends at a blank line. Definitions do not count. */
  children: number;
}

const FOOTNOTE_LABEL = /^\[\^[^\] \t]+\]:[ \t]*/;

class BlockParser extends Cursor {
  readonly blocks: Block[] = [];
  private readonly containers: OpenContainer[] = [];
  /** How many containers the current line continues. */
  private matched = 0;
  /** The leaf block that the current line may continue. */
  private leaf: Block | undefined;
  /** The marker of the open fence. */
  private marker = '';
  /** Matches the line that ends the open HTML block, if a blank line does not end it. */
  private htmlEnd: RegExp | undefined;

  /** cmark-gfm keeps the indentation of a lazy continuation line, so no definition starts there. */
  private readonly indentedLazyLines = new Set<number>();

  parse(from: number): Block[] {
    const { text } = this;
    for (let start = from; start < text.length;) {
      const end = lineEnd(text, start);
      this.startLine(start, end);
      this.readLine();
      start = this.skipInertLines(end + 1);
    }
    this.closeLeaf();
    return this.blocks;
  }

  /** In a top-level fence, only a line with the fence's marker needs reading. */
  private skipInertLines(from: number): number {
    const { text, leaf } = this;
    if (leaf?.kind !== 'fence' || leaf.parent) return from;
    const next = text.indexOf(this.marker, from);
    if (next !== -1) return lineStart(text, next);
    leaf.end = skipBack(text, text.length);
    return text.length;
  }

  private get isAtLineEnd(): boolean {
    return this.at >= this.end;
  }

  private continues({ block, indent, children }: OpenContainer): boolean {
    const own = this.indent();
    if (block.kind === 'quote') {
      if (own >= CODE_INDENT || this.peek() !== '>') return false;
      this.advance(own);
      this.passQuoteMarker();
      return true;
    }
    if (own >= indent) {
      this.advance(indent);
      return true;
    }
    return block.kind === 'item' ? this.isAtLineEnd && children > 0 : this.isLineEmpty();
  }

  private passQuoteMarker(): void {
    this.advance(1);
    if (this.indent() > 0) this.advance(1);
  }

  private readLine(): void {
    const { containers } = this;
    this.matched = 0;
    for (const container of containers) {
      if (!this.continues(container)) break;
      this.matched++;
    }
    const { leaf } = this;
    const isContinued = this.matched === containers.length;
    if (isContinued && leaf?.kind === 'fence') {
      this.continueFence(leaf);
    } else if (isContinued && leaf?.kind === 'html' && (this.htmlEnd ?? !this.isAtLineEnd)) {
      this.continueHtml(leaf);
    } else if (isContinued && leaf?.kind === 'code' && (this.isAtLineEnd || this.indent() > 3)) {
      if (!this.isAtLineEnd) leaf.end = this.end;
    } else if (this.isAtLineEnd) {
      this.closeUnmatched();
    } else {
      this.startBlocks(isContinued);
    }
  }

  private continueFence(fence: Block): void {
    if (this.isAtLineEnd) return;
    fence.end = this.end;
    if (this.indent() < CODE_INDENT && closesFence(this.rest(), this.marker)) this.leaf = undefined;
  }

  private continueHtml(block: Block): void {
    if (this.isAtLineEnd) return;
    block.end = this.end;
    if (this.htmlEnd?.test(this.rest())) this.leaf = undefined;
  }

  /** Definitions can only be told from text once their paragraph is complete. */
  private splitOffDefinitions(paragraph: Block): void {
    if (this.text[paragraph.start] !== '[') return;
    const source = unquotedSource(this.text, paragraph);
    const { start: base, parent } = paragraph;
    this.blocks.pop();
    let start = 0;
    while (start === 0 || !this.indentedLazyLines.has(base + start)) {
      const found = parseDefinition(source, start);
      if (!found) break;
      this.blocks.push({ kind: 'definition', start: base + start, end: base + found.end, parent });
      start = skipForward(source, found.end);
    }
    paragraph.start = base + start;
    if (start < source.length) {
      this.blocks.push(paragraph);
      return;
    }
    const container = this.containers.at(-1);
    if (container) container.children--;
    this.leaf = undefined;
  }

  private closeLeaf(): void {
    if (this.leaf?.kind === 'paragraph') this.splitOffDefinitions(this.leaf);
    this.leaf = undefined;
  }

  private closeUnmatched(): void {
    this.closeLeaf();
    while (this.containers.length > this.matched) this.containers.pop();
  }

  private add(kind: BlockKind): Block {
    this.closeUnmatched();
    const container = this.containers.at(-1);
    if (container) container.children++;
    const block = { kind, start: this.at, end: this.end, parent: container?.block };
    this.blocks.push(block);
    this.leaf = block;
    return block;
  }

  private addContainer(kind: BlockKind, markerLength: number): OpenContainer {
    const container = { block: this.add(kind), indent: CODE_INDENT, children: 0 };
    container.block.end = this.at + markerLength;
    this.matched = this.containers.push(container);
    checkNesting(this.matched, this.at);
    this.leaf = undefined;
    return container;
  }

  private noteLazyLine(paragraph: Block, indent: number): void {
    this.indentedLazyLines.add(this.at);
    if (indent >= CODE_INDENT && this.text[this.at] === '>') {
      (paragraph.literalQuoteMarks ??= new Set()).add(this.at);
    }
  }

  private startBlocks(isContinued: boolean): void {
    while (!this.isAtLineEnd) {
      const indent = this.indent();
      this.advance(indent);
      const paragraph = this.leaf?.kind === 'paragraph' ? this.leaf : undefined;
      if (paragraph && !isContinued && indent > 0) this.noteLazyLine(paragraph, indent);
      if (indent >= CODE_INDENT) {
        if (paragraph) paragraph.end = this.end;
        else this.add('code');
        return;
      }

      const line = this.text.slice(this.at, this.end);
      // Some blocks cannot interrupt a paragraph, but may follow one whose container has ended.
      const interrupted = isContinued ? paragraph : undefined;
      if (this.startLeaf(line, interrupted)) return;
      if (this.startContainer(line, indent, interrupted !== undefined)) continue;
      if (interrupted && this.startTable(line, interrupted)) return;

      const isRow = isContinued && this.leaf?.kind === 'table' && line !== '|';
      if (this.leaf && (paragraph ?? isRow)) this.leaf.end = this.end;
      else this.add('paragraph');
      return;
    }
  }

  /** Starts any leaf block but a paragraph or table, and says whether it did. */
  private startLeaf(line: string, paragraph: Block | undefined): boolean {
    switch (line[0]) {
      case '<':
        return this.startHtml(line, paragraph !== undefined);
      case '`':
      case '~':
        this.marker = OPENING_FENCE.exec(line)?.[0] ?? '';
        return this.addIf(this.marker !== '', 'fence');
      case '#':
        return this.addIf(HEADING.test(line), 'heading');
      case '=':
      case '-':
      case '*':
      case '_':
        if (!paragraph || !UNDERLINE.test(line)) return this.addIf(isThematicBreak(line), 'rule');
        this.underline(paragraph);
        return true;
      default:
        return false;
    }
  }

  private addIf(condition: boolean, kind: BlockKind): boolean {
    if (condition) this.add(kind);
    return condition;
  }

  private underline(paragraph: Block): void {
    this.splitOffDefinitions(paragraph);
    if (this.leaf) Object.assign(paragraph, { kind: 'heading', end: this.end });
    else this.add('paragraph');
  }

  private startHtml(line: string, isInParagraph: boolean): boolean {
    const end = findHtmlBlockEnd(line);
    const startsBlock = end ?? (BLOCK_TAG.test(line) || (!isInParagraph && isLoneTag(line)));
    if (!startsBlock) return false;
    this.htmlEnd = end;
    this.continueHtml(this.add('html'));
    return true;
  }

  private startContainer(line: string, indent: number, isInParagraph: boolean): boolean {
    if (line.startsWith('>')) {
      this.addContainer('quote', 1);
      this.passQuoteMarker();
      return true;
    }
    const label = line.startsWith('[^') ? FOOTNOTE_LABEL.exec(line)?.[0] : undefined;
    if (label) {
      this.addContainer('footnote', label.trimEnd().length);
      this.skip(label.length);
      return true;
    }

    const marker = ITEM_MARKER.exec(line)?.[0];
    if (!marker) return false;
    const isEmpty = marker === line;
    if (isInParagraph && (isEmpty || (marker.length > 1 && parseInt(marker, 10) !== 1))) {
      return false;
    }
    const item = this.addContainer('item', marker.length);
    this.advance(marker.length);
    // After more than four spaces, the item starts with indented code.
    const gap = isEmpty || this.indent() > CODE_INDENT ? 1 : this.indent();
    item.indent = indent + marker.length + gap;
    if (!isEmpty) this.advance(gap);
    return true;
  }

  /** The paragraph's last line becomes the header, if it has as many cells as the delimiter row. */
  private startTable(line: string, paragraph: Block): boolean {
    if (!DELIMITER_ROW.test(line)) return false;
    const { text } = this;
    const lastLine = lineStart(text, paragraph.end);
    const start =
      lastLine > paragraph.start ? skipLinePrefix(text, paragraph, lastLine) : paragraph.start;
    if (countCells(text.slice(start, paragraph.end)) !== countCells(line)) return false;

    if (start === paragraph.start) this.blocks.pop();
    else paragraph.end = skipBack(text, lastLine);
    // cmark-gfm finds no definitions in what is left of the paragraph.
    this.leaf = undefined;
    this.add('table').start = start;
    return true;
  }
}

/** `from` is where the front matter ends. A container ends with its last block. */
export function parseBlocks(text: string, from: number): Block[] {
  const blocks = new BlockParser(text).parse(from);
  for (let index = blocks.length - 1; index >= 0; index--) {
    const block = blocks[index];
    if (block?.parent) block.parent.end = Math.max(block.parent.end, block.end);
  }
  return blocks;
}
