// Emphasis whose markers are all there, but may not open or close where they stand.
import { insert, replace, type Edit } from '../../base/text/edits.js';
import {
  endsLine,
  lineEnd,
  lineStart,
  skipBack,
  skipForward,
  startsLine,
} from '../../base/text/lines.js';
import { byStart, sliceSpan, startingIn, type Span } from '../../base/text/span.js';
import { isFlanking } from '../../markdown/inlines/emphasis.js';
import { isEmphasis, type Inline } from '../../markdown/inlines/inline.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, guessUnless, type Candidate } from '../candidates/judge.js';
import { endsMidSentence } from '../candidates/prose.js';
import type { StrayRun } from './runs.js';

const SPACES = ' \t\u00A0\u3000';
/** These scripts have no spaces, so one more changes no word. */
const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;
const TAGS: Partial<Record<string, string>> = {
  '*': 'em',
  '**': 'strong',
  '~~': 'del',
};

/** As Python's `__init__`, or `__NSObject__` with its framework's prefix. */
const RESERVED_NAME = /^__(?:[a-z_]+|[A-Z]{3}[a-z]{2}\w*)__$/;
const GLOB_AT_EDGE = /^[/\\.]|[/\\]$/;
const CODE_SPAN_OR_LINK = /`[^`]+`|\[[^\]]+\]\(\S+\)/g;
/** The ASCII punctuation that a plain sentence does without. */
const UNUSUAL_PUNCTUATION = /["#$%*/<=>@[\\\]^`{|}~]/;
/** Such words stand between two marks, and not within one pair. */
const JOINS_PHRASES = /^(?:and|or|but|is|are|for|to|means) /;

interface Side {
  run: Span;
  /** The spaces between the run and the emphasized words. */
  gap: Span;
  /** The nearest character of those words, and the one on the run's other side. */
  inner: string;
  outer: string;
  /** Where a space would set the run off from that one. */
  outside: number;
}

function readOpener(source: string, run: Span): Side {
  const gap = { start: run.end, end: skipForward(source, run.end, SPACES) };
  return {
    run,
    gap,
    inner: source.charAt(gap.end),
    outer: source.charAt(run.start - 1),
    outside: run.start,
  };
}

function readCloser(source: string, run: Span): Side {
  const gap = { start: skipBack(source, run.start, SPACES), end: run.start };
  return {
    run,
    gap,
    inner: source.charAt(gap.start - 1),
    outer: source.charAt(run.end),
    outside: run.end,
  };
}

function hasGap({ gap }: Side): boolean {
  return gap.end > gap.start;
}

