// Where the lost partner of a delimiter run, or a lost part of it, may belong.
import { withPlace } from '../../base/spelling.js';
import { insert, replace } from '../../base/text/edits.js';
import {
  endsLine,
  findMatches,
  lineEnd,
  lineStart,
  matchEnd,
  skipBack,
  skipForward,
  startsLine,
} from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { maskCodeSpans } from '../../markdown/inlines/parse.js';
import { measureHabit } from '../candidates/habits.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, guessUnless, type Candidate } from '../candidates/judge.js';
import { ERROR_COST } from '../search/costs.js';
import {
  goesOnInBold,
  hasItalicLinks,
  hasOneUnpairedBoldMarker,
  hasPlainHeadings,
  leavesColonsOut,
  prefersBold,
} from './habits.js';
import { isPartOfRun, type StrayRun } from './runs.js';

const EMPHASIS_COST = {
  /** The author more likely pasted a closer than forgot to open. */
  addedOpener: 30,
  /** Nobody means bold and italics at once by a slip. */
  addedThirdStar: 90,
  /** The opener is typed with more thought than the closer. */
  changedOpener: 30,
  /** Bold text at the start of a line is a label, which ends at its colon or dash. */
  label: -45,
  /** Bold text that starts with a link or its text ends with it. */
  linkText: -45,
  /** Stars that start a paragraph, and are the document's only ones with no partner, start no note. */
  onlyOpener: -30,
  /** For a text that then looks like all of its siblings. */
  habit: -90,
};

/** In `**docs/* is gone**`, the path's star takes one half of the opener. */
const WILDCARD_IN_BOLD = /(?<=^\*\*[^*]*\w\/)\*(?= [^*]+\*$)/;

/** Bold text may end with any sentence of its paragraph. */
const NEXT_SENTENCE = /[.?!]\s+\p{Lu}/u;

export const MAJORITY = 0.5;
const MAX_LABEL_LENGTH = 60;
/** Within a sentence, bold text is seldom longer. */
const MAX_PHRASE_WORDS = 4;
const LABEL_END = /[:：](?=\s|$|[^\0-~])|(?= (?:--?|[–—]) )/g;

function insertMarker(text: InlineText, at: number, marker: string, cost: number): Candidate {
  const action =
    at === 0 ? `Insert ${marker} at the start` : withPlace(`Insert ${marker}`, text.source, at);
  const edit = insert(at, marker);
  return candidate(
    action,
    edit,
    ERROR_COST + cost + EMPHASIS_COST.habit * measureHabit(text, [edit]),
  );
}

/** Beside a word, the stars may mark a note, or stand for any name. */
function removeStray({ source, inlines }: InlineText, stray: StrayRun): Candidate {
  const followsLink = inlines.some(({ kind, end }) => kind === 'link' && end === stray.start);
  const isSurplus = isPartOfRun(stray) || followsLink || /[.:。：]/.test(stray.before);
  const removal = candidate(`Remove the extra ${sliceSpan(source, stray)}`, replace(stray));
  return guessUnless(isSurplus, removal);
}

function weighLabel(source: string, marker: string, { start, end }: Span): number {
  const isLabel =
    startsLine(source, start) &&
    !/^\*+[a-z]+ /.test(source.slice(start, end)) &&
    end - start < MAX_LABEL_LENGTH &&
    /[:：]| -/.test(source.slice(end - 2, end + 3));
  return isLabel && marker === '**' ? EMPHASIS_COST.label : 0;
}

