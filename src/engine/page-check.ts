// The promise that no page gets worse, checked on the page before and after a change.
import { countLeading } from '../base/collections.js';
import type { Edit } from '../base/text/edits.js';
import { exactOffset } from '../base/text/offsets.js';
import { merged, sliceSpan, spanAt, type Span } from '../base/text/span.js';
import { getLeafBlocks, type Outline } from '../markdown/blocks/outline.js';
import { elementsAround, renderPage, type PageElement, type Run } from '../markdown/page/page.js';
import type { Change } from './change.js';
import { findRenderRanges, mapRangesForward } from './render-ranges.js';

/** Where a repair may show, and where it has made or removed text, both in the old text. */
interface EditedArea {
  scopes: Span[];
  touched: Span[];
}

export function listScopes(edits: readonly Edit[]): Span[] {
  return merged(edits.flatMap(({ scope }) => (scope && scope.end > scope.start ? [scope] : [])));
}

/** Text that showed raw may turn out to be a tag, a comment, a definition or a table's bars. Nothing else may go. */
function hasBecomeSyntax(outline: Outline, at: number, source: string): boolean {
  if (/^[|:\s-]+$/.test(source)) return true;
  const markup = spanAt(outline.markup, at);
  if (markup) return markup.kind !== 'unfinished';
  const block = spanAt(getLeafBlocks(outline), at);
  return !block || block.kind === 'definition';
}

function isTouchedBetween({ touched }: EditedArea, start: number, end: number): boolean {
  return (touched[countLeading(touched, (span) => span.end < start)]?.start ?? Infinity) <= end;
}

/**
 * An element may come or go around a run by an edit between its start tag and the run. Without one,
 * it may only come to hold what lies between its own tags, or let go of what it had run over.
 */
function changedSetting(
  { backward }: Change,
  area: EditedArea,
  old: Run,
  now: Run,
): string | undefined {
  const shown = (run: Run): PageElement[] => elementsAround(run).filter(({ look }) => look);
  const lost = new Map(shown(old).map((element) => [element.start, element]));
  const wasFolded = shown(old).some(({ name }) => name === 'details');
  const suspects: number[] = [];

  for (const { name, start, isClosed } of shown(now)) {
    const origin = exactOffset(backward, start);
    if (origin !== undefined && (lost.delete(origin) || spanAt(area.scopes, origin))) continue;
    if (name === 'details' && !wasFolded && !isClosed) return 'other text would be folded away';
    if (origin !== undefined && !isClosed) suspects.push(origin);
  }
  for (const { start, isClosed } of lost.values()) if (isClosed) suspects.push(start);
  const isUnexplained = suspects.some((start) => !isTouchedBetween(area, start, old.start));
  return isUnexplained ? 'other text would look different' : undefined;
}

/** How the page would get worse by the change, if it would. */
export function findPageRegression(change: Change): string | undefined {
  const { before, after, edits, forward } = change;
  const scopes = listScopes(edits);
  const area = { scopes, touched: merged([...scopes, ...edits]) };
  const ranges = findRenderRanges(change);
  const oldPage = renderPage(before, ranges);
  const newPage = renderPage(after, mapRangesForward(change, ranges));

  for (const run of oldPage.runs) {
    // A block at the edge may lie in a span only in part, and be cut there by the change.
    if (!spanAt(ranges, run.start)) continue;
    const isInScope = spanAt(scopes, run.start) !== undefined;
    const at = exactOffset(forward, run.start);
    if (at === undefined) continue;
    // A line that becomes Markdown may start with a bullet or a bar, which is no text then.
    const next = newPage.runs[countLeading(newPage.runs, ({ end }) => end <= at)];
    const now = next && next.start < at + run.end - run.start ? next : undefined;
    if (!now && !(isInScope && hasBecomeSyntax(after, at, sliceSpan(before.text, run)))) {
      return 'text or an image would be hidden';
    }
    const sideEffect = now && !isInScope ? changedSetting(change, area, run, now) : undefined;
    if (sideEffect) return sideEffect;
  }
  const losesLink = [...oldPage.links].some(
    (start) =>
      spanAt(ranges, start) &&
      !spanAt(scopes, start) &&
      !newPage.links.has(exactOffset(forward, start) ?? -1),
  );
  return losesLink ? 'a link would be lost' : undefined;
}
