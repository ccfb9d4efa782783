// The order in which chunks come to stand.
import { MAX_FILE_BYTES } from '../../base/limits.js';
import type { Chunk } from './ranks.js';

type RankedChunk = Chunk & { rank: number };

function hasRank(chunk: Chunk): chunk is RankedChunk {
  return chunk.rank !== undefined;
}

/** The longest subsequence that is in order already. Of two, the one with more text. */
function findLongestSorted(chunks: readonly RankedChunk[]): Set<Chunk> {
  interface Chain {
    chunk: RankedChunk;
    weight: number;
    earlier: Chain | undefined;
  }
  const heaviest = (chains: readonly Chain[]): Chain | undefined =>
    chains.reduce<Chain | undefined>(
      (best, chain) => (chain.weight > (best?.weight ?? 0) ? chain : best),
      undefined,
    );
  const byRank = new Map<number, Chain>();
  for (const chunk of chunks) {
    const earlier = heaviest(
      [...byRank.values()].filter((chain) => chain.chunk.rank <= chunk.rank),
    );
    const weight = (earlier?.weight ?? 0) + 1 + (chunk.end - chunk.start) / MAX_FILE_BYTES;
    byRank.set(chunk.rank, { chunk, weight, earlier });
  }
  const steady = new Set<Chunk>();
  for (let chain = heaviest([...byRank.values()]); chain; chain = chain.earlier) {
    steady.add(chain.chunk);
  }
  return steady;
}

/**
 * Moves as few chunks as it can, and no further than it must. A chunk of the last rank goes to the
 * end.
 */
export function arranged(chunks: readonly Chunk[], lastRank: number): Chunk[] {
  const withRank = chunks.filter(hasRank);
  const byRank = (first: RankedChunk, second: RankedChunk): number => first.rank - second.rank;
  if (withRank.length === chunks.length) return withRank.toSorted(byRank);

  const steady = findLongestSorted(withRank);
  const order = chunks.filter((chunk) => !hasRank(chunk) || steady.has(chunk));
  for (const chunk of withRank.filter((other) => !steady.has(other)).sort(byRank)) {
    const earliest = order.findLastIndex(({ rank = Infinity }) => rank <= chunk.rank) + 1;
    const next = order.findIndex(({ rank = -1 }, index) => index >= earliest && rank > chunk.rank);
    const movesDown = (order[earliest - 1]?.start ?? 0) > chunk.start;
    const latest = next === -1 ? order.length : next;
    order.splice(movesDown && chunk.rank !== lastRank ? earliest : latest, 0, chunk);
  }
  return order;
}
