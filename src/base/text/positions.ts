import { countLeading } from '../collections.js';
import { memoize } from '../lazy.js';
import { matchEnd } from './lines.js';

const LINE_ENDING = /\r\n?|\n/g;
const SURROGATE_PAIR = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;

export interface Position {
  /** Counted from 1. */
  line: number;
  /** Counted from 1, in Unicode code points. */
  column: number;
}

export interface Lines {
  /** The line that holds an offset, counted from 0. */
  indexAt(offset: number): number;
  startOf(index: number): number;
}

/** Finds a text's lines, whatever their endings. */
function indexLines(text: string): Lines {
  const starts = [text.startsWith('\uFEFF') ? 1 : 0];
  for (let at = 0; (at = matchEnd(LINE_ENDING, text, at));) starts.push(at);
  return {
    indexAt: (offset) => Math.max(0, countLeading(starts, (start) => start <= offset) - 1),
    startOf: (index) => starts[index] ?? 0,
  };
}

export const getLineIndex = memoize(({ text }: { text: string }): Lines => indexLines(text));

/** Turns offsets into lines and columns. */
export function positionsIn(text: string): (offset: number) => Position {
  const lines = indexLines(text);
  const surrogatePairs = Array.from(text.matchAll(SURROGATE_PAIR), ({ index }) => index);
  const codePointsBefore = (offset: number): number =>
    offset - countLeading(surrogatePairs, (pair) => pair < offset);

  return (offset) => {
    const index = lines.indexAt(offset);
    const start = Math.min(lines.startOf(index), offset);
    return { line: index + 1, column: codePointsBefore(offset) - codePointsBefore(start) + 1 };
  };
}

/** How many line breaks stand between two offsets. */
export function linesBetween(document: { text: string }, start: number, end: number): number {
  const lines = getLineIndex(document);
  return Math.max(0, lines.indexAt(end) - lines.indexAt(start));
}
