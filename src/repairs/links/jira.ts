// Links in the wiki markup of Jira and Confluence, from which a README may have been pasted.
import { replace } from '../../base/text/edits.js';
import { matchesIn } from '../../base/text/lines.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, LIKELY, type Symptom } from '../candidates/judge.js';

/** Doubled brackets are a wiki's own link, and `[file|http://…]` in a usage line is a choice. */
const LINK = /(?<![^\s(])\[([^[\]|\n]*[^[\]|\s])\|(https?:\/\/[\w-]+\.[^\s()[\]|]+)\](?![\](])/g;
const SPEAKS_OF_SYNTAX = /\b(?:jira|confluence|syntax|markup|usage)\b/i;

export function findJiraLinks({ visible }: InlineText): Symptom[] {
  if (SPEAKS_OF_SYNTAX.test(visible.replace(LINK, ''))) return [];
  return matchesIn(visible, LINK).map(({ 0: typed, 1: words = '', index: at }) => {
    const [pipe, end] = [at + 1 + words.length, at + typed.length];
    const edits = [
      replace({ start: pipe, end: pipe + 1 }, ']('),
      replace({ start: end - 1, end }, ')'),
    ];
    return {
      at: pipe + 1,
      problem: 'This link shows as typed, because it is written as in Jira',
      cost: LIKELY,
      propose: () => [candidate('Write it as [text](address)', edits)],
    };
  });
}
