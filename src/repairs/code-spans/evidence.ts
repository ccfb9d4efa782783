// Whether a code span reads as code, and whether a backtick that shows is meant to.
import { sum } from '../../base/collections.js';
import { findMatches, matchesIn, startsLine } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { derive, getLeafBlocks, type Outline } from '../../markdown/blocks/outline.js';
import type { Inline } from '../../markdown/inlines/inline.js';
import type { InlineText } from '../candidates/inline-text.js';
import { endsWithModifierKey } from '../candidates/prose.js';
import { isKnownLanguage } from '../fences/languages.js';

const SPAN_COST = {
  /** For each word that code hardly has. */
  proseWord: 30,
  unbalancedBrackets: 60,
  /** A link, bold text or an escape that would show as typed. */
  markdown: 200,
};

export const PROSE_WORD =
  /(?<![^\s(])(?:an?|the|is|are|was|be|to|of|in|on|by|as|it|and|or|for|with|that|this|will|can|you|which|when|if|from|after|before|because|until)(?![^\s,.])|[\p{Lo}，。；]{1,6}/giu;

/** "The key is", in Chinese or Japanese. */
const NAMES_KEY = /[按捷热熱][键鍵][为為是]?$|キーは$/;

const CONTEXT_LENGTH = 40;

/** It opens with a backtick, and ends with an apostrophe. */
const GNU_QUOTATION = /(?<![^\s(])`[^`'\s]+'(?![^\s.,:;)])/g;
const MIN_QUOTATIONS = 3;
/** A language, and the rest of a sentence, with no further backtick near. */
const FENCE_IN_SENTENCE =
  /^([a-z]+)(?:[),]| (?:blocks?|fences?|tags?|to|for|or|and)\b| \p{Lo})[^`]*$/u;

export const getCodeContents = derive(
  ({ text }: Outline) =>
    new Set(matchesIn(text, /(?<![\w`\\])`([^`\s](?:[^`\n]*[^`\s])?)`/g).map(([, code]) => code)),
);

/** Whether the document has no code span, or quotes in GNU's way too often for a slip. */
const quotesWithBackticks = derive((outline: Outline) => {
  const quotations = getLeafBlocks(outline)
    .filter(({ kind }) => kind === 'paragraph' || kind === 'table')
    .flatMap((block) => matchesIn(sliceSpan(outline.text, block), GNU_QUOTATION));
  return getCodeContents(outline).size === 0 || quotations.length >= MIN_QUOTATIONS;
});

/** The words of an argument such as `[args to pass]` are no prose. */
export function maskArguments(code: string): string {
  return code.replace(/\[[^[\]]*\]|<[^<>]*>/g, ({ length }) => '_'.repeat(length));
}

export function listCodeSpans({ inlines }: InlineText): Inline[] {
  return inlines.filter(({ kind }) => kind === 'code');
}

/** How many of the span's two ends look like the outside of a span. */
export function countInsideOutEnds(source: string, { start, end, content }: Inline): number {
  const ends = [
    /^[\s,.:;)，。、]/.test(source.charAt(content.start)) &&
      /[^\s(["']/.test(source.charAt(start - 1)),
    /^[\s(]/.test(source.charAt(content.end - 1)) && /[^\s.,:;)!?\]"']/.test(source.charAt(end)),
  ];
  return ends.filter(Boolean).length;
}

/** Whether the span more likely holds the words between two spans. */
function mayBeInsideOut(source: string, span: Inline): boolean {
  const touchesWords = /^[a-z]{2}$/i.test(source.charAt(span.start - 1) + source.charAt(span.end));
  const holdsWords = sliceSpan(source, span.content).includes(' ');
  return (touchesWords && holdsWords) || countInsideOutEnds(source, span) > 0;
}

/** Whether more is amiss in the text, so that one backtick cannot be the whole repair. */
export function isTangled(text: InlineText): boolean {
  const { source, visible } = text;
  return visible.includes('**') || listCodeSpans(text).some((span) => mayBeInsideOut(source, span));
}

function hasPairedBrackets(code: string): boolean {
  return ['()', '[]', '{}', '【】', '（）', '«»'].every(
    ([open = '', close = '']) => code.split(open).length === code.split(close).length,
  );
}

export function isBalanced(code: string): boolean {
  return code.split(/["'“”]/).length % 2 === 1 && !/\._$/.test(code) && hasPairedBrackets(code);
}

export function weighCodeSpans(text: InlineText): number {
  const { source } = text;
  const costs = listCodeSpans(text).map((span) => {
    const code = sliceSpan(source, span.content);
    return (
      SPAN_COST.proseWord * (maskArguments(code).match(PROSE_WORD)?.length ?? 0) +
      (isBalanced(code) ? 0 : SPAN_COST.unbalancedBrackets) +
      (/\]\(|\*\*\w|<img .*src=|\\[<>_]/.test(code) ? SPAN_COST.markdown : 0)
    );
  });
  return sum(costs);
}

/** In JavaScript and Perl, a dollar sign and a backtick stand for the text before a match. */
function isMatchPrefix(source: string, { start, end }: Span): boolean {
  return /^[\s(]?\$`[\s,)]?$/.test(source.slice(Math.max(0, start - 2), end + 1));
}

