// The lines that a terminal shows below a finding.
import { positionsIn } from '../../../base/text/positions.js';
import type { Span } from '../../../base/text/span.js';
import type { Finding } from '../../../findings.js';
import type { Repair } from '../../../repair.js';

/** A line, cut to a length that any terminal can only show a part of. */
export interface ShownLine {
  number: number;
  before: string;
  marked: string;
  after: string;
}

export interface Excerpt {
  fault: ShownLine;
  /** With nothing marked: the repair goes between `before` and `after`. */
  repair: ShownLine | undefined;
}

export interface ShownFinding extends Finding {
  excerpt?: Excerpt | undefined;
}

const MAX_PART_LENGTH = 400;

function shownLine(text: string, { start, end }: Span, number: number): ShownLine {
  const [before = ''] =
    /[^\r\n\uFEFF]*$/.exec(text.slice(Math.max(0, start - MAX_PART_LENGTH), start)) ?? [];
  const [rest = ''] = text.slice(start, start + MAX_PART_LENGTH * 2).split(/[\r\n]/, 1);
  return { number, before, marked: rest.slice(0, end - start), after: rest.slice(end - start) };
}

/** `placesInOutput` says that the findings that remain are placed in the output. */
export function withExcerpts(
  input: string,
  result: Repair,
  placesInOutput: boolean,
): ShownFinding[] {
  const positionOf = positionsIn(input);
  return result.findings.map((finding) => {
    const { file, fatal, fixable, offset, endOffset, line } = finding;
    if (file !== undefined || fatal) return finding;
    const isInOutput = placesInOutput && !fixable && result.changed;
    const at = isInOutput ? undefined : result.hints?.get(finding)?.repairAt;
    const isElsewhere = at !== undefined && (at < offset || at >= endOffset);
    const fault = shownLine(
      isInOutput ? result.output : input,
      { start: offset, end: endOffset },
      line,
    );
    const repair = isElsewhere
      ? shownLine(input, { start: at, end: at }, positionOf(at).line)
      : undefined;
    return { ...finding, excerpt: { fault, repair } };
  });
}
