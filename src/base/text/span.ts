import { countLeading } from '../collections.js';

/** From `start` up to, but without, `end`. */
export interface Span {
  start: number;
  end: number;
}

/**
 * An offset past the end of any text. With `Infinity` in one span, V8 would store the offsets of all
 * spans as boxed floats, and slow the rest of the run.
 */
export const FAR_END = 2 ** 30 - 1;

export function sliceSpan(text: string, span: Span): string {
  return text.slice(span.start, span.end);
}

export function shiftSpan({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

/** The parts of the sorted spans that lie in `range`, each with the span that it is cut from. */
export function overlapping<Item extends Span>(
  spans: readonly Item[],
  range: Span,
): [Span, Item][] {
  const first = countLeading(spans, ({ end }) => end <= range.start);
  const last = countLeading(spans, ({ start }) => start < range.end);
  return spans
    .slice(first, last)
    .map((span) => [
      { start: Math.max(span.start, range.start), end: Math.min(span.end, range.end) },
      span,
    ]);
}

export function byStart(first: Span, second: Span): number {
  return first.start - second.start;
}

/** The span that holds the offset, among sorted spans that do not overlap. */
export function spanAt<Item extends Span>(spans: readonly Item[], at: number): Item | undefined {
  // This is `countLeading` without its callback, because nothing is called more often.
  let low = 0;
  for (let high = spans.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((spans[middle] as Item).start <= at) low = middle + 1;
    else high = middle;
  }
  const candidate = low > 0 ? spans[low - 1] : undefined;
  return candidate && at < candidate.end ? candidate : undefined;
}

/** The sorted spans that start inside `range`. */
export function startingIn<Item extends Span>(spans: readonly Item[], range: Span): Item[] {
  return spans.slice(
    countLeading(spans, (span) => span.start < range.start),
    countLeading(spans, (span) => span.start < range.end),
  );
}

/** The union of the spans, sorted. */
export function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  if (spans.length === 0) return result;
  for (const { start, end } of spans.toSorted(byStart)) {
    const last = result.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}
