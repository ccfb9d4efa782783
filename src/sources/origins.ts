// Follows a line of included text back to the file that holds it.
import { exactSource, nearestSource } from '../engine/offsets.js';
import { skipForward } from '../markdown/lines.js';
import { countLeading } from '../support/collections.js';
import { memoize } from '../support/lazy.js';
import type { Expansion } from './expand.js';

const lineStartsOf = memoize(({ text }: { text: string }): number[] => [
  0,
  ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1),
]);

/** Counted from 0. */
export function lineIndexAt(holder: { text: string }, at: number): number {
  return countLeading(lineStartsOf(holder), (start) => start <= at) - 1;
}

export function originOfLine(expansion: Expansion, index: number): { file: string; line: number } {
  const { text, copies, file, nested } = expansion;
  const at = skipForward(text, lineStartsOf(expansion)[index] ?? 0, ' \t>');
  const isCopied = exactSource(copies, at) !== undefined;
  const above = copies[countLeading(copies, ({ start }) => start <= at) - 1];
  const source = above ? nearestSource(copies, at) : ([...nested.keys()][0] ?? 0);
  const inner = isCopied ? undefined : nested.get(source);
  if (inner) return originOfLine(inner, index - lineIndexAt(expansion, above?.end ?? 0));
  return { file: file.path, line: lineIndexAt(file, source) + 1 };
}
