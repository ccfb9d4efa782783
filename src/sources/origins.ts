// Follows a line of included text back to the file that holds it.
import { exactSource, nearestSource } from '../engine/offsets.js';
import { skipForward } from '../markdown/lines.js';
import { linesOf } from '../markdown/positions.js';
import { countLeading } from '../support/collections.js';
import type { Expansion } from './expand.js';

export function originOfLine(expansion: Expansion, index: number): { file: string; line: number } {
  const { text, copies, file, nested } = expansion;
  const at = skipForward(text, linesOf(expansion).startOf(index), ' \t>');
  const isCopied = exactSource(copies, at) !== undefined;
  const above = copies[countLeading(copies, ({ start }) => start <= at) - 1];
  const source = above ? nearestSource(copies, at) : ([...nested.keys()][0] ?? 0);
  const inner = isCopied ? undefined : nested.get(source);
  if (inner) return originOfLine(inner, index - linesOf(expansion).indexAt(above?.end ?? 0));
  return { file: file.path, line: linesOf(file).indexAt(source) + 1 };
}
