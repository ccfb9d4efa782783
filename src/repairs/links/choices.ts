// A choice for one end of a broken link, and what the evidence on it costs.
import { replace, type Edit } from '../../base/text/edits.js';
import { sliceSpan, type Span } from '../../base/text/span.js';

export const LINK_COST = {
  /** For the words behind a space, if they do not read as the rest of an address. */
  proseInAddress: 250,
  /** For a text that then looks like all of its siblings. */
  habit: -90,
  /** For a text of just the words that its address has too. */
  namedByAddress: -40,
};

/** One choice for one end. */
export interface Choice {
  edits: Edit[];
  cost: number;
  action?: string;
}

export function retype(source: string, span: Span, wanted: string): Edit[] {
  return sliceSpan(source, span) === wanted ? [] : [replace(span, wanted)];
}
