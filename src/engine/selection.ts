// Chooses which of a transform's fixes are applied in one pass.
import { countLeading } from '../base/collections.js';
import { describeError } from '../base/errors.js';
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

function inFirstPhase(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const fixable = diagnostics.filter(({ edits }) => edits?.length);
  const first = fixable.reduce((least, { phase = 0 }) => Math.min(least, phase), Infinity);
  return fixable.filter(({ phase = 0 }) => phase === first);
}

export function collectEdits(diagnostics: readonly Diagnostic[]): Edit[] {
  return [...new Set(diagnostics.map(({ edits }) => edits ?? []))].flat();
}

export function withoutFix({ at, message, mentions }: Diagnostic, reason: string): Diagnostic {
  return { at, message: `${message} Left alone: ${reason}.`, mentions };
}

/** The same diagnostics, less the fixes that fail the check. Their messages then say why. */
export function withoutFailedFixes(
  outline: Outline,
  diagnostics: Diagnostic[],
  check: (change: Change, fixed: Diagnostic[]) => string | undefined,
): Diagnostic[] {
  const problems = new Map<EditSet | undefined, string>();
  const safe: EditSet[] = [];
  let trials = 0;

  function tryAll(repairs: EditSet[]): string | undefined {
    const made = new Set<EditSet | undefined>(repairs);
    const fixed = diagnostics.filter(({ edits }) => made.has(edits));
    try {
      return check(createChange(outline, repairs.flat()), fixed);
    } catch (error) {
      return `the result cannot be checked (${describeError(error)})`;
    }
  }

  function sift(repairs: EditSet[], knownProblem?: string): void {
    const problem =
      knownProblem && trials++ >= MAX_TRIALS ? knownProblem : tryAll([...safe, ...repairs]);
    if (!problem) {
      for (const repair of repairs) safe.push(repair);
    } else if (repairs.length === 1 || trials >= MAX_TRIALS) {
      for (const repair of repairs) problems.set(repair, problem);
    } else {
      sift(repairs.slice(0, repairs.length >> 1), problem);
      sift(repairs.slice(repairs.length >> 1), problem);
    }
  }

  let waiting = diagnostics;
  while (safe.length === 0) {
    const repairs = new Set(withoutOverlaps(inFirstPhase(waiting)).map(({ edits }) => edits ?? []));
    if (repairs.size === 0) break;
    sift([...repairs]);
    waiting = waiting.filter(({ edits }) => !problems.has(edits));
  }

  const tried = new Set<EditSet | undefined>(safe);
  return diagnostics.flatMap((diagnostic) => {
    const problem = problems.get(diagnostic.edits);
    if (problem) return [withoutFix(diagnostic, problem)];
    // An untried fix overlaps a safe one or is of a later phase, and is reported again in the next
    // pass.
    return !diagnostic.edits || tried.has(diagnostic.edits) ? [diagnostic] : [];
  });
}
