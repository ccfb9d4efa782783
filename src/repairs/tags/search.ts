// Finds the cheapest parse of the tags of one name.
import { countLeading } from '../../base/collections.js';
import { MAX_NESTING } from '../../base/limits.js';
import { holdsText } from '../../markdown/blocks/element-kinds.js';
import type { Markup, Outline } from '../../markdown/blocks/outline.js';
import { endsInSlash } from '../../markdown/html/elements.js';
import {
  extend,
  keepCheapest,
  listRunnersUp,
  listSteps,
  mergeEqualStates,
  startAt,
  type Branch,
  type Candidate,
  type RunnerUp,
} from '../search/beam.js';
import { byCost, ERROR_COST } from '../search/costs.js';
import { TAG_CLOSE_CALL, TAG_COST, TAG_WEIGHT, type ElementEnd } from './costs.js';
import {
  capContentCost,
  createTagContext,
  mayLackSlash,
  repeatsStartTag,
  scoreContent,
  scoreNesting,
  scorePair,
  type TagContext,
} from './pairing.js';
import type { TagToken } from './tokens.js';

/** An error that a candidate assumes. `open` is the start tag of the element. */
export type TagError =
  | { kind: 'missing end'; open: Markup; end: ElementEnd }
  | { kind: 'mistyped end'; open: Markup; token: TagToken }
  | { kind: 'stray end' | 'doubled start' | 'mistyped start' | 'missing start'; token: TagToken };

export interface TagParse {
  errors: TagError[];
  runnersUp: RunnerUp<TagError>[];
}

/** The open elements as a linked list, innermost first. */
interface Stack {
  key: string;
  open?: Markup;
  outer?: Stack;
  height: number;
  /** The element cannot end above this offset, because an inner one has ended there. */
  earliestEnd: number;
}

type TagBranch = Branch<Stack, TagError>;
type TagCandidate = Candidate<Stack, TagError>;

const EMPTY_STACK: Stack = { key: '', height: 0, earliestEnd: 0 };
const BEAM_WIDTH = 12;
const BEAM_MARGIN = 4 * ERROR_COST;
const MAX_ENDS_TRIED = 3;

function pop({ outer = EMPTY_STACK }: Stack, earliestEnd: number): Stack {
  return { ...outer, earliestEnd };
}

/** Ends the innermost element between two tokens, where its end tag may have been lost. */
function listMissingEnds(
  context: TagContext,
  stack: Stack,
  after: number,
  before: number,
): TagBranch[] {
  const { open, earliestEnd } = stack;
  if (!open) return [];
  const all = context.listEnds(open);
  const ends = all.slice(
    countLeading(all, ({ at }) => at <= after || at < earliestEnd),
    countLeading(all, ({ at }) => at <= before),
  );
  return ends
    .sort(byCost)
    .slice(0, MAX_ENDS_TRIED)
    .map((end) => ({
      state: pop(stack, end.at),
      cost: TAG_COST.missingEndTag + end.cost,
      step: { kind: 'missing end', open, end },
    }));
}

function takeAsStartTag(context: TagContext, stack: Stack, token: TagToken): TagBranch[] {
  const { kind, tag, useCost } = token;
  if (kind === 'close' || kind === 'mistyped end' || stack.height >= MAX_NESTING) return [];
  const state = {
    key: `${stack.key}/${tag.start}`,
    open: tag,
    outer: stack,
    height: stack.height + 1,
    earliestEnd: tag.end,
  };
  const cost = useCost + scoreNesting(context.outline, stack.open, tag);
  return [{ state, cost, step: kind === 'open' ? undefined : { kind, token } }];
}

/** Undefined where the token cannot be the end tag of `open`. */
function scoreAsEndTag(context: TagContext, open: Markup, token: TagToken): number | undefined {
  const { outline } = context;
  const { kind, tag, useCost } = token;
  if (kind === 'close') return scorePair(context, open, tag);

  const content = scoreContent(context, open, tag.start);
  if (kind === 'open') {
    if (!mayLackSlash(outline, open, tag)) return undefined;
    const isTooFar = content === undefined && !endsInSlash(outline.text, tag);
    return isTooFar ? undefined : TAG_COST.missingSlash + capContentCost(content);
  }
  // In a sentence, `/b>` may be anything.
  const isPlainTypo =
    useCost === TAG_COST.mistypedTag && (!holdsText(open.name) || outline.text[tag.start] === '<');
  if (isPlainTypo) return useCost + capContentCost(content) * TAG_WEIGHT.likelyPartner;
  return content === undefined ? undefined : useCost + capContentCost(content);
}

