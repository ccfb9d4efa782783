// What could have been meant by a backtick that has no partner.
import { countLeading, wordSet } from '../../base/collections.js';
import { withPlace } from '../../base/spelling.js';
import { replace } from '../../base/text/edits.js';
import { findMatches } from '../../base/text/lines.js';
import { spanAt, type Span } from '../../base/text/span.js';
import { measureHabit } from '../candidates/habits.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, guessUnless, type Candidate } from '../candidates/judge.js';
import { endsWithModifierKey } from '../candidates/prose.js';
import { ERROR_COST } from '../search/costs.js';
import { BACKTICK_COST } from './costs.js';
import { isBalanced } from './evidence.js';
import { proposeLongerDelimiters } from './inner-backticks.js';
import { findBounds, proposeClosers, proposeOpeners } from './lost-backticks.js';

/** The fault lies with one of so many runs before the one that is left over. */
const MAX_RUNS_BEFORE = 16;
/** A code span that is to show TeX's quotation marks, whose backticks run into its own. */
const TEX_QUOTES = /``[^`\s'][^`']*'{1,2}`/;
/** In a kaomoji, a backtick is an eye: beside an accent, or among a few signs in parentheses. */
const FACE =
  /´[^\w\s]{1,3}`|`[^\w\s]{1,3}´|[(（](?=[^()]{0,9}[´′°・∀ωДдε])[^()`]{0,5}`[^()`]{0,5}[)）]/;
/** Such a span is sound, whatever else is wrong. */
const SPAN_OF_ONE_WORD = /(?<![^\s(])`[^\s`]+`(?![^\s.,:;)])/g;
const CODE_START = /[^\s.,:;)）\p{Lo}]/u;
const END_OF_PROSE = /(?:(?<!\S)\p{L}+[.!?]|。| \(\p{L}+ [^()]+\)|\S` \p{Ll}+)$/u;
const MAX_REMARK_LENGTH = 80;
const MARKUP = wordSet('link strong');

/** A backtick that touches no word may be the sign itself, which the sentence is about. */
function standsAlone(source: string, at: number): boolean {
  const [before, after] = [source.slice(Math.max(0, at - 2), at), source.slice(at + 1, at + 3)];
  const isEmphasised = /(?:^|\s)[*_]$/.test(before) && /^[*_](?![\w`])/.test(after);
  return isEmphasised || (/\s$/.test(before) && /^[.,;](?!\S)/.test(after));
}

function proposeEqualRuns(source: string, first: Span, second: Span | undefined): Candidate[] {
  if (!second) {
    // In ```code''', three quotes stand for the closer.
    const at = first.end - first.start === 3 ? source.indexOf("'''", first.end) : -1;
    const edit = replace({ start: at, end: at + 3 }, '```');
    return at === -1 ? [] : [candidate("Type ``` for the '''", edit)];
  }
  const surplus = first.end - first.start - (second.end - second.start);
  const { start, end } = surplus > 0 ? first : second;
  if (surplus === 0) return [];
  const isQuotedValue = /^(['"])\1$/.test(source.charAt(start - 1) + source.charAt(end));
  // Where the code lacks a quote or a key, or is blank, the surplus backtick may be a part of it.
  const code = source.slice(first.end, second.start);
  const isWhole =
    code.trim() !== '' && isBalanced(code) && !isQuotedValue && !endsWithModifierKey(code);
  const edit = replace({ start: end - Math.abs(surplus), end });
  return [guessUnless(isWhole, candidate('Type as many backticks at both ends', edit))];
}

/** Whether the offset lies behind a sentence, a link, bold text, a remark or the noun after a span. */
function endsProse({ source, inlines }: InlineText, at: number): boolean {
  const endsMarkup = inlines.some(({ kind, end }) => end === at && MARKUP.has(kind));
  // Without spaces, only the end of a clause shows that the backtick is no word of it.
  const endsClause = /^\p{Lo}`[，。）]?$/u.test(source.slice(at - 1, at + 2));
  const followsFinalSpan = source.slice(at - 2) === '`.`';
  return (
    endsMarkup ||
    followsFinalSpan ||
    endsClause ||
    END_OF_PROSE.test(source.slice(Math.max(0, at - MAX_REMARK_LENGTH), at))
  );
}

/** It takes a character from the page, so it is sure only where no code could start or end. */
function proposeRemoval(text: InlineText, run: Span, bounds: Span): Candidate[] {
  const { source } = text;
  // A longer run is spoken of, or has lost its code. So has one beside an escaped backtick.
  if (run.end - run.start > 1 || source.includes('\\`')) return [];
  if (spanAt(findMatches(source, SPAN_OF_ONE_WORD), run.start)) return [];
  const next = run.end < bounds.end ? source.charAt(run.end) : '';
  // Between two like signs, one of those is surplus too.
  const isSurplus =
    endsProse(text, run.start) && !CODE_START.test(next) && next !== source[run.start - 1];
  const action = withPlace('Remove the `', source, run.start);
  const removal = candidate(action, replace(run), ERROR_COST + BACKTICK_COST.removed);
  return [guessUnless(isSurplus, removal)];
}

function withHabit(text: InlineText, proposed: Candidate): Candidate {
  // Many sentences start with words and go on with code, so their likeness says nothing.
  if (text.block.kind !== 'table') return proposed;
  const habit = BACKTICK_COST.habit * measureHabit(text, proposed.edits);
  return { ...proposed, cost: proposed.cost + habit };
}

/** One lost backtick makes all later ones pair wrongly, so any run before this one may be at fault. */
export function proposeCodeSpans(text: InlineText, at: number): Candidate[] {
  const { source } = text;
  // A backslash escapes nothing in code, so no one backtick would mend a span that shows several.
  if (source.split('\\`').length > 2) return proposeLongerDelimiters(source);
  // Where a translation has moved the spaces, every span is inside out.
  if (source.includes('`,` ')) return [];
  // The backtick may stand for the end tag.
  if (source.split('<code>').length > source.split('</code>').length) return [];
  if (FACE.test(source) || TEX_QUOTES.test(source) || standsAlone(source, at)) return [];
  const runs = findMatches(source, /(?<![\\`])`+/g);
  const last = countLeading(runs, ({ start }) => start <= at);
  return runs.flatMap((run, index) => {
    if (index > last || index < last - MAX_RUNS_BEFORE) return [];
    const bounds = findBounds(text, run);
    return [
      ...proposeEqualRuns(source, run, runs[index + 1]),
      ...[...proposeClosers(text, run, bounds), ...proposeOpeners(text, run, bounds)].map(
        (proposed) => withHabit(text, proposed),
      ),
      ...proposeRemoval(text, run, bounds),
    ];
  });
}
