// Code that shows backticks, whose author escaped them. A backslash escapes nothing in a code span.
import { insert, replace, type Edit } from '../../base/text/edits.js';
import { findMatches } from '../../base/text/lines.js';
import { shiftSpan, sliceSpan, type Span } from '../../base/text/span.js';
import { candidate, type Candidate } from '../candidates/judge.js';

/** A code span as it would be read if a backslash did escape. */
const MEANT_SPAN = /(?<![\\`])`(?:\\`|[^`\n])+?(?<!\\)`(?!`)/g;
const ESCAPING_BACKSLASH = /\\(?=`)/g;
/** There the backslashes may be what the code is to show. */
const SPEAKS_OF_ESCAPES = /escap|backslash/i;

/** Nothing where the backticks are no pairs, as a path that ends in a backslash leaves them. */
function doubleDelimiters(source: string, span: Span): Edit[] | undefined {
  const typed = sliceSpan(source, span);
  const backslashes = findMatches(typed, ESCAPING_BACKSLASH);
  if (backslashes.length === 0) return [];
  // Another escape, such as that of `\${name}`, would come to show.
  if (backslashes.length % 2 === 1 || typed.includes('\\$')) return undefined;
  // A backtick at an end of the code would join the delimiter. One space at each end does not show.
  const padding = /^`\\`|``$/.test(typed) ? ' ' : '';
  return [
    insert(span.start + 1, `\`${padding}`),
    ...backslashes.map((backslash) => replace(shiftSpan(backslash, span.start))),
    insert(span.end - 1, `${padding}\``),
  ];
}

export function proposeLongerDelimiters(source: string): Candidate[] {
  if (SPEAKS_OF_ESCAPES.test(source)) return [];
  const repairs = findMatches(source, MEANT_SPAN).map((span) => doubleDelimiters(source, span));
  const edits = repairs.flatMap((repair) => repair ?? []);
  if (edits.length === 0 || repairs.includes(undefined)) return [];
  return [candidate('Put two backticks at each end of the code, and no backslash in it', edits)];
}
