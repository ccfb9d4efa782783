// Finds the cheapest reading of one family's tags.
import { countLeading } from '../../base/collections.js';
import { MAX_NESTING } from '../../base/limits.js';
import { holdsText } from '../../markdown/blocks/element-kinds.js';
import type { Markup, Outline } from '../../markdown/blocks/outline.js';
import { endsInSlash } from '../../markdown/html/elements.js';
import {
  distinct,
  extend,
  leaders,
  rivalsOf,
  startAt,
  stepsOf,
  type Branch,
  type Candidate,
  type Rival,
} from '../search/beam.js';
import { TAG_CLOSE_CALL, TAG_COST, type End } from './costs.js';
import {
  followsOwnEnd,
  heldUpTo,
  mayBeTurned,
  nestingCost,
  pairCost,
  surveyOf,
  type TagSurvey,
} from './pairing.js';
import type { Clue } from './tokens.js';

/** A slip that a reading assumes. `open` is the start tag that it is about. */
export type TagSlip =
  | { kind: 'lost end'; open: Markup; end: End }
  | { kind: 'mistyped end'; open: Markup; clue: Clue }
  | { kind: 'surplus end' | 'mistyped start' | 'lost start'; clue: Clue };

/** The elements that are open, innermost first. */
interface Stack {
  key: string;
  open?: Markup;
  outer?: Stack;
  height: number;
  /** No end can stand above this, because an inner element has ended there. */
  floor: number;
}

type TagBranch = Branch<Stack, TagSlip>;

const BEAM_WIDTH = 12;
const BEAM_MARGIN = 40;
const MOST_ENDS_TRIED = 3;

function popped({ outer }: Stack, floor: number): Stack {
  return outer ? { ...outer, floor } : { key: '', height: 0, floor };
}

function lostEnds(survey: TagSurvey, stack: Stack, after: number, before: number): TagBranch[] {
  const { open, floor } = stack;
  if (!open) return [];
  const all = survey.endsOf(open);
  const ends = all.slice(
    countLeading(all, ({ at }) => at <= after || at < floor),
    countLeading(all, ({ at }) => at <= before),
  );
  return ends
    .sort((first, second) => first.cost - second.cost)
    .slice(0, MOST_ENDS_TRIED)
    .map((end) => ({
      state: popped(stack, end.at),
      cost: TAG_COST.lostEnd + end.cost,
      step: { kind: 'lost end', open, end },
    }));
}

function opening(survey: TagSurvey, stack: Stack, clue: Clue): TagBranch[] {
  const { kind, tag, taking } = clue;
  if (stack.height >= MAX_NESTING) return [];
  const state = {
    key: `${stack.key}/${tag.start}`,
    open: tag,
    outer: stack,
    height: stack.height + 1,
    floor: tag.end,
  };
  const step =
    kind === 'open'
      ? undefined
      : ({ kind: kind === 'child' ? 'lost start' : 'mistyped start', clue } as const);
  return [{ state, cost: taking + nestingCost(survey, stack.open, tag), step }];
}

function closing(survey: TagSurvey, stack: Stack, clue: Clue): TagBranch[] {
  const { open } = stack;
  const { kind, tag, taking } = clue;
  if (!open) return [];
  const state = popped(stack, tag.end);
  const step = { kind: 'mistyped end', open, clue } as const;
  if (kind === 'close') {
    return [
      { state, cost: pairCost(survey, open, tag), step: open.name === tag.name ? undefined : step },
    ];
  }

  const held = heldUpTo(survey, open, tag.start);
  if (kind === 'open') {
    const hasSlash = endsInSlash(survey.outline.text, tag);
    if ((held === undefined && !hasSlash) || !mayBeTurned(survey.outline, open, tag)) return [];
    const cost = hasSlash ? TAG_COST.mistyped : TAG_COST.turned;
    return [{ state, cost: cost + Math.min(held ?? Infinity, TAG_COST.farEnd), step }];
  }
  const isPlain =
    taking === TAG_COST.mistyped &&
    (!holdsText(open.name) || survey.outline.text[tag.start] === '<');
  if (held === undefined && !isPlain) return [];
  return [
    { state, cost: taking + Math.min(held ?? Infinity, TAG_COST.farEnd) / (isPlain ? 2 : 1), step },
  ];
}

function branchesAt(survey: TagSurvey, stack: Stack, clue: Clue): TagBranch[] {
  const { kind, tag, passing } = clue;
  const branches: TagBranch[] = [
    { state: stack, cost: kind === 'child' && stack.open ? 0 : passing },
  ];
  if (kind !== 'close' && kind !== 'typo') branches.push(...opening(survey, stack, clue));
  if (kind !== 'child' && kind !== 'false start') branches.push(...closing(survey, stack, clue));
  if (kind === 'close' && passing === Infinity) {
    const cost = followsOwnEnd(survey.outline, tag) ? TAG_COST.doubledEnd : TAG_COST.surplusEnd;
    branches.push({ state: stack, cost, step: { kind: 'surplus end', clue } });
  }
  return branches;
}

export interface TagReading {
  slips: TagSlip[];
  rivals: Rival<TagSlip>[];
}

/** Nothing if no reading is left, because the tags are too tangled. */
export function readTags(
  outline: Outline,
  family: string,
  clues: readonly Clue[],
): TagReading | undefined {
  const survey = surveyOf(outline, family);
  const balanceOf = ({ kind, passing }: Clue): number =>
    passing < Infinity ? 0 : kind === 'close' ? 1 : -1;
  let surplus = clues.reduce((sum, clue) => sum + balanceOf(clue), 0);
  let readings = startAt<Stack, TagSlip>({ key: '', height: 0, floor: 0 });
  let after = -1;

  function endAbove(before: number): void {
    // Extending a list into itself ends several elements at once.
    extend(readings, (stack) => lostEnds(survey, stack, after, before), readings);
    readings = distinct(readings, TAG_CLOSE_CALL);
    after = before;
  }

  for (const clue of clues) {
    endAbove(clue.start);
    surplus -= balanceOf(clue);
    const next = distinct(
      extend(readings, (stack) => branchesAt(survey, stack, clue)),
      TAG_CLOSE_CALL,
    );
    // Each open element that no end tag is left for will cost a lost one.
    const likely = ({ cost, state }: Candidate<Stack, TagSlip>): number =>
      cost + (TAG_COST.lostEnd + 1) * Math.abs(state.height - Math.max(0, surplus));
    const lowest = ({ cost, state }: Candidate<Stack, TagSlip>): number =>
      cost + state.height * TAG_COST.nowhere * 2;
    readings = [
      ...new Set([
        ...leaders(next, likely, BEAM_WIDTH, BEAM_MARGIN),
        ...leaders(next, lowest, 2, Infinity),
      ]),
    ];
  }
  endAbove(Infinity);
  const best = readings.find(({ state }) => state.height === 0);
  return best && { slips: stepsOf(best), rivals: rivalsOf(best) };
}
