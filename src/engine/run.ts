import type { Outline } from '../markdown/outline.js';
import type { Readers } from '../markdown/readers.js';
import { InputError } from '../support/errors.js';
import type { Edited } from './edits.js';
import { changeOf } from './hazards.js';
import { chained, nearestSource } from './offsets.js';
import { createPass, type PassFinding, type Pipeline } from './pass.js';
import { editsOf, withoutHazards, withoutOverlaps } from './repairs.js';
import type { Origin, Transform } from './transform.js';
import { verify } from './verify.js';

const MAX_PASSES = 100;

export interface Report {
  id: string;
  message: string;
  /** An offset in the input. */
  at: number;
  /** For a fault that is still there: its offset in the output. */
  remainsAt?: number;
  origin?: Origin | undefined;
}

export interface Outcome extends Edited {
  reports: Report[];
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

/**
 * Runs the transforms in order until none changes the text, verifying every step. `first` is
 * the quick reader's outline, which serves until a transform proposes an edit.
 */
export function runTransforms<Context>(
  pipeline: Pipeline<Context>,
  first: Outline,
  readers: Readers,
): Outcome {
  const { transforms, context } = pipeline;
  const runPass = createPass(pipeline);
  const mended: Report[] = [];
  const passes = new Map<Transform<Context>, number>();
  let read = readers.quick;
  let outline = first;
  let copies = [{ start: 0, end: first.text.length, from: 0 }];

  function safeFindings(transform: Transform<Context>): PassFinding[] {
    const findings = runPass(transform, outline, read);
    if (!findings.some(({ edits }) => edits)) return findings;
    if (read === readers.exact) {
      return withoutHazards({ outline, read }, findings, transform.owns?.(outline, context));
    }
    read = readers.exact;
    outline = read(outline.text);
    return safeFindings(transform);
  }

  function apply(transform: Transform<Context>, findings: PassFinding[]): void {
    const { id } = transform;
    const change = changeOf({ outline, read }, editsOf(findings));
    const ownedBefore = transform.owns?.(outline, context) ?? [];
    const ownedAfter = transform.owns?.(change.after, context) ?? [];

    const pass = (passes.get(transform) ?? 0) + 1;
    passes.set(transform, pass);
    const problem =
      pass > MAX_PASSES
        ? `the text still changes after ${MAX_PASSES} passes`
        : verify(change, ownedBefore, ownedAfter);
    if (problem) {
      throw new VerificationError(id, problem, nearestSource(copies, findings[0]?.at ?? 0));
    }

    for (const { message, at } of findings) {
      mended.push({ id, message, at: nearestSource(copies, at) });
    }
    copies = chained(copies, change.backward);
    outline = change.after;
  }

  for (;;) {
    const roundStart = outline;
    const remaining: Report[] = [];
    for (const transform of transforms) {
      let findings = safeFindings(transform);
      while (findings.some(({ edits }) => edits?.length)) {
        apply(transform, withoutOverlaps(findings));
        findings = safeFindings(transform);
      }
      for (const { message, at, origin } of findings) {
        const { id } = transform;
        remaining.push({ id, message, at: nearestSource(copies, at), remainsAt: at, origin });
      }
    }
    // A round without a change is the proof that a second run would change nothing.
    if (outline === roundStart) {
      return { text: outline.text, copies, reports: [...mended, ...remaining] };
    }
  }
}
