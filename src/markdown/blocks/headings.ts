import { countLeading } from '../../base/collections.js';
import { library } from '../../base/lazy.js';
import { lineStart, skipBack, skipForward } from '../../base/text/lines.js';
import { byStart, sourceOf, type Span } from '../../base/text/span.js';
import { derive, type Block, type Markup, type Outline } from './outline.js';

export interface Heading extends Span {
  depth: number;
  style: 'atx' | 'setext' | 'html';
  /** Its words, without the marks or tags that make it a heading. */
  content: Span;
  block: Block;
}

export function markdownHeading(text: string, block: Block): Heading {
  const { start, end } = block;
  const lastLine = lineStart(text, end);
  if (lastLine > start) {
    const content = { start, end: skipBack(text, lastLine) };
    return { start, end, depth: text[end - 1] === '=' ? 1 : 2, style: 'setext', content, block };
  }
  const marksEnd = skipForward(text, start, '#');
  const closingMarks = skipBack(text, end, '#');
  const wordsEnd = skipBack(text, closingMarks) < closingMarks ? skipBack(text, closingMarks) : end;
  const content = { start: Math.min(skipForward(text, marksEnd), wordsEnd), end: wordsEnd };
  return { start, end, depth: marksEnd - start, style: 'atx', content, block };
}

function htmlHeadings(markup: readonly Markup[]): Heading[] {
  const headings: Heading[] = [];
  let open: Markup | undefined;
  for (const tag of markup) {
    if (tag.name.length !== 2 || !/h[1-6]/.test(tag.name)) continue;
    if (tag.kind === 'close' && open) {
      headings.push({
        start: open.start,
        end: tag.end,
        depth: Number(open.name[1]),
        style: 'html',
        content: { start: open.end, end: tag.start },
        block: open.host,
      });
    }
    open = tag.kind === 'open' ? tag : undefined;
  }
  return headings;
}

/** ATX, setext and `<h2>` headings at any nesting, in document order. */
export const headingsOf = derive(({ text, blocks, markup }: Outline): Heading[] =>
  blocks
    .filter((block) => block.kind === 'heading')
    .map((block) => markdownHeading(text, block))
    .concat(htmlHeadings(markup))
    .sort(byStart),
);

export function headingAbove(outline: Outline, at: number): Heading | undefined {
  const headings = headingsOf(outline);
  return headings[countLeading(headings, ({ start }) => start < at) - 1];
}

const CODE_SPAN = /(?<![`\\])(`{1,3})([^`]+)\1(?!`)/g;
const TARGET = String.raw`(?:\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\])`;
const IMAGE = new RegExp(String.raw`!\[[^[\]]*\]${TARGET}?`, 'g');
const LINK = new RegExp(String.raw`\[([^[\]]*)\]${TARGET}`, 'g');
const TAG = /<(?:\/?[A-Za-z][\w-]*(?:\s[^<>]*)?\/?|!--[^<>]*--)>/g;
const EMPHASIS =
  /(?<![\\\p{L}\p{N}_])(_{1,3})([^_]+)\1(?![\p{L}\p{N}_])|(?<!\\)(\*{1,3}|~~)([^*~]+)\3/gu;

/** What a reader sees of a line of inline Markdown. */
export function plainText(source: string): string {
  if (!/[`[<_*~&\\]/.test(source)) return source;
  const escapeAll = (code: string): string =>
    code.replace(/[^\p{L}\p{N}\s]/gu, (sign) => `&#${sign.codePointAt(0) ?? 0};`);
  const stripped = source
    .replace(CODE_SPAN, (_span, _ticks, code: string) => escapeAll(code))
    .replace(/\\([!-/:-@[-`{-~])/g, (_escape, sign: string) => escapeAll(sign))
    .replace(IMAGE, '')
    .replace(LINK, '$1')
    .replace(TAG, '')
    .replace(EMPHASIS, '$2$4');
  return library('micromark-util-decode-string').decodeString(stripped);
}

export function headingText(text: string, heading: Heading): string {
  return plainText(sourceOf(text, heading.content)).replace(/\s+/g, ' ').trim();
}

/** Whether inline Markdown shows only images, links and separators, as a row of badges does. */
export function isBadgeRow(source: string): boolean {
  const rest = source.replace(IMAGE, '').replace(LINK, '').replace(TAG, '');
  return !/[\p{L}\p{N}]/u.test(rest.replace(/&#?\w+;/g, ''));
}