/** One side of the emphasis has more marks than the other. */
export function proposeEqualRuns(text: InlineText, stray: StrayRun): Candidate[] {
  const { source, inlines } = text;
  const inline = inlines.find(({ start, end }) => start === stray.end || end === stray.start);
  if (!inline) return [];
  const wildcard = sliceSpan(source, inline).search(WILDCARD_IN_BOLD);
  if (wildcard !== -1) {
    return [
      candidate('Put a backslash before the * of the path', insert(inline.start + wildcard, '\\')),
    ];
  }
  const hasThirdRun = findMatches(maskCodeSpans(source, ' '), /\*+/g).length % 2 === 1;
  const isAmongBold =
    stray.marker === '**' &&
    (inlines.some(({ kind }) => kind === 'strong') || prefersBold(text.outline));
  // Three stars against one may have been bold, italics or both.
  if (hasThirdRun || stray.end - stray.start > 1) return [];
  // In `*.example.com`, the opener is a wildcard.
  if (/^\*\.\w/.test(sliceSpan(source, inline))) return [];
  const at = inline.start === stray.end ? inline.end : inline.start;
  // Where its other end touches further stars, the runs have paired up wrongly.
  if (source[at === inline.end ? at : at - 1] === '*') return [];
  const cost =
    stray.marker.length === 3
      ? EMPHASIS_COST.addedThirdStar
      : 2 * (isAmongBold ? EMPHASIS_COST.label : weighLabel(source, stray.marker, inline));
  const added = insertMarker(text, at, sliceSpan(source, stray), cost);
  const removed = removeStray(text, stray);
  const [atOpener, atCloser] = at === inline.end ? [removed, added] : [added, removed];
  return [{ ...atOpener, cost: atOpener.cost + EMPHASIS_COST.changedOpener }, atCloser];
}

/** Whether the next `**` ends a later block, so that the bold text was meant to span the blocks. */
function isClosedFurtherDown({ outline: { text }, block }: InlineText): boolean {
  return matchEnd(/[^*]{1,1000}?(?:\n\*\*|[.!]\*\*)$/my, text, block.end) > 0;
}

function findLabelEnd({ outline, source, visible, inlines }: InlineText, stray: StrayRun): number {
  const end = matchEnd(LABEL_END, visible, stray.start);
  if (!/[:：]/.test(source.charAt(end - 1)) || end === source.length) return end;
  const isLink = inlines.some((link) => link.start === stray.end && link.end === end - 1);
  return isLink || leavesColonsOut(outline) ? end - 1 : end;
}

/** Where the siblings go on behind their bold words, these may end after any word. */
function proposeEarlyCloser(text: InlineText, { marker, start, end }: StrayRun): Candidate[] {
  const isInSentence = start > 0;
  if (isInSentence && text.source.slice(start).split(/\s+/).length <= MAX_PHRASE_WORDS) return [];
  const wordEnd = matchEnd(/\S*[\p{L}\p{N}](?= )/uy, text.source, end);
  const minShare = isInSentence ? 0 : MAJORITY;
  const isHabit = wordEnd > 0 && measureHabit(text, [insert(wordEnd, marker)]) > minShare;
  return isHabit ? [guessUnless(false, insertMarker(text, wordEnd, marker, 0))] : [];
}

