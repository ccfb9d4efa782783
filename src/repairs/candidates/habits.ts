// How a document writes the siblings of a text: the items of its list, or the cells of its column.
import { countLeading } from '../../base/collections.js';
import { memoize } from '../../base/lazy.js';
import { applyEdits, type Edit } from '../../base/text/edits.js';
import { lineEnd, lineStart } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { rowAround, splitCells } from '../../markdown/blocks/cells.js';
import { listContainers } from '../../markdown/blocks/outline.js';
import { parseInlines } from '../../markdown/inlines/parse.js';
import type { InlineText } from './inline-text.js';

const MAX_PEERS_ON_A_SIDE = 4;
const MAX_BLOCKS_SEARCHED = 120;
const MAX_SHAPE_LENGTH = 1000;
const SEPARATOR = /^\s*[:：–—-]/;

/** Its first two parts, such as bold text and a colon. Siblings tend to have the same. */
function describeShape(source: string): string {
  const parts: string[] = [];
  const addText = (words: string): void => {
    if (SEPARATOR.test(words)) parts.push(parts.length > 0 ? 'separator' : 'text');
    else if (/[\p{L}\p{N}]/u.test(words)) parts.push('text');
  };
  let at = 0;
  for (const { kind, start, end, content } of parseInlines(source)) {
    if (start < at || kind === 'escape') continue;
    addText(source.slice(at, start));
    parts.push(/[:：]/.test(source.charAt(content.end - 1)) ? `${kind}:` : kind);
    at = end;
  }
  addText(source.slice(at));
  return parts.slice(0, 2).join(' ');
}

function listColumnPeers({ outline: { text }, block, start }: InlineText): Span[] {
  const row = rowAround(text, block, start);
  const column = splitCells(text, row).findIndex(({ end }) => end >= start);
  const peers: Span[] = [];
  let [above, below] = [row, row];
  for (let step = 0; step < MAX_PEERS_ON_A_SIDE; step++) {
    if (above.start > block.start) {
      peers.push((above = rowAround(text, block, lineStart(text, above.start) - 1)));
    }
    if (below.end < block.end) peers.push((below = rowAround(text, block, below.end + 1)));
  }
  const bodyStart = lineEnd(text, lineEnd(text, block.start) + 1);
  return peers.flatMap((peer) =>
    peer.start > bodyStart ? (splitCells(text, peer)[column] ?? []) : [],
  );
}

function listBlockPeers({ outline: { blocks }, block }: InlineText): Span[] {
  const own = countLeading(blocks, ({ start }) => start <= block.start) - 1;
  const describeRole = (index: number): string => {
    const other = blocks[index];
    return other ? [other.kind, listContainers(other).length, blocks[index - 1]?.kind].join() : '';
  };
  const role = describeRole(own);
  return [-1, 1].flatMap((step) =>
    Array.from({ length: MAX_BLOCKS_SEARCHED }, (_, distance) => own + step * (distance + 1))
      .filter((index) => blocks[index]?.kind === block.kind && describeRole(index) === role)
      .slice(0, MAX_PEERS_ON_A_SIDE)
      .flatMap((index) => blocks[index] ?? []),
  );
}

/** All of its emphasis and links, in the order in which they start and end. */
function describeNesting(source: string): string {
  return parseInlines(source)
    .filter(({ kind }) => kind === 'strong' || kind === 'emphasis' || kind === 'link')
    .flatMap(({ kind, start, end }) => [start, end - 1].map((at) => ({ kind, at })))
    .sort((first, second) => first.at - second.at)
    .map(({ kind }) => kind)
    .join();
}

const getPeerSources = memoize((typed: InlineText): string[] => {
  const peers = typed.block.kind === 'table' ? listColumnPeers(typed) : listBlockPeers(typed);
  return peers.map(({ start, end }) =>
    typed.outline.text.slice(start, Math.min(end, start + MAX_SHAPE_LENGTH)),
  );
});

const getPeerShapes = memoize((typed: InlineText) => getPeerSources(typed).map(describeShape));
const getPeerNestings = memoize((typed: InlineText) => getPeerSources(typed).map(describeNesting));

function measureShare(peers: readonly string[], own: string): number {
  return peers.filter((other) => other === own).length / Math.max(2, peers.length);
}

/** From 0 to 1: the share of its siblings that the text comes to look like, by the edits. */
export function measureHabit(typed: InlineText, edits: readonly Edit[]): number {
  const { text: edited } = applyEdits(typed.source, edits);
  const shape = describeShape(edited);
  // Where its start has changed, that says more: most texts have one link, or one bold part.
  if (shape !== describeShape(typed.source)) return measureShare(getPeerShapes(typed), shape);
  const nesting = describeNesting(edited);
  const isElaborate = nesting.split(',').length > 2;
  if (!isElaborate || nesting === describeNesting(typed.source)) return 0;
  return measureShare(getPeerNestings(typed), nesting);
}
