// Chooses which of a transform's fixes are applied in one pass.
import { countLeading } from '../base/collections.js';
import type { Edit } from '../base/text/edits.js';
import { merged, type Span } from '../base/text/span.js';
import type { Outline } from '../markdown/blocks/outline.js';
import { createChange, type Change } from './change.js';
import type { Diagnostic } from './transform.js';

type EditSet = readonly Edit[];

/** Each trial parses the document again, so only so many are spent on finding the fix at fault. */
const MAX_TRIALS = 24;

/** The diagnostics whose fixes do not overlap. The rest wait for the next pass. */
export function withoutOverlaps(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const repairs = new Set(diagnostics.flatMap(({ edits }) => (edits?.length ? [edits] : [])));
  const taken: Span[] = [];
  const chosen = new Set<EditSet | undefined>();
  const placeOf = (span: Span): number => countLeading(taken, ({ end }) => end <= span.start);

  for (const repair of repairs) {
    const spans = merged(repair);
    if (spans.some((span) => (taken[placeOf(span)]?.start ?? Infinity) < span.end)) continue;
    for (const span of spans) taken.splice(placeOf(span), 0, span);
    chosen.add(repair);
  }
  return diagnostics.filter(({ edits }) => chosen.has(edits));
}

export function collectEdits(diagnostics: readonly Diagnostic[]): Edit[] {
  return [...new Set(diagnostics.map(({ edits }) => edits ?? []))].flat();
}

/**
 * The same diagnostics, less the fixes that would change the meaning of other text. The message of
 * those says why they are left.
 */
export function withoutSideEffects(
  outline: Outline,
  diagnostics: Diagnostic[],
  findSideEffect: (change: Change, fixed: Diagnostic[]) => string | undefined,
): Diagnostic[] {
  const sideEffects = new Map<EditSet | undefined, string>();
  const safe: EditSet[] = [];
  let trials = 0;

  function tryAll(repairs: EditSet[]): string | undefined {
    const made = new Set<EditSet | undefined>(repairs);
    const fixed = diagnostics.filter(({ edits }) => made.has(edits));
    return findSideEffect(createChange(outline, repairs.flat()), fixed);
  }

  function sift(repairs: EditSet[], knownSideEffect?: string): void {
    const sideEffect =
      knownSideEffect && trials++ >= MAX_TRIALS ? knownSideEffect : tryAll([...safe, ...repairs]);
    if (!sideEffect) {
      for (const repair of repairs) safe.push(repair);
    } else if (repairs.length === 1 || trials >= MAX_TRIALS) {
      for (const repair of repairs) sideEffects.set(repair, sideEffect);
    } else {
      sift(repairs.slice(0, repairs.length >> 1), sideEffect);
      sift(repairs.slice(repairs.length >> 1), sideEffect);
    }
  }

  let waiting = diagnostics;
  while (safe.length === 0) {
    const repairs = new Set(withoutOverlaps(waiting).map(({ edits }) => edits ?? []));
    if (repairs.size === 0) break;
    sift([...repairs]);
    waiting = waiting.filter(({ edits }) => !sideEffects.has(edits));
  }

  const tried = new Set<EditSet | undefined>(safe);
  return diagnostics.flatMap((diagnostic) => {
    const sideEffect = sideEffects.get(diagnostic.edits);
    if (sideEffect)
      return [{ at: diagnostic.at, message: `${diagnostic.message} Left alone: ${sideEffect}.` }];
    // An untried repair overlaps a safe one, and is proposed again in the next pass.
    return !diagnostic.edits || tried.has(diagnostic.edits) ? [diagnostic] : [];
  });
}
