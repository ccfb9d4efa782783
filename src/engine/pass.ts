// One run of one transform, with what the document and other transforms forbid taken out.
import type { Outline, OutlineReader } from '../markdown/outline.js';
import { merged, spanAt, type Span } from '../markdown/span.js';
import { directivesOf, disabledSpans, prettierIgnoredSpans } from './directives.js';
import type { Edit } from './edits.js';
import { uncovered } from './offsets.js';
import { withoutHazards } from './repairs.js';
import type { Document, Finding, Origin, Transform } from './transform.js';

export interface Pipeline<Context> {
  transforms: readonly Transform<Context>[];
  context: Context;
  /** Also leave alone what Prettier's ignore comments protect. */
  honoursPrettierIgnore?: boolean;
}

export interface PassFinding extends Finding {
  /** Set where the fault came in with another file's text. */
  origin?: Origin | undefined;
}

function carriedBy(edits: readonly Edit[]): Span[] {
  return edits.flatMap(({ parts }) => parts.filter((part) => typeof part !== 'string'));
}

/** Whether the edits cut into any of the spans. Carrying one whole does not. */
function damages(edits: readonly Edit[], spans: readonly Span[]): boolean {
  if (spans.length === 0) return false;
  const isInside = (at: number): boolean => at > (spanAt(spans, at)?.start ?? at);
  const carried = carriedBy(edits);
  if ([...edits, ...carried].some(({ start, end }) => isInside(start) || isInside(end)))
    return true;
  const kept = merged(carried);
  const dropped = edits.flatMap((edit) => uncovered(edit, kept));
  return dropped.some(({ start }) => spanAt(spans, start));
}

/** The transform's findings, less those that are turned off, with only the edits that are safe. */
export function runPass<Context>(
  pipeline: Pipeline<Context>,
  transform: Transform<Context>,
  outline: Outline,
  read: OutlineReader,
): PassFinding[] {
  const { transforms, context } = pipeline;
  const ownedBy = (owner: Transform<Context>): Span[] => owner.owns?.(outline, context) ?? [];
  const hasDirectives = outline.text.includes('readme-fix-');
  const foreign = hasDirectives ? merged(transforms.flatMap(ownedBy)) : [];
  const disabled = merged([
    ...(hasDirectives ? disabledSpans(directivesOf(outline, foreign), transform.id, foreign) : []),
    ...(pipeline.honoursPrettierIgnore ? prettierIgnoredSpans(outline) : []),
  ]);
  if (disabled[0]?.start === 0 && disabled[0].end === Infinity) return [];

  const owners = transforms.slice(0, transforms.indexOf(transform)).filter(({ owns }) => owns);
  const owned = owners.map((owner) => ({ owner, spans: ownedBy(owner) }));
  const filled = merged(owned.flatMap(({ spans }) => spans));
  const isLocked = (at: number): boolean => !!(spanAt(disabled, at) ?? spanAt(filled, at));
  const document: Document = { text: outline.text, outline, disabled, isLocked, read };
  const proposed = transform.run(document, context);
  if (proposed.length === 0) return proposed;

  const repairs = [...new Set(proposed.map(({ edits }) => edits ?? []))];
  const forbidden = new Set(repairs.filter((edits) => damages(edits, disabled)));
  const contested = new Set(repairs.filter((edits) => damages(edits, filled)));

  const allowed = proposed.flatMap((finding): PassFinding[] => {
    const { at, message, edits } = finding;
    if (spanAt(disabled, at) || (edits && forbidden.has(edits))) return [];
    const owner = owned.find(({ spans }) => spanAt(spans, at))?.owner;
    const isFree = !edits || !contested.has(edits);
    // Included text may be moved whole. Any other fault in it is its own file's.
    if (owner && !(edits && isFree && spanAt(merged(carriedBy(edits)), at))) {
      return [{ at, message, origin: owner.originOf?.(document, context, at) }];
    }
    if (isFree) return [finding];
    return [{ at, message: `${message} Left alone: the repair would change included text.` }];
  });
  return transform.isContextSensitive
    ? withoutHazards(document, allowed, ownedBy(transform))
    : allowed;
}
