// Chooses among the candidates for one symptom, once each has been rendered.
import { groupBy } from '../../base/collections.js';
import type { Edit } from '../../base/text/edits.js';
import type { Diagnostic } from '../../engine/transform.js';
import { describeLook } from '../../markdown/page/page.js';
import { parseOutline } from '../../markdown/parsers/parse.js';
import { ERROR_COST } from '../search/costs.js';

/** One small edit that could have been meant. */
export interface Candidate {
  /** What to type, as an order with no full stop: "Insert **". */
  action: string;
  edits: Edit[];
  /** `ERROR_COST` for each slip that it assumes, less or more by the evidence. */
  cost: number;
  /** Set where nothing in the text bears it out. It is never made, but nor is a less likely one. */
  isGuess?: boolean;
}

/** A sign on the page that something is broken. */
export interface Symptom {
  at: number;
  /** What the reader sees, with no full stop. */
  problem: string;
  /** What it costs to take the text as meant. From `CERTAIN` up, the symptom is always reported. */
  cost: number;
  propose: () => Candidate[];
  /** What to do where no candidate fits, with no full stop. By default, the first one's action. */
  advice?: string;
}

/** A candidate that removes its symptom. */
export interface Trial extends Candidate {
  /** By how much its page is likelier than the text as typed. */
  gain: number;
  /** The Markdown that it makes of the text around the symptom. */
  result: string;
}

export interface Verdict {
  diagnostic: Diagnostic;
  /** The likeliest candidate, whether or not it is likely enough to be made. */
  best: Trial | undefined;
}

/** The cost of a symptom that nobody types on purpose. */
export const CERTAIN = 3 * ERROR_COST;
/** The cost of one that a single slip explains better than intent does. */
export const LIKELY = 1.5 * ERROR_COST;
/** The cost of one that is a fault only on further evidence. */
export const POSSIBLE = 0.8 * ERROR_COST;

/** A fix must be likelier by this than the text as typed, and than any fix with another page. */
export const MARGIN = 25;
const MAX_SUGGESTIONS = 3;

export function candidate(action: string, edits: Edit | Edit[], cost = ERROR_COST): Candidate {
  return { action, edits: [edits].flat(), cost };
}

export function guessUnless(isBorneOut: boolean, proposed: Candidate): Candidate {
  return isBorneOut ? proposed : { ...proposed, isGuess: true };
}

function describeResult({ result }: Trial): string {
  return describeLook(parseOutline(result), [{ start: 0, end: result.length }]);
}

/** The first trial of each page. */
function withoutLookAlikes(trials: readonly Trial[]): Trial[] {
  if (new Set(trials.map(({ result }) => result)).size < 2) return trials.slice(0, 1);
  return [...groupBy(trials, describeResult).values()].flatMap((alike) => alike.slice(0, 1));
}

function listChoices([first, second]: readonly Trial[]): string | undefined {
  const other = second && second.action.charAt(0).toLowerCase() + second.action.slice(1);
  return first && other && `${first.action}, or ${other}`;
}

/** A fix, a report that offers the close candidates, or nothing if the text may be meant. */
export function judge(symptom: Symptom, trials: readonly Trial[]): Verdict | undefined {
  const { at, problem, cost } = symptom;
  const ranked = trials.toSorted((first, second) => second.gain - first.gain);
  const [best] = ranked;
  const isRepairable = best !== undefined && best.gain >= MARGIN;
  if (!isRepairable && cost < CERTAIN) return undefined;
  const close = withoutLookAlikes(ranked.filter(({ gain }) => best && best.gain - gain < MARGIN));
  if (isRepairable && close.length === 1 && !best.isGuess) {
    return { best, diagnostic: { at, message: `${problem}. ${best.action}.`, edits: best.edits } };
  }
  const choices = isRepairable ? listChoices(close) : undefined;
  const advice = choices ?? symptom.advice ?? (best ?? symptom.propose()[0])?.action;
  const message = `${problem}. ${advice ?? 'Retype it'}.`;
  const suggestions = close
    .slice(0, MAX_SUGGESTIONS)
    .map(({ action, edits }) => ({ title: action, edits }));
  return { best, diagnostic: { at, message, suggestions } };
}
