// Scores the lines between two fences as code, and finds where among them code may stop or start.
import { clamp } from '../../base/collections.js';
import type { Line } from '../../base/text/lines.js';
import { byCost } from '../search/costs.js';
import { FENCE_COST, LINE_COST, LINE_WEIGHT, MAX_LINE_EVIDENCE } from './costs.js';
import { isInContainer, measureIndent, type FenceLine } from './fence-lines.js';
import { getLanguageProfile } from './languages.js';
import { scoreLine } from './prose.js';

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
  /** The likeliest places for a lost closer. */
  boundaries: Boundary[];
}

const MAX_BOUNDARIES = 3;

function isBlankLine(line: Line | undefined): boolean {
  return line === undefined || /^[ \t>]*$/.test(line.source);
}

function isIndentedPast(line: Line | undefined, opener: FenceLine): boolean {
  return (measureIndent(line?.source ?? '', opener.quoteDepth) ?? 0) > opener.indent + 1;
}

function capEvidence(cost: number): number {
  return clamp(cost, -MAX_LINE_EVIDENCE, MAX_LINE_EVIDENCE);
}

/** Each line's score, as its neighbours change it. */
function scoreEachLine(lines: readonly Line[], opener: FenceLine): number[] {
  const language = getLanguageProfile(opener.info);
  const quoteMarkers = new RegExp(`^(?:[ \t]*>){0,${opener.quoteDepth}}`);
  let isBelowPrompt = false;
  let isInPre = false;
  return lines.map((line, index) => {
    // What a <pre> holds reads as code, and says nothing about a fence.
    const wasInPre = isInPre;
    isInPre = isInPre ? !line.source.includes('</pre>') : /^<pre\b(?!.*<\/pre>)/.test(line.source);
    if (wasInPre) return 0;
    isBelowPrompt = !isBlankLine(line) && (isBelowPrompt || /^[ \t>]*\$ /.test(line.source));
    if (isBlankLine(line)) return 0;

    const source = line.source.replace(quoteMarkers, '');
    const [above, below] = [lines[index - 1], lines[index + 1]];
    const cost = scoreLine(source, below !== undefined && isBlankLine(below), language);
    const isIndented = isIndentedPast(line, opener);
    if (isIndented && /^\s*#/.test(source)) return LINE_COST.indentedHash;
    // What a command prints may be whole sentences.
    if (isBelowPrompt && cost > 0 && cost < LINE_COST.structuralTag) return 0;
    const isOwnParagraph = above !== undefined && isBlankLine(above) && isBlankLine(below);
    if (isOwnParagraph && source.endsWith(':')) return Math.max(cost, LINE_COST.introduction);
    return cost + (isIndented ? LINE_COST.indented : 0);
  });
}

function countOpenedBrackets({ source }: Line): number {
  return (source.match(/[([{]/g)?.length ?? 0) - (source.match(/[)\]}]/g)?.length ?? 0);
}

/** What it costs that a closer stands directly above the line. */
function scoreCloserAbove(next: Line | undefined, opener: FenceLine): number {
  if (!next || isBlankLine(next) || !isInContainer(next, opener)) return 0;
  if (isIndentedPast(next, opener)) return FENCE_COST.closerAboveIndentedText;
  return FENCE_COST.closerAboveText;
}

/** Scores the lines below the fence line `above` as the code of `opener`. */
export function scoreAsCode(
  lines: readonly Line[],
  above: FenceLine,
  opener: FenceLine,
): ScoredLines {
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
  for (const [index, score] of scoreEachLine(lines, opener).entries()) {
    const line = lines[index] ?? above;
    leavesContainer ||= !isInContainer(line, opener);
    if (isBlankLine(line)) continue;

    let cost = score;
    if (above === opener && opener.info && index === 0) cost = Math.min(cost, LINE_COST.firstLine);
    // An indented tag between brackets is JSX or a template.
    if (brackets > 0 && /^[ \t]+</.test(line.source)) cost = Math.min(cost, 0);
    if (isBelowHeading && cost < 0) cost *= LINE_WEIGHT.codeBelowHeading;
    sum += cost;

    isBelowHeading ||= score > LINE_COST.most;
    brackets = Math.max(0, brackets + countOpenedBrackets(line));
    if (index > 0 && isBlankLine(lines[index - 1])) paragraphs++;
    if (!leavesContainer) addBoundary(line, lines[index + 1]);
  }

  const best = boundaries.sort(byCost).slice(0, MAX_BOUNDARIES);
  const excess = (best[0]?.cost ?? 0) - capEvidence(best[0]?.cost ?? 0);
  return {
    asCode: Math.min(sum - Math.min(excess, 0), MAX_LINE_EVIDENCE),
    isBlank: lines.every(isBlankLine),
    leavesContainer,
    boundaries: best.map(({ line, cost }) => ({ line, cost: cost - excess })),
  };
}

/** The first line of code that has a closer but no opener, if the lines above it read as code. */
export function findCodeStart(lines: readonly Line[], closer: FenceLine): Boundary | undefined {
  const scores = scoreEachLine(lines, closer);
  let best: Boundary | undefined;
  let sum = 0;
  for (const [index, line] of [...lines.entries()].reverse()) {
    if (!isInContainer(line, closer)) break;
    if (isBlankLine(line)) continue;
    sum += scores[index] ?? 0;
    const isBelowText = index > 0 && !isBlankLine(lines[index - 1]);
    const cost = capEvidence(sum) + (isBelowText ? FENCE_COST.openerBelowText : 0);
    if (cost < (best?.cost ?? -0.5)) best = { line, cost };
  }
  return best;
}
