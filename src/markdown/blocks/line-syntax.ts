// How a line starts a block. Each pattern is for one line, from its first character that is no space.
import { endsLine, matchEnd, skipForward } from '../../base/text/lines.js';
import { MARKDOWN_TAG } from './html.js';

/** So many columns of indentation make a line code. */
export const CODE_INDENT = 4;

export const UNDERLINE = /^(?:=+|-+)[ \t]*$/;
export const HEADING = /^#{1,6}(?:[ \t]|$)/;
export const HEADING_WITH_TEXT = /^#{1,6}[ \t]+\S/;
export const ITEM_MARKER = /^(?:[-+*]|\d{1,9}[.)])(?=[ \t]|$)/;
/** A bullet or number that has text after it, with the spaces between. */
export const LIST_MARKER = new RegExp(`${ITEM_MARKER.source}[ \\t]+(?=[^ \\t])`);
export const DELIMITER_ROW = /^\|?(?:[ \t]*:?-+:?[ \t]*(?:\||$))+$/;

export function isThematicBreak(line: string): boolean {
  const character = /^([-*_])[ \t]*\1[ \t]*\1/.exec(line)?.[1];
  return character !== undefined && skipForward(line, 0, `${character} \t`) === line.length;
}

/** The info string of a backtick fence may hold no backtick. */
export const FENCE_MARKER = '`{3,}(?=[^`]*$)|~{3,}';
export const OPENING_FENCE = new RegExp(`^(?:${FENCE_MARKER})`);
/** A line that starts like a fence, whatever its indentation and info string. */
export const FENCE_LIKE = /^\s*(?:```|~~~)/;

export function isFenceLine(line: string): boolean {
  return FENCE_LIKE.test(line);
}

export function closesFence(line: string, marker: string): boolean {
  const start = skipForward(line, 0, ' ');
  const end = skipForward(line, start, marker.charAt(0));
  return start < 4 && end - start >= marker.length && endsLine(line, end);
}

/** The names that start an HTML block by the spec's sixth condition, as cmark-gfm has them. */
const BLOCK_NAMES = [
  'address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details',
  'dialog|dir|div|dl|dt|fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header',
  'hr|html|iframe|legend|li|link|main|menu|menuitem|nav|noframes|ol|optgroup|option|p|param',
  'section|summary|table|tbody|td|tfoot|th|thead|title|tr|track|ul',
];
export const BLOCK_TAG = new RegExp(
  String.raw`^</?(?:${BLOCK_NAMES.join('|')})(?:[ \t>]|/>|$)`,
  'i',
);

/** The start and end of each kind of HTML block that a blank line does not end. */
const DELIMITED_HTML: readonly [start: RegExp, end: RegExp][] = [
  [/^<!--/, /-->/],
  [/^<(?:pre|script|style)(?:[ \t\n>]|$)/i, /<\/(?:pre|script|style)>/i],
  [/^<\?/, /\?>/],
  [/^<![A-Z]/, />/],
  [/^<!\[CDATA\[/, /\]\]>/],
];

/** What ends the HTML block that starts so, if that is not a blank line. */
export function findHtmlBlockEnd(source: string): RegExp | undefined {
  if (!/^<(?:[!?]|pre|script|style)/i.test(source)) return undefined;
  return DELIMITED_HTML.find(([start]) => start.test(source))?.[1];
}

/** Any tag starts an HTML block if it has its line to itself. */
export function isLoneTag(line: string): boolean {
  return line !== '' && matchEnd(MARKDOWN_TAG, line, 0) === line.length;
}
