// The broken fences of a document, each with the span that it makes Markdown misread.
import { countLeading, groupBy } from '../../base/collections.js';
import { replace, withScope, type Edit } from '../../base/text/edits.js';
import { lineEnd, lineStart, skipForward } from '../../base/text/lines.js';
import { exactOffset } from '../../base/text/offsets.js';
import { merged, spanAt, startingIn, type Span } from '../../base/text/span.js';
import { createChange, type Change } from '../../engine/change.js';
import { withoutFix } from '../../engine/selection.js';
import type { Diagnostic } from '../../engine/transform.js';
import { listFences } from '../../markdown/blocks/fences.js';
import { getLeafBlocks, type Outline } from '../../markdown/blocks/outline.js';
import { diagnoseSteps, type Fix, type MisreadSpan } from '../search/diagnose.js';
import type { FenceError } from './branches.js';
import { findFaultsOfClosedBlocks } from './closed-blocks.js';
import { findDoubt, findNewEmptyBlocks } from './doubts.js';
import { isInContainer, type FenceLine } from './fence-lines.js';
import { buildFenceFix } from './fixes.js';
import { findIndentedFences } from './indented.js';
import { getFenceParse } from './search.js';
import { findWrapper } from './wrapper.js';

function getErrorStart(error: FenceError): number {
  return 'opener' in error ? error.opener.start : error.line.start;
}

/** From each error down to the next fence that opens a block both with and without the fixes. */
function findMisreadSpans(
  { before: outline, after, backward }: Change,
  errors: readonly FenceError[],
): Span[] {
  const { text } = outline;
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

/** Takes back the backticks that a formatter has added, where no fix rewrites the marker anyway. */
function shortenMarkers(lines: readonly FenceLine[], edits: readonly Edit[]): Edit[] {
  const edited = merged(edits);
  return lines.flatMap(({ excess }) =>
    excess && !spanAt(edited, excess.start) ? replace(excess) : [],
  );
}

/** Errors in one span depend on each other, so they are fixed together or not at all. */
function joinFixes(
  diagnostics: readonly Diagnostic[],
  scope: Span,
  lines: readonly FenceLine[],
): Diagnostic[] {
  const complete = (own: readonly Edit[]): Edit[] =>
    [...own, ...shortenMarkers(lines, own)].map((edit) => withScope(edit, scope));
  const sure = diagnostics.flatMap((diagnostic) => diagnostic.edits ?? []);
  const unfixed = diagnostics.find(({ edits }) => !edits);
  if (unfixed) {
    const suggestions = unfixed.suggestions?.map(({ title, edits }) => ({
      title,
      edits: complete([...edits, ...sure]),
    }));
    return [{ ...unfixed, suggestions }];
  }
  const edits = complete(sure);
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
    'The text below this fence leaves its list item or quote, so the block is empty. Correct it by hand.';
  return [{ at: opener.marker.start, message }];
}

export function findFenceErrors(outline: Outline): MisreadSpan[] {
  const wrapper = findWrapper(outline);
  if (wrapper.length > 0) return wrapper;
  const { errors, runnersUp, lines } = getFenceParse(outline);
  if (errors.length === 0) {
    return [...findIndentedFences(outline), ...findFaultsOfClosedBlocks(outline)];
  }

  const buildFix = (error: FenceError): Fix => buildFenceFix(outline, error);
  const byError = diagnoseSteps(outline, errors, runnersUp, buildFix);
  const edits = errors.flatMap((error) => buildFix(error).edits);
  const change = createChange(outline, [...edits, ...shortenMarkers(lines, edits)]);
  const spans = findMisreadSpans(change, errors);
  const emptyBlocks = findNewEmptyBlocks(change);
  const bySpan = groupBy(errors, (error) => spanAt(spans, getErrorStart(error)));
  return [...bySpan].flatMap(([span, group]) => {
    const diagnostics = group.flatMap(
      (error) => reportEmptyBlock(outline, error) ?? byError.get(error) ?? [],
    );
    const [first] = diagnostics;
    if (!span || !first) return [];
    const own = startingIn(lines, span);
    const doubt =
      startingIn(emptyBlocks, span).length > 0
        ? 'an empty code block would be left'
        : findDoubt(outline, group, own);
    const isOnlyReported = doubt !== undefined && first.edits !== undefined;
    return {
      ...span,
      diagnostics: isOnlyReported ? [withoutFix(first, doubt)] : joinFixes(diagnostics, span, own),
    };
  });
}
