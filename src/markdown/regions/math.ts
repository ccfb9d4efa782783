// TeX has its own uses for Markdown's signs: `~~` is a space, and a leading `-` a minus.
import { findMatches } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { derive, type Outline } from '../blocks/outline.js';

const DISPLAY_MATH = /^[ \t>]*\$\$[ \t]*\n[^$]*\$\$[ \t]*$/gm;

/** The formulas that have a line of `$$` above them, and `$$` at their end. */
export const getDisplayMath = derive(({ text }: Outline): Span[] =>
  text.includes('$$') ? findMatches(text, DISPLAY_MATH) : [],
);
