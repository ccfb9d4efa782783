import type { Root, RootContent } from 'mdast';
import type { Processor } from 'unified';
import { visitParents } from 'unist-util-visit-parents';

import { isBlank } from '../../base/text/lines.js';
import { exactOffset } from '../../base/text/offsets.js';
import { spanAt, type Span } from '../../base/text/span.js';
import type { TreeRepair } from './tree-repair.js';

function getNodeSpan({ position }: RootContent): Span {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

/** The old node whose text starts here in the output, whole, and where that text ends. */
function intactAt(
  { before, output, copies }: TreeRepair,
  start: number,
): { node: RootContent; start: number; end: number } | undefined {
  const oldOffset = exactOffset(copies, start) ?? -1;
  const piece = spanAt(before.pieces, oldOffset);
  if (!piece || !isBlank(before.text.slice(piece.start, oldOffset))) return undefined;
  const text = before.text.slice(oldOffset, piece.end);
  return output.startsWith(text, start)
    ? { node: piece.node, start: oldOffset, end: start + text.length }
    : undefined;
}

function listTypes(node: RootContent | undefined): string {
  const types: string[] = [];
  if (node) visitParents(node, ({ type }) => void types.push(type));
  return types.join();
}

/** The repaired text as nodes. Old nodes are used again, with all that plugins put on them. */
export function repairedNodes(repair: TreeRepair, host: Processor): RootContent[] {
  const { children } = host.parse(repair.output) as Root;
  const spans = children.map((node) => getNodeSpan(node));
  const oldNodes = (host.parse(repair.before.text) as Root).children;
  const oldSpans = oldNodes.map((node) => ({ ...getNodeSpan(node), node }));
  let keptUntil = 0;

  return children.flatMap((node) => {
    const { start } = getNodeSpan(node);
    if (start < keptUntil) return [];
    const old = intactAt(repair, start);
    // The same text is other nodes once it is outdented, or its references have definitions.
    const isReadAlike = old && listTypes(spanAt(oldSpans, old.start)?.node) === listTypes(node);
    // A node that reaches beyond the old text has joined it with its neighbour.
    if (isReadAlike && (spanAt(spans, old.end - 1)?.end ?? 0) <= old.end) {
      keptUntil = old.end;
      return old.node;
    }
    // Its places are in a text that the file never had.
    visitParents(node, (inner) => {
      delete inner.position;
    });
    return node;
  });
}
