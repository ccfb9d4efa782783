// Links in the syntax of reStructuredText, which a README keeps when it is converted by hand.
import { replace } from '../../base/text/edits.js';
import { matchesIn } from '../../base/text/lines.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, LIKELY, type Symptom } from '../candidates/judge.js';

/** Behind a `!` it would become an image. */
const LINK = /(?<!!)`([^`<>[\]]*[^`<>[\]\s])\s+<(https?:[^\s<>()`]+)>`__?(?!\w)/g;
const MAY_BE_EMPHASIS = /[*~]|\b_|_\b/;
const SPEAKS_OF_SYNTAX = /\b(?:reST|[Rr][Ss][Tt]|[Rr]e[Ss]tructured ?[Tt]ext|[Ss]yntax)\b/;
const MAX_LEAD_LENGTH = 300;

/** Whether the text, or what leads into it, says that it shows this syntax. */
function isSample({ outline, start, source }: InlineText): boolean {
  const lead = outline.text.slice(Math.max(0, start - MAX_LEAD_LENGTH), start);
  return SPEAKS_OF_SYNTAX.test(lead + source);
}

export function findRestructuredTextLinks(text: InlineText): Symptom[] {
  const { source, inlines } = text;
  return matchesIn(source, LINK).flatMap(({ 0: typed, 1: words = '', 2: url = '', index: at }) => {
    const isCodeSpan = inlines.some(({ kind, start }) => kind === 'code' && start === at);
    if (!isCodeSpan || MAY_BE_EMPHASIS.test(words) || isSample(text)) return [];
    const urlStart = at + typed.indexOf('<') + 1;
    const edits = [
      replace({ start: at, end: at + 1 }, '['),
      replace({ start: at + 1 + words.length, end: urlStart }, ']('),
      replace({ start: urlStart + url.length, end: at + typed.length }, ')'),
    ];
    return {
      at: urlStart,
      problem: 'This link shows as code, because it is written as in reStructuredText',
      cost: LIKELY,
      propose: () => [candidate('Write it as [text](address)', edits)],
    };
  });
}