function takeAsEndTag(context: TagContext, stack: Stack, token: TagToken): TagBranch[] {
  const { open } = stack;
  const { kind, tag } = token;
  if (!open || kind === 'missing start' || kind === 'mistyped start') return [];
  const cost = scoreAsEndTag(context, open, token);
  if (cost === undefined) return [];
  const isAsTyped = kind === 'close' && open.name === tag.name;
  const step = isAsTyped ? undefined : ({ kind: 'mistyped end', open, token } as const);
  return [{ state: pop(stack, tag.end), cost, step }];
}

function listBranches(context: TagContext, stack: Stack, token: TagToken): TagBranch[] {
  const { kind, skipCost } = token;
  const branches: TagBranch[] = [
    { state: stack, cost: skipCost },
    ...takeAsStartTag(context, stack, token),
    ...takeAsEndTag(context, stack, token),
  ];
  if (kind === 'close' && skipCost === Infinity) {
    branches.push({ state: stack, cost: TAG_COST.strayEndTag, step: { kind: 'stray end', token } });
  }
  if (kind === 'open' && stack.open && repeatsStartTag(context.outline, stack.open, token.tag)) {
    const step = { kind: 'doubled start', token } as const;
    branches.push({ state: stack, cost: TAG_COST.doubledStartTag, step });
  }
  return branches;
}

/** `spareEndTags` is how many more end tags than start tags are yet to come. */
function prune(candidates: readonly TagCandidate[], spareEndTags: number): TagCandidate[] {
  // Each open element that no end tag is left for will cost an error, and so will each spare tag.
  const estimateTotal = ({ cost, state }: TagCandidate): number =>
    cost + 1.1 * ERROR_COST * Math.abs(state.height - Math.max(0, spareEndTags));
  // Candidates with few open elements stay too, so that one is sure to reach the end.
  const estimateWorstCase = ({ cost, state }: TagCandidate): number =>
    cost + 3 * ERROR_COST * state.height;
  return [
    ...new Set([
      ...keepCheapest(candidates, estimateTotal, BEAM_WIDTH, BEAM_MARGIN),
      ...keepCheapest(candidates, estimateWorstCase, 2, Infinity),
    ]),
  ];
}

/** +1 for an end tag, -1 for a start tag, and 0 for a token that may be skipped. */
function countAsEndTag({ kind, skipCost }: TagToken): number {
  if (skipCost < Infinity) return 0;
  return kind === 'close' ? 1 : -1;
}

/** Undefined if no candidate is left, because the tags are too tangled. */
export function parseTags(
  outline: Outline,
  name: string,
  tokens: readonly TagToken[],
): TagParse | undefined {
  const context = createTagContext(outline, name);
  let spareEndTags = tokens.reduce((sum, token) => sum + countAsEndTag(token), 0);
  let candidates = startAt<Stack, TagError>(EMPTY_STACK);
  let after = -1;

  function endElementsAbove(before: number): void {
    // Extending a list into itself ends several elements at once.
    extend(candidates, (stack) => listMissingEnds(context, stack, after, before), candidates);
    candidates = mergeEqualStates(candidates, TAG_CLOSE_CALL);
    after = before;
  }

  for (const token of tokens) {
    endElementsAbove(token.start);
    spareEndTags -= countAsEndTag(token);
    const next = extend(candidates, (stack) => listBranches(context, stack, token));
    candidates = prune(mergeEqualStates(next, TAG_CLOSE_CALL), spareEndTags);
  }
  endElementsAbove(Infinity);
  const best = candidates.find(({ state }) => state.height === 0);
  return best && { errors: listSteps(best), runnersUp: listRunnersUp(best) };
}
