// Turns the steps of the best reading into proposals: a repair, or a report where another
// reading with a different page comes close.
import { groupBy } from '../../base/collections.js';
import type { Edit } from '../../base/text/edits.js';
import { merged, type Span } from '../../base/text/span.js';
import { changeOf, type Change } from '../../engine/change.js';
import { stretchesAfter, stretchesOf } from '../../engine/render-ranges.js';
import type { Alternative, Document, Proposal } from '../../engine/transform.js';
import { lookOf } from '../../markdown/page/page.js';
import type { Rival } from './beam.js';

/** What a step of a reading says to the user, and does to the text. */
export interface Mend {
  at: number;
  /** What is wrong and what the reader sees, with no full stop. */
  fault: string;
  /** What the edits do, as an order, with no full stop. */
  remedy: string;
  /** The line that the remedy is about. */
  place: number;
  edits: Edit[];
}

export type Reader = Pick<Document, 'outline' | 'read'>;

/** A fault that makes Markdown misread the span, and what to do about it. */
export interface Fault extends Span {
  proposals: Proposal[];
}

/** Each comparison renders two pages, so only so many are made. Further rivals count as real. */
const MOST_COMPARISONS = 16;

function lookAlike(changes: readonly Change[]): boolean {
  const stretches = merged(changes.flatMap(stretchesOf));
  return (
    new Set(changes.map((change) => lookOf(change.after, stretchesAfter(change, stretches))))
      .size === 1
  );
}

function alternativeOf(mends: readonly Mend[]): Alternative {
  const [first] = mends;
  return {
    title: first?.remedy ?? 'Leave it',
    edits: mends.flatMap(({ edits }) => edits),
  };
}

function repairOf({ at, fault, remedy, edits }: Mend): Proposal {
  return { at, message: `${fault}. ${remedy}.`, edits };
}

/** A report that names the likelier place. */
function doubtOf(own: readonly Mend[], others: readonly (readonly Mend[])[]): Proposal[] {
  const [first] = own;
  if (!first) return [];
  const alternatives = [own, ...others.filter(({ length }) => length > 0)].map(alternativeOf);
  const message = `${first.fault}. ${first.remedy} by hand: the likeliest place is line {line}.`;
  return [{ at: first.at, message, mentions: [first.place], alternatives }];
}

/** A proposal for each step, in their order. Steps that one rival contests give one report. */
export function verdictsOn<Step>(
  reader: Reader,
  steps: readonly Step[],
  rivals: readonly Rival<Step>[],
  mendOf: (step: Step) => Mend,
): Map<Step, Proposal[]> {
  const changeBy = (some: readonly Step[]): Change =>
    changeOf(
      reader,
      some.flatMap((step) => mendOf(step).edits),
    );
  const real = rivals.filter(
    ({ own, other }, index) =>
      own.length > 0 && (index >= MOST_COMPARISONS || !lookAlike([own, other].map(changeBy))),
  );
  const byFirstStep = groupBy(real, ({ own }) => own[0]);
  const contested = new Set(real.flatMap(({ own }) => own));

  const verdictOn = (step: Step): Proposal[] => {
    if (!contested.has(step)) return [repairOf(mendOf(step))];
    const close = byFirstStep.get(step) ?? [];
    return doubtOf(
      close[0]?.own.map(mendOf) ?? [],
      close.map(({ other }) => other.map(mendOf)),
    );
  };
  return new Map(steps.map((step) => [step, verdictOn(step)]));
}

/** The verdict where the readings are single places, each with its cost. */
export function verdictAmong<Place extends { cost: number }>(
  document: Reader,
  places: readonly Place[],
  closeCall: number,
  mendOf: (place: Place) => Mend,
): Proposal[] {
  const [best, ...rest] = places.toSorted((first, second) => first.cost - second.cost);
  if (!best) return [];
  const rivals = rest
    .slice(0, 3)
    .map((place) => ({ own: [best], other: [place], margin: place.cost - best.cost }))
    .filter(({ margin }) => margin < closeCall);
  return verdictsOn(document, [best], rivals, mendOf).get(best) ?? [];
}
