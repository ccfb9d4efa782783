// What could have been meant by the remains of a link: each choice for its start, with each for its end.
import { clamp } from '../../base/collections.js';
import { quoted } from '../../base/spelling.js';
import { declare, insert, replace, type Edit } from '../../base/text/edits.js';
import {
  endsLine,
  findMatches,
  lineStart,
  matchEnd,
  skipForward,
  startsLine,
} from '../../base/text/lines.js';
import { shiftSpan, sliceSpan, type Span } from '../../base/text/span.js';
import { parseInlineTail } from '../../markdown/blocks/link-syntax.js';
import { derive, type Outline } from '../../markdown/blocks/outline.js';
import { isEmphasis } from '../../markdown/inlines/inline.js';
import { headingsBySlug } from '../../markdown/links/anchors.js';
import { measureHabit } from '../candidates/habits.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, type Candidate } from '../candidates/judge.js';
import { ERROR_COST } from '../search/costs.js';
import { listUnpairedBrackets, pairBrackets } from './brackets.js';
import type { LeakedLink } from './leaked-links.js';

const LINK_COST = {
  /** For the words behind a space, if they do not read as the rest of an address. */
  proseInAddress: 250,
  /** For a text that then looks like all of its siblings. */
  habit: -90,
  /** For a text of just the words that its address has too. */
  namedByAddress: -40,
};

/** One choice for one end. */
interface Choice {
  edits: Edit[];
  cost: number;
  action?: string;
}

