// The lines that are fences, or may have been meant as fences.
import {
  breaksBefore,
  isBlank,
  lineEnd,
  lineStart,
  matchEnd,
  skipForward,
  widthOf,
  type Line,
} from '../../base/text/lines.js';
import { sourceOf, spanAt, type Span } from '../../base/text/span.js';
import { fenceOf } from '../../markdown/blocks/fences.js';
import { frontMatterEnd } from '../../markdown/blocks/front-matter.js';
import { leavesOf, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { lostItsEnd } from '../../markdown/blocks/unclosed.js';

export interface MarkLine extends Line {
  /** `near` has too few marks or the wrong ones, and `glued` has them after other text. */
  kind: 'fence' | 'near' | 'glued';
  marks: Span & { source: string };
  /** What follows the marks, trimmed. */
  info: string;
  /** How many quote marks start the line. */
  quotes: number;
  /** The indentation that its list item asks for, after those. */
  base: number;
  /** Its own indentation, with any bullet. */
  indent: number;
  hasBullet: boolean;
  /** What Markdown takes the line to be a part of, as the document stands. */
  host: Block | undefined;
}

const CANDIDATE = /``|~~|'{3}|[´‘’｀]{3}|^[ \t>]*`[ \t]*$/gm;
const QUOTE_MARKS = /^(?:[ \t]*> ?)*/;
const ITEM_MARGIN = /^[ \t]*(?:(?:[-+*]|\d{1,9}[.)])[ \t]+)*/;
const FORMS: readonly [MarkLine['kind'], RegExp][] = [
  ['fence', /^()(`{3,}(?=[^`]*$)|~{3,})(.*)$/],
  ['near', /^()(`{1,2}|~~|[`'´‘’｀]{3}|`` `|` ``)([a-zA-Z][\w+#,-]*|)\s*$/],
  ['glued', /^((?:[^`]|`{1,2}(?!`))+)(`{3,})([\w+#-]*)\s*$/],
  ['glued', /^([^~]+)(~{3,})()\s*$/],
];
const LONGEST_MARK_LINE = 5000;
const FARTHEST_ITEM = 300;

/** A line's indentation after so many quote marks: nothing if it lacks them, endless if blank. */
export function indentWithin(source: string, quotes: number): number | undefined {
  let at = 0;
  for (let count = 0; count < quotes; count++) {
    at = skipForward(source, at, ' \t');
    if (source[at] !== '>') return undefined;
    at += source[at + 1] === ' ' ? 2 : 1;
  }
  const end = skipForward(source, at, ' \t');
  return end === source.length ? Infinity : widthOf(source.slice(at, end));
}

/** Where the text of the list item starts that holds a line. Blocks that a fault hides count too. */
function itemIndentAbove(text: string, start: number, indent: number): number {
  let [limit, end] = [indent, start - 1];
  for (let count = 0; limit > 0 && end > 0 && count < FARTHEST_ITEM; count++) {
    const from = lineStart(text, end);
    const source = text.slice(from, end).replace(QUOTE_MARKS, '');
    const own = indentWithin(source, 0) ?? 0;
    const content = widthOf(ITEM_MARGIN.exec(source)?.[0] ?? '');
    if (own < limit && content > own && content <= indent) return content;
    // Text directly below other text may go on with an item, however it is indented.
    if (content > own || breaksBefore(text, from) > 1) limit = Math.min(limit, own);
    end = from - 1;
  }
  return 0;
}

function markLineOf(outline: Outline, line: Line): MarkLine | undefined {
  const { source, start } = line;
  const quoteMarks = QUOTE_MARKS.exec(source)?.[0] ?? '';
  const margin = ITEM_MARGIN.exec(source.slice(quoteMarks.length))?.[0] ?? '';
  const body = source.slice(quoteMarks.length + margin.length);
  for (const [kind, pattern] of FORMS) {
    const [, lead = '', run, info = ''] = pattern.exec(body) ?? [];
    if (run === undefined) continue;
    const at = line.end - body.length + lead.length;
    const host = spanAt(leavesOf(outline), at);
    const [indent, hasBullet] = [widthOf(margin), !isBlank(margin)];
    const isOnTop = host?.kind === 'fence' && host.start === at && !host.parent;
    const base = hasBullet ? indent : isOnTop ? 0 : itemIndentAbove(outline.text, start, indent);
    const marks = { start: at, end: at + run.length, source: run };
    const quotes = quoteMarks.split('>').length - 1;
    return { ...line, kind, marks, info: info.trim(), quotes, base, indent, hasBullet, host };
  }
  return undefined;
}

export function markLinesIn(outline: Outline, span: Span): MarkLine[] {
  const { text } = outline;
  const source = sourceOf(text, span);
  const lines: MarkLine[] = [];
  for (let at = matchEnd(CANDIDATE, source, 0); at;) {
    const [start, end] = [lineStart(text, span.start + at), lineEnd(text, span.start + at)];
    const line = { start, end, source: text.slice(start, end) };
    const found = end - start < LONGEST_MARK_LINE ? markLineOf(outline, line) : undefined;
    if (found) lines.push(found);
    at = matchEnd(CANDIDATE, source, end - span.start);
  }
  return lines;
}

/**
 * The stretch in which a fence may be broken, if anything hints at one. Any one slip leaves such a
 * trace, between two whole fences that have a language and so surely open a block.
 */
export function suspectSpanOf({ text, blocks }: Outline): Span | undefined {
  const hasQuotes = /'''/.test(text);
  const isSuspect = (block: Block): boolean =>
    block.kind === 'fence'
      ? lostItsEnd(text, block)
      : hasQuotes && block.kind === 'paragraph' && /^'''\w*$/m.test(sourceOf(text, block));
  const first = blocks.findIndex(isSuspect);
  if (first === -1) return undefined;

  const isSure = (block: Block): boolean =>
    block.kind === 'fence' && !isBlank(fenceOf(text, block).info);
  // The fence above may have borrowed its end, and the one above that may show it as an example.
  const [above] = blocks.slice(0, first).filter(isSure).slice(-2);
  const below = blocks.slice(blocks.findLastIndex(isSuspect) + 1).find(isSure);
  return {
    start: above ? lineStart(text, above.start) : frontMatterEnd(text),
    end: below ? lineStart(text, below.start) : text.length,
  };
}
