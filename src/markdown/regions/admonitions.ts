import { findMatches } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { derive, type Outline } from '../blocks/outline.js';

const ADMONITION = /^( *)(?:!!!|\?\?\?\+?|===) [\w"].*(?:\n\s*?^\1(?: {4}|\t).*)*/gm;

/** The admonitions and tabs of MkDocs, with the lines that they indent. Its site may show any README. */
export const getAdmonitions = derive(({ text }: Outline): Span[] => findMatches(text, ADMONITION));
