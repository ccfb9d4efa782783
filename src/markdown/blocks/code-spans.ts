import { applyEdits, replace } from '../../base/text/edits.js';
import { skipForward } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';

/** Where the code span ends that the backticks at `start` open. If they open none, where they end. */
export function skipCodeSpan(source: string, start: number): number {
  const openerEnd = skipForward(source, start, '`');
  const opener = source.slice(start, openerEnd);
  for (let at = source.indexOf(opener, openerEnd); at !== -1;) {
    const end = skipForward(source, at, '`');
    if (end - at === opener.length) return end;
    at = source.indexOf(opener, end);
  }
  return openerEnd;
}

/** The code spans of inline Markdown, with their backticks. */
export function findCodeSpans(source: string): Span[] {
  const spans: Span[] = [];
  for (let start = source.indexOf('`'); start !== -1;) {
    const isEscaped = source[start - 1] === '\\';
    const end = isEscaped ? start + 1 : skipCodeSpan(source, start);
    if (end > skipForward(source, start, '`')) spans.push({ start, end });
    start = source.indexOf('`', end);
  }
  return spans;
}

export function maskCodeSpans(source: string, mask: string): string {
  return applyEdits(
    source,
    findCodeSpans(source).map((span) => replace(span, mask)),
  ).text;
}
