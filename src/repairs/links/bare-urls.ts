// Bare URLs that make a link of too much, or none.
import { insert, replace } from '../../base/text/edits.js';
import { findMatches } from '../../base/text/lines.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, LIKELY, type Symptom } from '../candidates/judge.js';

/** Their punctuation, or their text directly after a bracket or the host's name. */
const END_OF_URL = /[，。；：、！？（）】」]|\)(?=\p{Lo})|(?<=^\w+:\/\/[\w.:-]+\w)\p{Lo}/u;

/** Korean has spaces, but none before the particles for "at", "to" and an object. */
const KOREAN_PARTICLE = /(?<=[a-z\d])(?:에서?|으?로|[을를])$/;

/** Not a made-up address, a citation's DOI, or brackets behind a word, as a log has them. */
const BRACKETED_URL =
  /(?<![^\s(])\[https?:\/\/(?![^/\]]*(?:example|doi\.org|:\d|your|xxx))[\w.-]+\.[a-z]{2,}(?:\/[^\s[\]<>{}*]*)?\](?![^\s.,;)]|\s*[[(])/gi;

/** Only a space ends a bare URL, and Chinese and Japanese have none between words or sentences. */
export function findOverlongUrls({ source, inlines }: InlineText): Symptom[] {
  return inlines.flatMap(({ kind, start, end, content }) => {
    const url = kind === 'autolink' && content.start === start ? source.slice(start, end) : '';
    const length = url.search(END_OF_URL.test(url) ? END_OF_URL : KOREAN_PARTICLE);
    if (length === -1 || /[^!-~]|[[\](*]/.test(url.slice(0, length))) return [];
    // A browser reads the ideographic full stop in `kite。com` as a dot.
    if (/^\w+:\/\/[\w.-]+。[a-z]{2,}(?:\/|$)/.test(url)) return [];
    return {
      at: start + length,
      problem: 'The link before this takes in the text that follows it, and so leads nowhere',
      cost: LIKELY,
      propose: () => [candidate('Put a space after the address', insert(start + length, ' '))],
    };
  });
}

/** GitHub makes no link of a bare URL between square brackets. */
export function findBracketedUrls({ visible }: InlineText): Symptom[] {
  return findMatches(visible, BRACKETED_URL).map(({ start, end }) => {
    const edits = [replace({ start, end: start + 1 }, '<'), replace({ start: end - 1, end }, '>')];
    return {
      at: start + 1,
      problem: 'This address is no link, because it stands between square brackets',
      cost: LIKELY,
      propose: () => [candidate('Put it between < and >', edits)],
    };
  });
}
