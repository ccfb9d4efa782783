// What a run tells its caller. These types are public.
import type { TransformId } from '../transforms/index.js';

export interface Finding {
  /** The transform that found it, or `error` where the document as a whole is refused. */
  id: TransformId | 'error';
  /** What is wrong, then what to do about it. */
  message: string;
  /** In the input, counted from 1. */
  line: number;
  /** Counted from 1, in Unicode code points. */
  column: number;
  /** An index into the input string. */
  offset: number;
  /** Just behind what it is about: a tag, a comment or the rest of the line. */
  endLine: number;
  endColumn: number;
  endOffset: number;
  /** Whether it is fixed in the output. */
  fixable: boolean;
  /** An error fails `--check`, whether or not it is fixable. A warning is never fixed, and does not. */
  severity: 'error' | 'warning';
  /**
   * For a fixable finding: its repair alone, as changes of the input that are in order and do not
   * overlap. If the fault shows only after other repairs, they are included.
   */
  edits?: TextEdit[];
  /** For one that is left: the repairs among which a person must choose, the likeliest first. */
  suggestions?: { title: string; edits: TextEdit[] }[];
  /** Set where it stopped all repairs, so that the output is the input. */
  fatal?: true;
  /** The absolute path of the included file that has the fault. Line and column are then its own. */
  file?: string;
}

/** Replaces the input from `offset` up to `endOffset`. Places are counted as in a finding. */
export interface TextEdit extends Pick<
  Finding,
  'line' | 'column' | 'offset' | 'endLine' | 'endColumn' | 'endOffset'
> {
  text: string;
}

export interface FixResult {
  output: string;
  changed: boolean;
  /** In document order. */
  findings: Finding[];
}