/** Takes the spaces inside the run to its outer side, and sets it off there where it must be. */
function makeFlanking(side: Side, marker: string): Edit[] {
  const { run, gap, inner, outer, outside } = side;
  const needsSpace =
    !isFlanking(inner, outer) ||
    (hasGap(side) && (outside === run.end ? /[\p{L}\p{N}[`<]/u : /[\p{L}\p{N}`]/u).test(outer)) ||
    (marker === '__' && UNSPACED_SCRIPT.test(/\w/.test(outer) ? inner : outer));
  return [...(hasGap(side) ? [replace(gap)] : []), ...(needsSpace ? [insert(outside, ' ')] : [])];
}

/** Whether a space would part a word from its ending or its prefix. */
function wouldSplitWord(side: Side): boolean {
  const { inner, outer, outside, run } = side;
  const endsClause = outside === run.end && /[:.,!?：。，！？]/.test(inner);
  // No word goes on across a link's or a label's bracket into a number, or starts before one.
  const isBesideBracket = /^(?:\[[a-z]|\)\d)$/i.test(inner + outer);
  if (isBesideBracket) return false;
  return !hasGap(side) && !isFlanking(inner, outer) && !endsClause && !UNSPACED_SCRIPT.test(outer);
}

/** A formatter that wraps lines can leave an opener behind, at the end of the line above its words. */
function moveToNextLine(source: string, { run, gap, inner, outer }: Side): Edit[] | undefined {
  if (inner !== '\n' || outer !== ' ' || startsLine(source, run.start, ' \t>')) return undefined;
  return [
    // Spaces that stayed at the line's end could make a hard line break.
    replace({ start: skipBack(source, run.start, SPACES), end: gap.end }),
    insert(skipForward(source, gap.end + 1, ' \t>'), sliceSpan(source, run)),
  ];
}

/** It can also carry a closer to the start of the line below its words. */
function moveToLineAbove(source: string, opener: Side, { run }: Side): Edit[] | undefined {
  const end = skipBack(source, run.start);
  const rest = { start: run.start, end: skipForward(source, run.end, SPACES) };
  // Two lines that each start with stars may be two notes.
  const isWrapped = startsLine(source, opener.run.start)
    ? /[:：]/.test(source.charAt(end - 1)) && rest.end > run.end
    : !hasGap(opener);
  // The colon behind a label must follow it on its line.
  if (source.startsWith(': ', run.end) && !hasGap(opener)) {
    return [replace({ start: end, end: run.start })];
  }
  if (!isWrapped || endsLine(source, run.end)) return undefined;
  return [insert(end, sliceSpan(source, run)), replace(rest)];
}

function repairPair(source: string, opener: Side, closer: Side): Edit[] | undefined {
  const marker = sliceSpan(source, opener.run);
  // In `a._b` the mark belongs to a name, and in `a,*b` to a value. A colon ends a label.
  const joinsWords = ({ inner, outer }: Side): boolean =>
    /^[.,!?。；][a-z]$|^[，、]\p{L}$/iu.test(inner + outer);
  if (marker.length === 1 && [opener, closer].some(joinsWords)) return undefined;
  if (RESERVED_NAME.test(source.slice(opener.run.start, closer.run.end))) return undefined;
  // `window.__Kite__` is a member's name.
  if (marker === '__' && /\w\.$/.test(source.slice(0, opener.run.start))) return undefined;
  // `a* b*` are two footnotes or wildcards, and `*this *that` two pointers.
  const isLoose = (side: Side): boolean =>
    /\S/.test(side.outer) && (hasGap(side) || /[,."']/.test(side.inner));
  if (
    marker.length === 1 &&
    (isLoose(opener) || (hasGap(closer) && /[^\s.,:;)\]]/.test(closer.outer)))
  ) {
    return undefined;
  }
  // `a * b` and `a*b` are two products.
  const joinsLetters = (side: Side): boolean =>
    !hasGap(side) && /^[a-z]{2}$/i.test(side.inner + side.outer);
  if (marker === '*' && [opener, closer].some(hasGap) && [opener, closer].some(joinsLetters)) {
    return undefined;
  }
  // A part of a longer run has no outer side of its own.
  if ([opener, closer].some(({ outer }) => outer === marker[0])) return undefined;
  // In `__a, __b` and `**a, **b`, each run starts a name.
  const startsName = hasGap(closer) && /[a-z]/i.test(closer.outer);
  if (startsName && (closer.inner === ',' || (marker === '__' && closer.inner !== ':'))) {
    return undefined;
  }
  // In `*-alpha` and `*-beta`, each star starts a pattern.
  if (marker === '*' && /^([-./])\1$/.test(opener.inner + closer.outer)) return undefined;
  // Behind two dots, they belong to regular expressions.
  if (marker === '*' && opener.outer + closer.inner === '..') return undefined;
  // Behind two numbers, they stand for any digits.
  if (/^\d\d$/.test(opener.outer + closer.inner)) return undefined;
  // Stars before two numbers are keys of a telephone.
  if (/^\d\d$/.test(opener.inner + closer.outer) && hasGap(closer)) return undefined;
  // Before an underscore or a closing bracket, stars end a pattern such as `st**_tx` or `(crm*)`.
  if (/[_)\]）]/.test(opener.inner)) return undefined;
  // Before punctuation, a mark is a pointer or a wildcard, as in `int *, char *` and `*:67`.
  if (marker.length === 1 && /[,;:]/.test(opener.inner)) return undefined;
  if (hasGap(closer) && /[,;]/.test(opener.inner)) return undefined;
  // Behind an opening bracket, a run opens too.
  if (/[([（]/.test(closer.inner)) return undefined;
  // A program prints `*** Done ***` as a banner, and a sentence quotes `"** DONE **"`.
  const isBanner = marker === '***' || /^["']{2}$/.test(opener.outer + closer.outer);
  if (isBanner && hasGap(opener) && hasGap(closer)) return undefined;
  if (opener.gap.end >= closer.run.start) return undefined;
  // Any other stars at the start of a line are a kind of bullet.
  if (closer.inner === '\n') {
    return marker === '**' ? moveToLineAbove(source, opener, closer) : undefined;
  }
  const moved = marker.length > 1 && !wouldSplitWord(closer) && moveToNextLine(source, opener);
  if (moved) return [...moved, ...makeFlanking(closer, marker)];
  if (![opener, closer].some(wouldSplitWord)) {
    return [opener, closer].flatMap((side) => makeFlanking(side, marker));
  }
  // Between signs and Latin letters, single stars are wildcards.
  const isWildcard = marker === '*' && /^[\n -~]*$/.test(opener.outer + closer.outer);
  const tag = isWildcard ? undefined : TAGS[marker];
  return tag ? [replace(opener.run, `<${tag}>`), replace(closer.run, `</${tag}>`)] : undefined;
}

/** A mark with a space inside may be a bullet or an operator, or start a note. */
function arePartners(source: string, marker: string, opener: Side, closer: Side): boolean {
  if (!hasGap(opener) && !hasGap(closer)) return true;
  // Such tildes are more often an ornament, or give a sentence its tone.
  if (marker === '~~') return false;
  if (/<br\b/i.test(source.slice(opener.run.end, closer.run.start))) return false;
  const wrapsLine = startsLine(source, opener.run.start) && endsLine(source, closer.run.end);
  if (wrapsLine) return true;
  const content = source.slice(opener.gap.end, closer.gap.start);
  if (GLOB_AT_EDGE.test(content)) return false;
  if (!hasGap(opener) || !hasGap(closer)) return true;
  const isProse = !UNUSUAL_PUNCTUATION.test(content.replace(CODE_SPAN_OR_LINK, ''));
  return marker.length > 1 && isProse && !JOINS_PHRASES.test(content) && !endsMidSentence(content);
}

/** Whether a strikethrough holds just one of the two runs, so that their elements would not nest. */
function crosses({ kind, content }: Inline, opener: Span, closer: Span): boolean {
  const holds = ({ start }: Span): boolean => content.start <= start && start < content.end;
  return kind === 'strikethrough' && holds(opener) !== holds(closer);
}

function describeEdits(marker: string, edits: readonly Edit[]): string {
  const added = edits.find(({ parts }) => parts.some((part) => part !== ' '))?.parts[0];
  if (added === marker) return `Move the ${marker} to the line of its words`;
  if (typeof added === 'string') return `Write it with ${added}, which may touch a letter`;
  const removes = edits.some(({ start, end }) => end > start);
  return removes ? `Leave no space inside the ${marker}` : `Put a space outside the ${marker}`;
}

/** Pairs the runs of one marker in the order in which they stand, as their author would. */
export function proposeFlanking(
  { source, inlines, visible }: InlineText,
  strays: readonly StrayRun[],
  { marker, start }: StrayRun,
): Candidate[] {
  // Where single stars mark some names, double ones mark others.
  if (
    marker === '**' &&
    strays.some((other) => other.marker === '*' && /\p{L}/u.test(other.before))
  ) {
    return [];
  }
  const paired = inlines.filter(isEmphasis).flatMap((inline) => [
    { start: inline.start, end: inline.content.start },
    { start: inline.content.end, end: inline.end },
  ]);
  const all = [...paired, ...strays]
    .filter((run) => sliceSpan(source, run) === marker)
    .sort(byStart);
  const line = { start: lineStart(source, start), end: lineEnd(source, start) };
  const runs = [startingIn(all, line), all].find(({ length }) => length % 2 === 0) ?? [];
  // Many single marks that stand free are signs of some notation.
  const standsFree = ({ start: from, end }: Span): boolean =>
    /^\s\s$/.test(source.charAt(from - 1) + source.charAt(end));
  if (marker.length === 1 && runs.filter(standsFree).length > 2) return [];

  const edits: Edit[] = [];
  let isBorneOut = true;
  for (const [index, opener] of runs.entries()) {
    const closer = runs[index + 1];
    if (!closer || index % 2 === 1) continue;
    // A run between the two that passed for a glob is the partner of one of them.
    if (marker === '**' && visible.slice(opener.end, closer.start).includes(marker)) return [];
    if (inlines.some((inline) => crosses(inline, opener, closer))) return [];
    const sides = [readOpener(source, opener), readCloser(source, closer)] as const;
    const own = repairPair(source, ...sides);
    if (!own) return [];
    edits.push(...own);
    isBorneOut &&= own.length === 0 || arePartners(source, marker, ...sides);
  }
  const repair = candidate(describeEdits(marker, edits), edits);
  return edits.length > 0 ? [guessUnless(isBorneOut, repair)] : [];
}
