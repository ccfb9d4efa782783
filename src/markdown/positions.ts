import { countLeading } from '../support/collections.js';

export interface Position {
  /** Counted from 1. */
  line: number;
  /** Counted from 1, in Unicode code points. */
  column: number;
}

/** Turns offsets into lines and columns, whatever the text's line endings. */
export function positionsIn(text: string): (offset: number) => Position {
  const lineStarts = [text.startsWith('\uFEFF') ? 1 : 0];
  const surrogatePairs: number[] = [];
  for (const match of text.matchAll(/(\r\n?|\n)|[\uD800-\uDBFF][\uDC00-\uDFFF]/g)) {
    if (match[1]) lineStarts.push(match.index + match[1].length);
    else surrogatePairs.push(match.index);
  }
  const codePointsBefore = (offset: number): number =>
    offset - countLeading(surrogatePairs, (pair) => pair < offset);

  return (offset) => {
    const line = countLeading(lineStarts, (start) => start <= offset) || 1;
    const start = Math.min(lineStarts[line - 1] ?? 0, offset);
    return { line, column: codePointsBefore(offset) - codePointsBefore(start) + 1 };
  };
}
