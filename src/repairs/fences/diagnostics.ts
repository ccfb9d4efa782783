// The broken fences of a document, each with the stretch that it makes Markdown misread.
import { countLeading, groupBy } from '../../base/collections.js';
import { applyEdits, reaching } from '../../base/text/edits.js';
import { lineEnd, lineStart, skipForward } from '../../base/text/lines.js';
import { exactOffset } from '../../base/text/offsets.js';
import { merged, spanAt, type Span } from '../../base/text/span.js';
import type { Proposal } from '../../engine/transform.js';
import { leavesOf, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { verdictsOn, type Fault, type Reader } from '../search/diagnose.js';
import { isInContainer } from './boundaries.js';
import type { FenceSlip } from './branches.js';
import { mendOfFence } from './fixes.js';
import { readFences } from './search.js';

function startOf(slip: FenceSlip): number {
  return 'opener' in slip ? slip.opener.start : slip.line.start;
}

/** From each slip down to the next fence that opens a block with the repairs and without them. */
function reachesOfSlips({ outline, read }: Reader, slips: readonly FenceSlip[]): Span[] {
  const { text } = outline;
  const repaired = applyEdits(
    text,
    slips.flatMap((slip) => mendOfFence(outline, slip).edits),
  );
  const fencesOf = ({ blocks }: Outline): Block[] => blocks.filter(({ kind }) => kind === 'fence');
  const starts = new Set(
    fencesOf(read(repaired.text)).map(({ start }) => exactOffset(repaired.copies, start)),
  );
  const agreed = fencesOf(outline).filter(({ start }) => starts.has(start));

  return merged(
    slips.map((slip) => {
      const last = 'closer' in slip ? slip.closer : slip.line;
      const next = agreed[countLeading(agreed, ({ start }) => start < last.end)];
      const host = spanAt(leavesOf(outline), skipForward(text, startOf(slip), ' \t>'));
      return {
        start: Math.min(startOf(slip), host?.start ?? Infinity),
        end: next ? lineStart(text, next.start) : text.length,
      };
    }),
  );
}

/** Slips in one reach depend on each other, so they are mended together or not at all. */
function asOne(proposals: readonly Proposal[], reach: Span): Proposal[] {
  const doubt = proposals.find(({ edits }) => !edits);
  if (doubt) return [doubt];
  const edits = proposals
    .flatMap((proposal) => proposal.edits ?? [])
    .map((edit) => reaching(edit, reach));
  return proposals.map((proposal) => ({ ...proposal, edits }));
}

/** An end directly below its start would shut out the very lines that the fence was typed for. */
function cutOffFence({ text }: Outline, slip: FenceSlip): Proposal[] | undefined {
  if (slip.kind !== 'lost end' || slip.line !== slip.opener) return undefined;
  const { opener } = slip;
  const next = skipForward(text, opener.end);
  if (next === text.length) return undefined;
  const below = text.slice(lineStart(text, next), lineEnd(text, next));
  if (isInContainer({ ...opener, source: below }, opener)) return undefined;
  const message =
    'The text below this fence leaves its list item or quote, so the block is empty. Mend it by hand.';
  return [{ at: opener.marks.start, message }];
}

export function fenceFaults(reader: Reader): Fault[] {
  const { outline } = reader;
  const { slips, rivals } = readFences(outline);
  if (slips.length === 0) return [];

  const verdicts = verdictsOn(reader, slips, rivals, (slip) => mendOfFence(outline, slip));
  const reaches = reachesOfSlips(reader, slips);
  return [...groupBy(slips, (slip) => spanAt(reaches, startOf(slip)))].flatMap(([reach, group]) => {
    const proposals = group.flatMap(
      (slip) => cutOffFence(outline, slip) ?? verdicts.get(slip) ?? [],
    );
    return reach ? [{ ...reach, proposals: asOne(proposals, reach) }] : [];
  });
}
