// What the search reads for one family of elements: its tags, and what may have been meant as one.
import { groupBy } from '../../base/collections.js';
import { library } from '../../base/lazy.js';
import { editDistance } from '../../base/spelling.js';
import { lineEnd, lineStart, startsLine } from '../../base/text/lines.js';
import { byStart, spanAt, type Span } from '../../base/text/span.js';
import {
  CHILDREN_OF,
  familyOf,
  holdsOneLine,
  holdsText,
} from '../../markdown/blocks/element-kinds.js';
import { attribute, attributesOf } from '../../markdown/blocks/html.js';
import type { Block, Markup, Outline } from '../../markdown/blocks/outline.js';
import { elementsOf, endsInSlash, tagFamiliesOf } from '../../markdown/html/elements.js';
import { hostOfText, readsAsProse } from '../../markdown/html/mentions.js';
import { TAG_COST } from './costs.js';

export interface Clue extends Span {
  /** `typo` may be an end tag, and `false start` a start tag. `child` shows a lost start tag. */
  kind: 'open' | 'close' | 'typo' | 'false start' | 'child';
  /** For what is no tag of the family, the tag that it may stand for. */
  tag: Markup;
  /** What it costs to take it as that tag, and to pass it over. */
  taking: number;
  passing: number;
}

function isMisspelling(typed: string, name: string): boolean {
  if (name.length < 3 || Math.abs(typed.length - name.length) > 2) return false;
  const letters = (word: string): string => Array.from(word).sort().join('');
  const isNear =
    letters(typed) === letters(name) || editDistance(typed, name) <= (name.length > 5 ? 2 : 1);
  return isNear && !library('html-tag-names').htmlTagNames.includes(typed);
}

function standIn(
  kind: Clue['kind'],
  { start, end }: Span,
  name: string,
  host: Block,
  taking: number,
): Clue {
  const tag: Markup = { kind: kind === 'typo' ? 'close' : 'open', name, start, end, host };
  // What looks this much like an end tag is seldom meant as text.
  const passing = kind === 'typo' && taking === TAG_COST.mistyped ? TAG_COST.mistyped : 0;
  return { kind, start, end, tag, taking, passing };
}

/** What may stand before a name to make it nearly an end tag. */
const BEFORE_END_NAME = /(?:<\s?[\\/]+\s?|\\<\/|[</])$/;
const AFTER_START_NAME = /^(?: [\w-]+="[^"\n]*")*>/;

/** How much of the text around a name is a mistyped end tag, if any is. */
function mistypedEndAround(text: string, { start, end }: Span): Span | undefined {
  const [before = ''] = BEFORE_END_NAME.exec(text.slice(Math.max(0, start - 5), start)) ?? [];
  const [after = ''] = /^(?:\s?\/?|\\)>/.exec(text.slice(end, end + 3)) ?? [];
  const isEnd =
    before === '<'
      ? after === '\\>'
      : before === '/'
        ? after === '>'
        : before === '</' || (before !== '' && after !== '');
  return isEnd ? { start: start - before.length, end: end + after.length } : undefined;
}

/** Signs that are nearly a tag of the family, and that Markdown or a browser takes for text. */
function brokenTags(outline: Outline, family: string): Clue[] {
  const { text, markup } = outline;
  const name = family === 'h1' ? 'h[1-6]' : family;
  const clues: Clue[] = [];
  for (const { 0: found, 1: typed = '', index } of text.matchAll(
    new RegExp(`(?:[\\\\/<]\\s?|^[ \\t]*)(${name})`, 'gim'),
  )) {
    const word = { start: index + found.length - typed.length, end: index + found.length };
    if ((spanAt(markup, word.start)?.kind ?? 'unfinished') !== 'unfinished') continue;
    const isStart =
      startsLine(text, word.start) &&
      AFTER_START_NAME.test(text.slice(word.end, lineEnd(text, word.end)));
    const span = isStart ? word : mistypedEndAround(text, word);
    const host = span && hostOfText(outline, span.start);
    if (host) {
      clues.push(
        standIn(
          isStart ? 'false start' : 'typo',
          span,
          isStart ? typed.toLowerCase() : family,
          host,
          TAG_COST.mistyped,
        ),
      );
    }
  }
  return clues;
}

