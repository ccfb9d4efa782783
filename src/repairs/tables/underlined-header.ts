// A row of dashes with no pipe, which makes a heading of its table's header.
import { replace } from '../../base/text/edits.js';
import { countCells } from '../../markdown/blocks/cells.js';
import { listLines } from '../../markdown/blocks/margins.js';
import type { Block } from '../../markdown/blocks/outline.js';
import type { BlockSymptom } from '../candidates/blocks.js';
import { candidate, CERTAIN } from '../candidates/judge.js';
import { expectWholeTable, NEAR_DELIMITER_ROW, printPlainDelimiterRow } from './pipes.js';

export function findUnderlinedHeader(
  text: string,
  heading: Block,
  body: Block | undefined,
): BlockSymptom[] {
  if (body?.kind !== 'paragraph' || body.start !== heading.end + 1) return [];
  const [header, dashes, ...more] = listLines(text, heading);
  if (!header || !dashes?.source.startsWith('-') || more.length > 0) return [];
  const columns = countCells(header.source);
  // A title may have a pipe too, but not at its start.
  const areRows = [header, ...listLines(text, body)].every(
    ({ source }) =>
      source.startsWith('|') && countCells(source) === columns && !NEAR_DELIMITER_ROW.test(source),
  );
  if (columns < 2 || !areRows) return [];
  const row = printPlainDelimiterRow(header.source);
  return [
    {
      at: header.start,
      problem: 'This table shows as a heading and raw pipes, because its dashes have no pipe',
      cost: CERTAIN,
      scope: { start: heading.start, end: body.end },
      propose: () => [candidate(`Write the row of dashes as ${row}`, replace(dashes, row))],
      weigh: expectWholeTable(header.start),
    },
  ];
}
