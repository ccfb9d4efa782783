// The tokens of the section search: markers, and the places where a lost one may have stood.
import { isDirectlyAfter, skipBack, skipForward } from '../../base/text/lines.js';
import { sliceSpan, spanAt, startingIn, type Span } from '../../base/text/span.js';
import { parseHeadingBlock } from '../../markdown/blocks/heading-block.js';
import { getTopBlocks, type Outline } from '../../markdown/blocks/outline.js';
import { isBadgeRow } from '../../markdown/inlines/content.js';
import { headingKey } from '../../markdown/links/heading-key.js';
import { getHeadingName } from '../../markdown/links/headings.js';
import { leadAbove } from '../../markdown/regions/lead-in.js';
import { getRegions } from '../../markdown/regions/regions.js';
import type { Marker } from './markers.js';

export interface OpenToken {
  kind: 'open';
  at: number;
  tag: Marker;
}

/** A closing tag, a closing comment, or the two together. */
export interface EndToken {
  kind: 'end';
  at: number;
  tag: Marker | undefined;
  comment: Marker | undefined;
}

export interface HeadingToken {
  kind: 'heading';
  at: number;
  depth: number;
  key: string;
}

/** The first content after another token, or the end of the document. */
export interface PlainToken {
  kind: 'text' | 'finish';
  at: number;
}

export type Token = OpenToken | EndToken | HeadingToken | PlainToken;

export function markerTokens(text: string, markers: readonly Marker[]): (OpenToken | EndToken)[] {
  const tokens: (OpenToken | EndToken)[] = [];
  for (const marker of markers) {
    const at = marker.start;
    const last = tokens.at(-1);
    if (marker.kind === 'open') {
      tokens.push({ kind: 'open', at, tag: marker });
    } else if (marker.kind === 'close') {
      tokens.push({ kind: 'end', at, tag: marker, comment: undefined });
    } else if (last?.kind === 'end' && !last.comment && isDirectlyAfter(text, last.tag, marker)) {
      last.comment = marker;
    } else {
      tokens.push({ kind: 'end', at, tag: undefined, comment: marker });
    }
  }
  return tokens;
}

/** Where the title ends, with the badges and the quoted description below it. */
function preambleEnd(outline: Outline): number {
  const { text } = outline;
  const blocks = getTopBlocks(outline);
  const index = blocks.findIndex(({ kind }) => kind === 'heading');
  const title = blocks[index];
  if (!title || parseHeadingBlock(text, title).depth > 1) return 0;
  let end = title.end;
  for (const block of blocks.slice(index + 1)) {
    const isBadges = block.kind === 'paragraph' && isBadgeRow(sliceSpan(text, block));
    if (block.kind !== 'quote' && !isBadges) break;
    end = block.end;
    if (block.kind === 'quote') break;
  }
  return end;
}

/** The headings and text between two markers. */
function contentTokens(outline: Outline, gap: Span): Token[] {
  const { text } = outline;
  const tokens: Token[] = [];
  const blocks = getTopBlocks(outline);
  const first = skipForward(text, gap.start);
  const sharesBlock = first < gap.end && (spanAt(blocks, first)?.start ?? first) < first;
  if (sharesBlock) tokens.push({ kind: 'text', at: first });

  for (const block of startingIn(blocks, gap)) {
    const region = spanAt(getRegions(outline).spans, block.start);
    const isGenerated = region && region.start < block.start && region.start >= gap.start;
    if (block.kind === 'heading' && !(isGenerated && region.end <= gap.end)) {
      const heading = parseHeadingBlock(text, block);
      const key = headingKey(getHeadingName(outline, heading));
      tokens.push({ kind: 'heading', at: block.start, depth: heading.depth, key });
    } else if (tokens.at(-1)?.kind !== 'text' && block.kind !== 'front-matter') {
      const end = skipBack(text, Math.min(block.end, gap.end));
      const isLead = leadAbove(outline, end, ['comment', 'rule'])?.start === block.start;
      if (!isLead) tokens.push({ kind: 'text', at: block.start });
    }
  }
  return tokens;
}

export function getTokenEnd(token: OpenToken | EndToken): number {
  return ((token.kind === 'end' ? token.comment : undefined) ?? token.tag)?.end ?? token.at;
}

export function tokenize(outline: Outline, markers: readonly (OpenToken | EndToken)[]): Token[] {
  const floor = preambleEnd(outline);
  const finish: Token = { kind: 'finish', at: outline.text.length };
  return [...markers, finish].flatMap((token, index) => {
    const previous = markers[index - 1];
    const start = Math.max(floor, previous ? getTokenEnd(previous) : 0);
    return [...contentTokens(outline, { start, end: token.at }), token];
  });
}
