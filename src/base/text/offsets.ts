// Follows characters between a text and its edited form.
import { countLeading } from '../collections.js';
import {
  applyEdits,
  listCarriedSpans,
  shiftEdit,
  type Copy,
  type Edit,
  type Edited,
  type Splice,
} from './edits.js';
import { byStart, merged, shiftSpan, spanAt, type Span } from './span.js';

/** The same copies, seen from the old text. */
export function inverted(copies: readonly Copy[]): Copy[] {
  return copies
    .map(({ start, end, from }) => ({ start: from, end: from + end - start, from: start }))
    .sort(byStart);
}

/** Where a character came from, unless it is new. */
export function exactOffset(copies: readonly Copy[], at: number): number | undefined {
  const copy = spanAt(copies, at);
  return copy && copy.from + at - copy.start;
}

/** Where a character came from or, if it is new, where it was put in. */
export function nearestOffset(copies: readonly Copy[], at: number): number {
  const copy = copies[countLeading(copies, ({ start }) => start <= at) - 1];
  return copy ? copy.from + Math.min(at, copy.end) - copy.start : 0;
}

/** The copies of two edits in a row, as if they had been one. */
export function chained(earlier: readonly Copy[], later: readonly Copy[]): Copy[] {
  const copies: Copy[] = [];
  for (const { start, end, from } of later) {
    const until = from + end - start;
    for (let index = countLeading(earlier, (copy) => copy.end <= from); ; index++) {
      const copied = earlier[index];
      if (!copied || copied.start >= until) break;
      const first = Math.max(from, copied.start);
      copies.push({
        start: start + first - from,
        end: start + Math.min(until, copied.end) - from,
        from: copied.from + first - copied.start,
      });
    }
  }
  return copies;
}

/** The edited text as changes of the old one, in order. What was moved up counts as new. */
export function toSplices({ text, copies }: Edited, oldLength: number): Splice[] {
  const splices: Splice[] = [];
  let [oldAt, newAt] = [0, 0];
  for (const { start, end, from } of [
    ...copies,
    { start: text.length, end: text.length, from: oldLength },
  ]) {
    if (from < oldAt) continue;
    if (from > oldAt || start > newAt) {
      splices.push({ start: oldAt, end: from, text: text.slice(newAt, start) });
    }
    [oldAt, newAt] = [from + end - start, end];
  }
  return splices;
}

/** The same for edits that are not yet applied. Only the text that they touch is read. */
export function editsToSplices(text: string, edits: readonly Edit[]): Splice[] {
  const touched = merged([...edits, ...listCarriedSpans(edits)]);
  const [start = 0, end = 0] = [touched[0]?.start, touched.at(-1)?.end];
  const shifted = edits.map((edit) => shiftEdit(edit, -start));
  const splices = toSplices(applyEdits(text.slice(start, end), shifted), end - start);
  return splices.map((splice) => ({ ...splice, ...shiftSpan(splice, start) }));
}

/** The parts of `range` that none of the sorted spans covers. */
export function uncovered(range: Span, spans: readonly Span[]): Span[] {
  const gaps: Span[] = [];
  let at = range.start;
  for (let index = countLeading(spans, (span) => span.end <= at); ; index++) {
    const span = spans[index];
    if (!span || span.start >= range.end) break;
    if (span.start > at) gaps.push({ start: at, end: span.start });
    at = Math.max(at, span.end);
  }
  if (at < range.end) gaps.push({ start: at, end: range.end });
  return gaps;
}