/** A backtick that is spoken of, names a key, stands for an apostrophe, or opens a quotation. */
function isMeantToShow({ outline, source, inlines }: InlineText, run: Span): boolean {
  const before = source.slice(Math.max(0, run.start - CONTEXT_LENGTH), run.start);
  const after = source.slice(run.end, run.end + CONTEXT_LENGTH);
  const marker = sliceSpan(source, run);
  if (/^`+$/.test(source) || /backtick|quot(?:e|ation)|grave|tilde|反引号/i.test(before + after)) {
    return true;
  }
  if (
    /(?:^|[\s("'“‘「（+])$/.test(before) &&
    /^(?:$|[\s)"'”’」）,.]|<br)/.test(after) &&
    !/^[."']\w/.test(after)
  ) {
    const listsSigns = /`[^\w\s`]`(?:,| \p{L}{1,3}) $/u.test(before);
    const isValue = /\($/.test(before) || (before.endsWith(': ') && /^(?:\n|$)/.test(after));
    return marker !== '`' || isValue || listsSigns || source.split('`').length === 2;
  }
  // In the middle of a bare URL, it ends no code.
  const isInUrl = ({ kind, start, end }: Inline): boolean =>
    kind === 'autolink' && start < run.start && /\w/.test(source.slice(run.end, end));
  if (inlines.some(isInUrl)) return true;
  if (endsWithModifierKey(before) || NAMES_KEY.test(before)) return true;
  if (isMatchPrefix(source, run)) return true;
  // It ends a word in quotes, as an apostrophe would.
  if (/\s'[^'`]*\p{L}$/u.test(before) && after.startsWith("'")) return true;
  // Behind a one-letter name, it stands for a prime.
  if (/(?:^|[^\w`'])[A-Z]$/.test(before) && source.indexOf('`') === run.start) return true;
  // Lisp's backquote, with a comma that unquotes.
  if (/^\(.* ,\S/.test(after)) return true;
  // .NET writes a generic type as Task`1.
  if (/\p{L}$/u.test(before) && /^(?:s|t|d|m|re|ll|ve|\d)\b/.test(after) && marker === '`') {
    return true;
  }
  // A program's message, which quotes a name in this way, stands in quotes itself.
  const isQuoted = source.slice(0, run.start).split('"').length % 2 === 0;
  if (isQuoted && /^[^`'"]*'[^`"]*"/.test(source.slice(run.end))) return true;
  // A sentence names a kind of fence.
  const language = FENCE_IN_SENTENCE.exec(after)?.[1] ?? '';
  if (marker === '```' && !startsLine(source, run.start) && isKnownLanguage(language)) return true;
  if (marker === '```' && after.includes("'''")) return false;
  const quote = marker === '`' ? /^[^`']*'(?!\w)/ : /^[^`]*(?:''|")/;
  return quote.test(source.slice(run.end)) && (marker !== '`' || quotesWithBackticks(outline));
}

/** The runs of backticks that show, and are not meant to. */
export function listStrayBackticks(text: InlineText): Span[] {
  return findMatches(text.visible, /`+/g).filter((run) => !isMeantToShow(text, run));
}
