// How a line starts a block. Each pattern is for one line, from its first character that is no space.
import { endsLine, skipForward } from '../../base/text/lines.js';

export const RULE = /^([-*_])(?:[ \t]*\1){2,}[ \t]*$/;
export const UNDERLINE = /^(?:=+|-+)[ \t]*$/;
export const HEADING = /^#{1,6}(?:[ \t]|$)/;
export const HEADING_WITH_TEXT = /^#{1,6}[ \t]+\S/;
export const ITEM = /^(?:[-+*]|\d{1,9}[.)])(?:[ \t]|$)/;
/** A bullet or number that has text after it, with the spaces between. */
export const LIST_MARKER = /^(?:[-+*]|\d{1,9}[.)])[ \t]+(?=[^ \t])/;
export const DELIMITER_ROW = /^\|?(?:[ \t]*:?-+:?[ \t]*(?:\||$))+[ \t]*$/;

/** The info string of a backtick fence may hold no backtick. */
export const FENCE_MARKER = '`{3,}(?=[^`]*$)|~{3,}';
export const OPENING_FENCE = new RegExp(`^(?:${FENCE_MARKER})`);

/** Whether the line starts like a fence, whatever its indentation and info string. */
export const FENCE_LIKE = /^\s*(?:```|~~~)/;

export function isFenceLine(line: string): boolean {
  return FENCE_LIKE.test(line);
}

export function closesFence(line: string, marker: string): boolean {
  const start = skipForward(line, 0, ' ');
  const end = skipForward(line, start, marker.charAt(0));
  return start < 4 && end - start >= marker.length && endsLine(line, end);
}

/** The names that start an HTML block by CommonMark's sixth condition. */
const BLOCK_NAMES = [
  'address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details',
  'dialog|dir|div|dl|dt|fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header',
  'hr|html|iframe|legend|li|link|main|menu|menuitem|nav|noframes|ol|optgroup|option|p|param',
  'search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|track|ul',
];
export const BLOCK_TAG = new RegExp(
  String.raw`^</?(?:${BLOCK_NAMES.join('|')})(?:[ \t>]|/>|$)`,
  'i',
);
export const RAW_TAG = /^<\/?(?:pre|script|style|textarea)(?![A-Za-z\d-])/i;
export const RAW_END = /<\/(?:pre|script|style|textarea)>/i;
