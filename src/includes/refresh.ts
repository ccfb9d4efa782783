import { InputError } from '../base/errors.js';
import { checkExpansion } from '../base/limits.js';
import { addedLength, declare, type Edit } from '../base/text/edits.js';
import { sliceSpan, type Span } from '../base/text/span.js';
import type { Diagnostic, Document } from '../engine/transform.js';

/** A diagnostic for each directive that is stale or fails. One that fails keeps its old content. */
export function refreshAll<Directive extends Span>(
  { text, isLocked }: Document,
  directives: readonly Directive[],
  noun: string,
  editsFor: (directive: Directive) => Edit[],
): Diagnostic[] {
  let size: number | undefined;
  return directives.flatMap((directive): Diagnostic[] => {
    const at = directive.start;
    if (isLocked(at)) return [];
    try {
      const edits = declare('generated', editsFor(directive));
      if (edits.length === 0) return [];
      const removed = edits.reduce(
        (sum, edit) => sum + Buffer.byteLength(sliceSpan(text, edit)),
        0,
      );
      const grown = (size ?? Buffer.byteLength(text)) + addedLength(edits) - removed;
      checkExpansion(grown);
      size = grown;
      return [{ at, message: `This ${noun} is out of date. Refresh it.`, edits }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [{ at, message: `This ${noun} cannot be refreshed: ${error.message}.` }];
    }
  });
}
