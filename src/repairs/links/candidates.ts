// What could have been meant by the remains of a link: each choice for its start, with each for its end.
import { quoted } from '../../base/spelling.js';
import { declare, insert, replace, type Edit } from '../../base/text/edits.js';
import { lineStart, matchEnd, skipForward } from '../../base/text/lines.js';
import { shiftSpan, sliceSpan, type Span } from '../../base/text/span.js';
import { parseInlineTail } from '../../markdown/blocks/link-syntax.js';
import { headingsBySlug } from '../../markdown/links/anchors.js';
import { measureHabit } from '../candidates/habits.js';
import { findMatches, type InlineText } from '../candidates/inline-text.js';
import { candidate, type Candidate } from '../candidates/judge.js';
import { ERROR_COST } from '../search/costs.js';
import { listUnpairedBrackets, pairBrackets } from './brackets.js';
import type { LeakedLink } from './leaked-links.js';

const LINK_COST = {
  /** For the words behind a space, if they do not read as the rest of an address. */
  proseInAddress: 250,
  /** A space beside a slash or a hyphen, or a line break, is no part of a name. */
  straySpace: -50,
  /** For a text that then looks like all of its siblings. */
  habit: -90,
};

/** One choice for one end. */
interface Choice {
  edits: Edit[];
  cost: number;
  action?: string;
}

const FILE_OR_QUERY = /\.[a-z]\w{0,4}(?:[?#]\S*)?$|[/?=]|-[a-z\d]+$/i;
const QUOTED_TITLE = /^\s*["'“”‘’]?([^"“”]*?)["'“”‘’]?\s*$/d;

function retype(source: string, span: Span, wanted: string): Edit[] {
  return sliceSpan(source, span) === wanted ? [] : [replace(span, wanted)];
}

function proposeStarts(text: InlineText, { opener, middle }: LeakedLink): Choice[] {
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
  // An editor has closed the `[` as it was typed.
  const closedAt = visible.lastIndexOf('[]', middle.start - 1) + 1;
  if (closedAt > 0 && /^\]\S[^[\]]*$/.test(visible.slice(closedAt, middle.start))) {
    return [{ edits: [replace({ start: closedAt, end: closedAt + 1 })], cost: 0 }];
  }
  const insertAt = (at: number): Choice => ({
    edits: [insert(at, '[')],
    cost: 0,
    action: `Insert [ before ${quoted(source.slice(at, middle.start))}`,
  });
  const inline = inlines.find(({ end, kind }) => end === middle.start && kind !== 'link');
  if (inline) return [insertAt(inline.start)];
  const line = skipForward(source, lineStart(source, middle.start));
  const word = line + visible.slice(line, middle.start).search(/\S*$/);
  return [...new Set([0, line, word])].map(insertAt);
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
    /[<>"]|&#34;|&quot;|\s=\d*x|https?:|\n\s*-/.test(
      sliceSpan(source, { ...whole, start: address.end }),
    )
  ) {
    return [];
  }
  const fill = (action: string, filler: (gap: Span) => string, cost: number): Choice => ({
    edits: declare(
      'address',
      gaps.map((gap) => replace(gap, filler(gap))),
    ),
    cost,
    action,
  });
  if (source[address.start] === '#') {
    const slug = sliceSpan(source, whole).slice(1).replace(/\s+/g, '-').toLowerCase();
    return headingsBySlug(outline).has(slug)
      ? [fill('Type - for each space in the address', () => '-', 0)]
      : [];
  }
  const isStray = ({ start, end: after }: Span): boolean =>
    /\n|\S[-_.#?=&:] \S|\S [-_.#?=&]\S/.test(source.slice(start - 2, after + 2)) ||
    /\//.test(source.slice(start - 1, after + 1));
  if (gaps.every(isStray)) {
    return [fill('Remove the space in the address', () => '', LINK_COST.straySpace)];
  }
  const cost =
    FILE_OR_QUERY.test(rest.trim()) && !/, |[。，]/.test(rest) ? 0 : LINK_COST.proseInAddress;
  return [
    fill(
      'Type %20 for each space in the address',
      (gap) => '%20'.repeat(gap.end - gap.start),
      cost,
    ),
  ];
}

function proposeEnds(text: InlineText, link: LeakedLink): Choice[] {
  const { source } = text;
  const { middle, address, closers } = link;
  const paren = source.lastIndexOf('(', address.start);
  const close = paren >= middle.start ? pairBrackets(text).get(paren) : undefined;
  if (closers.end > closers.start) {
    // Any of the brackets behind the first may close one that stands before the link.
    return Array.from({ length: Math.min(3, closers.end - closers.start) }, (_, extra) => ({
      edits: retype(source, { start: closers.start, end: closers.start + extra + 1 }, ')'),
      cost: 0,
    }));
  }
  if (close !== undefined && parseInlineTail(source, paren)) return [{ edits: [], cost: 0 }];
  const titleEnd = matchEnd(/ "[^"\n]*"/y, source, address.end) || address.end;
  const closed = { edits: [insert(titleEnd, ')')], cost: 0, action: 'Insert ) after the address' };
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

export function proposeLinks(text: InlineText, link: LeakedLink): Candidate[] {
  const { source } = text;
  // In `([text])(address)`, nothing shows where the outer parenthesis was to end.
  if (sliceSpan(source, link.middle) === '])(') return [];
  // In `[text](old](new)`, one address was pasted behind another.
  const isImage = source[(link.opener ?? 0) - 1] === '!';
  if (source.startsWith('](', link.closers.start) && !isImage) return [];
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
