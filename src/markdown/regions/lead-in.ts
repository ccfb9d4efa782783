// What stands directly above a section and belongs to it.
import { breaksAfter, breaksBefore, lineEnd, skipBack, startsLine } from '../../base/text/lines.js';
import { sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { commentBody } from '../blocks/html.js';
import { getTopBlocks, type Markup, type Outline } from '../blocks/outline.js';
import { getThirdPartySpans } from './guesses.js';
import { getRegions } from './regions.js';

const ENDS_SOMETHING =
  /^(?:<\s*\/|\.?[/\\]|#?end(?:region)?\b)|\b(?:end|stop)$|-(?:enable|restore)\b|^(?:lint|vale) (?:enable|on)\b/i;
const LICENCE_HEADER =
  /@license\b|SPDX-License|\bcopyright\s+(?:\(c\)|©|\d)|\blicensed (?:under|to)\b/i;
const ANCHOR = /^<(a|span|div)\s+(?:name|id)\s*=[^<>]*>\s*(?:<\/\1>)?$/i;

function isIntroduction(outline: Outline, comment: Markup): boolean {
  const body = commentBody(outline.text, comment);
  if (ENDS_SOMETHING.test(body) || LICENCE_HEADER.test(body)) return false;
  return !body.startsWith('readme-fix-') && !getRegions(outline).paired.has(comment);
}

export type LeadKind = 'comment' | 'rule' | 'anchor' | 'definition';

/** The comment or top-level block that ends directly above `at`, if it is of one of the kinds. */
export function leadAbove(
  outline: Outline,
  at: number,
  kinds: readonly LeadKind[],
): Span | undefined {
  const { text, markup } = outline;
  const last = skipBack(text, at) - 1;
  const comment = spanAt(markup, last);
  if (comment?.kind === 'comment') {
    const standsFree = !comment.host.parent && startsLine(text, comment.start);
    const leads = kinds.includes('comment') && standsFree && isIntroduction(outline, comment);
    return leads ? comment : undefined;
  }
  const block = spanAt(getTopBlocks(outline), last);
  if (!block || block.end > at) return undefined;
  if (block.kind === 'rule') return kinds.includes('rule') ? block : undefined;
  if (block.kind === 'definition' || block.kind === 'footnote') {
    return kinds.includes('definition') ? block : undefined;
  }
  return kinds.includes('anchor') && ANCHOR.test(sliceSpan(text, block)) ? block : undefined;
}

/** Where the run of comments or blocks of these kinds above `at` starts. With none, `at`. */
export function leadStart(outline: Outline, at: number, kinds: readonly LeadKind[]): number {
  let start = at;
  for (;;) {
    const lead = leadAbove(outline, start, kinds);
    if (!lead) return start;
    start = lead.start;
  }
}

/** Where the comments and thematic breaks above a class section start. */
export function leadInStart(outline: Outline, at: number): number {
  return leadStart(outline, at, ['comment', 'rule']);
}

const SPEAKS_OF_NEXT_LINE =
  /^prettier-ignore$|-next-line\b|^lint ignore\b|^(?:omit (?:in|from)|no) toc$/i;

/** Whether anything shows that a comment is about the heading that starts at `at`. */
function isAbout(outline: Outline, comment: Span, at: number): boolean {
  const { text } = outline;
  const body = commentBody(text, comment).toLowerCase();
  if (spanAt(getThirdPartySpans(outline), comment.start)) return false;
  const isAttached = breaksAfter(text, comment.end) < 2 && breaksBefore(text, comment.start) > 1;
  const words =
    text
      .slice(at, lineEnd(text, at))
      .toLowerCase()
      .match(/\p{L}{3,}/gu) ?? [];
  return (
    isAttached ||
    SPEAKS_OF_NEXT_LINE.test(body) ||
    words.some((word) => body.includes(word.slice(0, 5)))
  );
}

/** Where the anchors above a heading start, and the comments that are about it. */
export function headingLeadStart(outline: Outline, at: number): number {
  let start = at;
  for (;;) {
    const lead = leadAbove(outline, start, ['comment', 'anchor']);
    if (!lead || (outline.text.startsWith('<!--', lead.start) && !isAbout(outline, lead, at))) {
      return start;
    }
    start = lead.start;
  }
}
