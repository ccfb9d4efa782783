// Tags that lack a quote or their `>`. In an HTML block a browser reads on into the next tag, and
// elsewhere Markdown shows them as text.
import { countLeading, findFrom, firstDefined } from '../../base/collections.js';
import { applyEdits, insert, replace, shiftEdit, withScope } from '../../base/text/edits.js';
import { matchEnd, matchesIn } from '../../base/text/lines.js';
import { shiftSpan, sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import type { Diagnostic } from '../../engine/transform.js';
import { needsEndTag } from '../../markdown/blocks/element-kinds.js';
import {
  MARKDOWN_ATTRIBUTE,
  MARKDOWN_TAG,
  parseAttributes,
  startsWithSoundTag,
  unquotedSource,
} from '../../markdown/blocks/html.js';
import type { Block, Markup, Outline } from '../../markdown/blocks/outline.js';
import { findTextBlock } from '../../markdown/html/mentions.js';
import { nextSegment } from '../../markdown/html/segments.js';
import { isTemplated } from '../../markdown/regions/template-blocks.js';

/** Replaces a span of the tag's source. */
interface Correction extends Span {
  typed: string;
}

const NAME_AND_ATTRIBUTES = new RegExp(`<[a-z][a-z\\d]*(?:${MARKDOWN_ATTRIBUTE})*`, 'iy');
/** Where a value may have been meant to end: before the next attribute, or before the tag's end. */
const VALUE_END = /(?=\s+[\w-]+=["']|\s+(?:width|height|align)=|\s*\/?>)/g;

/** Common elements that are void, or whose end tag is optional. */
const NEEDS_NO_END_TAG = /^(?:img|p|br|hr|source|t[dhr]|li|section)$/;
/** A fast path: nearly every tag is this plain, and `startsWithSoundTag` accepts them all. */
export const PLAIN_TAG = /[a-z][a-z\d]*(?: [\w-]+="[^"<>=\n]*(?:=[^"<> \n]+)?")* ?\/?>/;
const OTHER_TAG_WITH_VALUE = new RegExp(
  String.raw`<(?!${PLAIN_TAG.source})([A-Za-z][A-Za-z\d]*)\s+[\w-]+(?:\s*=|")`,
  'g',
);
const CURLY_VALUE = /(?<==\s*)(?:[“”‘’][^"“”‘’]*["“”‘’]|"[^"“”]*[“”])(?=[\s/>])/g;
const MAX_TAG_LENGTH = 4000;
const MAX_QUOTE_PLACES = 4;
const MAX_CORRECTIONS = 3;

function put(at: number, typed: string): Correction {
  return { start: at, end: at, typed };
}

/** The places for the closing quote of the first value that has none, as in `src="a.png alt="A"`. */
function listClosingQuotes(source: string): Correction[] {
  const values = [...source.matchAll(/=\s*(?:"([^"]*)("?)|'([^']*)('?))/g)];
  const broken = values.find(({ 0: all, 1: double, 2: end, 3: single = '', 4: other, index }) => {
    const isEnded = (end ?? other) && /^[\s/>]/.test(source.charAt(index + all.length));
    return !isEnded || /\s[\w-]+=$|>\s*<|<\/\w/.test(double ?? single);
  });
  if (!broken) return [];

  const quote = broken[1] === undefined ? "'" : '"';
  const start = source.indexOf(quote, broken.index) + 1;
  const value = source.slice(start, start + (broken[1] ?? broken[3] ?? '').length + 1);
  // In a tag that needs an end tag, a slash belongs to the URL.
  const isVoid = /^<(?:img|br|hr|source)/i.test(source);
  // A `>` behind the start of another tag is that tag's.
  const [own = ''] = value.split(/<\/?[a-z]/i, 1);
  return [...own.matchAll(VALUE_END)]
    .filter(({ index }) => isVoid || value[index] !== '/')
    .slice(0, MAX_QUOTE_PLACES)
    .map(({ index }) => put(start + index, quote));
}

/** One-character corrections just after the last valid attribute: a quote, a space, a comma, `>`. */
function listCorrectionsAfterAttributes(source: string): Correction[] {
  const valid = source.slice(0, matchEnd(NAME_AND_ATTRIBUTES, source, 0));
  const end = valid.length;
  const corrections: Correction[] = [];

  const unquoted = /=([^\s"'=]+)$/.exec(valid)?.[1];
  if (unquoted && source[end] === '"') {
    const isDoubled = source[end + 1] === '"';
    const value = { start: end - unquoted.length, end: end + (isDoubled ? 1 : 0) };
    corrections.push({ ...value, typed: `"${unquoted}` });
  }
  if (/^[",;]/.test(source.charAt(end))) corrections.push({ start: end, end: end + 1, typed: '' });
  const slashEnd = matchEnd(/\s*\/(?= +>)/y, source, end);
  if (slashEnd) {
    corrections.push({ start: slashEnd, end: source.indexOf('>', slashEnd), typed: '' });
  }
  if (/^[\w-]+=/.test(source.slice(end, end + 30))) corrections.push(put(end, ' '));

  if (/\s(?:src|href|alt|width|height|align)$/.test(valid) && source[end] === '"') {
    corrections.unshift(put(end, '='));
  }
  // As in Markdown's own image, a parenthesis ends it.
  const paren = /^<img [^<>()\n]*\)$/m.exec(source)?.[0].length;
  if (paren) corrections.unshift({ start: paren - 1, end: paren, typed: '>' });

  const attributes = parseAttributes(valid, { start: 0, end });
  const valueEnd = attributes.findLast((last) => last.valueStart < last.end)?.end ?? end;
  // A `>` before the next `<` is the tag's own.
  const hasBracket = /^[^<>\n]*>/.test(source.slice(end));
  const slash = /^ ?\/(?=\s|$|<)/.exec(source.slice(valueEnd, valueEnd + 3))?.[0] ?? '';
  const hasNextAttribute = /^ [\w-]+=/.test(source.slice(valueEnd));
  if (!hasBracket && !hasNextAttribute && /["']/.test(source.charAt(valueEnd - 1))) {
    corrections.push(put(valueEnd + slash.length, '>'));
  }
  return corrections;
}

/** How far a browser reads on: to the next tag that has the missing quote, or to the next block. */
function findMisreadSpan(outline: Outline, host: Block, missing: string): Span {
  const { text, markup } = outline;
  if (host.kind !== 'html') return host;
  if (missing === '>') {
    return { start: host.start, end: nextSegment(outline, host.end)?.block.end ?? host.end };
  }
  const first = countLeading(markup, ({ start }) => start < host.end);
  const next = findFrom(markup, first, (tag) => sliceSpan(text, tag).includes(missing));
  return { start: host.start, end: next?.host.end ?? text.length };
}

function describeCorrection(name: string, host: Block, { typed }: Correction): string {
  const effect = host.kind === 'html' ? 'it takes in what follows' : 'it shows as text';
  if (!typed) return `This <${name}> tag has a stray sign, so ${effect}. Remove it.`;
  const missing = { '>': '">"', '=': '"="', ' ': 'a space' }[typed] ?? 'a quote';
  return `This <${name}> tag lacks ${missing}, so ${effect}. Insert it.`;
}

/** Straightens the quotes of `href=“a”`. A browser takes them for a part of the address. */
function checkCurlyQuotes(
  outline: Outline,
  at: number,
  source: string,
  host: Block,
  name: string,
): Diagnostic[] {
  const tag = /^<[^<>]*>/.exec(source)?.[0] ?? '';
  const quotes = matchesIn(tag, CURLY_VALUE)
    .flatMap(({ 0: value, index }) => [index, index + value.length - 1])
    .filter((index) => tag[index] !== '"');
  const edits = quotes.map((start) => replace({ start, end: start + 1 }, '"'));
  if (edits.length === 0 || !startsWithSoundTag(applyEdits(tag, edits).text)) return [];
  const scope = findMisreadSpan(outline, host, '"');
  return [
    {
      at,
      message: `This <${name}> tag has curly quotes, which a browser does not take for quotes. Write straight ones.`,
      edits: edits.map((edit) => withScope(shiftEdit(edit, at), scope)),
    },
  ];
}

/** Whether a value of the tag ends in the next attribute's name, as in `src="a.png alt="`. */
function endsInName(source: string): boolean {
  return /="[^"]*\s[\w-]+="/.test(
    source.slice(0, matchEnd(MARKDOWN_TAG, source, 0)).replace(/="[^"]*[^="]"/g, ''),
  );
}

/** The fewest corrections that make the tag sound. Each is placed in the result of those before. */
function findCorrections(source: string, limit: number): Correction[] | undefined {
  const attempts = [...listClosingQuotes(source), ...listCorrectionsAfterAttributes(source)].map(
    (correction) => {
      const { start, end, typed } = correction;
      return { correction, result: source.slice(0, start) + typed + source.slice(end) };
    },
  );
  const sound = attempts.find(({ result }) => startsWithSoundTag(result) && !endsInName(result));
  if (sound) return [sound.correction];
  if (limit === 1) return undefined;
  return firstDefined(attempts, ({ correction, result }) => {
    // Only closing quotes and the `>` are lost often enough to assume several.
    const rest = correction.typed === '"' ? findCorrections(result, limit - 1) : undefined;
    const areInsertions = rest?.every(
      ({ start, end }) => start === end && start > correction.start,
    );
    return rest && areInsertions
      ? [correction, ...rest.map((later) => ({ ...later, ...shiftSpan(later, -1) }))]
      : undefined;
  });
}

function checkStartTag(outline: Outline, at: number, host: Block, name: string): Diagnostic[] {
  const span = { start: at, end: Math.min(host.end, at + MAX_TAG_LENGTH) };
  const source = unquotedSource(outline.text, host, span);
  if (startsWithSoundTag(source) || isTemplated(/^[^>]*/.exec(source)?.[0] ?? '')) return [];
  const curly = checkCurlyQuotes(outline, at, source, host, name);
  if (curly.length > 0) return curly;
  const corrections = findCorrections(source, MAX_CORRECTIONS) ?? [];
  const [correction] = corrections;
  // A browser forgives a lost space or a stray comma. Only Markdown minds them.
  if (!correction || (host.kind === 'html' && correction.typed.trim() === '')) return [];

  const scope = findMisreadSpan(outline, host, correction.typed.charAt(0));
  const edits = corrections.map(({ start, end, typed }) => {
    const keptValue = { start: at + start, end: at + start + typed.length - 1 };
    const parts = typed.length > 1 ? [typed.charAt(0), keptValue] : [typed];
    return withScope(replace({ start: at + start, end: at + end }, ...parts), scope);
  });
  return [{ at, message: describeCorrection(name, host, correction), edits }];
}

/** `</td` and `<div`. The tag search fixes the end tags of elements that need one. */
function checkBareName(outline: Outline, { name, start, end, host }: Markup): Diagnostic[] {
  const { text } = outline;
  const slash = text[start + 1] === '/' ? '/' : '';
  if (!NEEDS_NO_END_TAG.test(name) && (slash || !needsEndTag(name))) return [];
  const rest = text.slice(end, Math.min(host.end, end + 80));
  if (!/^[ \t]*(?:<|$|\n\s*(?:\n|<|$))/.test(rest)) return [];
  const edits = [withScope(insert(end, '>'), findMisreadSpan(outline, host, '>'))];
  const message = `This <${slash}${name}> tag lacks ">", so it takes in what follows. Insert it.`;
  return [{ at: start, message, edits }];
}

export function checkMalformedTags(outline: Outline): Diagnostic[] {
  const { text, markup } = outline;
  const unfinished = markup.filter(({ kind }) => kind === 'unfinished');
  const withValues = matchesIn(text, OTHER_TAG_WITH_VALUE).flatMap(
    ({ 1: typed = '', index: at }) => {
      const name = typed.toLowerCase();
      if (!NEEDS_NO_END_TAG.test(name) && !needsEndTag(name)) return [];
      const tag = spanAt(markup, at);
      const host = tag?.start === at ? tag.host : findTextBlock(outline, at);
      return host && text[at - 1] !== '{' ? checkStartTag(outline, at, host, name) : [];
    },
  );
  return [...unfinished.flatMap((tag) => checkBareName(outline, tag)), ...withValues];
}
