// The search that every repair shares. A reading takes the document's items one by one, each
// departure from what is typed has a price, and only the cheapest readings are kept.

/** One way in which a reading can go on. */
export interface Branch<State, Step> {
  state: State;
  cost: number;
  step?: Step | undefined;
}

/** Equal keys mean that the rest of the document cannot tell two states apart. */
interface Keyed {
  key: string;
}

interface Trail<Step> {
  step: Step;
  earlier: Trail<Step> | undefined;
  length: number;
}

/** A place where a reading only just beat another. */
interface Contest<Step> {
  winner: Trail<Step> | undefined;
  loser: Trail<Step> | undefined;
  margin: number;
  earlier: Contest<Step> | undefined;
}

export interface Candidate<State, Step> {
  state: State;
  cost: number;
  trail: Trail<Step> | undefined;
  contests: Contest<Step> | undefined;
}

/** A reading that is nearly as cheap as the best: it has the steps `other` in place of `own`. */
export interface Rival<Step> {
  own: Step[];
  other: Step[];
  margin: number;
}

/** Two readings that differ in more steps than this are not compared. */
const LONGEST_DIFFERENCE = 8;

export function startAt<State, Step>(state: State): Candidate<State, Step>[] {
  return [{ state, cost: 0, trail: undefined, contests: undefined }];
}

/** Adds each way on from the readings that costs no more than the ceiling. */
export function extend<State, Step>(
  readings: readonly Candidate<State, Step>[],
  branchesOf: (state: State) => Branch<State, Step>[],
  into: Candidate<State, Step>[] = [],
  ceiling = Number.MAX_VALUE,
): Candidate<State, Step>[] {
  for (const { state: from, cost: spent, trail: earlier, contests } of readings) {
    for (const { state, cost, step } of branchesOf(from)) {
      if (spent + cost > ceiling) continue;
      const trail = step ? { step, earlier, length: (earlier?.length ?? 0) + 1 } : earlier;
      into.push({ state, cost: spent + cost, trail, contests });
    }
  }
  return into;
}

/** The cheapest reading for each state. It remembers those that it beat by less than `closeCall`. */
export function distinct<State extends Keyed, Step>(
  readings: readonly Candidate<State, Step>[],
  closeCall = 0,
): Candidate<State, Step>[] {
  const best = new Map<string, Candidate<State, Step>>();
  for (const reading of readings) {
    const { key } = reading.state;
    if (reading.cost < (best.get(key)?.cost ?? Infinity)) best.set(key, reading);
  }
  for (const { state, cost, trail } of closeCall > 0 ? readings : []) {
    const winner = best.get(state.key);
    if (!winner || winner.trail === trail || cost - winner.cost >= closeCall) continue;
    const margin = cost - winner.cost;
    winner.contests = { winner: winner.trail, loser: trail, margin, earlier: winner.contests };
  }
  return [...best.values()];
}

/** The readings with the lowest scores: `width` at the most, and none beyond `margin` of the best. */
export function leaders<Reading>(
  readings: readonly Reading[],
  score: (reading: Reading) => number,
  width: number,
  margin: number,
): Reading[] {
  const sorted = readings.toSorted((first, second) => score(first) - score(second));
  const bar = sorted[0] ? score(sorted[0]) + margin : 0;
  return sorted.slice(0, width).filter((reading) => score(reading) <= bar);
}

export function stepsOf<Step>({ trail }: Candidate<unknown, Step>): Step[] {
  const steps: Step[] = [];
  for (let link = trail; link; link = link.earlier) steps.push(link.step);
  return steps.reverse();
}

function rivalOf<Step>({ winner, loser, margin }: Contest<Step>): Rival<Step>[] {
  const rival: Rival<Step> = { own: [], other: [], margin };
  for (let [own, other] = [winner, loser]; own !== other;) {
    if (rival.own.length + rival.other.length > LONGEST_DIFFERENCE) return [];
    if (own && own.length >= (other?.length ?? 0)) {
      rival.own.unshift(own.step);
      own = own.earlier;
    } else if (other) {
      rival.other.unshift(other.step);
      other = other.earlier;
    }
  }
  return [rival];
}

/** The closest first. */
export function rivalsOf<Step>({ contests }: Candidate<unknown, Step>): Rival<Step>[] {
  const rivals: Rival<Step>[] = [];
  for (let contest = contests; contest; contest = contest.earlier) rivals.push(...rivalOf(contest));
  return rivals.sort((first, second) => first.margin - second.margin);
}
