// Propose, render, judge: for the faults within one paragraph, heading or cell.
import { sum } from '../../base/collections.js';
import { memoize } from '../../base/lazy.js';
import { applyEdits, shiftEdit, withScope, type Edit } from '../../base/text/edits.js';
import { exactOffset } from '../../base/text/offsets.js';
import type { Diagnostic } from '../../engine/transform.js';
import { derive, type Outline } from '../../markdown/blocks/outline.js';
import { readInlineText, readSpan, type InlineText } from './inline-text.js';
import { judge, type Symptom } from './judge.js';
import { isAmongSigns, isAuthorsText, isDrawing, readsAsCode } from './prose.js';
import { getSuspects, type Suspect } from './scan.js';

export interface InlineRule {
  /** Matches the `signs` of each text with a symptom. */
  sign: RegExp;
  findSymptoms: (text: InlineText) => Symptom[];
  /** The cost of what is odd about a rendered text, beside its symptoms. */
  weigh?: (text: InlineText) => number;
  /** Whether a rendered text is still so broken that the candidate cannot be the whole repair. */
  isTangled?: (text: InlineText) => boolean;
}

/** Each candidate renders the whole text. With more symptoms it is data, and time would not be linear. */
const MAX_SYMPTOMS = 64;

interface Rendering {
  text: InlineText;
  cost: number;
  /** Where its symptoms stand in the text as typed. */
  remaining: Set<number | undefined>;
}

function render(typed: InlineText, edits: readonly Edit[], rule: InlineRule): Rendering {
  const { text: source, copies } = applyEdits(typed.source, edits);
  const text = edits.length > 0 ? readInlineText(typed, source) : typed;
  const symptoms = rule.findSymptoms(text);
  return {
    text,
    cost: sum(symptoms.map(({ cost }) => cost)) + (rule.weigh?.(text) ?? 0),
    remaining: new Set(symptoms.map(({ at }) => exactOffset(copies, at))),
  };
}

function touches(edits: readonly Edit[], others: readonly Edit[]): boolean {
  return edits.some(({ start, end }) =>
    others.some((edit) => edit.start <= end && start <= edit.end),
  );
}

/** The same edits in the document, where they may change how all of the text is read. */
function placeEdits({ start, source }: InlineText, edits: readonly Edit[]): Edit[] {
  const scope = { start, end: start + source.length };
  return edits.map((edit) => withScope(shiftEdit(edit, start), scope));
}

/** Each symptom is judged with the likeliest repairs of those before it made. */
export function checkText(typed: InlineText, rule: InlineRule): Diagnostic[] {
  const symptoms = rule.findSymptoms(typed);
  if (symptoms.length === 0 || symptoms.length > MAX_SYMPTOMS) return [];
  const { outline, block, start } = typed;
  if (readsAsCode(outline, block) || isDrawing(typed.source)) return [];
  // A wrong encoding leaves these two for a character and the delimiter behind it.
  if (typed.source.includes('\uFFFD?')) return [];
  const diagnostics: Diagnostic[] = [];
  let made: Edit[] = [];
  let current = render(typed, made, rule);
  for (const symptom of symptoms) {
    if (!current.remaining.has(symptom.at) || !isAuthorsText(outline, start + symptom.at)) continue;
    if (isAmongSigns(typed.source, symptom.at)) continue;
    const trials = symptom.propose().flatMap((proposed) => {
      if (touches(proposed.edits, made)) return [];
      const edits = [...made, ...proposed.edits];
      const { text, cost, remaining } = render(typed, edits, rule);
      if (remaining.has(symptom.at) || rule.isTangled?.(text)) return [];
      const gain = current.cost - cost - proposed.cost;
      return {
        ...proposed,
        edits: placeEdits(typed, proposed.edits),
        gain,
        result: text.source,
        local: edits,
      };
    });
    const verdict = judge({ ...symptom, at: start + symptom.at }, trials);
    if (!verdict) continue;
    diagnostics.push(verdict.diagnostic);
    // What follows an unclear fault may be read in any way.
    if (!verdict.diagnostic.edits) break;
    made = trials.find((trial) => trial === verdict.best)?.local ?? made;
    current = render(typed, made, rule);
  }
  return diagnostics;
}

/** All rules share one reading of each suspect. */
const getReadings = derive((outline: Outline) =>
  memoize((suspect: Suspect) => readSpan(outline, suspect.block, suspect)),
);

export function checkInlines(outline: Outline, rule: InlineRule): Diagnostic[] {
  const suspects = getSuspects(outline).filter(({ signs }) => rule.sign.test(signs));
  return suspects.flatMap((suspect) => checkText(getReadings(outline)(suspect), rule));
}
