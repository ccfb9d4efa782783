// A line scanner for everyday Markdown. It gives exactly the blocks that remark would, or declines:
// wherever the rules are subtle, it does not try to follow them.
import { lineEnd, lineStart, matchEnd, skipBack, skipForward } from '../../base/text/lines.js';
import { countCells } from '../blocks/cells.js';
import { MARKDOWN_TAG } from '../blocks/html.js';
import {
  BLOCK_TAG,
  DELIMITER_ROW,
  HEADING,
  ITEM,
  LIST_MARKER,
  OPENING_FENCE,
  RAW_END,
  RAW_TAG,
  RULE,
  UNDERLINE,
} from '../blocks/line-syntax.js';
import type { Block, BlockKind } from '../blocks/outline.js';
import { Cursor } from './cursor.js';

const MAX_CONTAINERS = 16;
/** Longer lines could make the patterns slow. */
const LONGEST_LINE = 200_000;
const COMMENT_END = /-->/;
const DEFINITION =
  /^\[(?![ \t^])[^[\]\\]{1,999}\]:[ \t]*(?!<)(?:[!-'*-[\]-~\u00A1-\uFFFF]|\([!-'*-[\]-~\u00A1-\uFFFF]*\))+(?:[ \t]+(?:"[^"\\]*"|'[^'\\]*'))?[ \t]*$/;
const POSSIBLE_DEFINITION = /\[(?:[^[\]\\]|\\[^]){0,1000}\]:/y;
const BLANK_LINE_BELOW = /[ \t]*\n\n/y;

const DECLINED = new Error('declined');

function decline(): never {
  throw DECLINED;
}

function isText(block: Block | undefined): boolean {
  if (!block) return false;
  return block.kind === 'paragraph' || block.kind === 'definition' || block.kind === 'table';
}

/** Bullets and digits stand close together in ASCII, from `*` to `9`. */
function mayStartItem(line: string): boolean {
  const code = line.charCodeAt(0);
  return code >= 0x2a && code <= 0x39;
}

class Scanner extends Cursor {
  readonly blocks: Block[] = [];
  /** `width` is an item's indentation, and 0 for a quote. */
  private readonly containers: { block: Block; width: number }[] = [];
  /** How many containers the line in hand goes on with. */
  private matched = 0;
  /** The block that the line in hand may go on with. */
  private leaf: Block | undefined;
  /** What the line must hold that ends a fence, or HTML that blank lines do not end. */
  private marks = '';
  /** Matches the line that ends such HTML. */
  private htmlEnd: RegExp | undefined;

  scan(from: number): void {
    const { text } = this;
    for (let start = from; start < text.length;) {
      const next = lineEnd(text, start);
      this.startLine(start, next);
      this.readLine();
      start = this.nextLineOfInterest(next);
    }
  }

  /** Whether the block in hand goes on until a line with its `marks`. */
  private awaitsMarks(): boolean {
    return this.htmlEnd !== undefined || this.leaf?.kind === 'fence';
  }

  /** Outside containers, most lines are blank or lie in a fence or comment, and need no reading. */
  private nextLineOfInterest(after: number): number {
    const { text, leaf } = this;
    if (this.containers.length > 0 || leaf?.kind === 'code') return after + 1;
    if (this.awaitsMarks()) {
      const marks = text.indexOf(this.marks, after);
      if (marks !== -1) return lineStart(text, marks);
      if (leaf) leaf.end = skipBack(text, text.length);
      return text.length;
    }
    if (text[after + 1] !== '\n') return after + 1;
    this.leaf = undefined;
    return after + 2;
  }

  private matchContainers(): void {
    this.matched = 0;
    if (this.containers.length === 0) return;
    for (const { width } of this.containers) {
      const indent = this.indent();
      if (width === 0) {
        if (indent > 3 || !this.rest().startsWith('>')) return;
        this.advance(indent);
        this.passQuoteMark();
      } else if (this.at < this.end) {
        if (indent < width) return;
        this.advance(width);
      }
      this.matched++;
    }
  }

  private passQuoteMark(): void {
    this.advance(1);
    if (this.indent() > 0) this.advance(1);
  }

  private readLine(): void {
    this.matchContainers();
    const { leaf } = this;
    const isContinued = this.matched === this.containers.length;
    const isRaw =
      leaf?.kind === 'fence' || (leaf?.kind === 'html' && (this.htmlEnd ?? this.at < this.end));
    if (isRaw && !isContinued) {
      this.endWithContainer();
    } else if (isRaw) {
      if (leaf.kind === 'fence') this.continueFence(leaf);
      else this.continueHtml(leaf);
    } else if (this.at < this.end) {
      if (this.end - this.at > LONGEST_LINE) decline();
      this.startBlocks(isContinued);
    } else {
      if (leaf?.kind !== 'code' || !isContinued) this.leaf = undefined;
      this.leaveUnmatched();
    }
  }

  /** A line that leaves the list item or quote ends the code or HTML in it. */
  private endWithContainer(): void {
    const { leaf } = this;
    const isInQuote = this.containers.some(({ width }) => width === 0);
    if (isInQuote || (leaf?.kind === 'html' && this.htmlEnd) || this.indent() > 3) decline();
    // remark lets a lone tag stay in the item.
    if (this.rest().startsWith('<') && !BLOCK_TAG.test(this.rest())) decline();
    this.leaf = undefined;
    this.startBlocks(false);
  }

  private continueFence(fence: Block): void {
    if (this.at < this.end) fence.end = this.end;
    if (this.text[this.end - 1] !== this.marks[0]) return;
    const indent = this.indent();
    const start = skipForward(this.text, this.at, ' \t');
    if (indent > 3 || this.end - start < this.marks.length) return;
    if (skipForward(this.text, start, this.marks.charAt(0)) < this.end) return;
    this.leaf = undefined;
  }

  private continueHtml(block: Block): void {
    if (this.at < this.end) block.end = this.end;
    if (this.htmlEnd?.test(this.rest())) this.leaf = this.htmlEnd = undefined;
  }

  private leaveUnmatched(): void {
    while (this.containers.length > this.matched) this.containers.pop();
  }

  private add(kind: BlockKind): Block {
    this.leaveUnmatched();
    const block = { kind, start: this.at, end: this.end, parent: this.containers.at(-1)?.block };
    this.blocks.push(block);
    this.leaf = block;
    return block;
  }

  private addContainer(kind: BlockKind, width: number): { width: number } {
    const block = this.add(kind);
    const container = { block, width };
    block.end = block.start + 1;
    this.matched = this.containers.push(container);
    if (this.matched > MAX_CONTAINERS) decline();
    this.leaf = undefined;
    return container;
  }

  private startBlocks(isContinued: boolean): void {
    // remark lets only `1.` start a list directly below some blocks, and is not consistent in which.
    const mayInterrupt = isContinued && (isText(this.leaf) || this.leaf?.kind === 'code');
    while (this.at < this.end) {
      const indent = this.indent();
      this.advance(indent);
      if (indent > 3) {
        this.readIndented(isContinued);
        return;
      }
      const line = this.text.slice(this.at, this.end);
      if (line.startsWith('>')) {
        this.addContainer('quote', 0);
        this.passQuoteMark();
      } else if (!mayStartItem(line) || !this.startItem(line, indent, mayInterrupt)) {
        this.readLeaf(line, isContinued);
        return;
      }
    }
  }

  private startItem(line: string, indent: number, mayInterrupt: boolean): boolean {
    if (!ITEM.test(line) || RULE.test(line)) return false;
    const length = LIST_MARKER.exec(line)?.[0].trimEnd().length ?? decline();
    if (mayInterrupt && !/^(?:[-+*]|1[.)])/.test(line)) decline();
    const item = this.addContainer('item', indent + length);
    this.advance(length);
    const gap = this.indent();
    if (gap > 4) decline();
    item.width += gap;
    this.advance(gap);
    return true;
  }

  private readIndented(isContinued: boolean): void {
    const { leaf } = this;
    if (leaf?.kind === 'paragraph' || (leaf?.kind === 'code' && isContinued)) leaf.end = this.end;
    else if (leaf?.kind === 'table' || leaf?.kind === 'definition' || !isContinued) decline();
    else this.add('code');
    if (!isContinued && /^[-+*>\d<#`~_$[]/.test(this.rest())) decline();
  }

  private readLeaf(line: string, isContinued: boolean): void {
    const above = isText(this.leaf) ? this.leaf : undefined;
    if (above && isContinued && UNDERLINE.test(line)) {
      if (above.kind !== 'paragraph') decline();
      above.kind = 'heading';
      above.end = this.end;
    } else if (!this.startLeaf(line, above !== undefined, isContinued)) {
      this.readText(line, above, isContinued);
    }
  }

  /** Starts any block but running text, and says whether it did. */
  private startLeaf(line: string, isInText: boolean, isContinued: boolean): boolean {
    switch (line[0]) {
      case '<':
        return this.startHtml(line, isInText, isContinued);
      case '`':
      case '~':
        this.marks = OPENING_FENCE.exec(line)?.[0] ?? '';
        return this.marks !== '' && !!this.add('fence');
      case '#':
        return HEADING.test(line) && !!this.add('heading');
      case '-':
      case '*':
      case '_':
        return RULE.test(line) && !!this.add('rule');
      case '[':
        return line.startsWith('[^') && decline();
      default:
        return false;
    }
  }

  private startHtml(line: string, isInText: boolean, isContinued: boolean): boolean {
    if (line.startsWith('<!--')) {
      this.marks = '-->';
      this.htmlEnd = COMMENT_END;
    } else if (!BLOCK_TAG.test(line)) {
      if (!RAW_TAG.test(line)) return this.startLoneTag(line, isInText, isContinued);
      this.marks = '</';
      this.htmlEnd = /^<\w+(?:[ \t>]|$)/.test(line) ? RAW_END : decline();
    }
    this.continueHtml(this.add('html'));
    return true;
  }

  /** Any other tag starts a block only if it has its line to itself. */
  private startLoneTag(line: string, isInText: boolean, isContinued: boolean): boolean {
    const tagEnd = matchEnd(MARKDOWN_TAG, line, 0);
    if (!tagEnd && /^<[!?]|^<[A-Za-z][\w-]*\s[^<>]*=[^<>]*>$/.test(line)) decline();
    if (tagEnd < line.length) return false;
    const isBelowTable = this.leaf?.kind === 'table';
    if (!isContinued && this.leaf?.kind === 'paragraph') return this.startLazyTag();
    if (isInText && (!isContinued || this.leaf?.kind === 'definition')) decline();
    return (!isInText || isBelowTable) && !!this.add('html');
  }

  /** remark lets a lone tag end the paragraph of a list item or quote, and stay in that. */
  private startLazyTag(): boolean {
    if (!matchEnd(BLANK_LINE_BELOW, this.text, this.end)) decline();
    this.matched = this.containers.length;
    return !!this.add('html');
  }

  private readText(line: string, above: Block | undefined, isContinued: boolean): void {
    if (above?.kind === 'paragraph') {
      const block =
        /^[-|: \t]+$/.test(line) && line.includes('-')
          ? this.startTable(above, line, isContinued)
          : above;
      block.end = this.end;
    } else if (above?.kind === 'table') {
      above.end = isContinued ? this.end : decline();
    } else if (line.startsWith('[') && DEFINITION.test(line) && (isContinued || !above)) {
      this.add('definition');
    } else {
      if (above ?? (line.startsWith('[') && matchEnd(POSSIBLE_DEFINITION, this.text, this.at))) {
        decline();
      }
      this.add('paragraph');
    }
  }

  /** The line above is the header, if it has as many cells. What stands above that stays a paragraph. */
  private startTable(paragraph: Block, line: string, isContinued: boolean): Block {
    const { text } = this;
    const start = Math.max(paragraph.start, lineStart(text, paragraph.end));
    const row = text.slice(start, paragraph.end);
    const isBelowText = start > paragraph.start;
    const isPlain =
      isContinued &&
      /[^\s|]|\|.*\|/.test(row) &&
      !row.includes('\\\\') &&
      line.includes('|') &&
      !line.startsWith('- ');
    if (
      !isPlain ||
      !DELIMITER_ROW.test(line) ||
      (isBelowText && (paragraph.parent ?? /^[\s<]/.test(row)))
    ) {
      decline();
    }
    if (countCells(row) !== countCells(line)) return paragraph;
    if (isBelowText) paragraph.end = skipBack(text, start);
    const table = isBelowText ? this.add('table') : paragraph;
    return Object.assign(table, { kind: 'table', start });
  }
}

export interface Scan {
  blocks: Block[];
  /** Where the scanner gave up, if it did. Its last blocks may then be wrong. */
  declinedAt: number | undefined;
}

/** `from` is the start of a line at which nothing above has a say. */
export function scanBlocks(text: string, from: number): Scan {
  const scanner = new Scanner(text);
  try {
    scanner.scan(from);
    return { blocks: scanner.blocks, declinedAt: undefined };
  } catch (error) {
    if (error !== DECLINED) throw error;
    return { blocks: scanner.blocks, declinedAt: scanner.at };
  }
}
