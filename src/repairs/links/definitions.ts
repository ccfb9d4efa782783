// Definitions that show as text.
import { groupBy } from '../../base/collections.js';
import { declare, replace } from '../../base/text/edits.js';
import type { Line } from '../../base/text/lines.js';
import { findMatches, lineStart, matchEnd, matchesIn } from '../../base/text/lines.js';
import { shiftSpan, sliceSpan } from '../../base/text/span.js';
import { insertBlankLineAbove } from '../../markdown/blocks/block-edits.js';
import { getDefinitionsByLabel, normalLabel } from '../../markdown/blocks/definitions.js';
import { listLines } from '../../markdown/blocks/margins.js';
import { derive, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { countMentions } from '../../markdown/links/labels.js';
import { isTemplated } from '../../markdown/regions/template-blocks.js';
import { expectBlock, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY, type Candidate } from '../candidates/judge.js';

/** Its label, and what stands for its colon. */
const NEAR_DEFINITION =
  /^\[([^[\]^][^[\]]*)\](\s*[:：;]|\[?\]:|(?=\s+(?:http|mailto:|\/\w)))\s*(?=<?(?:https?:|mailto:|[#./]|\S+[./]\w))/;
/** A definition that nothing uses is a common way to write a comment. */
const COMMENT = /^\[(?:\/\/|comment)\]: # [("']/;
/** An address that goes on after its spaces, and has no title there. */
const SPACED_ADDRESS = /^[^"'(\]]*(?:\.\w{2,4}|[-=/]\w+)$/;

/** The labels of `[text][label]`. In `[1][2]`, both cite a source. */
const getFullLabels = derive(
  ({ text }: Outline) =>
    new Set(matchesIn(text, /\]\[(?<!\[\d+\]\[)(?=([^[\]]+)\])/g).map(([, label]) => label)),
);

const getTypedDefinitions = derive(({ text }: Outline) =>
  groupBy(matchesIn(text, /^\[([^[\]\n]+)\] *[:：;] *(\S+)/gm), ([, label = '']) =>
    normalLabel(label),
  ),
);

const getLabelledAddresses = derive(({ text }: Outline) =>
  groupBy(matchesIn(text, /\[([^[\]\n]+)\] http/g), ([, label]) => label),
);

/** Whether the line has only an address, stands beside a definition, and is the only one for its label. */
function isAmongDefinitions(
  outline: Outline,
  { start, end, source }: Line,
  label: string,
): boolean {
  const { text } = outline;
  const neighbours = [lineStart(text, Math.max(0, start - 1)), end + 1];
  const isBeside = neighbours.some((at) => matchEnd(/\[[^[\]\n]+\]: /y, text, at) > 0);
  if (!isBeside || !/\] \S+$/.test(source)) return false;
  return (getLabelledAddresses(outline).get(label)?.length ?? 0) <= 1;
}

/** Whether the line is nearly the definition of a label that the document uses, and lacks. */
function isNeeded(outline: Outline, line: Line): boolean {
  const { source } = line;
  if (COMMENT.test(source)) return true;
  const [, label, colon] = NEAR_DEFINITION.exec(source) ?? [];
  if (label === undefined || getDefinitionsByLabel(outline).has(normalLabel(label))) {
    return false;
  }
  // `[1] https://…` and `[1]: https://…` are how people list their sources.
  const mayBeSource =
    (colon === '' && !isAmongDefinitions(outline, line, label)) || /^\d+$/.test(label);
  return countMentions(outline, label) > 1 && (!mayBeSource || getFullLabels(outline).has(label));
}

/** Only the first definition of a label counts, so a second address would vanish. */
function hasRivalAddress(outline: Outline, { source }: Line): boolean {
  const [, label = ''] = NEAR_DEFINITION.exec(source) ?? [];
  const alike = getTypedDefinitions(outline).get(normalLabel(label)) ?? [];
  return alike.some(([, , address]) => address !== alike[0]?.[2]);
}

function proposeDefinition(text: string, block: Block, line: Line): Candidate {
  const [head = '', label = '', colon = ''] = NEAR_DEFINITION.exec(line.source) ?? [];
  const address = line.source.slice(head.length);
  const spaces = SPACED_ADDRESS.test(address) ? findMatches(address, / /g) : [];
  const edits = declare(
    'address',
    spaces.map((space) => replace(shiftSpan(space, line.start + head.length), '%20')),
  );
  const labelEnd = line.start + `[${label}]`.length;
  if (colon !== ':') edits.push(replace({ start: labelEnd, end: labelEnd + colon.length }, ':'));
  return line.start > block.start
    ? candidate('Insert a blank line above it', [
        insertBlankLineAbove(text, block, line.start),
        ...edits,
      ])
    : candidate(`Write it as "[${label}]: address", with no space in the address`, edits);
}

/** Only the first in the paragraph, since that is what makes text of those below it. */
export function findUnreadDefinition(outline: Outline, block: Block): BlockSymptom[] {
  const lines = listLines(outline.text, block);
  const line = lines.find((candidateLine) => isNeeded(outline, candidateLine));
  if (!line || isTemplated(sliceSpan(outline.text, block))) return [];
  if (lines.some((other) => hasRivalAddress(outline, other))) return [];
  // A label above it that lacks its address would still show.
  if (/\]:\s*$/.test(outline.text.slice(block.start, line.start))) return [];
  return [
    {
      at: line.start,
      problem: COMMENT.test(line.source)
        ? 'This comment shows as text'
        : 'This definition shows as text, and its references are no links',
      cost: LIKELY,
      scope: block,
      propose: () => [proposeDefinition(outline.text, block, line)],
      weigh: expectBlock('definition', line.start),
    },
  ];
}
