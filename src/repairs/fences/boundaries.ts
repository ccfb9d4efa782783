// What the lines between two fences cost as code, and where code may stop or start among them.
import type { Line } from '../../base/text/lines.js';
import { FENCE_COST } from './costs.js';
import { indentWithin, type MarkLine } from './fence-lines.js';
import { flavourOf, proseWeight } from './prose.js';

/** A line after which, or for a lost start before which, a fence may have stood. */
export interface Cut {
  line: Line;
  cost: number;
}

export interface Gap {
  /** What it costs to take all of it as code. As prose it costs nothing. */
  asCode: number;
  isBlank: boolean;
  /** Whether a line stands outside the list item or quote of the code. */
  leavesContainer: boolean;
  /** The likeliest places for a lost end. */
  cuts: Cut[];
}

const MOST_CUTS = 3;

function isBlankLine(line: Line | undefined): boolean {
  return line === undefined || /^[ \t>]*$/.test(line.source);
}

function capped(cost: number): number {
  return Math.max(-FENCE_COST.mostEvidence, Math.min(cost, FENCE_COST.mostEvidence));
}

export function isInContainer({ source }: Line, { quotes, base }: MarkLine): boolean {
  return (indentWithin(source, quotes) ?? -1) >= base;
}

function weights(lines: readonly Line[], opener: MarkLine): number[] {
  const flavour = flavourOf(opener.info);
  const margin = new RegExp(`^(?:[ \t]*>){0,${opener.quotes}}`);
  let isBelowPrompt = false;
  let isInPre = false;
  return lines.map((line, index) => {
    // What a <pre> holds reads as code, and says nothing of a fence.
    const isHeld = isInPre;
    isInPre = isInPre ? !line.source.includes('</pre>') : /^<pre\b(?!.*<\/pre>)/.test(line.source);
    if (isHeld) return 0;
    isBelowPrompt = !isBlankLine(line) && (isBelowPrompt || /^[ \t>]*\$ /.test(line.source));
    if (isBlankLine(line)) return 0;
    const source = line.source.replace(margin, '');
    const isSpaced = index + 1 < lines.length && isBlankLine(lines[index + 1]);
    const weight = proseWeight(source, isSpaced, flavour);
    const isIndented = (indentWithin(line.source, opener.quotes) ?? 0) > opener.indent + 1;
    // Nobody indents a heading, and many indent a comment.
    if (isIndented && /^\s*#/.test(source)) return -1;
    // What a command prints may be whole sentences.
    if (isBelowPrompt && weight > 0 && weight < 4) return 0;
    // Alone in its paragraph, a line with a colon announces the block below.
    const announces =
      source.endsWith(':') &&
      index > 0 &&
      isBlankLine(lines[index - 1]) &&
      isBlankLine(lines[index + 1]);
    return announces ? Math.max(weight, 2) : isIndented ? weight - 1 : weight;
  });
}

function bracketsOpenedBy({ source }: Line): number {
  return (source.match(/[([{]/g)?.length ?? 0) - (source.match(/[)\]}]/g)?.length ?? 0);
}

/** The lines below `above`, weighed as the code of `opener`. */
export function gapOf(lines: readonly Line[], above: MarkLine, opener: MarkLine): Gap {
  const cuts: Cut[] = [];
  let [sum, brackets, paragraphs] = [0, 0, 0];
  let leavesContainer = false;
  let isBelowHeading = false;

  function cutAfter(line: Line, index: number): void {
    const next = lines[index + 1];
    const isTight = !isBlankLine(next) && next && isInContainer(next, opener);
    const goesOn = (indentWithin(next?.source ?? '', opener.quotes) ?? 0) > opener.indent + 1;
    const cost =
      sum +
      paragraphs * FENCE_COST.paragraphOfCode +
      (line === opener ? FENCE_COST.emptyBlock : 0) +
      (isTight ? FENCE_COST.tightEnd * (goesOn ? 3 : 1) : 0) +
      (brackets > 0 || line.source.endsWith('\\') ? FENCE_COST.openBracket : 0);
    cuts.push({ line, cost });
  }

  cutAfter(above, -1);
  for (const [index, weight] of weights(lines, opener).entries()) {
    const line = lines[index] ?? above;
    leavesContainer ||= !isInContainer(line, opener);
    if (isBlankLine(line)) continue;
    // Below a language, the first line is code whatever it reads like.
    const isFirst = above === opener && opener.info !== '' && index === 0;
    // An indented tag between brackets is a part of a template or of JSX.
    const isArgument = brackets > 0 && /^[ \t]+</.test(line.source);
    const own = isFirst ? Math.min(weight, 1) : isArgument ? Math.min(weight, 0) : weight;
    // Below what is plainly a heading, lines that read as code say less.
    sum += isBelowHeading && own < 0 ? own / 4 : own;
    isBelowHeading ||= weight > 5;
    brackets = Math.max(0, brackets + bracketsOpenedBy(line));
    if (index > 0 && isBlankLine(lines[index - 1])) paragraphs++;
    if (!leavesContainer) cutAfter(line, index);
  }

  const best = cuts.sort((first, second) => first.cost - second.cost).slice(0, MOST_CUTS);
  const excess = (best[0]?.cost ?? 0) - capped(best[0]?.cost ?? 0);
  return {
    asCode: Math.min(sum - Math.min(excess, 0), FENCE_COST.mostEvidence),
    isBlank: lines.every(isBlankLine),
    leavesContainer,
    cuts: best.map(({ line, cost }) => ({ line, cost: cost - excess })),
  };
}

/** Where code starts that has an end but no start, if the lines above that end read as code. */
export function lostStartIn(lines: readonly Line[], closer: MarkLine): Cut | undefined {
  const all = weights(lines, closer);
  let best: Cut | undefined;
  let sum = 0;
  for (const [index, line] of [...lines.entries()].reverse()) {
    if (!isInContainer(line, closer)) break;
    if (isBlankLine(line)) continue;
    sum += all[index] ?? 0;
    const cost = capped(sum) + (index > 0 && !isBlankLine(lines[index - 1]) ? 1 : 0);
    if (cost < (best?.cost ?? -1)) best = { line, cost };
  }
  return best;
}
