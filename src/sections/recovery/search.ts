// Finds the cheapest reading of broken section markup, by a beam search over the tokens.
import { MAX_NESTING } from '../../base/limits.js';
import {
  distinct,
  extend,
  leaders,
  startAt,
  stepsOf,
  type Candidate,
} from '../../repairs/search/beam.js';
import type { Template } from '../templates/template.js';
import { impliedCloses, impliedOpens, tokenBranches, type Step } from './branches.js';
import { COST } from './costs.js';
import type { Evidence } from './evidence.js';
import { rootFrame, type Frame } from './frames.js';

type SectionReading = Candidate<Frame, Step>;

/** This many readings are kept by their least final cost, and as many by their likely one. */
const BEAM_WIDTH = 12;
/** A reading that is this much dearer than the best is given up. */
const MARGIN = 45;
/** Most documents have one fault, and a search that allows no more is soon done. */
const CEILINGS = [15, 35, Infinity];
/** The work allowed, so that time stays in proportion to the document. */
const BRANCHES_PER_TOKEN = 600;
const BRANCHES_TO_START_WITH = 200_000;

function pruned(
  readings: readonly SectionReading[],
  { surplus, endsLeft }: Evidence,
): SectionReading[] {
  const leastCost = ({ cost, state }: SectionReading): number =>
    cost + COST.impliedClose * Math.max(0, state.height - endsLeft);
  const likelyCost = ({ cost, state }: SectionReading): number =>
    cost + COST.impliedClose * Math.abs(state.height - surplus);
  const kept = [leastCost, likelyCost].flatMap((score) =>
    leaders(readings, score, BEAM_WIDTH, MARGIN),
  );
  return [...new Set(kept)];
}

function search(
  all: readonly Evidence[],
  template: Template | undefined,
  ceiling: number,
): SectionReading | undefined {
  let readings = startAt<Frame, Step>(rootFrame(template));
  let allowance = BRANCHES_TO_START_WITH;

  for (const here of all) {
    // Extending a list into itself closes several sections at once.
    extend(readings, (frame) => impliedCloses(frame, here), readings, ceiling);
    const ready = distinct(readings);
    const opened = extend(ready, (frame) => impliedOpens(frame, here, template), [], ceiling);
    const next = extend(
      ready.concat(opened),
      (frame) => tokenBranches(frame, here, template),
      [],
      ceiling,
    );

    allowance += BRANCHES_PER_TOKEN - readings.length - next.length;
    if (allowance < 0 || next.length === 0) return undefined;
    const allowed = distinct(next).filter(({ state }) => state.height <= MAX_NESTING);
    readings = pruned(allowed, here);
  }
  return readings[0];
}

/** The steps of the cheapest reading, or nothing if the search runs out of its allowance. */
export function recover(
  all: readonly Evidence[],
  template: Template | undefined,
): Step[] | undefined {
  let best: SectionReading | undefined;
  for (const ceiling of CEILINGS) best ??= search(all, template, ceiling);
  return best && stepsOf(best);
}
