// Chooses which of a transform's proposed repairs are applied in one pass.
import { merged, type Span } from '../markdown/span.js';
import { countLeading } from '../support/collections.js';
import type { Edit } from './edits.js';
import { changeOf, hazardOf } from './hazards.js';
import type { Document, Finding } from './transform.js';

type Repair = readonly Edit[];

/** Each trial rereads the document, so only so many are spent on singling out a hazard. */
const MAX_TRIALS = 24;

/** The findings whose repairs do not overlap. The rest wait for the next pass. */
export function withoutOverlaps(findings: readonly Finding[]): Finding[] {
  const repairs = new Set(findings.flatMap(({ edits }) => (edits?.length ? [edits] : [])));
  const taken: Span[] = [];
  const chosen = new Set<Repair | undefined>();
  const placeOf = (span: Span): number => countLeading(taken, ({ end }) => end <= span.start);

  for (const repair of repairs) {
    const spans = merged(repair);
    if (spans.some((span) => (taken[placeOf(span)]?.start ?? Infinity) < span.end)) continue;
    for (const span of spans) taken.splice(placeOf(span), 0, span);
    chosen.add(repair);
  }
  return findings.filter(({ edits }) => chosen.has(edits));
}

export function editsOf(findings: readonly Finding[]): Edit[] {
  return [...new Set(findings.map(({ edits }) => edits ?? []))].flat();
}

/**
 * The same findings, less the repairs that would change the meaning of other text. Those are
 * left to a person, with the reason.
 */
export function withoutHazards(
  document: Pick<Document, 'outline' | 'read'>,
  findings: Finding[],
  owned: readonly Span[] = [],
): Finding[] {
  const hazards = new Map<Repair | undefined, string>();
  const safe: Repair[] = [];
  let trials = 0;

  function sift(repairs: Repair[], knownHazard?: string): void {
    const hazard =
      knownHazard && trials++ >= MAX_TRIALS
        ? knownHazard
        : hazardOf(changeOf(document, [...safe, ...repairs].flat()), owned);
    if (!hazard) {
      for (const repair of repairs) safe.push(repair);
    } else if (repairs.length === 1 || trials >= MAX_TRIALS) {
      for (const repair of repairs) hazards.set(repair, hazard);
    } else {
      sift(repairs.slice(0, repairs.length >> 1), hazard);
      sift(repairs.slice(repairs.length >> 1), hazard);
    }
  }

  let waiting = findings;
  while (safe.length === 0) {
    const repairs = new Set(withoutOverlaps(waiting).map(({ edits }) => edits ?? []));
    if (repairs.size === 0) break;
    sift([...repairs]);
    waiting = waiting.filter(({ edits }) => !hazards.has(edits));
  }

  const tried = new Set<Repair | undefined>(safe);
  return findings.flatMap((finding) => {
    const hazard = hazards.get(finding.edits);
    if (hazard) return [{ at: finding.at, message: `${finding.message} Left alone: ${hazard}.` }];
    // An untried repair overlaps a safe one, and is proposed again in the next pass.
    return !finding.edits || tried.has(finding.edits) ? [finding] : [];
  });
}
