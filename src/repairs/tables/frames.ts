// A row of dashes that frames a table from above, as in a drawing.
import { replace } from '../../base/text/edits.js';
import { lineStart } from '../../base/text/lines.js';
import { sliceSpan } from '../../base/text/span.js';
import type { Block } from '../../markdown/blocks/outline.js';
import { expectBlock, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY } from '../candidates/judge.js';

export function findFrameAbove(
  text: string,
  block: Block,
  next: Block | undefined,
): BlockSymptom[] {
  const isDirectlyAbove = next?.kind === 'table' && lineStart(text, next.start) === block.end + 1;
  if (!isDirectlyAbove || !/^\|(?: ?:?-{3,}:? ?\|)+$/.test(sliceSpan(text, block))) return [];
  return [
    {
      at: block.start,
      problem: 'This row of dashes shows as text above its table',
      cost: LIKELY,
      scope: { start: block.start, end: next.end },
      propose: () => [candidate('Remove it', replace({ start: block.start, end: next.start }))],
      weigh: expectBlock('table', next.start),
    },
  ];
}
