// Links that are whole, but have a bracket too many or their parts in the wrong order.
import { declare, insert, replace } from '../../base/text/edits.js';
import { findMatches, matchesIn, skipForward } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { derive, type Outline } from '../../markdown/blocks/outline.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, CERTAIN, LIKELY, type Symptom } from '../candidates/judge.js';
import { findLostBadgeBracket } from './badges.js';
import { listUnpairedBrackets, pairBrackets } from './brackets.js';

const URL = String.raw`(?:https?:\/\/|#(?=[-a-z]))[^\s()[\]]+`;
/** What a citation says of its address. */
const REMARK = String.raw`(?:[Aa]ccessed|[Rr]etrieved|dead link|deprecated|sic|skip ci)\b`;
const WORDS = String.raw`(?!https?:|\d+\]|\^|${REMARK})[^()[\]\n]+`;
const SWAPPED = new RegExp(String.raw`\[(${URL})\]\((${WORDS})\)|\((${URL})\)\[(${WORDS})\]`, 'dg');
const ADDRESS_IN_BRACKETS =
  /(?<!\w)\[(?:[^()[\]\n]|\([^()[\]\n]*\))+(?<! )\((?:https?:\/\/[^\s()[\]]+|[\w.-]+\/[\w./-]+\.md)\)\](?![[(])/g;

/** An address with a picture's ending, or a word that services for pictures use. */
const PICTURE =
  /\]\(.*(?:\.(?:png|svg|gif|jpe?g|webp)|badge|shield|im(?:g|age)|assets|status|\?)|\]\[/i;

const bracketsLinks = derive(({ text }: Outline) => /\[\[[^[\]]+\]\([^()]+\)\]/.test(text));
/** Whether several lines end as `Name ([handle](address))` does. */
const parenthesisesLinks = derive(
  ({ text }: Outline) => findMatches(text, /\(\[[^[\]]+\]\([^()]+\)\)$/gm).length > 1,
);

function toSymptom(source: string, at: number, ...others: number[]): Symptom {
  const action = others.length > 0 ? 'Remove it and its partner' : 'Remove it';
  const edits = [at, ...others].map((start) => replace({ start, end: start + 1 }));
  return {
    at,
    problem: `This ${source.charAt(at)} shows beside its link or image`,
    cost: LIKELY,
    propose: () => [candidate(action, edits)],
  };
}

/** Whether a like bracket closes a pair around another link, and so may be the one too many. */
function hasRivalCloser(text: InlineText, lone: number): boolean {
  const { source } = text;
  return [...pairBrackets(text)].some(
    ([start, end = start]) =>
      source[end] === source[lone] && source.slice(start, end).includes(']('),
  );
}

/** `[[text](url)`, `[text](url))`, and `[![badge](url)]` with no link around it. */
export function findExtraBrackets(text: InlineText): Symptom[] {
  const { source, visible, inlines } = text;
  const unpaired = listUnpairedBrackets(text);
  const [lone = -1] = unpaired.length === 1 ? unpaired : [];
  return inlines.flatMap(({ kind, start, end }) => {
    if (kind !== 'link' && kind !== 'image') return [];
    const isBracketed =
      visible[start - 1] === '[' && /^\](?![[(:\w])/.test(visible.slice(end, end + 2));
    if (kind === 'image' && isBracketed && !/^\s*[[(]/.test(visible.slice(end + 1, end + 3))) {
      const symptom = toSymptom(source, start - 1, end);
      if (PICTURE.test(source.slice(start, end))) return symptom;
      // With the address of a page, a link was meant, and the image would stay broken.
      return {
        ...symptom,
        cost: CERTAIN,
        propose: () => [],
        advice: 'Write a link as [text](address)',
      };
    }
    // Some documents put their links in brackets, and there it is the other one that is lost.
    if (/[[\]]/.test(visible.charAt(lone)) && bracketsLinks(text.outline)) return [];
    if (lone === end && hasRivalCloser(text, lone)) return [];
    if (visible[lone] === ')' && parenthesisesLinks(text.outline)) return [];
    const lost = kind === 'image' && findLostBadgeBracket(source, { start, end }, lone);
    if (lost) return { ...toSymptom(source, lone), propose: () => [lost] };
    // Behind a `!`, the link itself would become an image.
    const isBefore = lone === start - 1 && visible[lone] === '[' && source[lone - 1] !== '!';
    const isAfter =
      lone === end &&
      !/[[(]/.test(source.charAt(end + 1)) &&
      /^(?:\)\)|.\])$/.test(source.charAt(end - 1) + visible.charAt(end));
    // The parenthesis too many may be the one in its text.
    if (/^[^(]*\)\]\(/.test(source.slice(start, end))) return [];
    // What seems to be math may hide the partner.
    if (source.includes('$')) return [];
    return isBefore || isAfter ? toSymptom(source, lone) : [];
  });
}

/** `[text]()https://…)`, where an editor has closed the parenthesis as it was typed. */
export function findEarlyClosers({ visible, inlines }: InlineText): Symptom[] {
  return inlines.flatMap(({ kind, url, end }) => {
    const isEmpty = kind === 'link' && url !== undefined && url.start === url.end;
    if (!isEmpty || !/^https?:\/\/[^\s()]+\)/.test(visible.slice(end))) return [];
    const edits = declare('address', [replace({ start: end - 1, end })]);
    return {
      at: end,
      problem: 'This address shows behind its link, which has none',
      cost: CERTAIN,
      propose: () => [candidate('Remove the ) before it', edits)],
    };
  });
}

/** `[text]() https://…`, where the address was pasted behind its place. */
export function findEmptyLinks({ source, inlines }: InlineText): Symptom[] {
  return inlines.flatMap(({ kind, url, end }) => {
    const isEmpty = kind === 'link' && url !== undefined && url.start === url.end;
    const next = isEmpty && inlines.find(({ start }) => start === skipForward(source, end, ' '));
    if (!next || next.kind !== 'autolink' || next.content.start > next.start) return [];
    const edits = declare('address', [
      replace({ start: end - 1, end: next.start }),
      insert(next.end, ')'),
    ]);
    return {
      at: next.start,
      problem: 'This address shows behind its link, which has none',
      cost: LIKELY,
      propose: () => [candidate('Move the ) behind the address', edits)],
    };
  });
}

/** `[https://…](some words)` and `(https://…)[some words]`. */
export function findSwappedParts({ visible }: InlineText): Symptom[] {
  return matchesIn(visible, SWAPPED).map(({ 0: typed, index: at, indices }) => {
    const [url, words] = [1, 2].map((group): Span => {
      const [start = 0, end = 0] = indices?.[group] ?? indices?.[group + 2] ?? [];
      return { start, end };
    });
    const edit = replace(
      { start: at, end: at + typed.length },
      '[',
      words ?? '',
      '](',
      url ?? '',
      ')',
    );
    return {
      at,
      problem: "This link's text and address are swapped, so it shows as typed",
      cost: CERTAIN,
      propose: () => [candidate('Write it as [text](address)', edit)],
    };
  });
}

/** `[text(https://…)]`, where an editor has closed the bracket and the address was typed inside. */
export function findAddressesInBrackets({ visible }: InlineText): Symptom[] {
  return matchesIn(visible, ADDRESS_IN_BRACKETS).map(({ 0: typed, index }) => {
    const [paren, end] = [index + typed.lastIndexOf('('), index + typed.length];
    const edits = [insert(paren, ']'), replace({ start: end - 1, end })];
    return {
      at: paren + 1,
      problem: 'This address shows as typed, because it stands inside the brackets',
      cost: LIKELY,
      propose: () => [candidate('Put the ] before the (', edits)],
    };
  });
}

/** `[text]#(anchor)`. */
export function findEarlyHashes({ visible }: InlineText): Symptom[] {
  return findMatches(visible, /(?<=\[[^[\]\n]+\])#\((?=[\p{L}\d-]+\))/gu).map((typed) => ({
    at: typed.start,
    problem: 'This link shows as typed, because its # stands before the parenthesis',
    cost: LIKELY,
    propose: () => [candidate('Write it as [text](#anchor)', replace(typed, '(#'))],
  }));
}

/** `[text](<https://…)`, where the angle bracket is never closed. */
export function findUnclosedAngles({ visible }: InlineText): Symptom[] {
  return findMatches(visible, /(?<=\[[^[\]\n]+\]\()<(?=https?:[^\s<>()]+\))/g).map((angle) => ({
    at: angle.start,
    problem: 'This link shows as typed, because its < has no >',
    cost: CERTAIN,
    propose: () => [candidate('Remove the <', replace(angle))],
  }));
}
