// The tokens of the fence search: lines that are fences, or may have been meant as fences.
import {
  breaksBefore,
  isBlank,
  lineEnd,
  lineStart,
  matchEnd,
  measureWidth,
  skipForward,
  type Line,
} from '../../base/text/lines.js';
import { sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { FENCE_MARKER } from '../../markdown/blocks/line-syntax.js';
import { getLeafBlocks, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { getDisplayMath } from '../../markdown/regions/math.js';
import { getLanguageProfile, namesKnownLanguage } from './languages.js';
import { scoreLine } from './prose.js';
import { getShortOpeners } from './short-fences.js';
import { getFormatting, isLengthenedByFormatter } from './symptoms.js';

export interface FenceLine extends Line {
  /** `mistyped` has too few characters or the wrong ones. `glued` follows text on its line. */
  kind: 'fence' | 'mistyped' | 'glued';
  marker: Span & { source: string };
  /** What follows the marker, trimmed. */
  info: string;
  /** How many `>` start the line. */
  quoteDepth: number;
  /** The indentation that its list item asks for, after those. */
  itemIndent: number;
  /** Its own indentation, with any bullet. */
  indent: number;
  hasBullet: boolean;
  /** Whether it closes a block as the document stands. */
  closesBlock: boolean;
  /** Whether it does so where Prettier would: at the end of a formatted document or its list item. */
  isFromFormatter: boolean;
  /** Whether it has no known language and prose directly below, as help text or a prompt has. */
  startsProse: boolean;
  /** Whether it has too few backticks, and code and a like line below it. */
  isShortOpener: boolean;
  /** The block that the line belongs to, as the document stands. */
  host: Block | undefined;
  /** The backtick that a formatter has added to the marker, which `marker.source` leaves out. */
  excess: Span | undefined;
}

const POSSIBLE_MARKER = /``|\\`\\`|~~|'{3}|[´‘’｀]{3}|^[ \t>]*`(?:[a-z][\w+#-]*)?[ \t]*$/gm;
const QUOTE_MARKERS = /^(?:[ \t]*> ?)*/;
const ITEM_PREFIX = /^[ \t]*(?:(?:[-+*]|\d{1,9}[.)])[ \t]+)*/;

/** Languages that are no command as well, so that nobody writes them alone in a code span. */
const PLAIN_LANGUAGE_NAME =
  'javascript|typescript|jsx?|tsx?|json|html|s?css|xml|ya?ml|graphql|sql|toml|rust|cpp|csharp|kotlin';

/** The groups are the text before the marker, the marker, and the info string. */
const FORMS: readonly [FenceLine['kind'], RegExp][] = [
  ['mistyped', /^()(```[\u200B\uFEFF]+`*)()\s*$/],
  ['fence', new RegExp(`^()(${FENCE_MARKER})(.*)$`)],
  ['mistyped', /^()(`{1,2}|~~|[`'´‘’｀]{3}|`` `|` ``)([a-zA-Z][\w+#,-]*|)\s*$/],
  ['mistyped', /^()(\\```|\\`\\`\\`)([a-zA-Z][\w+#-]*|)\s*$/],
  ['mistyped', /^()(```)([a-zA-Z][\w+#-]*)``?\s*$/],
  ['mistyped', new RegExp(`^()(\`\`\`)(${PLAIN_LANGUAGE_NAME})\`\`\`\\s*$`)],
  ['glued', /^((?:[^`]|`{1,2}(?!`))+)(`{3,})([\w+#-]*)\s*$/],
  ['glued', /^([^~]+)(~{3,})()\s*$/],
];

const MAX_LINE_LENGTH = 5000;
const MAX_LINES_TO_ITEM = 300;

/** A line's indentation after so many `>`: undefined if it lacks them, and infinite if blank. */
export function measureIndent(source: string, quoteDepth: number): number | undefined {
  let at = 0;
  for (let depth = 0; depth < quoteDepth; depth++) {
    at = skipForward(source, at, ' \t');
    if (source[at] !== '>') return undefined;
    at += source[at + 1] === ' ' ? 2 : 1;
  }
  const end = skipForward(source, at, ' \t');
  return end === source.length ? Infinity : measureWidth(source.slice(at, end));
}

/** Whether the line stands in the list item or quote that holds the fence. */
export function isInContainer({ source }: Line, { quoteDepth, itemIndent }: FenceLine): boolean {
  return (measureIndent(source, quoteDepth) ?? -1) >= itemIndent;
}

/** The marker that the line has, or was meant to have. */
export function getIntendedMarker({ kind, marker }: FenceLine): string {
  if (kind !== 'mistyped') return marker.source;
  return marker.source === '~~' ? '~~~' : '```';
}

/** Whether the line ends in backticks that are no part of a code span. */
export function hasLooseBackticks({ kind, info, marker, source }: FenceLine): boolean {
  if (kind === 'fence' || info || !marker.source.startsWith('``')) return false;
  return kind === 'mistyped' || !source.includes('{%');
}

/** The content indentation of the item that holds a line. A broken fence hides it from the parser. */
function findItemIndent(text: string, start: number, indent: number, quoteDepth: number): number {
  // A quote within the item is its content, so only the line's own quotes are taken off.
  const quoteMarkers = new RegExp(`^(?:[ \t]*> ?){0,${quoteDepth}}`);
  let [limit, end] = [indent, start - 1];
  for (let lines = 0; limit > 0 && end > 0 && lines < MAX_LINES_TO_ITEM; lines++) {
    const from = lineStart(text, end);
    const source = text.slice(from, end).replace(quoteMarkers, '');
    const own = measureIndent(source, 0) ?? 0;
    const content = measureWidth(ITEM_PREFIX.exec(source)?.[0] ?? '');
    if (own < limit && content > own && content <= indent) return content;
    // A lazy continuation line stays in its item, however little it is indented.
    if (content > own || breaksBefore(text, from) > 1) limit = Math.min(limit, own);
    end = from - 1;
  }
  return 0;
}

function readsAsSample(text: string, start: number): boolean {
  const line = text.slice(start, lineEnd(text, start)).replace(QUOTE_MARKERS, '');
  return (
    /^\s*#+ \P{Ll}/u.test(line) ||
    (!isBlank(line) && scoreLine(line, false, getLanguageProfile('')) > 0)
  );
}

function parseFenceLine(outline: Outline, line: Line): FenceLine | undefined {
  const { source, start } = line;
  const quoteMarkers = QUOTE_MARKERS.exec(source)?.[0] ?? '';
  const prefix = ITEM_PREFIX.exec(source.slice(quoteMarkers.length))?.[0] ?? '';
  const content = source.slice(quoteMarkers.length + prefix.length);
  for (const [kind, pattern] of FORMS) {
    const [, before = '', typed, info = ''] = pattern.exec(content) ?? [];
    if (typed === undefined) continue;
    const at = line.end - content.length + before.length;
    if (kind === 'mistyped' && spanAt(getDisplayMath(outline), at)) return undefined;
    const host = spanAt(getLeafBlocks(outline), at);
    const [indent, hasBullet] = [measureWidth(prefix), !isBlank(prefix)];
    const opensAtTopLevel = host?.kind === 'fence' && host.start === at && !host.parent;
    const quoteDepth = quoteMarkers.split('>').length - 1;
    const outerIndent = opensAtTopLevel
      ? 0
      : findItemIndent(outline.text, start, indent, quoteDepth);
    const isLengthened =
      typed === '````' && host?.kind === 'fence' && isLengthenedByFormatter(outline.text, host);
    const closesBlock = host?.kind === 'fence' && host.start < at;
    // A code span stays in its list item from there, and a fence would not.
    const isLazy = host?.parent !== undefined && outerIndent + quoteDepth === 0;
    const endsParent =
      skipForward(outline.text, line.end) >= (host?.parent?.end ?? outline.text.length);
    return {
      ...line,
      kind,
      closesBlock,
      isFromFormatter: closesBlock && endsParent && getFormatting(outline).isPrettier,
      marker: { start: at, end: at + typed.length, source: isLengthened ? '```' : typed },
      excess: isLengthened ? { start: at, end: at + 1 } : undefined,
      info: info.trim(),
      quoteDepth,
      itemIndent: hasBullet ? indent : outerIndent,
      indent,
      hasBullet,
      startsProse: !namesKnownLanguage(info) && readsAsSample(outline.text, line.end + 1),
      isShortOpener:
        host?.kind === 'paragraph' && !isLazy && spanAt(getShortOpeners(outline), at) !== undefined,
      host,
    };
  }
  return undefined;
}

export function findFenceLines(outline: Outline, span: Span): FenceLine[] {
  const { text } = outline;
  const source = sliceSpan(text, span);
  const lines: FenceLine[] = [];
  for (let at = matchEnd(POSSIBLE_MARKER, source, 0); at;) {
    const [start, end] = [lineStart(text, span.start + at), lineEnd(text, span.start + at)];
    const line = { start, end, source: text.slice(start, end) };
    const found = end - start < MAX_LINE_LENGTH ? parseFenceLine(outline, line) : undefined;
    if (found) lines.push(found);
    at = matchEnd(POSSIBLE_MARKER, source, end - span.start);
  }
  return lines;
}
