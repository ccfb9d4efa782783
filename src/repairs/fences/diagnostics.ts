// The broken fences of a document, each with the span that it makes Markdown misread.
import { countLeading, groupBy } from '../../base/collections.js';
import { withScope } from '../../base/text/edits.js';
import { lineEnd, lineStart, skipForward } from '../../base/text/lines.js';
import { exactOffset } from '../../base/text/offsets.js';
import { merged, spanAt, type Span } from '../../base/text/span.js';
import { createChange } from '../../engine/change.js';
import type { Diagnostic } from '../../engine/transform.js';
import { getLeafBlocks, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { diagnoseSteps, type MisreadSpan } from '../search/diagnose.js';
import type { FenceError } from './branches.js';
import { isInContainer } from './fence-lines.js';
import { buildFenceFix } from './fixes.js';
import { getFenceParse } from './search.js';

function getErrorStart(error: FenceError): number {
  return 'opener' in error ? error.opener.start : error.line.start;
}

function listFences({ blocks }: Outline): Block[] {
  return blocks.filter(({ kind }) => kind === 'fence');
}

/** From each error down to the next fence that opens a block both with and without the fixes. */
function findMisreadSpans(outline: Outline, errors: readonly FenceError[]): Span[] {
  const { text } = outline;
  const edits = errors.flatMap((error) => buildFenceFix(outline, error).edits);
  const { after, backward } = createChange(outline, edits);
  const starts = new Set(listFences(after).map(({ start }) => exactOffset(backward, start)));
  const stable = listFences(outline).filter(({ start }) => starts.has(start));

  const spans = errors.map((error) => {
    const last = 'closer' in error ? error.closer : error.line;
    const next = stable[countLeading(stable, ({ start }) => start < last.end)];
    const host = spanAt(getLeafBlocks(outline), skipForward(text, getErrorStart(error), ' \t>'));
    return {
      start: Math.min(getErrorStart(error), host?.start ?? Infinity),
      end: next ? lineStart(text, next.start) : text.length,
    };
  });
  return merged(spans);
}

/** Errors in one span depend on each other, so they are fixed together or not at all. */
function joinFixes(diagnostics: readonly Diagnostic[], scope: Span): Diagnostic[] {
  const unfixed = diagnostics.find(({ edits }) => !edits);
  if (unfixed) return [unfixed];
  const edits = diagnostics
    .flatMap((diagnostic) => diagnostic.edits ?? [])
    .map((edit) => withScope(edit, scope));
  return diagnostics.map((diagnostic) => ({ ...diagnostic, edits }));
}

/** A closer directly below its opener would shut out the very lines that the fence was typed for. */
function reportEmptyBlock({ text }: Outline, error: FenceError): Diagnostic[] | undefined {
  if (error.kind !== 'missing closer' || error.line !== error.opener) return undefined;
  const { opener } = error;
  const next = skipForward(text, opener.end);
  if (next === text.length) return undefined;
  const below = text.slice(lineStart(text, next), lineEnd(text, next));
  if (isInContainer({ ...opener, source: below }, opener)) return undefined;
  const message =
    'The text below this fence leaves its list item or quote, so the block is empty. Mend it by hand.';
  return [{ at: opener.marker.start, message }];
}

export function findFenceErrors(outline: Outline): MisreadSpan[] {
  const { errors, runnersUp } = getFenceParse(outline);
  if (errors.length === 0) return [];
  const byError = diagnoseSteps(outline, errors, runnersUp, (error) =>
    buildFenceFix(outline, error),
  );
  const spans = findMisreadSpans(outline, errors);
  const bySpan = groupBy(errors, (error) => spanAt(spans, getErrorStart(error)));
  return [...bySpan].flatMap(([span, group]) => {
    const diagnostics = group.flatMap(
      (error) => reportEmptyBlock(outline, error) ?? byError.get(error) ?? [],
    );
    return span ? [{ ...span, diagnostics: joinFixes(diagnostics, span) }] : [];
  });
}
