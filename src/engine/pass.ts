// One run of one transform, with what the document and other transforms forbid taken out.
import { describeError, InputError } from '../base/errors.js';
import { memoize } from '../base/lazy.js';
import { listCarriedSpans, type Edit } from '../base/text/edits.js';
import { uncovered } from '../base/text/offsets.js';
import { FAR_END, merged, spanAt, type Span } from '../base/text/span.js';
import type { Outline } from '../markdown/blocks/outline.js';
import { disabledSpans, getInlineConfig } from './inline-config.js';
import {
  extractRemedy,
  type Diagnostic,
  type Document,
  type Origin,
  type Transform,
} from './transform.js';

export interface Pipeline<Context> {
  transforms: readonly Transform<Context>[];
  context: Context;
  /** The ids of the transforms that only report, with warnings. */
  warned?: readonly string[];
  /** What a transform must leave alone, beside what the document's own comments protect. */
  findIgnored?: ((outline: Outline, id: string) => Span[]) | undefined;
}

export interface PassDiagnostic extends Diagnostic {
  /** Set where the fault came in with another file's text. */
  origin?: Origin | undefined;
}

export type Pass<Context> = (transform: Transform<Context>, outline: Outline) => PassDiagnostic[];

/** What one transform's directives fill. */
interface Claim<Context> {
  owner: Transform<Context>;
  spans: Span[];
}

/** Where transforms may not edit, in one state of the text. */
interface Restrictions<Context> {
  outline: Outline;
  claims: Claim<Context>[];
  /** All that is claimed, and so came from other files. */
  foreign: Span[];

  /** The one document for all transforms, where nothing is claimed or turned off. */
  free: Document | undefined;
  /** A cache: a transform runs again after its fixes are tried, and in each round. */
  answers: Map<Transform<Context>, PassDiagnostic[]>;
}

const carriedBy = memoize(listCarriedSpans);

/** Whether the edits cut into any of the spans. Carrying one whole does not. */
function damages(edits: readonly Edit[], spans: readonly Span[]): boolean {
  if (spans.length === 0) return false;
  const isInside = (at: number): boolean => at > (spanAt(spans, at)?.start ?? at);
  const carried = carriedBy(edits);
  const cuts = [...edits, ...carried].some(({ start, end }) => isInside(start) || isInside(end));
  const kept = merged(carried);
  return (
    cuts || edits.flatMap((edit) => uncovered(edit, kept)).some(({ start }) => spanAt(spans, start))
  );
}

/** Drops diagnostics where the transform is off, and fixes that would change included text. */
function permitted<Context>(
  reported: readonly Diagnostic[],
  document: Document,
  claims: readonly Claim<Context>[],
  context: Context,
): PassDiagnostic[] {
  const { disabled } = document;
  const filled = merged(claims.flatMap(({ spans }) => spans));
  const isForbidden = memoize((edits: readonly Edit[]) => damages(edits, disabled));
  const isContested = memoize((edits: readonly Edit[]) => damages(edits, filled));

  return reported.flatMap((diagnostic): PassDiagnostic[] => {
    const { at, message, edits } = diagnostic;
    if (spanAt(disabled, at) || (edits && isForbidden(edits))) return [];
    const owner = claims.find(({ spans }) => spanAt(spans, at))?.owner;
    const isFree = !edits || !isContested(edits);
    // Included text may be moved whole. Any other fault in it is its own file's.
    if (owner && !(edits && isFree && spanAt(merged(carriedBy(edits)), at))) {
      return [
        {
          at,
          message,
          mentions: diagnostic.mentions,
          origin: owner.findOrigin?.(document, context, at),
        },
      ];
    }
    if (isFree) return [diagnostic];
    return [{ at, message: `${message} Left alone: the repair would change included text.` }];
  });
}

/** The fix is not made, but an editor can still offer it. */
function withFixSuggested({ edits, ...diagnostic }: PassDiagnostic): PassDiagnostic {
  if (!edits) return diagnostic;
  return { ...diagnostic, suggestions: [{ title: extractRemedy(diagnostic.message), edits }] };
}

/** A bug in one transform must not cost the document the repairs of the others. */
function reportingBugs(run: () => PassDiagnostic[]): PassDiagnostic[] {
  try {
    return run();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = `This transform failed, and made no repair: ${describeError(error)}. Please report that as a bug.`;
    return [{ at: 0, message }];
  }
}

/** A pass gives a transform's diagnostics, less what is turned off or belongs to a directive. */
export function createPass<Context>(pipeline: Pipeline<Context>): Pass<Context> {
  const { transforms, context, warned, findIgnored } = pipeline;
  let restrictions: Restrictions<Context> | undefined;

  function scanRestrictions(outline: Outline): Restrictions<Context> {
    const claims = transforms
      .map((owner) => ({ owner, spans: owner.owns?.(outline, context) ?? [] }))
      .filter(({ spans }) => spans.length > 0);
    const foreign = merged(claims.flatMap(({ spans }) => spans));
    const isFree = !findIgnored && claims.length + getInlineConfig(outline).length === 0;
    const free = isFree
      ? { text: outline.text, outline, disabled: [], isLocked: () => false }
      : undefined;
    return { outline, claims, foreign, free, answers: new Map() };
  }

  function runRestricted(
    transform: Transform<Context>,
    { outline, claims, foreign }: Restrictions<Context>,
  ): PassDiagnostic[] {
    const disabled = merged(
      disabledSpans(getInlineConfig(outline), transform.id, foreign).concat(
        findIgnored?.(outline, transform.id) ?? [],
      ),
    );
    if (disabled[0]?.start === 0 && disabled[0].end === FAR_END) return [];

    const earlier = claims.filter(
      ({ owner }) => transforms.indexOf(owner) < transforms.indexOf(transform),
    );
    const isLocked = (at: number): boolean =>
      spanAt(disabled, at) !== undefined || earlier.some(({ spans }) => spanAt(spans, at));
    const document: Document = { text: outline.text, outline, disabled, isLocked };
    const reported = transform.run(document, context);
    return reported.length === 0 ? reported : permitted(reported, document, earlier, context);
  }

  return (transform, outline) => {
    if (restrictions?.outline !== outline) restrictions = scanRestrictions(outline);
    const current = restrictions;
    const { free, answers } = current;
    const known = answers.get(transform);
    if (known) return known;
    const reported = reportingBugs(() =>
      free ? transform.run(free, context) : runRestricted(transform, current),
    );
    const diagnostics = warned?.includes(transform.id) ? reported.map(withFixSuggested) : reported;
    answers.set(transform, diagnostics);
    return diagnostics;
  };
}
