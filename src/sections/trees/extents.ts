import { endOfTextBefore, withIndent, withTrailingSpaces } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { headingLeadStart, leadInStart } from '../../markdown/regions/lead-in.js';
import type { Section } from './section.js';

/** All that moves with a section: its lead-in, and any loose content above its next sibling. */
export function findExtent(outline: Outline, section: Section, next?: Section): Span {
  const { text } = outline;
  const isByClass = section.depth === undefined;
  const lead = (isByClass ? leadInStart : headingLeadStart)(outline, section.start);
  const loose = isByClass && next ? endOfTextBefore(text, leadInStart(outline, next.start)) : 0;
  return {
    start: withIndent(text, lead),
    end: Math.max(withTrailingSpaces(text, section.end), loose),
  };
}
