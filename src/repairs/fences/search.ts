// Finds the cheapest parse of a document's fences.
import { memoize } from '../../base/lazy.js';
import { linesIn } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { derive, type Block, type Outline } from '../../markdown/blocks/outline.js';
import {
  extend,
  keepCheapest,
  listRunnersUp,
  listSteps,
  mergeEqualStates,
  startAt,
  type Candidate,
  type RunnerUp,
} from '../search/beam.js';
import { ERROR_COST } from '../search/costs.js';
import { scoreAsCode } from './boundaries.js';
import {
  IN_PROSE,
  listBranchesBelowMissingCloser,
  listBranchesInCode,
  listBranchesInProse,
  listMissingClosers,
  type FenceError,
  type FenceState,
  type FenceToken,
} from './branches.js';
import { FENCE_CLOSE_CALL } from './costs.js';
import { findFenceLines, type FenceLine } from './fence-lines.js';
import { findSuspectSpans, isUnclosedFence } from './symptoms.js';

type FenceCandidate = Candidate<FenceState, FenceError>;

export interface FenceParse {
  errors: FenceError[];
  runnersUp: RunnerUp<FenceError>[];
  lines: FenceLine[];
}

const BEAM_WIDTH = 10;
const BEAM_MARGIN = 6 * ERROR_COST;

function prune(candidates: readonly FenceCandidate[]): FenceCandidate[] {
  const getCost = ({ cost }: FenceCandidate): number => cost;
  // A candidate with a pending error may never find its closer, so one without always stays.
  const settled = candidates.filter(({ state }) => !state.pending);
  return [
    ...new Set([
      ...keepCheapest(candidates, getCost, BEAM_WIDTH, BEAM_MARGIN),
      ...keepCheapest(settled, getCost, 1, 0),
    ]),
  ];
}

function advance(candidates: FenceCandidate[], token: FenceToken): FenceCandidate[] {
  const scoreFor = memoize((opener: FenceLine) =>
    scoreAsCode(token.linesAbove, token.previous ?? opener, opener),
  );
  const closed = extend(candidates, ({ opener, pending }) =>
    opener && !pending ? listMissingClosers(token, opener, scoreFor(opener)) : [],
  );
  const inProse = listBranchesInProse(token);
  const next = extend(candidates, (state) =>
    state.opener ? listBranchesInCode(token, state, state.opener, scoreFor(state.opener)) : inProse,
  );
  extend(closed, () => listBranchesBelowMissingCloser(token, inProse), next);
  return prune(mergeEqualStates(next, FENCE_CLOSE_CALL));
}

function parseSpan(outline: Outline, span: Span): FenceParse {
  const { text } = outline;
  let candidates = startAt<FenceState, FenceError>(IN_PROSE);
  let previous: FenceLine | undefined;
  const lines = findFenceLines(outline, span);
  for (const line of [...lines, undefined]) {
    const start = previous ? previous.end + 1 : span.start;
    const linesAbove = linesIn(text, { start, end: line?.start ?? span.end });
    candidates = advance(candidates, { text, line, previous, linesAbove });
    previous = line;
  }
  const [best] = candidates;
  return { errors: best ? listSteps(best) : [], runnersUp: best ? listRunnersUp(best) : [], lines };
}

export const getFenceParse = derive((outline: Outline): FenceParse => {
  const parses = findSuspectSpans(outline).map((span) => parseSpan(outline, span));
  return {
    errors: parses.flatMap(({ errors }) => errors),
    runnersUp: parses.flatMap(({ runnersUp }) => runnersUp),
    lines: parses.flatMap(({ lines }) => lines),
  };
});

/** Whether the fence has lost its closer, also where it has taken that of a later block. */
export function isBrokenFence(outline: Outline, block: Block): boolean {
  const isOwn = (error: FenceError): boolean =>
    'opener' in error && error.opener.marker.start === block.start;
  return isUnclosedFence(outline.text, block) || getFenceParse(outline).errors.some(isOwn);
}
