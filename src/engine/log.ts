// What the engine keeps of each diagnostic.
import { applyEdits, flattenEdits, type Copy, type Edit, type Splice } from '../base/text/edits.js';
import {
  chained,
  editsToSplices,
  exactOffset,
  nearestOffset,
  toSplices,
} from '../base/text/offsets.js';
import { spanAt, type Span } from '../base/text/span.js';
import type { Outline } from '../markdown/blocks/outline.js';
import type { PassDiagnostic } from './pass.js';
import { extractRemedy, type Diagnostic, type Origin } from './transform.js';

/** One fix, as changes of the input. */
export interface QuickFix {
  title: string;
  splices: Splice[];
  /** Set where its fault shows only after other repairs, which it then includes. */
  needsOthers: boolean;
  /** Whether it passes verification on its own. That renders the page, so it is not done unasked. */
  isSafe: () => boolean;
}

export interface LogEntry {
  id: string;
  message: string;
  /** What it is about, in the input. */
  span: Span;
  /** For a fault that is still there: the same in the output. */
  remains?: Span | undefined;
  origin?: Origin | undefined;
  /** For each `{line}` in the message: an offset in the input, and one in the output. */
  mentions?: [number, number][] | undefined;
  /** Where in the input its repair goes, or most likely would. */
  repairAt: number | undefined;
  /** Works out what an editor can offer for it. */
  fixes: () => QuickFix[];
}

/** The text after some passes, and what of it was copied from the input. */
export interface Stage {
  outline: Outline;
  copies: Copy[];
}

const MAX_SUBJECT_LENGTH = 500;

/** The tag or comment at the offset, or else the rest of its line. */
function subjectAt({ text, markup }: Outline, start: number): Span {
  const tag = spanAt(markup, start);
  if (tag?.start === start && tag.end - start < MAX_SUBJECT_LENGTH) return { start, end: tag.end };
  const [line = ''] = text.slice(start, start + MAX_SUBJECT_LENGTH).split('\n', 1);
  return { start, end: start + line.trimEnd().length };
}

/** `isSafe` verifies edits of the stage's text. */
export function listQuickFixes(
  input: Stage,
  stage: Stage,
  { message, edits, suggestions = [] }: Diagnostic,
  isSafe: (edits: readonly Edit[]) => boolean,
): QuickFix[] {
  const choices = edits ? [{ title: extractRemedy(message), edits }] : suggestions;
  const needsOthers = stage !== input;
  const toInput = (own: readonly Edit[]): Splice[] => {
    if (!needsOthers) return flattenEdits(own) ?? editsToSplices(input.outline.text, own);
    const { text, copies } = applyEdits(stage.outline.text, own);
    return toSplices({ text, copies: chained(stage.copies, copies) }, input.outline.text.length);
  };
  return choices.map((choice) => ({
    title: choice.title,
    splices: toInput(choice.edits),
    needsOthers,
    isSafe: () => isSafe(choice.edits),
  }));
}

/** `findFixes` is told where the diagnostic stands in the input. */
export function createLogEntry(
  id: string,
  diagnostic: PassDiagnostic,
  stage: Stage,
  findFixes: (at: number) => QuickFix[],
): LogEntry {
  const { message, at, edits, origin, mentions } = diagnostic;
  const { outline, copies } = stage;
  const subject = subjectAt(outline, at);
  const start = nearestOffset(copies, at);
  const last = subject.end > at ? exactOffset(copies, subject.end - 1) : undefined;
  const place = edits?.[0]?.start ?? diagnostic.suggestions?.[0]?.edits[0]?.start;
  return {
    id,
    message,
    span: { start, end: Math.max(start, last === undefined ? start : last + 1) },
    remains: edits?.length ? undefined : subject,
    origin,
    mentions: mentions?.map((mention) => [nearestOffset(copies, mention), mention]),
    repairAt: place === undefined ? undefined : nearestOffset(copies, place),
    fixes: () => findFixes(start),
  };
}
