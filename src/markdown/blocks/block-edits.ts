// Edits that add, remove and move whole blocks and leave the spacing tidy.
import { insert, replace, type Edit, type Part } from '../../base/text/edits.js';
import {
  breaksAfter,
  breaksBefore,
  endOfTextBefore,
  endsLine,
  groupAdjacent,
  isAloneOnLine,
  lineStart,
  skipBack,
  skipForward,
  startsLine,
  withIndent,
  withTrailingSpaces,
} from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { skipLinePrefix } from './margins.js';
import type { Block, Markup } from './outline.js';

/** The span with its indentation and trailing spaces, which move with it. */
function wholeLines(text: string, span: Span): Span {
  return { start: withIndent(text, span.start), end: withTrailingSpaces(text, span.end) };
}

/** Removes whole lines, and the gap on one side of them. The wider gap stays. */
function removeLines(text: string, span: Span): Edit {
  const { start, end } = wholeLines(text, span);
  const next = skipForward(text, end);
  const keepsGapBelow = next === text.length || breaksAfter(text, end) > breaksBefore(text, start);
  if (keepsGapBelow && skipBack(text, start) > 0) {
    return replace({ start: endOfTextBefore(text, start), end });
  }
  return replace({ start, end: withIndent(text, next) });
}

/** Removes adjacent blocks as one, because each alone might claim the gap between them. */
export function removeBlocks(text: string, spans: readonly Span[]): Edit[] {
  return groupAdjacent(text, spans).map((run) =>
    removeLines(text, { start: run[0]?.start ?? 0, end: run.at(-1)?.end ?? 0 }),
  );
}

export function removeMarkup(text: string, markup: Markup): Edit {
  if (!isAloneOnLine(text, markup)) {
    const before = skipBack(text, markup.start, ' \t');
    const after = skipForward(text, markup.end, ' \t');
    if (startsLine(text, markup.start)) return replace({ start: markup.start, end: after });
    const isSpaced = after > markup.end || endsLine(text, after);
    return replace({ start: isSpaced ? before : markup.start, end: markup.end });
  }
  // With no blank line beside it, the line may be all that parts two blocks, so it leaves a blank
  // one.
  const isWedged = breaksBefore(text, markup.start) < 2 && breaksAfter(text, markup.end) < 2;
  const startsBlock = markup.host.kind === 'html' && markup.host.start === markup.start;
  return isWedged && startsBlock ? replace(wholeLines(text, markup)) : removeLines(text, markup);
}

/** Puts a block after the text that ends at or above `at`, with a blank line on each side. */
export function insertBlockAfter(text: string, at: number, block: string | readonly Part[]): Edit {
  if (skipBack(text, at) === 0) {
    return insert(0, block, skipForward(text, 0) < text.length ? '\n\n' : '\n');
  }
  const end = endOfTextBefore(text, at);
  return insert(end, '\n\n', block, '\n'.repeat(Math.max(0, 2 - breaksAfter(text, end))));
}

/** Puts a block before the text that starts at `at`, with a blank line on each side. */
export function insertBlockBefore(text: string, at: number, ...parts: Part[]): Edit {
  const start = withIndent(text, at);
  return insert(start, '\n'.repeat(Math.max(0, 2 - breaksBefore(text, start))), ...parts, '\n\n');
}

/** Parts a later line of the block from those above it, within the block's quotes. */
export function insertBlankLineAbove(text: string, block: Block, at: number): Edit {
  const start = lineStart(text, at);
  return insert(start, `${text.slice(start, skipLinePrefix(text, block, start)).trimEnd()}\n`);
}

/** Fills each slot with the span of the same index. The gaps between slots stay as they are. */
export function permute(slots: readonly Span[], order: readonly Span[]): Edit[] {
  return slots.flatMap((slot, index) => {
    const arrival = order[index] ?? slot;
    return arrival.start === slot.start
      ? []
      : [replace(slot, { start: arrival.start, end: arrival.end })];
  });
}

/** Removes those of the tags and comments that exist. Only white space may stand between them. */
export function removeAdjacent(text: string, run: readonly (Markup | undefined)[]): Edit[] {
  const present = run.filter((markup) => markup !== undefined);
  const [first] = present;
  return first ? [removeMarkup(text, { ...first, end: present.at(-1)?.end ?? first.end })] : [];
}
