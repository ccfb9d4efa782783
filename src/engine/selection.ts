// Chooses which of a transform's proposed repairs are applied in one pass.
import { countLeading } from '../base/collections.js';
import type { Edit } from '../base/text/edits.js';
import { merged, type Span } from '../base/text/span.js';
import { changeOf, type Change } from './change.js';
import type { Document, Proposal } from './transform.js';

type EditSet = readonly Edit[];

/** Each trial rereads the document, so only so many are spent on singling out a hazard. */
const MAX_TRIALS = 24;

/** The proposals whose repairs do not overlap. The rest wait for the next pass. */
export function withoutOverlaps(proposals: readonly Proposal[]): Proposal[] {
  const repairs = new Set(proposals.flatMap(({ edits }) => (edits?.length ? [edits] : [])));
  const taken: Span[] = [];
  const chosen = new Set<EditSet | undefined>();
  const placeOf = (span: Span): number => countLeading(taken, ({ end }) => end <= span.start);

  for (const repair of repairs) {
    const spans = merged(repair);
    if (spans.some((span) => (taken[placeOf(span)]?.start ?? Infinity) < span.end)) continue;
    for (const span of spans) taken.splice(placeOf(span), 0, span);
    chosen.add(repair);
  }
  return proposals.filter(({ edits }) => chosen.has(edits));
}

export function editsOf(proposals: readonly Proposal[]): Edit[] {
  return [...new Set(proposals.map(({ edits }) => edits ?? []))].flat();
}

/**
 * The same proposals, less the repairs that would change the meaning of other text. Those are
 * left to a person, with the reason.
 */
export function withoutHazards(
  document: Pick<Document, 'outline' | 'read'>,
  proposals: Proposal[],
  hazardOf: (change: Change, mended: Proposal[]) => string | undefined,
): Proposal[] {
  const hazards = new Map<EditSet | undefined, string>();
  const safe: EditSet[] = [];
  let trials = 0;

  function hazardOfAll(repairs: EditSet[]): string | undefined {
    const made = new Set<EditSet | undefined>(repairs);
    const mended = proposals.filter(({ edits }) => made.has(edits));
    return hazardOf(changeOf(document, repairs.flat()), mended);
  }

  function sift(repairs: EditSet[], knownHazard?: string): void {
    const hazard =
      knownHazard && trials++ >= MAX_TRIALS ? knownHazard : hazardOfAll([...safe, ...repairs]);
    if (!hazard) {
      for (const repair of repairs) safe.push(repair);
    } else if (repairs.length === 1 || trials >= MAX_TRIALS) {
      for (const repair of repairs) hazards.set(repair, hazard);
    } else {
      sift(repairs.slice(0, repairs.length >> 1), hazard);
      sift(repairs.slice(repairs.length >> 1), hazard);
    }
  }

  let waiting = proposals;
  while (safe.length === 0) {
    const repairs = new Set(withoutOverlaps(waiting).map(({ edits }) => edits ?? []));
    if (repairs.size === 0) break;
    sift([...repairs]);
    waiting = waiting.filter(({ edits }) => !hazards.has(edits));
  }

  const tried = new Set<EditSet | undefined>(safe);
  return proposals.flatMap((proposal) => {
    const hazard = hazards.get(proposal.edits);
    if (hazard) return [{ at: proposal.at, message: `${proposal.message} Left alone: ${hazard}.` }];
    // An untried repair overlaps a safe one, and is proposed again in the next pass.
    return !proposal.edits || tried.has(proposal.edits) ? [proposal] : [];
  });
}