const INSERT_CLOSER = 'Insert ) after the address';
const MAX_CUT_LENGTH = 200;
const FILE_OR_QUERY = /\.[a-z]\w{0,4}(?:[?#]\S*)?$|[/?=]|-[a-z\d]+$/i;
/** No host, account or repository has a space in its name, so `%20` would lead nowhere. */
const SPACED_NAME = /^https?:\/\/(?:github\.com\/(?:[^/\s]+\/)?)?[^/\s]+ /i;
/** A badge's address holds the words that it shows, spaces and all. */
const SPACED_BADGE =
  /^https?:\/\/(?:img\.shields\.io|badgen\.net)\/(?:badge\/\S*(?<!\.svg)|\S*[?&]label=[^&\s]+) .*$/;
/** A host whose last label is no usual top-level domain. */
const HOST_WITHOUT_END = /^https?:\/\/[\w.-]+\.(?!(?:com|org|net|edu|gov|dev|app|info)$)[a-z]{3,}$/;
const LEADS_TO_LINK = /^(?:an?|the|see|at|in|on|to|by|with|and|or|from|using|via|our)$|[:,]$/i;
const QUOTED_TITLE = /^\s*["'“”‘’]?([^"“”]*?)(?:""|["'“”‘’])?\s*$/d;

const showsBracketsInLinks = derive(({ text }: Outline) => /\[\[[^[\]]+\]\]\(/.test(text));

function retype(source: string, span: Span, wanted: string): Edit[] {
  return sliceSpan(source, span) === wanted ? [] : [replace(span, wanted)];
}

/** Where the last words start that the address has too, if the sentence before them has others. */
function findNamedStart(before: string, address: string): number | undefined {
  const names = new Set(address.toLowerCase().match(/[a-z\d]+/g));
  const isNamed = (word: Span): boolean =>
    sliceSpan(before, word)
      .toLowerCase()
      .split(/[-._/]/)
      .every((part) => names.has(part));
  const words = findMatches(before, /\S+/g);
  const final = words.at(-1);
  const name = final ? sliceSpan(before, final) : '';
  // A path needs no word to lead to it.
  if (/\w[./]\w/.test(name) && address.endsWith(name)) return final?.start;
  // Nor does a name among Chinese or Japanese words.
  const latin = /(?<=\p{Lo})[\w./-]+$/u.exec(before);
  if (latin && address.includes(latin[0])) return latin.index;
  const last = words.findLastIndex((word) => !isNamed(word));
  const lead = words[last];
  return lead && LEADS_TO_LINK.test(sliceSpan(before, lead)) ? words[last + 1]?.start : undefined;
}

function proposeStarts(text: InlineText, { opener, middle, address }: LeakedLink): Choice[] {
  const { source, visible, inlines } = text;
  const retypeAt = (at: number): Choice => ({
    edits: retype(source, { start: at, end: at + 1 }, '['),
    cost: 0,
  });
  if (opener !== undefined) return [retypeAt(opener)];
  const mistyped = listUnpairedBrackets(text).findLast(
    (at) =>
      at < middle.start && /\S/.test(source.charAt(at + 1)) && !/\S/.test(source.charAt(at - 1)),
  );
  if (mistyped !== undefined) return [retypeAt(mistyped)];
  const brace = visible.slice(0, middle.start).search(/(?<!\S)\{[^{}]+$/);
  if (brace !== -1) return [retypeAt(brace)];
  // An editor has closed the `[` as it was typed.
  const closedAt = visible.lastIndexOf('[]', middle.start - 1) + 1;
  if (closedAt > 0 && /^\]\S[^[\]]*$/.test(visible.slice(closedAt, middle.start))) {
    return [{ edits: [replace({ start: closedAt, end: closedAt + 1 })], cost: 0 }];
  }
  // In `[text](*](url)`, the link has its `[`.
  if (/\]\([^\s()]*$/.test(visible.slice(0, middle.start))) return [];
  // Nor is it lost where a blank line or a list marker has cut the text in two.
  const above = text.outline.text.slice(Math.max(0, text.start - MAX_CUT_LENGTH), text.start);
  if (/\[[^[\]\n]*\n\s*(?:[-+*] +)?$/.test(above)) return [];
  // Where `](` starts a line, the text was lost with its `[`.
  if (startsLine(source, skipForward(source, middle.start))) return [];
  // With a backtick left over, a code span may have taken in the `[`.
  if (visible.includes('`')) return [];
  const insertAt = (at: number): Choice => ({
    edits: [insert(at, '[')],
    cost: 0,
    action: `Insert [ before ${quoted(source.slice(at, middle.start))}`,
  });
  const inline = inlines.find(({ end, kind }) => end === middle.start && kind !== 'link');
  // The `[` may have slipped into the code span that is the link's text.
  if (inline && /^`\[[^\]]+`$/.test(sliceSpan(source, inline))) {
    const bracket = { start: inline.start + 1, end: inline.start + 2 };
    const edits = [insert(inline.start, '['), replace(bracket)];
    return [{ edits, cost: 0, action: 'Put the [ before the backtick' }];
  }
  if (inline) return [insertAt(inline.start)];
  // The `!` of an image is still there.
  const bang = visible.slice(0, middle.start).search(/(?<![^\n[])!(?:\p{L}[^!\n]*)?$/u);
  if (bang !== -1) return [{ ...insertAt(bang + 1), action: 'Insert [ after the !' }];
  // A link cannot start outside the emphasis that it ends in.
  const around = inlines.findLast(
    (other) => isEmphasis(other) && other.start < middle.start && middle.start < other.end,
  );
  const first = around?.content.start ?? 0;
  const line = Math.max(first, skipForward(source, lineStart(source, middle.start)));
  const word = line + visible.slice(line, middle.start).search(/\S*$/);
  // Nor can it start before another link.
  const link = inlines.findLast(({ kind, end }) => kind === 'link' && end < word);
  const afterLink = link ? matchEnd(/[\s|/,:•·-]*/y, source, link.end) : word;
  const named = findNamedStart(visible.slice(0, middle.start), sliceSpan(source, address));
  return [...new Set([first, line, afterLink, named ?? word, word])].map((at) => ({
    ...insertAt(at),
    cost: at === named ? LINK_COST.namedByAddress : 0,
  }));
}

/** The words between the address and a `)` further on: the rest of the address, or a title. */
function proposeLongerEnds(text: InlineText, { address }: LeakedLink, close: number): Choice[] {
  const { source, outline } = text;
  const rest = source.slice(address.end, close);
  const title = QUOTED_TITLE.exec(rest)?.indices?.[1];
  if (title && /^\s*["'“”‘’]|["”’]\s*$/.test(rest)) {
    const edits = [
      ...retype(source, { start: address.end, end: address.end + title[0] }, ' "'),
      ...retype(source, { start: address.end + title[1], end: close }, '"'),
    ];
    return [
      { edits, cost: 0, action: 'Put a space before the title, and straight quotes around it' },
    ];
  }
  const whole = { start: address.start, end: rest.search(/\s+"[^"]*"$|\s*$/) + address.end };
  const gaps = findMatches(sliceSpan(source, whole), /\s+/g).map((gap) =>
    shiftSpan(gap, address.start),
  );
  if (
    gaps.length === 0 ||
    /[<>"]|&#34;|&quot;|\s(?:=\d*x|[|{]|(?:width|height)=)|https?:|\n\s*-/.test(
      sliceSpan(source, { ...whole, start: address.end }),
    )
  ) {
    return [];
  }
  // A path that was copied from a shell has one before each space.
  const backslashes = gaps
    .map(({ start }) => ({ start: start - 1, end: start }))
    .filter(({ start }) => source.startsWith('\\ ', start));
  const fill = (action: string, filler: (gap: Span) => string, cost: number): Choice => ({
    edits: [
      ...backslashes.map((backslash) => replace(backslash)),
      ...declare(
        'address',
        gaps.map((gap) => replace(gap, filler(gap))),
      ),
    ],
    cost,
    action,
  });
  const removal = fill('Remove the space in the address', () => '', 0);
  const hyphens = fill('Type - for each space in the address', () => '-', 0);
  if (source[address.start] === '#') {
    const isSlug = (filler: string): boolean =>
      headingsBySlug(outline).has(
        sliceSpan(source, whole).slice(1).replace(/\s+/g, filler).toLowerCase(),
      );
    if (isSlug('-')) return [hyphens];
    return isSlug('') ? [removal] : [];
  }
  if (/^[^\s#]+\.md#[a-z\d-]*[a-z\d](?: [a-z\d]+)+$/.test(sliceSpan(source, whole))) {
    return [hyphens];
  }
  // A space beside a slash or a hyphen, one in a query's key, or a line break, is no part of a name.
  const isStray = ({ start, end: after }: Span): boolean =>
    /\n|\S[-_.#?=&:] +\S|\S +[-_.#?=&]\S/.test(source.slice(start - 2, after + 2)) ||
    /\//.test(source.slice(start - 1, after + 1)) ||
    /^https?$/.test(source.slice(address.start, start)) ||
    /%2F\s|\s%2F/.test(source.slice(start - 3, after + 3)) ||
    (/[?&]\w+$/.test(source.slice(address.start, start)) && /^\w*=/.test(source.slice(after)));
  // A machine that has translated an address has changed more than its spaces.
  if (
    /^http.*?\s(?:.*[^\0-~]|(?<=- )[A-Z])/s.test(sliceSpan(source, whole)) &&
    gaps.some(isStray)
  ) {
    return [];
  }
  // Between two slashes, it stands for a missing name. The hash of `C# ` would start a fragment.
  if (/(?<!:)\/ \/|\b[CF]# /.test(sliceSpan(source, whole))) return [];
  if (gaps.every(isStray)) return [removal];
  // A file on its author's drive stays out of reach.
  if (SPACED_NAME.test(sliceSpan(source, whole)) || /^[A-Z]:\\/.test(sliceSpan(source, whole))) {
    return [];
  }
  const encode = (cost: number): Choice =>
    fill(
      'Type %20 for each space in the address',
      (gap) => '%20'.repeat(gap.end - gap.start),
      cost,
    );
  if (SPACED_BADGE.test(sliceSpan(source, whole))) return [encode(0)];
  // Among words that hyphens join, the space may stand for one more.
  if (/\/[^/\s-]*-[^/\s]* [^/\s-]*-[^/]*$/.test(sliceSpan(source, whole))) return [];
  const isAddress = FILE_OR_QUERY.test(rest.trim()) && !/, |[。，]/.test(rest);
  return [encode(isAddress ? 0 : LINK_COST.proseInAddress)];
}

/** Whether a sentence starts within the address, or the address breaks off or goes on in the next paragraph. */
function isCutOff({ outline: { text }, source, start }: InlineText, address: Span): boolean {
  if (/^https?:\/\/[^/]*\.[A-Z][a-z]+$|\.[a-z]+[A-Z][a-z]+$/.test(sliceSpan(source, address))) {
    return true;
  }
  // Chinese and Japanese have no space before the rest of the sentence.
  if (/[a-z\d/]\p{Lo}[^/.]*$/iu.test(sliceSpan(source, address))) return true;
  if (source[address.end] === '.' && HOST_WITHOUT_END.test(sliceSpan(source, address))) return true;
  return matchEnd(/\s*\n[^\s(]+\)/y, text, start + address.end) > 0;
}

function proposeEnds(text: InlineText, link: LeakedLink): Choice[] {
  const { source } = text;
  const { middle, address, closers } = link;
  const paren = source.lastIndexOf('(', address.start);
  const close = paren >= middle.start ? pairBrackets(text).get(paren) : undefined;
  if (closers.end > closers.start) {
    // In `[[text](address]`, the last bracket is the partner of the first.
    const isInBrackets = link.opener !== undefined && source[link.opener - 1] === '[';
    if (isInBrackets && sliceSpan(source, closers) === ']' && source[closers.end] !== '(') {
      return [{ edits: [insert(address.end, ')')], cost: 0, action: INSERT_CLOSER }];
    }
    // Any of the brackets behind the first may close one that stands before the link.
    // The last of them may end the text of a link around an image.
    const spare =
      closers.end - closers.start - Number(/^\][[(]/.test(source.slice(closers.end - 1)));
    return Array.from({ length: clamp(spare, 1, 3) }, (_, extra) => ({
      edits: retype(source, { start: closers.start, end: closers.start + extra + 1 }, ')'),
      cost: 0,
    }));
  }
  if (close !== undefined && parseInlineTail(source, paren)) return [{ edits: [], cost: 0 }];
  if (close === undefined && isCutOff(text, address)) return [];
  const titleEnd = matchEnd(/ "[^"\n]*"/y, source, address.end) || address.end;
  const closed = { edits: [insert(titleEnd, ')')], cost: 0, action: INSERT_CLOSER };
  return close === undefined ? [closed] : proposeLongerEnds(text, link, close);
}

function describeEdits(source: string, middle: Span, start: Choice, end: Choice): string {
  const typed = sliceSpan(source, middle);
  const isSpaced = /^\]\s+\($/.test(typed) && start.edits.length + end.edits.length === 0;
  if (isSpaced) {
    return `Remove the ${typed.includes('\n') ? 'line break' : 'space'} between ] and (`;
  }
  const isOneEnd = typed === '](' && (start.edits.length === 0 || end.edits.length === 0);
  return (isOneEnd ? (start.action ?? end.action) : undefined) ?? 'Write it as [text](address)';
}

/** In `([text])(address)`, the parenthesis around the link ends too early. */
function proposeEarlyParenthesis(text: InlineText, link: LeakedLink): Candidate[] {
  const { opener, middle, closers } = link;
  const early = { start: middle.start + 1, end: middle.start + 2 };
  const partner = pairBrackets(text).get(early.start);
  if (opener === undefined || text.source[closers.start] !== ')') return [];
  if (partner === undefined || listUnpairedBrackets(text).some((at) => at > closers.start)) {
    return [candidate('Remove the ) between ] and (', replace(early))];
  }
  const edits = [replace(early), insert(closers.start + 1, early)];
  return partner === opener - 1 ? [candidate('Move the ) behind the address', edits)] : [];
}

/** In `[text].(address)` at the end of a line, the full stop is that of the sentence. */
function proposeEarlyStop(source: string, { middle, closers }: LeakedLink): Candidate | undefined {
  const isLast = sliceSpan(source, closers) === ')' && endsLine(source, closers.end);
  if (sliceSpan(source, middle) !== '].(' || !isLast) return undefined;
  const stop = { start: middle.start + 1, end: middle.start + 2 };
  return candidate('Move the . behind the address', [replace(stop), insert(closers.end, stop)]);
}

export function proposeLinks(text: InlineText, link: LeakedLink): Candidate[] {
  const { source } = text;
  if (sliceSpan(source, link.middle) === '])(') return proposeEarlyParenthesis(text, link);
  const earlyStop = proposeEarlyStop(source, link);
  if (earlyStop) return [earlyStop];
  // In `[text](old](new)`, one address was pasted behind another.
  const isImage = source[(link.opener ?? 0) - 1] === '!';
  if (source.startsWith('](', link.closers.start) && !isImage) return [];
  // Where the document's links show in brackets, it is the first `[` that is lost.
  if (
    sliceSpan(source, link.middle) === ']](' &&
    link.opener !== undefined &&
    showsBracketsInLinks(text.outline)
  ) {
    return [candidate('Insert a second [', insert(link.opener, '['))];
  }
  const middle = retype(source, link.middle, '](');
  return proposeStarts(text, link).flatMap((start) =>
    proposeEnds(text, link).flatMap((end) => {
      const edits = [...start.edits, ...middle, ...end.edits];
      if (edits.length === 0) return [];
      const cost =
        ERROR_COST +
        start.cost +
        end.cost +
        (start.edits.some((edit) => edit.start > 0)
          ? 0
          : LINK_COST.habit * measureHabit(text, edits));
      return candidate(describeEdits(source, link.middle, start, end), edits, cost);
    }),
  );
}
