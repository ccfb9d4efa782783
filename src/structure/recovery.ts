// Finds the cheapest reading of broken section markup, by a beam search over the tokens.
import { MAX_NESTING } from '../support/limits.js';
import type { Template } from '../templates/template.js';
import { COST } from './costs.js';
import { evidenceFor, type Evidence } from './evidence.js';
import { rootFrame, type Frame } from './frames.js';
import { impliedClose, impliedOpens, tokenMoves, type Move, type Step } from './moves.js';
import type { Token } from './tokens.js';

interface Trail {
  step: Step;
  earlier: Trail | undefined;
}

interface Candidate {
  frame: Frame;
  cost: number;
  trail: Trail | undefined;
}

/** This many readings are kept by their cost so far, and as many by their likely final cost. */
const BEAM_WIDTH = 12;
/** A reading that is this much dearer than the best is given up. */
const MARGIN = 45;
/** The work allowed, so that time stays in proportion to the document. */
const MOVES_PER_TOKEN = 600;
const MOVES_TO_START_WITH = 200_000;

function after({ cost, trail }: Candidate, move: Move): Candidate {
  const { frame, step } = move;
  return { frame, cost: cost + move.cost, trail: step ? { step, earlier: trail } : trail };
}

/** The cheapest reading for each stack. */
function distinct(readings: readonly Candidate[]): Candidate[] {
  const best = new Map<string, Candidate>();
  for (const reading of readings) {
    const { key } = reading.frame;
    if (reading.cost < (best.get(key)?.cost ?? Infinity)) best.set(key, reading);
  }
  return [...best.values()];
}

function pruned(readings: readonly Candidate[], surplus: number): Candidate[] {
  const leaders = (score: (reading: Candidate) => number): Candidate[] => {
    const sorted = readings.toSorted((first, second) => score(first) - score(second));
    const bar = sorted[0] ? score(sorted[0]) + MARGIN : 0;
    return sorted.slice(0, BEAM_WIDTH).filter((reading) => score(reading) <= bar);
  };
  const likelyCost = ({ cost, frame }: Candidate): number =>
    cost + COST.impliedClose * Math.abs(frame.height - surplus);
  return [...new Set([...leaders(({ cost }) => cost), ...leaders(likelyCost)])];
}

function withImpliedCloses(readings: readonly Candidate[], here: Evidence): Candidate[] {
  const all = [...readings];
  // The loop also visits what it appends, and so closes several sections at once.
  for (const reading of all) {
    const move = impliedClose(reading.frame, here);
    if (move) all.push(after(reading, move));
  }
  return all;
}

/** The steps of the cheapest reading, or nothing if the search runs out of its allowance. */
export function recover(
  tokens: readonly Token[],
  template: Template | undefined,
): Step[] | undefined {
  let readings: Candidate[] = [{ frame: rootFrame(template), cost: 0, trail: undefined }];
  let allowance = MOVES_TO_START_WITH;

  for (const here of evidenceFor(tokens)) {
    const extend = (from: Candidate[], movesOf: typeof tokenMoves): Candidate[] =>
      from.flatMap((reading) =>
        movesOf(reading.frame, here, template).map((move) => after(reading, move)),
      );
    const closed = withImpliedCloses(readings, here);
    const ready = distinct(closed);
    const next = extend([...ready, ...extend(ready, impliedOpens)], tokenMoves);

    allowance += MOVES_PER_TOKEN - closed.length - next.length;
    if (allowance < 0) return undefined;
    const allowed = distinct(next).filter(({ frame }) => frame.height <= MAX_NESTING);
    const change = here.token.kind === 'open' ? 1 : -Number(here.token.kind === 'end');
    readings = pruned(allowed, here.surplus + change);
  }

  const [best] = readings;
  if (!best) return undefined;
  const steps: Step[] = [];
  for (let trail = best.trail; trail; trail = trail.earlier) steps.push(trail.step);
  return steps.reverse();
}
