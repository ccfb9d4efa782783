import type { Root, RootContent } from 'mdast';
import type { Processor } from 'unified';
import { visitParents } from 'unist-util-visit-parents';

import { exactSource } from '../engine/offsets.js';
import { spanOf } from '../markdown/remark-parser.js';
import { sourceOf, spanAt } from '../markdown/span.js';
import { groupBy } from '../support/collections.js';
import type { TreeRepair } from './tree-repair.js';
import type { Piece } from './tree-text.js';

/** The piece that the node came from, if that piece has come through whole and holds the node. */
function intactPiece({ before, output, copies }: TreeRepair, node: RootContent): Piece | undefined {
  const { start, end } = spanOf(node, 0);
  const source = exactSource(copies, start);
  const piece = source === undefined ? undefined : spanAt(before.pieces, source);
  if (!piece || source === undefined) return undefined;
  const shift = start - source;
  const isWhole = output.startsWith(sourceOf(before.text, piece), piece.start + shift);
  return isWhole && end <= piece.end + shift ? piece : undefined;
}

/** The repaired text as nodes. Old nodes are used again, with all that plugins put on them. */
export function repairedNodes(repair: TreeRepair, host: Processor): RootContent[] {
  const { children } = host.parse(repair.output) as Root;
  const byOrigin = groupBy(children, (node) => intactPiece(repair, node)?.node ?? node);
  for (const node of children) {
    // These places are in a text that the file never had.
    visitParents(node, (inner) => {
      delete inner.position;
    });
  }
  return [...byOrigin.keys()];
}