/** Tags with a misspelt name, and end tags of other elements that have no partner. */
function otherNames(outline: Outline, family: string): Clue[] {
  const strays = new Set(elementsOf(outline).unpaired);
  const unknown = groupBy(outline.markup, ({ name }) => name);
  return [...unknown].flatMap(([name, tags]) => {
    if (familyOf(name) === family) return [];
    const isMisspelt = isMisspelling(name, family);
    return tags.flatMap((tag) => {
      if (tag.kind === 'unfinished') return [];
      if (isMisspelt) {
        return [
          standIn(
            tag.kind === 'open' ? 'false start' : 'typo',
            tag,
            family,
            tag.host,
            TAG_COST.mistyped,
          ),
        ];
      }
      const isStray = tag.kind === 'close' && strays.has(tag) && !readsAsProse(outline.text, tag);
      return isStray && holdsText(name) === holdsText(family)
        ? [standIn('typo', tag, family, tag.host, TAG_COST.otherName)]
        : [];
    });
  });
}

/** The children that show where an element starts: the first of a run, with no parent above it. */
function firstChildrenOf({ text, markup }: Outline, family: string): Markup[] {
  const child = {
    details: /^summary$/,
    ul: /^li$/,
    ol: /^li$/,
    table: /^(?:tr|thead|tbody)$/,
    dl: /^dt$/,
  }[family];
  if (!child) return [];
  const tags = markup.filter(({ kind }) => kind === 'open' || kind === 'close');
  const isKin = ({ name, kind }: Markup): boolean =>
    family === 'details'
      ? name === family && kind === 'open'
      : (CHILDREN_OF.get(family)?.has(name) ?? false) || (kind === 'open' && CHILDREN_OF.has(name));
  return tags.filter((tag, index) => {
    if (tag.kind !== 'open' || !child.test(tag.name) || readsAsProse(text, tag)) return false;
    const above = tags.slice(Math.max(0, index - (family === 'details' ? 3 : 1)), index);
    const parent = above.findLastIndex(isKin);
    return (
      parent === -1 ||
      above.slice(parent + 1).some(({ name }) => name === family || name === tag.name)
    );
  });
}

function lostStarts(outline: Outline, family: string): Clue[] {
  const { text } = outline;
  const clueAt = (start: number, name: string, host: Block): Clue =>
    standIn('child', { start, end: start }, name, host, TAG_COST.lostStart);
  const passing = family === 'details' ? TAG_COST.bareChild : 0;
  const byChildren = firstChildrenOf(outline, family).map(({ start, host }) => ({
    ...clueAt(start, family, host),
    passing,
  }));
  if (!holdsOneLine(family)) return byChildren;

  // A line of text that ends with such a tag is what the element held.
  return elementsOf(outline).unpaired.flatMap(({ kind, name, start, host }) => {
    const from = Math.max(host.start, lineStart(text, start));
    const [, lead] = /^([ \t]*(?:<details[^<>]*>)?)[^<>#|]+$/.exec(text.slice(from, start)) ?? [];
    const isOwn = kind === 'close' && familyOf(name) === family && lead !== undefined;
    return isOwn && (host.kind === 'html' || host.start === from)
      ? [clueAt(from + lead.length, name, host)]
      : [];
  });
}

export function cluesOf(outline: Outline, family: string): Clue[] {
  const { text } = outline;
  const own = (tagFamiliesOf(outline).get(family) ?? []).map((tag): Clue => {
    const kind = tag.kind === 'open' ? 'open' : 'close';
    // Left open, such a tag changes nothing that a reader sees.
    const isHarmless =
      endsInSlash(text, tag) &&
      attribute(text, tag, 'href') === undefined &&
      attributesOf(text, tag).some(({ name }) => name === 'id' || name === 'name');
    const passing = isHarmless || readsAsProse(text, tag) ? TAG_COST.prose : Infinity;
    return { kind, start: tag.start, end: tag.end, tag, taking: 0, passing };
  });
  return [
    ...lostStarts(outline, family),
    ...own,
    ...brokenTags(outline, family),
    ...otherNames(outline, family),
  ].sort(byStart);
}
