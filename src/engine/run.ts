import { InputError } from '../base/errors.js';
import type { Edited } from '../base/text/edits.js';
import { chained, nearestOffset } from '../base/text/offsets.js';
import { merged, type Span } from '../base/text/span.js';
import type { Outline, OutlineReader } from '../markdown/blocks/outline.js';
import { changeOf } from './change.js';
import { entryOf, fixesOf, type Fix, type LogEntry, type Stage } from './log.js';
import { createPass, type PassProposal, type Pipeline } from './pass.js';
import { editsOf, withoutHazards, withoutOverlaps } from './selection.js';
import { hazardOf, remains, widenedClaim } from './side-effects.js';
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
export function runTransforms<Context>(
  pipeline: Pipeline<Context>,
  first: Outline,
  read: OutlineReader,
): EngineResult {
  const { transforms, context } = pipeline;
  const runPass = createPass(pipeline);
  const mended: LogEntry[] = [];
  const passes = new Map<Transform<Context>, number>();
  const input: Stage = { outline: first, copies: [{ start: 0, end: first.text.length, from: 0 }] };
  let stage = input;

  function safeProposals(transform: Transform<Context>, { outline }: Stage): PassProposal[] {
    const proposals = runPass(transform, outline, read);
    if (!proposals.some(({ edits }) => edits)) return proposals;
    const owned = transform.owns?.(outline, context);
    const othersClaims = (state: Outline): Span[] =>
      merged(
        transforms.flatMap((other) => (other !== transform && other.owns?.(state, context)) || []),
      );

    return withoutHazards({ outline, read }, proposals, (change, mended) => {
      const hazard = hazardOf(change, owned);
      if (hazard !== undefined) return hazard;
      if (!change.edits.some(({ reach }) => reach)) {
        return owned?.length ? undefined : widenedClaim(change, othersClaims);
      }
      const again = runPass(transform, change.after, read);
      return remains(mended, again, change) ? 'the fault would remain' : undefined;
    });
  }

  function entriesOf(
    transform: Transform<Context>,
    proposals: readonly PassProposal[],
  ): LogEntry[] {
    let onInput: PassProposal[] | undefined;
    const alone = (at: number): Fix[] =>
      (onInput ??= safeProposals(transform, input))
        .filter((proposal) => proposal.at === at)
        .flatMap((proposal) => fixesOf(input, proposal));
    return proposals.map((proposal) => entryOf(transform.id, proposal, stage, alone));
  }

  function apply(transform: Transform<Context>, proposals: PassProposal[]): void {
    const { outline, copies } = stage;
    const change = changeOf({ outline, read }, editsOf(proposals));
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
        nearestOffset(copies, proposals[0]?.at ?? 0),
      );
    }

    for (const entry of entriesOf(transform, proposals)) mended.push(entry);
    stage = { outline: change.after, copies: chained(copies, change.backward) };
  }

  for (;;) {
    const roundStart = stage;
    let remaining: LogEntry[] = [];
    for (const transform of transforms) {
      let proposals = safeProposals(transform, stage);
      while (proposals.some(({ edits }) => edits?.length)) {
        apply(transform, withoutOverlaps(proposals));
        proposals = safeProposals(transform, stage);
      }
      if (proposals.length > 0) remaining = remaining.concat(entriesOf(transform, proposals));
    }
    // A round without a change is the proof that a second run would change nothing.
    if (stage === roundStart) {
      return { text: stage.outline.text, copies: stage.copies, log: mended.concat(remaining) };
    }
  }
}
