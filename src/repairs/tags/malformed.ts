// Tags that lack a quote or their `>`. A browser reads on into the next tag, and Markdown shows
// them as text.
import { countLeading, findFrom } from '../../base/collections.js';
import { insert, reaching, replace } from '../../base/text/edits.js';
import { matchEnd, matchesIn } from '../../base/text/lines.js';
import { sourceOf, spanAt, type Span } from '../../base/text/span.js';
import type { Proposal } from '../../engine/transform.js';
import { needsEndTag } from '../../markdown/blocks/element-kinds.js';
import {
  attributesOf,
  MARKDOWN_ATTRIBUTE,
  MARKDOWN_TAG,
  unquotedSource,
} from '../../markdown/blocks/html.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import { hostOfText } from '../../markdown/html/mentions.js';
import { pieceFrom } from '../../markdown/html/segments.js';
import { isTemplated } from '../../markdown/regions/template-blocks.js';

interface Correction extends Span {
  typed: string;
}

const ATTRIBUTES = new RegExp(`<[a-z][a-z\\d]*(?:${MARKDOWN_ATTRIBUTE})*`, 'iy');
/** Where a value may have been meant to end: before the next attribute, or before the tag's end. */
const VALUE_END = /(?=\s+[\w-]+=["']|\s*\/?>)/g;
const KNOWN = /^(?:img|p|br|hr|source|t[dhr]|li|section)$/;
const LONGEST_TAG = 4000;
const MOST_PLACES = 4;

/** Whether the source starts with a tag that is well formed, and has no other tag in a value. */
function startsWithTag(source: string): boolean {
  const end = matchEnd(MARKDOWN_TAG, source, 0);
  return (
    end > 0 &&
    !/=\s*"[^"]*(?:>\s*<[a-z/]|<\/\w+>|\s(?:src|href|alt|width|height)=")/i.test(
      source.slice(0, end),
    )
  );
}

function put(at: number, typed: string): Correction {
  return { start: at, end: at, typed };
}

function lostQuotes(source: string): Correction[] {
  const values = [...source.matchAll(/=\s*(?:"([^"]*)("?)|'([^']*)('?))/g)];
  const broken = values.find(({ 0: all, 1: double, 2: end, 3: single = '', 4: other, index }) => {
    const isEnded = (end ?? other) && /^[\s/>]/.test(source.charAt(index + all.length));
    return !isEnded || /\s[\w-]+=$|>\s*<|<\/\w/.test(double ?? single);
  });
  if (!broken) return [];
  const quote = broken[1] === undefined ? "'" : '"';
  const value = broken[1] ?? broken[3] ?? '';
  const start = source.indexOf(quote, broken.index) + 1;
  const room = source.slice(start, start + value.length + 1);
  // In a tag that needs an end tag, a slash belongs to the URL.
  const isVoid = /^<(?:img|br|hr|source)/i.test(source);
  return [...room.matchAll(VALUE_END)]
    .filter(({ index }) => isVoid || room[index] !== '/')
    .slice(0, MOST_PLACES)
    .map(({ index }) => put(start + index, quote));
}

/** The slips that one sign may be, where the attributes stop making sense. */
function slipsAfterAttributes(source: string): Correction[] {
  const typed = source.slice(0, matchEnd(ATTRIBUTES, source, 0));
  const valued = attributesOf(typed, { start: 0, end: typed.length }).findLast(
    ({ valueStart, end }) => valueStart < end,
  );
  const lastValue = valued?.end ?? typed.length;
  const end = typed.length;
  const unquoted = /=([^\s"'=]+)$/.exec(typed)?.[1];
  const corrections: Correction[] = [];
  if (unquoted && source[end] === '"') {
    const isDoubled = source[end + 1] === '"';
    const value = { start: end - unquoted.length, end: end + (isDoubled ? 1 : 0) };
    corrections.push({ ...value, typed: `"${unquoted}` });
  }
  if (/^[",;]/.test(source.charAt(end))) corrections.push({ start: end, end: end + 1, typed: '' });
  if (/^[\w-]+=/.test(source.slice(end, end + 30))) corrections.push(put(end, ' '));
  // A `>` before the next `<` is the tag's own.
  const hasBracket = /^[^<>\n]*>/.test(source.slice(end));
  const slash = /^ ?\/(?=\s|$|<)/.exec(source.slice(lastValue, lastValue + 3))?.[0] ?? '';
  if (!hasBracket && /["']/.test(source.charAt(lastValue - 1))) {
    corrections.push(put(lastValue + slash.length, '>'));
  }
  return corrections;
}

/** Where a browser stops misreading: with the next tag that has a quote, or the next block. */
function reachOfFlaw(outline: Outline, host: Block, correction: Correction): Span {
  const { text, markup } = outline;
  if (host.kind !== 'html') return host;
  if (correction.typed === '>') {
    return { start: host.start, end: pieceFrom(outline, host.end)?.block.end ?? host.end };
  }
  const sign = correction.typed.charAt(0);
  const first = countLeading(markup, ({ start }) => start < host.end);
  const next = findFrom(markup, first, (tag) => sourceOf(text, tag).includes(sign));
  return { start: host.start, end: next?.host.end ?? text.length };
}

function proposalFor(outline: Outline, at: number, host: Block, name: string): Proposal[] {
  const { text } = outline;
  const source = unquotedSource(text, host, {
    start: at,
    end: Math.min(host.end, at + LONGEST_TAG),
  });
  if (startsWithTag(source) || isTemplated(/^[^>]*/.exec(source)?.[0] ?? '')) return [];
  const correction = [...lostQuotes(source), ...slipsAfterAttributes(source)].find(
    ({ start, end, typed }) => startsWithTag(source.slice(0, start) + typed + source.slice(end)),
  );
  // A browser forgives what only Markdown minds.
  if (!correction || (host.kind === 'html' && correction.typed.trim() === '')) return [];

  const { start, end, typed } = correction;
  const value =
    typed.length > 1
      ? [typed.charAt(0), { start: at + start, end: at + start + typed.length - 1 }]
      : [typed];
  const edit = replace({ start: at + start, end: at + end }, ...value);
  const effect = host.kind === 'html' ? 'it takes in what follows' : 'it shows as text';
  const sign = typed === '>' ? '">"' : typed === ' ' ? 'a space' : 'a quote';
  const [fault, remedy] = typed
    ? [`lacks ${sign}`, 'Insert it']
    : ['has a stray sign', 'Remove it'];
  const message = `This <${name}> tag ${fault}, so ${effect}. ${remedy}.`;
  return [{ at, message, edits: [reaching(edit, reachOfFlaw(outline, host, correction))] }];
}

/** `</td` and its like. The search mends those of elements that need an end tag. */
function bareTags(outline: Outline): Proposal[] {
  const { text, markup } = outline;
  return markup.flatMap((tag) => {
    const { kind, name, start, end, host } = tag;
    const isEnd = text[start + 1] === '/';
    if (kind !== 'unfinished' || !(KNOWN.test(name) || (!isEnd && needsEndTag(name)))) return [];
    if (!/^[ \t]*(?:<|$|\n\s*(?:\n|<|$))/.test(text.slice(end, Math.min(host.end, end + 80)))) {
      return [];
    }
    const edits = [reaching(insert(end, '>'), reachOfFlaw(outline, host, put(end, '>')))];
    const message = `This <${isEnd ? '/' : ''}${name}> tag lacks ">", so it takes in what follows. Insert it.`;
    return [{ at: start, message, edits }];
  });
}

/** Nearly every tag is so plain that it needs no closer look. */
const PLAIN_TAG = /[a-z][a-z\d]*(?: [\w-]+="[^"<>=\n]*(?:=[^"<> \n]+)?")* ?\/?>/;
const OTHER_START_WITH_VALUE = new RegExp(
  String.raw`<(?!${PLAIN_TAG.source})([A-Za-z][A-Za-z\d]*)\s+[\w-]+\s*=`,
  'g',
);

export function flawedTags(outline: Outline): Proposal[] {
  const { text, markup } = outline;
  const bare = markup.some(({ kind }) => kind === 'unfinished') ? bareTags(outline) : [];
  const flawed = matchesIn(text, OTHER_START_WITH_VALUE).flatMap(({ 1: typed = '', index: at }) => {
    const name = typed.toLowerCase();
    if (!KNOWN.test(name) && !needsEndTag(name)) return [];
    const tag = spanAt(markup, at);
    const host = tag?.start === at ? tag.host : hostOfText(outline, at);
    return host && text[at - 1] !== '{' ? proposalFor(outline, at, host, name) : [];
  });
  return bare.concat(flawed);
}
