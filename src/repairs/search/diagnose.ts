// Turns the errors of the best parse into diagnostics. Each has its fix, unless a runner-up would
// give a different page: then both fixes are only suggested.
import { groupBy } from '../../base/collections.js';
import { withPlace } from '../../base/spelling.js';
import type { Edit } from '../../base/text/edits.js';
import { merged, type Span } from '../../base/text/span.js';
import { createChange, type Change } from '../../engine/change.js';
import type { Diagnostic, Suggestion } from '../../engine/transform.js';
import { findRenderRanges, mapRangesForward } from '../../engine/verify/ranges.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { describeLook } from '../../markdown/page/page.js';
import type { RunnerUp } from './beam.js';
import { byCost } from './costs.js';

export interface Fix {
  /** Where to report the error. */
  at: number;
  /** What is wrong and what the reader sees, with no full stop. */
  problem: string;
  /** What the edits do, as an order with no full stop: "Insert </b>". */
  action: string;
  /** An offset on the line that the edits change. */
  place: number;
  edits: Edit[];
}

/** A span that Markdown misreads, with the diagnostics of the errors that cause this. */
export interface MisreadSpan extends Span {
  diagnostics: Diagnostic[];
}

/** Each comparison renders two pages. Runners-up beyond this many are taken to differ. */
const MAX_COMPARISONS = 16;
const MAX_RUNNERS_UP = 3;

function renderAlike(changes: readonly Change[]): boolean {
  const ranges = merged(changes.flatMap(findRenderRanges));
  const looks = changes.map((change) =>
    describeLook(change.after, mapRangesForward(change, ranges)),
  );
  return new Set(looks).size === 1;
}

function toSuggestion(text: string, fixes: readonly Fix[]): Suggestion {
  const edits = fixes.flatMap((fix) => fix.edits);
  return { title: withPlace(fixes[0]?.action ?? 'Leave it', text, edits[0]?.start ?? 0), edits };
}

function toDiagnostic({ at, problem, action, edits }: Fix): Diagnostic {
  return { at, message: `${problem}. ${action}.`, edits };
}

/** A diagnostic with no fix, which names the likelier place. */
function reportAmbiguity(
  text: string,
  own: readonly Fix[],
  others: readonly (readonly Fix[])[],
): Diagnostic[] {
  const [first] = own;
  if (!first) return [];
  const suggestions = [own, ...others.filter(({ length }) => length > 0)].map((fixes) =>
    toSuggestion(text, fixes),
  );
  const message = `${first.problem}. ${first.action} by hand: the likeliest place is line {line}.`;
  return [{ at: first.at, message, mentions: [first.place], suggestions }];
}

/** The diagnostics for each step. Steps that one runner-up disputes are reported once. */
export function diagnoseSteps<Step>(
  outline: Outline,
  steps: readonly Step[],
  runnersUp: readonly RunnerUp<Step>[],
  buildFix: (step: Step) => Fix,
): Map<Step, Diagnostic[]> {
  const tryOut = (some: readonly Step[]): Change => {
    const edits = some.flatMap((step) => buildFix(step).edits);
    return createChange(outline, edits);
  };
  const differing = runnersUp.filter(
    ({ own, other }, index) =>
      own.length > 0 && (index >= MAX_COMPARISONS || !renderAlike([own, other].map(tryOut))),
  );
  const byFirstStep = groupBy(differing, ({ own }) => own[0]);
  const disputed = new Set(differing.flatMap(({ own }) => own));

  const diagnose = (step: Step): Diagnostic[] => {
    if (!disputed.has(step)) return [toDiagnostic(buildFix(step))];
    const close = byFirstStep.get(step) ?? [];
    return reportAmbiguity(
      outline.text,
      close[0]?.own.map(buildFix) ?? [],
      close.map(({ other }) => other.map(buildFix)),
    );
  };
  return new Map(steps.map((step) => [step, diagnose(step)]));
}

/** The same for one error whose candidates are a plain list, such as the places for a `-->`. */
export function diagnoseCheapest<Choice extends { cost: number }>(
  outline: Outline,
  choices: readonly Choice[],
  threshold: number,
  buildFix: (choice: Choice) => Fix,
): Diagnostic[] {
  const [best, ...rest] = choices.toSorted(byCost);
  if (!best) return [];
  const runnersUp = rest
    .slice(0, MAX_RUNNERS_UP)
    .map((choice) => ({ own: [best], other: [choice], margin: choice.cost - best.cost }))
    .filter(({ margin }) => margin < threshold);
  return diagnoseSteps(outline, [best], runnersUp, buildFix).get(best) ?? [];
}
