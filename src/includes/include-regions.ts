// Finds `<!-- <include path="…"> -->` … `<!-- </include> -->`.
import type { Span } from '../base/text/span.js';
import { getComments, parseAttributes } from '../markdown/blocks/html.js';
import { derive, type Markup, type Outline } from '../markdown/blocks/outline.js';

/** From the start marker to the end marker, both included. */
export interface IncludeRegion extends Span {
  opener: Markup;
  /** Missing in a directive that has not been filled yet. */
  closer: Markup | undefined;
  attributes: Map<string, string>;
  /** Whether other regions stand inside it. */
  holdsRegions: boolean;
}

export interface IncludeRegions {
  /** The outermost ones, in order. */
  regions: IncludeRegion[];
  strayClosers: Markup[];
}

export const END_MARKER = '<!-- </include> -->';

function regionAt(text: string, opener: Markup): IncludeRegion {
  const tag = { start: text.indexOf('<include', opener.start), end: opener.end - 3 };
  const attributes = new Map(parseAttributes(text, tag).map(({ name, value }) => [name, value]));
  const { start, end } = opener;
  return { start, end, opener, closer: undefined, attributes, holdsRegions: false };
}

/** An end marker goes with the nearest start above it, so a lost one never swallows a later region. */
export const getIncludeRegions = derive((outline: Outline): IncludeRegions => {
  const regions: IncludeRegion[] = [];
  const strayClosers: Markup[] = [];
  const unclosed: number[] = [];

  for (const { comment, body } of getComments(outline)) {
    if (!body.startsWith('<')) continue;
    if (/^<include(?:\s[^]*)?>$/.test(body)) {
      unclosed.push(regions.push(regionAt(outline.text, comment)) - 1);
    } else if (/^<\/include\s*>$/.test(body)) {
      const index = unclosed.pop() ?? -1;
      const region = regions[index];
      if (region) {
        region.closer = comment;
        region.end = comment.end;
        region.holdsRegions = regions.splice(index + 1).length > 0;
      } else {
        strayClosers.push(comment);
      }
    }
  }
  return { regions, strayClosers };
});
