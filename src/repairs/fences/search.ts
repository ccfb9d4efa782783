// Finds the cheapest reading of a document's fences.
import { memoize } from '../../base/lazy.js';
import { linesIn } from '../../base/text/lines.js';
import { derive, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { lostItsEnd } from '../../markdown/blocks/unclosed.js';
import {
  distinct,
  extend,
  leaders,
  rivalsOf,
  startAt,
  stepsOf,
  type Candidate,
  type Rival,
} from '../search/beam.js';
import { gapOf } from './boundaries.js';
import {
  fromProse,
  PROSE,
  throughCode,
  type FenceBranch,
  type FenceSlip,
  type FenceStage,
  type FenceState,
} from './branches.js';
import { FENCE_CLOSE_CALL, FENCE_COST } from './costs.js';
import { markLinesIn, suspectSpanOf, type MarkLine } from './fence-lines.js';

const BEAM_WIDTH = 10;
const BEAM_MARGIN = 500;

function advance(
  readings: Candidate<FenceState, FenceSlip>[],
  stage: FenceStage,
): Candidate<FenceState, FenceSlip>[] {
  const gapFor = memoize((opener: MarkLine) => gapOf(stage.lines, stage.above ?? opener, opener));
  const ended = extend(readings, ({ opener, owes }): FenceBranch[] => {
    if (!opener || owes) return [];
    // A fence of more than three marks is there to show the next one.
    const isMeantToShow =
      stage.above === opener &&
      stage.line?.info &&
      stage.line.marks.source.length < opener.marks.source.length;
    const spent = FENCE_COST.lostEnd + (isMeantToShow ? FENCE_COST.showsNothing : 0);
    return gapFor(opener).cuts.map(({ line, cost }) => ({
      state: PROSE,
      cost: spent + cost,
      step: { kind: 'lost end', opener, line },
    }));
  });
  const inProse = fromProse(stage);
  const next = extend(readings, (state) =>
    state.opener ? throughCode(stage, state, state.opener, gapFor(state.opener)) : inProse,
  );
  // Lines that have just been taken as code cannot start a second block.
  extend(ended, () => inProse.filter(({ step }) => step?.kind !== 'lost start'), next);
  const all = distinct(next, FENCE_CLOSE_CALL);
  const costOf = ({ cost }: Candidate<FenceState, FenceSlip>): number => cost;
  // A reading that owes a repair may never find its end, so one that owes none always stays.
  const safe = leaders(
    all.filter(({ state }) => !state.owes),
    costOf,
    1,
    0,
  );
  return [...new Set([...leaders(all, costOf, BEAM_WIDTH, BEAM_MARGIN), ...safe])];
}

export interface FenceReading {
  slips: FenceSlip[];
  rivals: Rival<FenceSlip>[];
}

export const readFences = derive((outline: Outline): FenceReading => {
  const span = suspectSpanOf(outline);
  if (!span) return { slips: [], rivals: [] };
  const { text } = outline;
  let readings = startAt<FenceState, FenceSlip>(PROSE);
  let above: MarkLine | undefined;
  for (const line of [...markLinesIn(outline, span), undefined]) {
    const lines = linesIn(text, {
      start: above ? above.end + 1 : span.start,
      end: line?.start ?? span.end,
    });
    readings = advance(readings, { text, line, above, lines });
    above = line;
  }
  const [best] = readings;
  return { slips: best ? stepsOf(best) : [], rivals: best ? rivalsOf(best) : [] };
});

/** Whether the fence has lost its end, also where it has borrowed that of a later one. */
export function isBrokenFence(outline: Outline, block: Block): boolean {
  const isOwn = (slip: FenceSlip): boolean =>
    'opener' in slip && slip.opener.marks.start === block.start;
  return lostItsEnd(outline.text, block) || readFences(outline).slips.some(isOwn);
}
