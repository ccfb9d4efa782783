// Finds the cheapest parse of a document's fences.
import { memoize } from '../../base/lazy.js';
import { lineEnd, linesIn } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import {
  derive,
  type Block,
  type Outline,
  type OutlineParser,
} from '../../markdown/blocks/outline.js';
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

function search(
  { text }: Outline,
  span: Span,
  lines: readonly FenceLine[],
): FenceCandidate | undefined {
  let candidates = startAt<FenceState, FenceError>(IN_PROSE);
  let previous: FenceLine | undefined;
  for (const line of [...lines, undefined]) {
    const start = previous ? previous.end + 1 : span.start;
    const linesAbove = linesIn(text, { start, end: line?.start ?? span.end });
    candidates = advance(candidates, { text, line, previous, linesAbove });
    previous = line;
  }
  return candidates[0];
}

/** All that the search reads: the span, the line below it, and what the document says of its fences. */
function describeSpan({ text }: Outline, span: Span, lines: readonly FenceLine[]): string {
  const contexts = lines.map((line) => [
    line.host?.kind,
    line.closesBlock,
    line.isFromFormatter,
    line.isShortOpener,
    line.itemIndent,
  ]);
  return `${contexts.join()}\n${text.slice(span.start, lineEnd(text, span.end))}`;
}

/** The spans that were sound in any state of one document. After a repair, most are as they were. */
const getSoundSpans = memoize<OutlineParser, Set<string>>(() => new Set());

function parseSpan(outline: Outline, span: Span): FenceParse {
  const lines = findFenceLines(outline, span);
  const sound = getSoundSpans(outline.parse);
  const key = describeSpan(outline, span, lines);
  const best = sound.has(key) ? undefined : search(outline, span, lines);
  const errors = best ? listSteps(best) : [];
  if (best && errors.length > 0) return { errors, runnersUp: listRunnersUp(best), lines };
  sound.add(key);
  return { errors, runnersUp: [], lines };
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
