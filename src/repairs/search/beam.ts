// The beam search that the repairs share. A candidate parse takes the tokens one by one, pays for
// each error that it assumes, and is dropped once it is much dearer than the best.

/** One way in which a candidate can take the next token. */
export interface Branch<State, Step> {
  state: State;
  cost: number;
  /** What to remember of this choice, such as the error that it assumes. */
  step?: Step | undefined;
}

/** Two states with equal keys parse the rest of the document alike. */
interface Keyed {
  key: string;
}

/** A linked list, last step first, so that candidates can share their history. */
interface StepList<Step> {
  step: Step;
  earlier: StepList<Step> | undefined;
  length: number;
}

/** Two candidates reached one state at nearly the same cost. */
interface CloseCall<Step> {
  winner: StepList<Step> | undefined;
  loser: StepList<Step> | undefined;
  margin: number;
  earlier: CloseCall<Step> | undefined;
}

export interface Candidate<State, Step> {
  state: State;
  cost: number;
  steps: StepList<Step> | undefined;
  closeCalls: CloseCall<Step> | undefined;
}

/** A parse that is nearly as cheap as the best: it has the steps `other` in place of `own`. */
export interface RunnerUp<Step> {
  own: Step[];
  other: Step[];
  margin: number;
}

/** Two parses that differ in more steps than this are not compared. */
const MAX_DIFFERENT_STEPS = 8;

export function startAt<State, Step>(state: State): Candidate<State, Step>[] {
  return [{ state, cost: 0, steps: undefined, closeCalls: undefined }];
}

/** Adds to `into` each branch of each candidate, unless its total cost exceeds the ceiling. */
export function extend<State, Step>(
  candidates: readonly Candidate<State, Step>[],
  listBranches: (state: State) => Branch<State, Step>[],
  into: Candidate<State, Step>[] = [],
  ceiling = Number.MAX_VALUE,
): Candidate<State, Step>[] {
  for (const { state: from, cost: spent, steps: earlier, closeCalls } of candidates) {
    for (const { state, cost, step } of listBranches(from)) {
      if (spent + cost > ceiling) continue;
      const steps = step ? { step, earlier, length: (earlier?.length ?? 0) + 1 } : earlier;
      into.push({ state, cost: spent + cost, steps, closeCalls });
    }
  }
  return into;
}

/** The cheapest candidate for each state. It remembers those that it beat by under `threshold`. */
export function mergeEqualStates<State extends Keyed, Step>(
  candidates: readonly Candidate<State, Step>[],
  threshold = 0,
): Candidate<State, Step>[] {
  const best = new Map<string, Candidate<State, Step>>();
  for (const candidate of candidates) {
    const { key } = candidate.state;
    if (candidate.cost < (best.get(key)?.cost ?? Infinity)) best.set(key, candidate);
  }
  for (const { state, cost, steps } of threshold > 0 ? candidates : []) {
    const winner = best.get(state.key);
    if (!winner || winner.steps === steps || cost - winner.cost >= threshold) continue;
    const margin = cost - winner.cost;
    winner.closeCalls = { winner: winner.steps, loser: steps, margin, earlier: winner.closeCalls };
  }
  return [...best.values()];
}

/** The items with the lowest scores: at most `width`, and none more than `margin` above the best. */
export function keepCheapest<Item>(
  items: readonly Item[],
  score: (item: Item) => number,
  width: number,
  margin: number,
): Item[] {
  const sorted = items.toSorted((first, second) => score(first) - score(second));
  const limit = sorted[0] ? score(sorted[0]) + margin : 0;
  return sorted.slice(0, width).filter((item) => score(item) <= limit);
}

export function listSteps<Step>(candidate: Candidate<unknown, Step>): Step[] {
  const steps: Step[] = [];
  for (let link = candidate.steps; link; link = link.earlier) steps.push(link.step);
  return steps.reverse();
}

/** Walks both histories back to the step that they share. */
function toRunnerUp<Step>({ winner, loser, margin }: CloseCall<Step>): RunnerUp<Step>[] {
  const runnerUp: RunnerUp<Step> = { own: [], other: [], margin };
  for (let [own, other] = [winner, loser]; own !== other;) {
    if (runnerUp.own.length + runnerUp.other.length > MAX_DIFFERENT_STEPS) return [];
    if (own && own.length >= (other?.length ?? 0)) {
      runnerUp.own.unshift(own.step);
      own = own.earlier;
    } else if (other) {
      runnerUp.other.unshift(other.step);
      other = other.earlier;
    }
  }
  return [runnerUp];
}

/** The closest first. */
export function listRunnersUp<Step>({ closeCalls }: Candidate<unknown, Step>): RunnerUp<Step>[] {
  const runnersUp: RunnerUp<Step>[] = [];
  for (let call = closeCalls; call; call = call.earlier) runnersUp.push(...toRunnerUp(call));
  return runnersUp.sort((first, second) => first.margin - second.margin);
}
