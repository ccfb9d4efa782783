// Only a space ends a bare URL, and Chinese and Japanese have none between words or sentences.
import { insert } from '../../base/text/edits.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, LIKELY, type Symptom } from '../candidates/judge.js';

/** Their punctuation, or their text directly after a bracket or the host's name. */
const END_OF_URL = /[，。；：、！？（）】」]|\)(?=\p{Lo})|(?<=^\w+:\/\/[\w.:-]+\w)\p{Lo}/u;

/** Korean has spaces, but none before the particles for "at", "to" and an object. */
const KOREAN_PARTICLE = /(?<=[a-z\d])(?:에서?|으?로|[을를])$/;

export function findOverlongUrls({ source, inlines }: InlineText): Symptom[] {
  return inlines.flatMap(({ kind, start, end, content }) => {
    const url = kind === 'autolink' && content.start === start ? source.slice(start, end) : '';
    const length = url.search(END_OF_URL.test(url) ? END_OF_URL : KOREAN_PARTICLE);
    if (length === -1 || /[^!-~]|[[\](*]/.test(url.slice(0, length))) return [];
    return {
      at: start + length,
      problem: 'The link before this takes in the text that follows it, and so leads nowhere',
      cost: LIKELY,
      propose: () => [candidate('Put a space after the address', insert(start + length, ' '))],
    };
  });
}
