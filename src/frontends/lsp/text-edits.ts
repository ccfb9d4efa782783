// The smallest edits between two texts, so that the cursor and the undo history are kept.
import { library } from '../../base/lazy.js';
import type { Splice } from '../../base/text/edits.js';
import { lineEnd, lineStart } from '../../base/text/lines.js';

/** The search for the shortest diff grows with the square of this. */
const MAX_CHANGED_LINES = 4000;

/** Whether the offset parts a CRLF or a surrogate pair. */
function isInsidePair(text: string, at: number): boolean {
  return at > 0 && /^(?:\r\n|[\uD800-\uDBFF][\uDC00-\uDFFF])$/.test(text.slice(at - 1, at + 1));
}

function narrowed(before: string, { start, end, text }: Splice): Splice {
  let head = 0;
  while (start + head < end && head < text.length && before[start + head] === text[head]) head++;
  if (head > 0 && (isInsidePair(before, start + head) || isInsidePair(text, head))) head--;
  let tail = 0;
  while (
    start + head < end - tail &&
    head < text.length - tail &&
    before[end - tail - 1] === text.at(-tail - 1)
  ) {
    tail++;
  }
  if (tail > 0 && (isInsidePair(before, end - tail) || isInsidePair(text, text.length - tail))) {
    tail--;
  }
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

export function changesBetween(before: string, after: string): Splice[] {
  const whole = narrowed(before, { start: 0, end: before.length, text: after });
  // Only the lines from the first change to the last need comparing.
  let at = lineStart(before, whole.start);
  const rest = before.length - Math.min(before.length, lineEnd(before, whole.end) + 1);
  const parts = library('diff').diffLines(
    before.slice(at, before.length - rest),
    after.slice(at, after.length - rest),
    { maxEditLength: MAX_CHANGED_LINES },
  );
  if (!parts) return [whole];
  const changes: Splice[] = [];
  for (const { value, added, removed } of parts) {
    if ((added || removed) && changes.at(-1)?.end !== at) {
      changes.push({ start: at, end: at, text: '' });
    }
    if (!added) at += value.length;
    const change = added || removed ? changes.at(-1) : undefined;
    if (change) Object.assign(change, { end: at, text: change.text + (added ? value : '') });
  }
  return changes.map((change) => narrowed(before, change));
}
