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

/** Words within a sentence. At the start of a line, they may be a label such as `[PDF]`. */
const TEXT_IN_BRACKETS = /\p{L},? \[\p{L}[^[\]\n]{1,60}\]$/u;
const ADDRESS_AS_ALT = /(?<!\S)!\[https?:\/\/[^\s[\]<>]+\.(?:png|svg|gif|jpe?g)\](?!\s*[[(:])/g;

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
    // Behind a name, as in a citation, the brackets are punctuation.
    const edits = /\p{L} \p{Lu}\p{L}+ $/u.test(visible.slice(0, start))
      ? [insert(start + 1, '<'), insert(end - 1, '>')]
      : [replace({ start, end: start + 1 }, '<'), replace({ start: end - 1, end }, '>')];
    return {
      at: start + 1,
      problem: 'This address is no link, because it stands between square brackets',
      cost: LIKELY,
      propose: () => [candidate('Put it between < and >', edits)],
    };
  });
}

/** `[text]<https://…>`, whose text shows in brackets before the address. */
export function findAutolinksBehindText({ source, visible, inlines }: InlineText): Symptom[] {
  return inlines.flatMap(({ kind, start, end }) => {
    const isBehindText = kind === 'autolink' && TEXT_IN_BRACKETS.test(visible.slice(0, start));
    if (!isBehindText || !source.startsWith('<http', start)) return [];
    const edits = [replace({ start, end: start + 1 }, '('), replace({ start: end - 1, end }, ')')];
    return {
      at: start,
      problem: 'This address shows behind its text, because it stands between < and >',
      cost: LIKELY,
      propose: () => [candidate('Write it as [text](address)', edits)],
    };
  });
}

/** `![https://….png]`, an image that has its address where its text belongs. */
export function findImagesWithoutText({ visible }: InlineText): Symptom[] {
  return findMatches(visible, ADDRESS_AS_ALT).map(({ start, end }) => {
    const edits = [insert(start + '!['.length, ']('), replace({ start: end - 1, end }, ')')];
    return {
      at: start,
      problem: 'This image shows as typed, because its address stands between square brackets',
      cost: LIKELY,
      propose: () => [candidate('Write it as ![](address)', edits)],
    };
  });
}
