// Links in the syntax of reStructuredText, which a README keeps when it is converted by hand.
import { replace } from '../../base/text/edits.js';
import { matchesIn } from '../../base/text/lines.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, LIKELY, type Symptom } from '../candidates/judge.js';

const LINK = /`([^`<>[\]]*[^`<>[\]\s])\s+<(https?:[^\s<>()`]+)>`__?(?!\w)/g;
const SPEAKS_OF_SYNTAX = /\b(?:re?st|restructured ?text|sphinx|syntax)\b/i;

export function findRestructuredTextLinks({ source, inlines, visible }: InlineText): Symptom[] {
  return matchesIn(source, LINK).flatMap(({ 0: typed, 1: words = '', 2: url = '', index: at }) => {
    const isCodeSpan = inlines.some(({ kind, start }) => kind === 'code' && start === at);
    if (!isCodeSpan || SPEAKS_OF_SYNTAX.test(visible)) return [];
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
