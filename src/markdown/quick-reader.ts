// A line scanner for everyday Markdown. It gives exactly the outline that remark would, or
// declines: wherever the rules are subtle, it does not try to follow them.
import { frontMatterEnd } from './front-matter.js';
import { markupAt, scanHtmlBlock } from './html.js';
import { lineEnd, lineStart } from './lines.js';
import { closeContainers, type Block, type BlockKind, type Outline } from './outline.js';

const ATTRIBUTE = String.raw`[ \t\n]+[A-Za-z_:][\w:.-]*(?:[ \t\n]*=[ \t\n]*(?:"[^"]*"|'[^']*'|[\w.:#%-]+(?=[ \t\n>])))?`;
const TAG = new RegExp(
  String.raw`<[A-Za-z][A-Za-z\d-]*(?:${ATTRIBUTE})*[ \t\n]*/?>|</[A-Za-z][A-Za-z\d-]*[ \t\n]*>`,
  'y',
);
const DOUBTFUL_TAG = /<(?:[!?]|[A-Za-z][^<>]*=|[^\s<>]*`)/y;
const AUTOLINK = /<[A-Za-z][A-Za-z\d+.-]{1,31}:[!-;=?-~]*>/y;
const INLINE_SIGN = /\\[^]|`+|<|\$\$|!\[|\[\^|\][([]/g;
/** What may follow `![`, `[^`, `][` or `](` without a say in where tags and code are. */
const PLAIN_LABEL = /[^[\]<`\\]*\]/y;
const PLAIN_TARGET = /(?:[^()<`\\"']|\([^()<`\\"']*\))*(?:"[^"<`\\]*")?\)/y;
const CELL = /(?:[^|\n\\]|\\[^\n]?)+/g;

// These are tried on one line, from its first character that is no space.
const RULE = /^([-*_])(?:[ \t]*\1){2,}[ \t]*$/;
const UNDERLINE = /^(?:=+|-+)[ \t]*$/;
const ITEM = /^(?:[-+*]|\d{1,9}[.)])(?:[ \t]+|$)/;
const HEADING = /^#{1,6}(?:[ \t]|$)/;
const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
/** The names that start an HTML block by CommonMark's sixth condition. */
const BLOCK_NAMES = [
  'address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details',
  'dialog|dir|div|dl|dt|fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header',
  'hr|html|iframe|legend|li|link|main|menu|menuitem|nav|noframes|ol|optgroup|option|p|param',
  'search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|track|ul',
];
const BLOCK_TAG = new RegExp(String.raw`^</?(?:${BLOCK_NAMES.join('|')})(?:[ \t>]|/>|$)`, 'i');
const RAW_TAG = /^<\/?(?:pre|script|style|textarea)(?![A-Za-z\d-])/i;
const COMMENT_END = /-->/;
const RAW_END = /<\/(?:pre|script|style|textarea)>/i;
const DEFINITION =
  /^\[(?![ \t^])[^[\]\\]{1,999}\]:[ \t]*(?!<)(?:[!-'*-[\]-~]|\([!-'*-[\]-~]*\))+(?:[ \t]+"[^"\\]*")?[ \t]*$/;
const DOUBTFUL_DEFINITION = /\[(?:[^[\]\\]|\\[^]){0,1000}\]:/y;
const DELIMITER_ROW = /^\|?(?:[ \t]*:?-+:?[ \t]*(?:\||$))+[ \t]*$/;

const MAX_CONTAINERS = 16;
/** Longer lines and paragraphs could make the patterns above slow. */
const LONGEST_LINE = 20_000;
const MOST_INLINE_SIGNS = 2000;
const DECLINED = new Error('declined');

function decline(): never {
  throw DECLINED;
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function isText(block: Block | undefined): boolean {
  return block?.kind === 'paragraph' || block?.kind === 'definition' || block?.kind === 'table';
}

function countCells(row: string): number {
  return row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/).length;
}

/** Where the code span ends that the ticks open, if they open one. */
function codeSpanEnd(source: string, ticks: string, from: number): number | undefined {
  for (let at = source.indexOf(ticks, from); at !== -1;) {
    let end = at + ticks.length;
    if (source[end] !== '`') return end;
    while (source[end] === '`') end++;
    at = source.indexOf(ticks, end);
  }
  return undefined;
}

/** Adds the tag or comment at a `<`, if it is one, and returns where to go on. */
function scanAngle(
  { markup }: Outline,
  source: string,
  at: number,
  base: number,
  host: Block,
): number {
  const isMarkup = source.startsWith('<!--', at) || matchAt(TAG, source, at);
  const found = isMarkup ? markupAt(source, at, base, host) : undefined;
  if (!found) {
    const link = matchAt(AUTOLINK, source, at);
    if (!link && matchAt(DOUBTFUL_TAG, source, at)) decline();
    return at + (link?.length ?? 1);
  }
  const end = found.end - base;
  const crossesMargin = host.parent && source.slice(at, end).includes('\n');
  if (found.kind === 'unfinished' || crossesMargin) decline();
  markup.push(found);
  return end;
}

/** Adds the tags and comments of a paragraph, heading or cell. */
function scanInline(outline: Outline, source: string, base: number, host: Block): void {
  if (!source.includes('<')) return;
  for (let at = 0, count = 0; ; count++) {
    const sign = matchAt(INLINE_SIGN, source, at);
    if (!sign) return;
    if (sign === '$$' || count > MOST_INLINE_SIGNS) decline();
    at = INLINE_SIGN.lastIndex;

    if (sign.startsWith('\\')) continue;
    if (sign.startsWith('`')) at = codeSpanEnd(source, sign, at) ?? at;
    else if (sign === '<') at = scanAngle(outline, source, at - 1, base, host);
    else if (!matchAt(sign === '](' ? PLAIN_TARGET : PLAIN_LABEL, source, at)) decline();
  }
}

class Scanner {
  readonly blocks: Block[] = [];
  /** `width` is an item's indentation, and 0 for a quote. */
  private readonly containers: { block: Block; width: number }[] = [];
  /** How many containers the line in hand goes on with. */
  private matched = 0;
  /** The block that the line in hand may go on with. */
  private leaf: Block | undefined;
  /** What ends that block: a fence's marks, or a pattern for HTML that blank lines do not end. */
  private marks = '';
  private htmlEnd: RegExp | undefined;
  /** The next character to read, and where the text of its line ends. */
  private at = 0;
  private end = 0;

  constructor(private readonly text: string) {}

  scan(from: number): void {
    const { text } = this;
    for (let start = from; start < text.length;) {
      const next = lineEnd(text, start);
      this.at = start;
      this.end = next;
      while (this.end > start && (text[this.end - 1] === ' ' || text[this.end - 1] === '\t')) {
        this.end--;
      }
      this.readLine();
      start = this.nextLineOfInterest(next);
    }
    if (this.leaf?.kind === 'fence' || this.htmlEnd) decline();
  }

  /** Inside a top-level fence, only a line with its marks can matter. Most text is in fences. */
  private nextLineOfInterest(after: number): number {
    if (this.leaf?.kind !== 'fence' || this.leaf.parent) return after + 1;
    const marks = this.text.indexOf(this.marks, after);
    return marks === -1 ? decline() : lineStart(this.text, marks);
  }

  private indent(): number {
    let at = this.at;
    while (this.text[at] === ' ') at++;
    return at - this.at;
  }

  private rest(): string {
    return this.text.slice(this.at, this.end);
  }

  private matchContainers(): void {
    this.matched = 0;
    if (this.containers.length === 0) return;
    for (const { width } of this.containers) {
      const indent = this.indent();
      if (width === 0) {
        if (indent > 3 || this.text[this.at + indent] !== '>') return;
        this.at += indent + (this.text[this.at + indent + 1] === ' ' ? 2 : 1);
      } else if (this.at < this.end) {
        if (indent < width) return;
        this.at += width;
      }
      this.matched++;
    }
  }

  private readLine(): void {
    this.matchContainers();
    const { leaf } = this;
    const isContinued = this.matched === this.containers.length;
    if (leaf?.kind === 'fence' || (leaf?.kind === 'html' && (this.htmlEnd ?? this.at < this.end))) {
      if (!isContinued) decline();
      if (leaf.kind === 'fence') this.continueFence(leaf);
      else this.continueHtml(leaf);
    } else if (this.at < this.end) {
      if (this.end - this.at > LONGEST_LINE) decline();
      this.startBlocks(isContinued);
    } else {
      if (leaf?.kind !== 'code' || !isContinued) this.leaf = undefined;
      if (!isContinued) this.containers.length = this.matched;
    }
  }

  private continueFence(fence: Block): void {
    if (this.text[this.end - 1] !== this.marks[0]) return;
    const indent = this.indent();
    const line = this.rest().slice(indent);
    if (line.startsWith('\t') && fence.parent) decline();
    if (indent > 3 || !line.startsWith(this.marks) || !/^(?:`+|~+)$/.test(line)) return;
    fence.end = this.end;
    this.leaf = undefined;
  }

  private continueHtml(block: Block): void {
    if (this.at < this.end) block.end = this.end;
    if (this.htmlEnd?.test(this.rest())) this.leaf = this.htmlEnd = undefined;
  }

  private add(kind: BlockKind): Block {
    if (this.containers.length > this.matched) this.containers.length = this.matched;
    const block = { kind, start: this.at, end: this.end, parent: this.containers.at(-1)?.block };
    this.blocks.push(block);
    this.leaf = block;
    return block;
  }

  private addContainer(kind: BlockKind, width: number, length: number): void {
    const block = this.add(kind);
    block.end = block.start + 1;
    this.matched = this.containers.push({ block, width });
    if (this.matched > MAX_CONTAINERS) decline();
    this.leaf = undefined;
    this.at += length;
  }

  private startBlocks(isContinued: boolean): void {
    // remark lets only `1.` start a list directly below some blocks, and is not consistent in which.
    const mayInterrupt = isContinued && (isText(this.leaf) || this.leaf?.kind === 'code');
    while (this.at < this.end) {
      const indent = this.indent();
      this.at += indent;
      const line = this.rest();
      if (line.startsWith('\t')) decline();
      if (indent > 3) {
        this.readIndented(isContinued);
        return;
      }
      const marker = ITEM.exec(line)?.[0];
      if (line.startsWith('>')) {
        this.addContainer('quote', 0, line[1] === ' ' ? 2 : 1);
      } else if (marker && !RULE.test(line)) {
        if (marker === line || /\t| {5}/.test(marker)) decline();
        if (mayInterrupt && !/^(?:[-+*]|1[.)])/.test(marker)) decline();
        this.addContainer('item', indent + marker.length, marker.length);
      } else {
        this.readLeaf(line, isContinued);
        return;
      }
    }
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
        this.marks = FENCE.exec(line)?.[0] ?? '';
        return this.marks !== '' && !!this.add('fence');
      case '#':
        return HEADING.test(line) && !!this.add('heading');
      case '-':
      case '*':
      case '_':
        return RULE.test(line) && !!this.add('rule');
      case '$':
      case '[':
        return (line.startsWith('$$') || line.startsWith('[^')) && decline();
      default:
        return false;
    }
  }

  private startHtml(line: string, isInText: boolean, isContinued: boolean): boolean {
    if (line.startsWith('<!--')) this.htmlEnd = COMMENT_END;
    else if (RAW_TAG.test(line)) {
      this.htmlEnd = /^<\w+(?:[ \t>]|$)/.test(line) ? RAW_END : decline();
    } else if (!BLOCK_TAG.test(line)) {
      const tag = matchAt(TAG, line, 0);
      if (!tag && matchAt(DOUBTFUL_TAG, line, 0) && !matchAt(AUTOLINK, line, 0)) decline();
      if (tag !== line) return false;
      if (isInText && (!isContinued || this.leaf?.kind !== 'paragraph')) decline();
      if (isInText) return false;
    }
    this.continueHtml(this.add('html'));
    return true;
  }

  private readText(line: string, above: Block | undefined, isContinued: boolean): void {
    if (above?.kind === 'paragraph') {
      if (/^[-|: \t]+$/.test(line)) this.startTable(above, line, isContinued);
      above.end = this.end;
    } else if (above?.kind === 'table') {
      above.end = isContinued ? this.end : decline();
    } else if (line.startsWith('[') && DEFINITION.test(line) && (isContinued || !above)) {
      this.add('definition');
    } else {
      if (above ?? (line.startsWith('[') && matchAt(DOUBTFUL_DEFINITION, this.text, this.at))) {
        decline();
      }
      this.add('paragraph');
    }
  }

  private startTable(header: Block, line: string, isContinued: boolean): void {
    const row = this.text.slice(header.start, header.end);
    const isPlain = isContinued && /^\|.*[^\s|]/.test(row) && !/\n|\\\\/.test(row);
    if (!isPlain || !DELIMITER_ROW.test(line) || countCells(row) !== countCells(line)) decline();
    header.kind = 'table';
  }
}

function addMarkup(outline: Outline, block: Block): void {
  const { kind, start, end } = block;
  if (kind === 'html') scanHtmlBlock(outline.text, block, outline.markup);
  if (kind !== 'paragraph' && kind !== 'heading' && kind !== 'table') return;
  const source = outline.text.slice(start, end);
  if (kind !== 'table') scanInline(outline, source, start, block);
  else if (source.includes('<')) {
    for (const cell of source.matchAll(CELL)) {
      scanInline(outline, cell[0], start + cell.index, block);
    }
  }
}

/** The same outline as remark's, or nothing. */
export function readQuickly(text: string): Outline | undefined {
  const scanner = new Scanner(text);
  const outline: Outline = { text, blocks: scanner.blocks, markup: [], derived: [] };
  const end = frontMatterEnd(text);
  if (end) outline.blocks.push({ kind: 'front-matter', start: 0, end, parent: undefined });
  try {
    scanner.scan(end);
    for (const block of outline.blocks) addMarkup(outline, block);
  } catch (error) {
    if (error === DECLINED) return undefined;
    throw error;
  }
  closeContainers(outline.blocks);
  return outline;
}
