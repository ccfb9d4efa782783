// Judges the targets that a dead address could have meant.
import { declare, replace, type Edit } from '../../base/text/edits.js';
import type { Span } from '../../base/text/span.js';
import { withoutFix } from '../../engine/selection.js';
import type { Diagnostic } from '../../engine/transform.js';
import { byCost } from '../search/costs.js';
import { CERTAIN, MARGIN } from './judge.js';

/** An address that leads somewhere, and what it costs to take the dead one for it. */
export interface Replacement {
  address: string;
  cost: number;
}

const MAX_OFFERED = 3;

/** Unlike other candidates, two of these never give the same page. */
export function judgeAddress(
  span: Span,
  problem: string,
  advice: string,
  replacements: readonly Replacement[],
): Diagnostic {
  const offered = replacements.toSorted(byCost).slice(0, MAX_OFFERED);
  const toEdits = ({ address }: Replacement): Edit[] =>
    declare('address', [replace(span, address)]);
  const [best, second] = offered;
  if (best && best.cost + MARGIN <= Math.min(CERTAIN, second?.cost ?? Infinity)) {
    return { at: span.start, message: `${problem}. Write ${best.address}.`, edits: toEdits(best) };
  }
  const choices = offered.map(({ address }) => address).join(' or ');
  return {
    at: span.start,
    message: `${problem}. ${best ? `Perhaps ${choices} was meant` : advice}.`,
    suggestions: offered.map((replacement) => ({
      title: `Write ${replacement.address}`,
      edits: toEdits(replacement),
    })),
  };
}

/** Reports the dead address, and leaves its fix for a person to choose. */
export function onlySuggest(diagnostic: Diagnostic, reason: string): Diagnostic {
  const { edits } = diagnostic;
  if (!edits) return diagnostic;
  return { ...withoutFix(diagnostic, reason), suggestions: [{ title: 'Write it anyway', edits }] };
}