export function proposeClosers(text: InlineText, stray: StrayRun): Candidate[] {
  const { source, inlines } = text;
  const { marker, start } = stray;
  // With one star, a term before a colon may be all that was in italics, or a pointer.
  if (marker === '*' && /^\*\w+: /.test(source.slice(start))) return [];
  // Python takes further keyword arguments under any name.
  if (/^\*\*?[a-z_]+$/.test(source)) return [];
  const link = inlines.find(({ kind, content }) => kind === 'link' && content.start === start);
  // One star there may mark a note.
  if (link && marker === '*' && !hasItalicLinks(text.outline)) return [];
  if (link) return [insertMarker(text, link.content.end, marker, EMPHASIS_COST.linkText)];
  if (marker === '**' && isClosedFurtherDown(text)) return [];
  const next = inlines.find((inline) => inline.kind === 'link' && inline.start === stray.end);
  const isAllOneLink = start === 0 && next?.end === source.length;
  const endsSentence = start > 0 && next !== undefined && /^[.!]?$/.test(source.slice(next.end));
  if (marker === '**' && next && (isAllOneLink || endsSentence)) {
    const closer = insertMarker(text, next.end, marker, EMPHASIS_COST.linkText);
    return [closer, removeStray(text, stray)];
  }
  const labelEnd = findLabelEnd(text, stray);
  const ends = [lineEnd(source, start), source.length].map((end) => skipBack(source, end));
  const label = source.slice(start, labelEnd);
  const isShort = labelEnd > 0 && label.length < MAX_LABEL_LENGTH && !NEXT_SENTENCE.test(label);
  const isLabel = isShort && !goesOnInBold(text.outline, label);
  // Badges at the end of a line are no part of its bold text.
  const badges = source.search(/ \[?!\[[^\n]*\)$/);
  if (badges > start) ends.push(badges);
  // Beside the closer of other emphasis, a new one would read as a further slip.
  const isFree = (end: number): boolean =>
    source[end - 1] !== marker[0] || end <= lineEnd(source, start);
  const weighEnd = (end: number): number => {
    if (isShort && !isLabel) return EMPHASIS_COST.label;
    const isOnly =
      marker === '**' &&
      start === 0 &&
      !isShort &&
      !NEXT_SENTENCE.test(source) &&
      hasOneUnpairedBoldMarker(text.outline);
    return isOnly ? EMPHASIS_COST.onlyOpener : weighLabel(source, marker, { start, end });
  };
  return [
    ...[...new Set(isLabel ? [labelEnd, ...ends] : ends)]
      .filter(isFree)
      .map((end) => insertMarker(text, end, marker, weighEnd(end))),
    ...(isLabel ? [] : proposeEarlyCloser(text, stray)),
    removeStray(text, stray),
  ];
}

export function proposeOpeners(text: InlineText, stray: StrayRun): Candidate[] {
  const { source, block, outline } = text;
  // A heading is bold as it is, so its stars are left over from a line that was made one.
  // Behind a word, they may be a pointer's or a glob's.
  const endsHeading = block.kind === 'heading' && stray.end === source.length;
  if (endsHeading && /[?!:]/.test(stray.before) && hasPlainHeadings(outline)) {
    return [candidate(`Remove the extra ${stray.marker}`, replace(stray))];
  }
  const start = skipForward(source, lineStart(source, stray.start));
  // A line whose last word has a capital may have been a title in bold.
  const isTitle = / \p{Lu}\p{Ll}+$/u.test(source.slice(start, stray.start));
  const isLikeOtherLinks = stray.before === ')' && source.includes(`${stray.marker}[`);
  const cost =
    weighLabel(source, stray.marker, { start, end: stray.start }) ||
    (isTitle || isLikeOtherLinks ? 0 : EMPHASIS_COST.addedOpener);
  // Within a sentence, any word may have been the first in bold.
  const endsWords =
    endsLine(source, stray.end) || /[:：]/.test(stray.before + stray.after) || stray.before === ')';
  const isBoldAlready = /^\[\*\*.*\*\*\]\([^()]*\)$/.test(source.slice(start, stray.start));
  if (isBoldAlready) return [removeStray(text, stray)];
  return endsWords ? [insertMarker(text, start, stray.marker, cost), removeStray(text, stray)] : [];
}

/** An underscore has many uses, so only the siblings can show that it has lost its partner. */
export function proposeLikeSiblings(text: InlineText, stray: StrayRun): Candidate[] {
  const { source, inlines } = text;
  const link = inlines.find(
    ({ kind, start, end }) => kind === 'link' && start < stray.start && stray.end < end,
  );
  const { start, end } = link?.content ?? { start: 0, end: source.length };
  const afterLabel = matchEnd(/\*\*: /g, source.slice(0, stray.start), start);
  const opens = /\s/.test(stray.before) || stray.start === start;
  return [insertMarker(text, opens ? end : afterLabel || start, stray.marker, 0)];
}
