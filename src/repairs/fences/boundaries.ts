// Scores the lines between two fences as code, and finds where among them code may stop or start.
import { clamp } from '../../base/collections.js';
import { matchEnd, type Line } from '../../base/text/lines.js';
import { byCost } from '../search/costs.js';
import { countOpenedBrackets, isBlankLine, scoreEachLine, type ScoredLine } from './code-lines.js';
import {
  FENCE_COST,
  LINE_COST,
  LINE_WEIGHT,
  MAX_COST_OF_PLAIN_CODE,
  MAX_EVIDENCE,
} from './costs.js';
import { isInContainer, type FenceLine } from './fence-lines.js';
import { getLanguageProfile, isMarkdownLanguage } from './languages.js';

/** A line that a lost closer may have followed, or a lost opener preceded. */
export interface Boundary {
  line: Line;
  cost: number;
}

export interface ScoredLines {
  /** What it costs to take them all as code. As prose they cost nothing. */
  asCode: number;
  isBlank: boolean;
  /** Whether a line stands outside the list item or quote that holds the opener. */
  leavesContainer: boolean;
  /** Whether such a line is the list's next step, which no code takes in. */
  holdsNextItem: boolean;
  /** The likeliest places for a lost closer. */
  boundaries: Boundary[];
}

const MAX_BOUNDARIES = 3;
/** Nothing that shows follows: only definitions and comments. */
const END_OF_DOCUMENT = /\s*(?:(?:\[[^\]\n]*\]:|<!--).*(?:\n\s*|$))*$/y;
/** A `>` may be a prompt too, but not before so many plain words. */
const QUOTED_SENTENCE = /^>.*(?:(?: \p{Ll}{2,}){4}|\p{Lo}{8}.*。)/u;
/** A long line of plain words, with no stop or colon at its end. */
const WRAPPED_LINE = /^(?=.{60})(?=.*(?: \p{Ll}{2,}){3}).*[\p{L}\d,)] *$/u;

function isNextStep(line: Line, opener: FenceLine): boolean {
  return (
    /^ *\d+\. +[*\p{Lu}\p{Lo}]/u.test(line.source) &&
    !isInContainer(line, opener) &&
    opener.quoteDepth === 0
  );
}

/** What it costs that a closer stands directly above the line. */
function scoreCloserAbove(next: Line | undefined, opener: FenceLine): number {
  if (!next || isBlankLine(next) || !isInContainer(next, opener)) return 0;

  return FENCE_COST.closerAboveText;
}

/**
 * How much prose the lines may show at the most. A block that starts like Markdown is a sample
 * of it. Swallowed prose comes after code, or after the blank line below a closer.
 */
function findEvidenceLimit(lines: readonly ScoredLine[], opener: FenceLine): number {
  if (isMarkdownLanguage(opener.info)) return MAX_EVIDENCE.inSample;
  // A block with no language may hold a program's output, unless it starts with plain code.
  const [first] = lines;
  const mayBeOutput =
    !opener.info && !isBlankLine(first) && (first?.cost ?? 0) > MAX_COST_OF_PLAIN_CODE;
  const mayHoldProse =
    opener.startsProse || mayBeOutput || getLanguageProfile(opener.info).proseWeight < 1;
  return !mayHoldProse && lines.some(({ isMarkdown }) => isMarkdown)
    ? MAX_EVIDENCE.markdown
    : MAX_EVIDENCE.plain;
}

/** Scores the lines below the fence line `above` as the code of `opener`. */
export function scoreAsCode(
  lines: readonly Line[],
  above: FenceLine,
  opener: FenceLine,
): ScoredLines {
  const scored = scoreEachLine(lines, opener);
  const boundaries: Boundary[] = [];
  let [sum, brackets, paragraphs] = [0, 0, 0];
  let leavesContainer = false;
  let isBelowHeading = false;

  function addBoundary(line: Line, next: Line | undefined): void {
    const cost =
      sum +
      paragraphs * FENCE_COST.paragraph +
      (line === opener ? FENCE_COST.emptyBlock : 0) +
      scoreCloserAbove(next, opener) +
      (brackets > 0 || line.source.endsWith('\\') ? FENCE_COST.unfinishedCode : 0);
    boundaries.push({ line, cost });
  }

  addBoundary(above, lines[0]);
  for (const [index, line] of scored.entries()) {
    leavesContainer ||= !isInContainer(line, opener);
    if (isBlankLine(line)) continue;

    let { cost } = line;
    if (above === opener && opener.info && index === 0) cost = Math.min(cost, LINE_COST.firstLine);
    if (opener.startsProse && !line.isMarkdown && cost > 0) cost *= LINE_WEIGHT.proseInProseBlock;
    // An indented tag between brackets is JSX or a template.
    if (brackets > 0 && /^[ \t]+</.test(line.source)) cost = Math.min(cost, 0);
    if (isBelowHeading && cost < 0) cost *= LINE_WEIGHT.codeBelowHeading;
    sum += cost;

    isBelowHeading ||= line.cost > LINE_COST.most;
    brackets = Math.max(0, brackets + countOpenedBrackets(line));
    if (index > 0 && isBlankLine(lines[index - 1])) paragraphs++;
    if (!leavesContainer) addBoundary(line, lines[index + 1]);
  }

  // The evidence has two parts, each with its limit: the code at the top, and the prose below it.
  const best = boundaries.sort(byCost).slice(0, MAX_BOUNDARIES);
  const top = best[0]?.cost ?? 0;
  const code = clamp(top, -MAX_EVIDENCE.code, MAX_EVIDENCE.plain);
  const prose = clamp(sum - top, -MAX_EVIDENCE.code, findEvidenceLimit(scored, opener));
  const isBlank = lines.every(isBlankLine);
  const layout =
    above === opener && !isBlank && isBlankLine(lines[0]) ? FENCE_COST.blankBelowOpener : 0;
  return {
    asCode: code + prose + layout,
    isBlank,
    leavesContainer,
    holdsNextItem: leavesContainer && scored.some((line) => isNextStep(line, opener)),
    boundaries: best.map(({ line, cost }) => ({
      line,
      cost: cost - top + code + (line === above ? 0 : layout),
    })),
  };
}

/** Whether the line ends a paragraph whose long line above it stops in the middle of a sentence. */
function endsWrappedSentence(above: Line | undefined, below: Line | undefined): boolean {
  return below !== undefined && isBlankLine(below) && WRAPPED_LINE.test(above?.source ?? '');
}

/** The first line of code that has a closer but no opener, if the lines above it read as code. */
export function findCodeStart(
  text: string,
  lines: readonly Line[],
  closer: FenceLine,
): Boundary | undefined {
  // A fence that ends the document is often left over from a paste, so only plain code counts there.
  const limit = matchEnd(END_OF_DOCUMENT, text, closer.end) > 0 ? MAX_COST_OF_PLAIN_CODE : 0;
  let best: Boundary | undefined;
  let sum = 0;
  const scored = scoreEachLine(lines, closer);
  for (const [index, line] of [...scored.entries()].reverse()) {
    if (!isInContainer(line, closer) || QUOTED_SENTENCE.test(line.source)) break;
    if (isBlankLine(line)) continue;
    const [above, below] = [scored[index - 1], scored[index + 1]];
    if (endsWrappedSentence(above, below)) break;
    sum += line.cost + (best && isBlankLine(below) ? FENCE_COST.paragraphAboveCode : 0);
    if (sum < (best?.cost ?? limit)) best = { line, cost: sum };
  }
  return best && { line: best.line, cost: Math.max(best.cost, -MAX_EVIDENCE.plain) };
}
