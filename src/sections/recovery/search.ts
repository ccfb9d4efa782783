// Finds the cheapest parse of broken section markup.
import { MAX_NESTING } from '../../base/limits.js';
import {
  extend,
  keepCheapest,
  listSteps,
  mergeEqualStates,
  startAt,
  type Candidate,
} from '../../repairs/search/beam.js';
import { ERROR_COST } from '../../repairs/search/costs.js';
import type { Template } from '../templates/template.js';
import { impliedCloses, impliedOpens, tokenBranches, type Step } from './branches.js';
import type { Evidence } from './evidence.js';
import { rootFrame, type Frame } from './frames.js';

type SectionCandidate = Candidate<Frame, Step>;

/** This many candidates are kept by their least final cost, and as many by their likely one. */
const BEAM_WIDTH = 12;
/** A candidate that is this much dearer than the best is dropped. */
const MARGIN = 4.5 * ERROR_COST;
/** Most documents have one fault, and a search that allows no more is soon done. */
const CEILINGS = [1.5 * ERROR_COST, 3.5 * ERROR_COST, Infinity];
/** The work allowed, so that time stays in proportion to the document. */
const BRANCHES_PER_TOKEN = 600;
const BRANCHES_TO_START_WITH = 200_000;

function pruned(
  candidates: readonly SectionCandidate[],
  { surplus, endsLeft }: Evidence,
): SectionCandidate[] {
  const leastCost = ({ cost, state }: SectionCandidate): number =>
    cost + ERROR_COST * Math.max(0, state.height - endsLeft);
  const likelyCost = ({ cost, state }: SectionCandidate): number =>
    cost + ERROR_COST * Math.abs(state.height - surplus);
  const kept = [leastCost, likelyCost].flatMap((score) =>
    keepCheapest(candidates, score, BEAM_WIDTH, MARGIN),
  );
  return [...new Set(kept)];
}

function search(
  all: readonly Evidence[],
  template: Template | undefined,
  ceiling: number,
): SectionCandidate | undefined {
  let candidates = startAt<Frame, Step>(rootFrame(template));
  let allowance = BRANCHES_TO_START_WITH;

  for (const here of all) {
    // Extending a list into itself closes several sections at once.
    extend(candidates, (frame) => impliedCloses(frame, here), candidates, ceiling);
    const ready = mergeEqualStates(candidates);
    const opened = extend(ready, (frame) => impliedOpens(frame, here, template), [], ceiling);
    const next = extend(
      ready.concat(opened),
      (frame) => tokenBranches(frame, here, template),
      [],
      ceiling,
    );

    allowance += BRANCHES_PER_TOKEN - candidates.length - next.length;
    if (allowance < 0 || next.length === 0) return undefined;
    const allowed = mergeEqualStates(next).filter(({ state }) => state.height <= MAX_NESTING);
    candidates = pruned(allowed, here);
  }
  return candidates[0];
}

/** The steps of the cheapest parse. Undefined if the search runs out of its allowance. */
export function recover(
  all: readonly Evidence[],
  template: Template | undefined,
): Step[] | undefined {
  let best: SectionCandidate | undefined;
  for (const ceiling of CEILINGS) best ??= search(all, template, ceiling);
  return best && listSteps(best);
}
