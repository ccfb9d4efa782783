// What could have been meant by a delimiter run that shows.
import { insert, replace } from '../../base/text/edits.js';
import { findMatches } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { measureHabit } from '../candidates/habits.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, type Candidate } from '../candidates/judge.js';
import { proposeFlanking } from './flanking.js';
import {
  MAJORITY,
  proposeClosers,
  proposeEqualRuns,
  proposeLikeSiblings,
  proposeOpeners,
} from './lost-markers.js';
import { isPartOfRun, type StrayRun } from './runs.js';

/** Code that ends or starts with `**`, and is no glob, pointer or keyword argument. */
const CLOSER_IN_CODE = /^(?!(?:char|void|int)\b)[^*]*[\p{L}\p{N})\]>]\*\*$/u;
const OPENER_IN_CODE = /^\*\*(?!k?w?args|kw)[\p{L}\p{N}][^*]*$/u;

/** An editor exports a bold space or stop that nobody saw as bold. */
const WORDLESS_BOLD =
  /(?<=[a-z])\*\*(?: \*\*(?=[a-z])|[:.,]\*\*(?!\S))|(?<=\p{Lo})\*\*[（），。：；]\*\*(?![^\s\p{Lo}])/giu;

/** In **`kite**`, the closer has slipped into the code span. In `**kite`**, the opener has. */
function proposeUncrossing({ source, inlines }: InlineText, stray: StrayRun): Candidate[] {
  const { marker, before, after } = stray;
  return inlines.flatMap(({ kind, start, end, content }) => {
    const follows = start >= stray.end;
    // Away from any code span, the stray stars have nothing to do with those in one.
    if (kind !== 'code' || marker !== '**' || (follows ? after : before) !== '`') return [];
    const crossed = follows ? CLOSER_IN_CODE : OPENER_IN_CODE;
    if (!crossed.test(sliceSpan(source, content))) return [];
    const at = follows ? content.end - marker.length : content.start;
    const edits = [
      replace({ start: at, end: at + marker.length }),
      insert(follows ? end : start, marker),
    ];
    return candidate(`Move the ${marker} out of the code span`, edits);
  });
}

/** One repair for all pairs that hold no word, if the stray run belongs to one. */
function proposeWordlessRemoval(
  source: string,
  strays: readonly StrayRun[],
  stray: StrayRun,
): Candidate | undefined {
  const isStray = ({ start }: Span): boolean => strays.some((other) => other.start === start);
  const runs = findMatches(source, WORDLESS_BOLD).flatMap(({ start, end }) => {
    const pair = [
      { start, end: start + 2 },
      { start: end - 2, end },
    ];
    return pair.every(isStray) ? pair : [];
  });
  if (!runs.some(({ start }) => start === stray.start)) return undefined;
  const edits = runs.map((run) => replace(run));
  return candidate('Remove each ** that holds no word', edits);
}

/** Amid Chinese or Japanese, runs of two stars and one do not pair up, so both show. */
function proposeUnequalPair(
  { source }: InlineText,
  strays: readonly StrayRun[],
): Candidate | undefined {
  const [opener, closer, ...others] = strays.filter(({ marker }) => marker.startsWith('*'));
  if (opener?.marker !== '**' || closer?.marker !== '*' || others.length > 0) return undefined;
  // Before a word, the one star may be the sentence's subject, or a product.
  const endsPhrase = /^\p{Lo}{2,12}\*[（，。：；、]$/u.test(
    source.slice(opener.end, closer.end + 1),
  );
  return endsPhrase ? candidate('End it with ** too', insert(closer.end, '*')) : undefined;
}

/** `isCertain` is set where the run cannot be meant to show. */
export function proposeEmphasis(
  text: InlineText,
  strays: readonly StrayRun[],
  stray: StrayRun,
  isCertain: boolean,
): Candidate[] {
  const { marker, before, after } = stray;
  const wordless = proposeWordlessRemoval(text.source, strays, stray);
  if (wordless) return [wordless];
  const isAlone = strays.filter((other) => other.marker[0] === marker[0]).length === 1;
  if (isPartOfRun(stray)) {
    if (!isAlone || (!isCertain && marker !== '**')) return [];
    return proposeEqualRuns(text, stray).filter(
      ({ edits }) => isCertain || measureHabit(text, edits) > MAJORITY,
    );
  }
  // Wildcards, as in `ds-* tags`, may have taken its partner's stars.
  if (isAlone && marker === '**' && /\w-\* /.test(text.source)) return [];
  // A formatter may have escaped its partner.
  if (marker === '**' && text.source.includes('\\*\\*')) return [];
  // Its partner may have passed for a glob.
  if (isAlone && marker === '**' && findMatches(text.visible, /\*\*/g).length > 1) return [];
  if (isAlone && marker.startsWith('_')) return proposeLikeSiblings(text, stray);
  const unequal = proposeUnequalPair(text, strays);
  if (unequal) return [unequal];
  if (!isAlone || !marker.startsWith('*')) return proposeFlanking(text, strays, stray);
  const uncrossings = proposeUncrossing(text, stray);
  if (uncrossings.length > 0) return uncrossings;
  if (/[\s[]/.test(before) && /\S/.test(after)) return proposeClosers(text, stray);
  // After an opening bracket, it closes nothing.
  return isCertain && !/[(（]/.test(before) ? proposeOpeners(text, stray) : [];
}
