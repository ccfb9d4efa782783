// What the engine keeps of each proposal.
import { quoted } from '../base/spelling.js';
import { applyEdits, type Copy, type Edited } from '../base/text/edits.js';
import { lineStart, skipBack } from '../base/text/lines.js';
import { chained, exactOffset, nearestOffset } from '../base/text/offsets.js';
import { spanAt, type Span } from '../base/text/span.js';
import type { Outline } from '../markdown/blocks/outline.js';
import type { PassProposal } from './pass.js';
import type { Alternative, Origin, Proposal } from './transform.js';

/** One way to mend one fault, as the input with that done. */
export interface Fix extends Edited {
  title: string;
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
  fixes: () => Fix[];
}

/** The text after some passes, and what of it was copied from the input. */
export interface Stage {
  outline: Outline;
  copies: Copy[];
}

const LONGEST_SUBJECT = 500;
const LONGEST_QUOTE = 24;

/** The tag or comment at the offset, or else the rest of its line. */
function subjectAt({ text, markup }: Outline, start: number): Span {
  const tag = spanAt(markup, start);
  if (tag?.start === start && tag.end - start < LONGEST_SUBJECT) return { start, end: tag.end };
  const [line = ''] = text.slice(start, start + LONGEST_SUBJECT).split('\n', 1);
  return { start, end: start + line.trimEnd().length };
}

function titleOf(text: string, { title, edits }: Alternative): string {
  const end = skipBack(text, edits[0]?.start ?? 0);
  const words = text.slice(Math.max(lineStart(text, end), end - LONGEST_QUOTE), end).trim();
  return words ? `${title} after ${quoted(words)}` : title;
}

export function fixesOf({ outline: { text }, copies }: Stage, proposal: Proposal): Fix[] {
  const { message, edits, alternatives = [] } = proposal;
  const remedy = message.slice(message.lastIndexOf('. ') + 1, -1).trim();
  const choices = edits
    ? [{ title: remedy, edits }]
    : alternatives.map((other) => ({ ...other, title: titleOf(text, other) }));
  return choices.map((choice) => {
    const edited = applyEdits(text, choice.edits);
    return { title: choice.title, text: edited.text, copies: chained(copies, edited.copies) };
  });
}

/** `alone` gives what the same transform proposes at an offset of the input, before any repair. */
export function entryOf(
  id: string,
  proposal: PassProposal,
  stage: Stage,
  alone: (at: number) => Fix[],
): LogEntry {
  const { message, at, edits, origin, mentions } = proposal;
  const { outline, copies } = stage;
  const subject = subjectAt(outline, at);
  const start = nearestOffset(copies, at);
  const last = subject.end > at ? exactOffset(copies, subject.end - 1) : undefined;
  const place = edits?.[0]?.start ?? proposal.alternatives?.[0]?.edits[0]?.start;
  return {
    id,
    message,
    span: { start, end: Math.max(start, last === undefined ? start : last + 1) },
    remains: edits?.length ? undefined : subject,
    origin,
    mentions: mentions?.map((mention) => [nearestOffset(copies, mention), mention]),
    repairAt: place === undefined ? undefined : nearestOffset(copies, place),
    fixes() {
      // A fault that shows only after other repairs needs those too.
      const own = alone(start);
      return own.length > 0 ? own : fixesOf(stage, proposal);
    },
  };
}
