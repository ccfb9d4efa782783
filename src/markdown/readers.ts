import type { Outline, OutlineReader } from './outline.js';
import { readQuickly } from './quick-reader.js';
import { createRemarkReader } from './remark-reader.js';

/** The outline by the quick reader or, where that declines, by remark. */
export function readOutline(text: string, fallback: OutlineReader = createRemarkReader()): Outline {
  return readQuickly(text) ?? fallback(text);
}
