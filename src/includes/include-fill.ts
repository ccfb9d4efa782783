// Lays expanded text into an include region.
import { InputError } from '../base/errors.js';
import { checkExpansion } from '../base/limits.js';
import {
  endsLine,
  isFollowedByText,
  skipForward,
  startsLine,
  withTrailingSpaces,
} from '../base/text/lines.js';
import type { Span } from '../base/text/span.js';
import { continuedLines, getLinePrefix } from '../markdown/blocks/margins.js';
import { derive, type Outline } from '../markdown/blocks/outline.js';
import { findUnclosedBlock } from '../repairs/root-causes.js';
import type { IncludeRegion } from './include-regions.js';

const getHiddenEnd = derive((outline) => ({
  block: findUnclosedBlock(outline, /<!--\s*<\/include/),
}));

/** Refuses a region whose old content might hold, or hide, the author's own text. */
export function checkRegion(outline: Outline, { opener, closer }: IncludeRegion): void {
  const { text } = outline;
  for (const marker of closer ? [opener, closer] : [opener]) {
    const { host, start, end } = marker;
    const before =
      marker === closer && opener.host === host ? skipForward(text, opener.end) : host.start;
    const isFirst = start === before || startsLine(text, start, ' \t>');
    const isLast = endsLine(text, end) || skipForward(text, end) === closer?.start;
    if (host.kind !== 'html' || !isFirst || !isLast) {
      throw new InputError('each marker must stand on a line of its own');
    }
  }
  if (closer && closer.host.parent !== opener.host.parent) {
    throw new InputError('its end marker stands in another list item or quote');
  }
  if (!closer && getHiddenEnd(outline).block) {
    throw new InputError('a block that is never closed hides an end marker');
  }
}

export function marginOfRegion(text: string, { opener }: IncludeRegion): string {
  return getLinePrefix(text, opener.host);
}

/** The content as it stands below the start marker: a blank line, then its lines. */
export function laidOut(content: string, margin: string): string {
  const lines = content === '' ? [] : ['', ...content.split('\n')];
  checkExpansion(content.length + lines.length * margin.length);
  return continuedLines(lines, margin);
}

/** What stands below the start marker and is the directive's to replace. */
export function oldContent(text: string, { opener, closer }: IncludeRegion, filling: string): Span {
  const start = withTrailingSpaces(text, opener.end);
  if (closer) return { start, end: closer.start };
  // With no end marker, only text that is the file's own can be told from the author's.
  const end = start + filling.length;
  const isPresent =
    text.startsWith(filling, start) && endsLine(text, end) && !isFollowedByText(text, end);
  return { start, end: isPresent ? end : start };
}
