import type { Edit } from '../base/text/edits.js';
import type { Position } from '../base/text/positions.js';
import type { Span } from '../base/text/span.js';
import type { Outline } from '../markdown/blocks/outline.js';

export interface Document {
  text: string;
  outline: Outline;
  /** Where comments turn the running transform off, sorted. */
  disabled: readonly Span[];
  /** Whether a comment or an earlier transform forbids edits at the offset. */
  isLocked: (at: number) => boolean;
}

export interface Diagnostic {
  at: number;
  /** What is wrong, then what to do about it. */
  message: string;
  /** The fix, applied whole or not at all. Diagnostics that share a fix share one array. */
  edits?: readonly Edit[];
  /** Set where the fix rests on a guess that other fixes may inform. Lower phases are made first. */
  phase?: number;
  /** An offset for each `{line}` in the message, which is replaced by its line's number. */
  mentions?: readonly number[];
  /** Fixes among which a person must choose, the likeliest first. */
  suggestions?: readonly Suggestion[];
}

/** The last sentence of a message, which says what to do. */
export function extractRemedy(message: string): string {
  return message.slice(message.lastIndexOf('. ') + 1, -1).trim();
}

export interface Suggestion {
  title: string;
  edits: readonly Edit[];
}

export interface Origin extends Position {
  /** An absolute path. */
  file: string;
}

export interface Transform<Context> {
  id: string;
  description: string;
  /** Whether a fault that it cannot fix is only a warning. */
  onlyWarns?: true;
  run(document: Document, context: Context): Diagnostic[];
  /** What its directives fill, sorted. It may replace that, and no later transform may edit it. */
  owns?: (outline: Outline, context: Context) => Span[];
  /** Where the text at an offset that it owns came from. */
  findOrigin?(document: Document, context: Context, at: number): Origin | undefined;
}
