import { InputError } from '../base/errors.js';
import type { Edited } from '../base/text/edits.js';
import { chained, nearestOffset } from '../base/text/offsets.js';
import { merged, type Span } from '../base/text/span.js';
import type { Outline } from '../markdown/blocks/outline.js';
import { createChange } from './change.js';
import { createLogEntry, listQuickFixes, type LogEntry, type QuickFix, type Stage } from './log.js';
import { createPass, type PassDiagnostic, type Pipeline } from './pass.js';
import { collectEdits, withoutOverlaps, withoutSideEffects } from './selection.js';
import { findSideEffect, remains, widenedClaim } from './side-effects.js';
import type { Transform } from './transform.js';
import { verify } from './verify.js';

const MAX_PASSES = 100;

export interface EngineResult extends Edited {
  log: LogEntry[];
}

/** A transform broke a promise, so none of the document's repairs can be trusted. */
export class VerificationError extends InputError {
  constructor(
    readonly id: string,
    problem: string,
    offset: number,
  ) {
    super(`${id} failed verification: ${problem}`, offset);
  }
}

/** Runs the transforms in order until none changes the text, verifying every step. */
export function runTransforms<Context>(pipeline: Pipeline<Context>, first: Outline): EngineResult {
  const { transforms, context } = pipeline;
  const runPass = createPass(pipeline);
  const fixed: LogEntry[] = [];
  const passes = new Map<Transform<Context>, number>();
  const input: Stage = { outline: first, copies: [{ start: 0, end: first.text.length, from: 0 }] };
  let stage = input;

  function listSafeDiagnostics(
    transform: Transform<Context>,
    { outline }: Stage,
  ): PassDiagnostic[] {
    const diagnostics = runPass(transform, outline);
    if (!diagnostics.some(({ edits }) => edits)) return diagnostics;
    const owned = transform.owns?.(outline, context);
    const othersClaims = (state: Outline): Span[] =>
      merged(
        transforms.flatMap((other) => (other !== transform && other.owns?.(state, context)) || []),
      );

    return withoutSideEffects(outline, diagnostics, (change, fixed) => {
      const sideEffect = findSideEffect(change, owned);
      if (sideEffect !== undefined) return sideEffect;
      if (!change.edits.some(({ scope }) => scope)) {
        return owned?.length ? undefined : widenedClaim(change, othersClaims);
      }
      const again = runPass(transform, change.after);
      return remains(fixed, again, change) ? 'the fault would remain' : undefined;
    });
  }

  function createEntries(
    transform: Transform<Context>,
    diagnostics: readonly PassDiagnostic[],
  ): LogEntry[] {
    let onInput: PassDiagnostic[] | undefined;
    const alone = (at: number): QuickFix[] =>
      (onInput ??= listSafeDiagnostics(transform, input))
        .filter((diagnostic) => diagnostic.at === at)
        .flatMap((diagnostic) => listQuickFixes(input, diagnostic));
    return diagnostics.map((diagnostic) => createLogEntry(transform.id, diagnostic, stage, alone));
  }

  function apply(transform: Transform<Context>, diagnostics: PassDiagnostic[]): void {
    const { outline, copies } = stage;
    const change = createChange(outline, collectEdits(diagnostics));
    const ownedBefore = transform.owns?.(outline, context) ?? [];
    const ownedAfter = transform.owns?.(change.after, context) ?? [];

    const pass = (passes.get(transform) ?? 0) + 1;
    passes.set(transform, pass);
    const problem =
      pass > MAX_PASSES
        ? `the text still changes after ${MAX_PASSES} passes`
        : verify(change, ownedBefore, ownedAfter);
    if (problem) {
      throw new VerificationError(
        transform.id,
        problem,
        nearestOffset(copies, diagnostics[0]?.at ?? 0),
      );
    }

    for (const entry of createEntries(transform, diagnostics)) fixed.push(entry);
    stage = { outline: change.after, copies: chained(copies, change.backward) };
  }

  for (;;) {
    const roundStart = stage;
    let remaining: LogEntry[] = [];
    for (const transform of transforms) {
      let diagnostics = listSafeDiagnostics(transform, stage);
      while (diagnostics.some(({ edits }) => edits?.length)) {
        apply(transform, withoutOverlaps(diagnostics));
        diagnostics = listSafeDiagnostics(transform, stage);
      }
      if (diagnostics.length > 0)
        remaining = remaining.concat(createEntries(transform, diagnostics));
    }
    // A round without a change is the proof that a second run would change nothing.
    if (stage === roundStart) {
      return { text: stage.outline.text, copies: stage.copies, log: fixed.concat(remaining) };
    }
  }
}
