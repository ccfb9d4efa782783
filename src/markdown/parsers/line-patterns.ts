// How a line starts a block. Each is tried on one line, from its first character that is no space.

export const RULE = /^([-*_])(?:[ \t]*\1){2,}[ \t]*$/;

export const UNDERLINE = /^(?:=+|-+)[ \t]*$/;

export const ITEM = /^(?:[-+*]|\d{1,9}[.)])(?:[ \t]|$)/;

/** A bullet or number with text after it. */
export const PLAIN_MARKER = /[^ \t]+(?=[ \t]+[^ \t])/y;

export const HEADING = /^#{1,6}(?:[ \t]|$)/;

export const FENCE = /`{3,}(?=[^`]*$)|~{3,}/y;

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

export const COMMENT_END = /-->/;

export const RAW_END = /<\/(?:pre|script|style|textarea)>/i;

export const DEFINITION =
  /^\[(?![ \t^])[^[\]\\]{1,999}\]:[ \t]*(?!<)(?:[!-'*-[\]-~\u00A1-\uFFFF]|\([!-'*-[\]-~\u00A1-\uFFFF]*\))+(?:[ \t]+(?:"[^"\\]*"|'[^'\\]*'))?[ \t]*$/;

export const DOUBTFUL_DEFINITION = /\[(?:[^[\]\\]|\\[^]){0,1000}\]:/y;

export const DELIMITER_ROW = /^\|?(?:[ \t]*:?-+:?[ \t]*(?:\||$))+[ \t]*$/;

export const BLANK_LINE_BELOW = /[ \t]*\n\n/y;
