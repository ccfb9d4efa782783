// The parts that links and definitions share: label, destination and title.
import { endsLine, isBlank, matchEnd, skipForward } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';

const LABEL = /\[(?:[^[\]\\]|\\[^]){0,1000}\]/y;
const BRACKETED_DESTINATION = /<(?:[^<>\n\\]|\\[^])*>/y;
const TITLE = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|\((?:[^()\\]|\\[^])*\)/y;
const SPACE_AND_ONE_BREAK = /[ \t]*\n?[ \t]*/y;
const PLAIN_CHARACTERS = /[^ \t\n()\\]+/y;
const MAX_PARENTHESES = 32;

export const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/;

/** A destination without its angle brackets, and where the syntax around it ends. */
export interface LinkTail {
  url: Span;
  end: number;
}

/** Where the `[label]` at the offset ends, or 0. */
export function skipLabel(source: string, at: number): number {
  return matchEnd(LABEL, source, at);
}

function parseDestination(source: string, start: number): LinkTail | undefined {
  if (source[start] === '<') {
    const end = matchEnd(BRACKETED_DESTINATION, source, start);
    return end ? { url: { start: start + 1, end: end - 1 }, end } : undefined;
  }
  let end = matchEnd(PLAIN_CHARACTERS, source, start) || start;
  for (let depth = 0; end < source.length; end++) {
    const character = source.charAt(end);
    if (' \t\n'.includes(character) || (character === ')' && depth-- === 0)) break;
    if (character === '(' && ++depth > MAX_PARENTHESES) return undefined;
    if (character === '\\' && ASCII_PUNCTUATION.test(source.charAt(end + 1))) end++;
  }
  return { url: { start, end }, end };
}

/** The `(destination "title")` at the offset. */
export function parseInlineTail(source: string, at: number): LinkTail | undefined {
  const destination = source[at] === '(' && parseDestination(source, skipForward(source, at + 1));
  if (!destination) return undefined;
  const titleStart = skipForward(source, destination.end);
  const titleEnd = titleStart > destination.end ? matchEnd(TITLE, source, titleStart) : 0;
  const close = skipForward(source, titleEnd || titleStart);
  return source[close] === ')' ? { url: destination.url, end: close + 1 } : undefined;
}

/** The `[label]: destination "title"` at the offset. */
export function parseDefinition(source: string, start: number): LinkTail | undefined {
  const labelEnd = skipLabel(source, start);
  if (!labelEnd || source[labelEnd] !== ':' || isBlank(source.slice(start + 1, labelEnd - 1))) {
    return undefined;
  }
  const destinationStart = matchEnd(SPACE_AND_ONE_BREAK, source, labelEnd + 1);
  const destination = parseDestination(source, destinationStart);
  if (!destination || destination.end === destinationStart) return undefined;

  const titleStart = matchEnd(SPACE_AND_ONE_BREAK, source, destination.end);
  const titleEnd = titleStart > destination.end ? matchEnd(TITLE, source, titleStart) : 0;
  const end = [titleEnd, destination.end].find((at) => at > 0 && endsLine(source, at));
  return end === undefined ? undefined : { url: destination.url, end };
}
