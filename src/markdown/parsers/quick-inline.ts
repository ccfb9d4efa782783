// Finds the tags and comments in running text, where the rules for that are plain.
import { lineEnd, matchEnd } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { cellAround } from '../blocks/cells.js';
import { skipCodeSpan } from '../blocks/code-spans.js';
import { MARKDOWN_TAG, markupAt, scanHtmlBlock } from '../blocks/html.js';
import type { Block, Markup, Outline } from '../blocks/outline.js';
import { addCell } from './remark-outline.js';

const DOUBTFUL_TAG = /<(?:[!?]|[^\s<>]*`)/y;
const AUTOLINK = /<[A-Za-z][A-Za-z\d+.-]{1,31}:[!-;=?-~]*>/y;
/** The first character of an escape, code, a tag, or a link's part that may hide one. */
const INLINE_SIGN = /[\\`<]|!(?=\[)|\[(?=\^)|\](?=[([])/g;
/** What may follow `![`, `[^`, `][` or `](` without a say in where tags and code are. */
const PLAIN_LABEL = /(?:[^[\]<`\\]|\\[^<`]|`[^[\]<`\\]+`(?!`))*\]/y;
const PLAIN_TARGET =
  /(?:<https?:[^\s<>`\\]*>)?(?:[^()<`\\"']|(?<=\w)'|\\[^<`]|\([^()<`\\"']*\))*(?:"[^"<`\\]*"|'[^'<`\\]*')?\)/y;
/** More signs in one paragraph could make the patterns above slow. */
const MAX_INLINE_TOKENS = 2000;
const DECLINED = -1;

/** Adds the tag or comment at a `<`, if it is one, and returns where to go on. */
function scanAngle(
  markup: Markup[],
  source: string,
  at: number,
  base: number,
  host: Block,
): number {
  const isMarkup = matchEnd(MARKDOWN_TAG, source, at) || source.startsWith('<!--', at);
  const found = isMarkup ? markupAt(source, at, base, host) : undefined;
  if (!found) {
    const linkEnd = matchEnd(AUTOLINK, source, at);
    if (linkEnd) return linkEnd;
    // A tag that goes on below a quote mark is one all the same.
    const mayGoOn = host.parent !== undefined && /^<[A-Za-z/][^<>]*\n/.test(source.slice(at));
    return mayGoOn || matchEnd(DOUBTFUL_TAG, source, at) ? DECLINED : at + 1;
  }
  const end = found.end - base;
  const crossesMargin = host.parent && lineEnd(source, at) < end;
  if (found.kind === 'unfinished' || crossesMargin) return DECLINED;
  markup.push(found);
  return end;
}

/** Reads what starts with the `INLINE_SIGN` at `at`, and returns where to go on. */
function scanSign(markup: Markup[], source: string, at: number, base: number, host: Block): number {
  switch (source[at]) {
    case '<':
      return scanAngle(markup, source, at, base, host);
    case '`':
      return skipCodeSpan(source, at);
    case '\\':
      return at + 2;
    default: {
      const plain = source[at + 1] === '(' ? PLAIN_TARGET : PLAIN_LABEL;
      return matchEnd(plain, source, at + 2) ? at + 2 : DECLINED;
    }
  }
}

function scanInline({ text, markup }: Outline, { start, end }: Span, host: Block): boolean {
  const source = text.slice(start, end);
  const lastAngle = source.lastIndexOf('<');
  for (let at = matchEnd(INLINE_SIGN, source, 0), count = 0; at && at - 1 <= lastAngle; count++) {
    const next =
      count > MAX_INLINE_TOKENS ? DECLINED : scanSign(markup, source, at - 1, start, host);
    if (next === DECLINED) return false;
    at = matchEnd(INLINE_SIGN, source, next);
  }
  return true;
}

/** Adds the block's tags and comments. Returns false where only remark can tell what they are. */
export function scanMarkup(outline: Outline, block: Block): boolean {
  const { text, markup } = outline;
  const { kind } = block;
  if (kind === 'html') scanHtmlBlock(text, block, markup);
  if (kind === 'paragraph' || kind === 'heading') return scanInline(outline, block, block);
  if (kind !== 'table') return true;
  for (let angle = text.indexOf('<', block.start); angle !== -1 && angle < block.end;) {
    const cell = cellAround(text, block, angle);
    const found = markup.length;
    if (!scanInline(outline, cell, block)) {
      markup.length = found;
      addCell(outline, cell, block);
    }
    angle = text.indexOf('<', cell.end);
  }
  return true;
}
