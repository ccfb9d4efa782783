// Follows a line of included text back to the file that holds it.
import { countLeading } from '../base/collections.js';
import { skipForward } from '../base/text/lines.js';
import { exactOffset, nearestOffset } from '../base/text/offsets.js';
import { getLineIndex } from '../base/text/positions.js';
import type { Expansion } from './expand.js';

export function originOfLine(expansion: Expansion, index: number): { file: string; line: number } {
  const { text, copies, file, nested } = expansion;
  const at = skipForward(text, getLineIndex(expansion).startOf(index), ' \t>');
  const isCopied = exactOffset(copies, at) !== undefined;
  const above = copies[countLeading(copies, ({ start }) => start <= at) - 1];
  const oldOffset = above ? nearestOffset(copies, at) : ([...nested.keys()][0] ?? 0);
  const inner = isCopied ? undefined : nested.get(oldOffset);
  if (inner) return originOfLine(inner, index - getLineIndex(expansion).indexAt(above?.end ?? 0));
  return { file: file.path, line: getLineIndex(file).indexAt(oldOffset) + 1 };
}
