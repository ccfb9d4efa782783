// Comments that are never closed, and so hide the page below them.
import { replace, withScope } from '../../base/text/edits.js';
import {
  endsLine,
  isAloneOnLine,
  isFollowedByText,
  lineEnd,
  matchEnd,
  skipBack,
  skipForward,
  startsLine,
} from '../../base/text/lines.js';
import { nearestOffset } from '../../base/text/offsets.js';
import { linesBetween } from '../../base/text/positions.js';
import { sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { createChange } from '../../engine/change.js';
import { collectEdits, withoutFix } from '../../engine/selection.js';
import type { Diagnostic } from '../../engine/transform.js';
import { HEADING_WITH_TEXT, isFenceLine } from '../../markdown/blocks/line-syntax.js';
import { getLinePrefix } from '../../markdown/blocks/margins.js';
import { type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { findHtmlScope, nextSegment } from '../../markdown/html/segments.js';
import { diagnoseCheapest, type Fix, type MisreadSpan } from '../search/diagnose.js';
import { listCommentEnds, type CommentEnd } from './comment-ends.js';
import { COMMENT_CLOSE_CALL } from './costs.js';

/** A sentence about the opener itself: "start it with <!-- and end it with…". */
const MENTION = /^<!--(?:\s*$|[.,;:)"'”]|\s+(?:and|or|to|is|in|for|at|with|as|then)\b)/;
/** Directly behind one of these, an opener starts a sample of a comment. */
const STARTS_SAMPLE = /[("'“]/;
/** One in quotes is spoken of, and one directly behind the first hides nothing. */
const INNER_OPENER = /(?<!^|^<!--[ \t]*)<!--(?!["'`])/;
const MISTYPED_OPENER = /<(?:--|! ---?|!-|![—–]-?|-!-)(?=\s)/y;

function buildCommentFix(outline: Outline, comment: Markup, end: CommentEnd, scope: Span): Fix {
  const { text } = outline;
  const lines = linesBetween(outline, end.end, skipBack(text, scope.end));
  const subject = lines === 1 ? 'line is' : `${lines} lines are`;
  const effect = comment.host.kind === 'html' && lines > 0 ? `, so the next ${subject} hidden` : '';

  const needsOwnLine =
    endsLine(text, comment.start + '<!--'.length) && end.start > lineEnd(text, comment.start);
  const prefix = getLinePrefix(text, { ...comment.host, start: comment.start });
  const isMistyped = end.end > end.start;
  const gap = { start: skipBack(text, end.start, ' \t'), end: end.end };
  const edit = isMistyped
    ? replace(end, '-->')
    : replace(gap, needsOwnLine ? `\n${prefix}-->` : ' -->');
  return {
    at: comment.start,
    problem: `This comment is never ended${effect}`,
    action: isMistyped ? `Write --> for ${sliceSpan(text, end)}` : 'Insert -->',
    place: end.start,
    edits: [withScope(edit, scope)],
  };
}

function holdsUnpairedFence(source: string): boolean {
  return source.split('\n').filter(isFenceLine).length % 2 === 1;
}

/**
 * Whether a comment that holds another is meant to: its own `-->` then follows on a line by itself.
 * That shows on the page, but nothing is hidden by mistake.
 */
function hasLaterCloser({ text, markup }: Outline, { end }: Markup): boolean {
  const start = text.indexOf('-->', end);
  return (
    start !== -1 &&
    !spanAt(markup, start) &&
    text.lastIndexOf('<!--', start) < end &&
    isAloneOnLine(text, { start, end: start + '-->'.length })
  );
}

/** Where the comment must have ended at the latest. Undefined if it has its own `-->`. */
function findLatestEnd(outline: Outline, comment: Markup): number | undefined {
  const { text } = outline;
  const { kind, start, end, host } = comment;
  if (kind === 'unfinished') {
    const lead = text.slice(start, Math.min(host.end, start + 12));
    const isMention = MENTION.test(lead) || STARTS_SAMPLE.test(text.charAt(start - 1));
    if (host.kind !== 'html' && isMention) return undefined;
    const next = text.indexOf('<!--', start + 1);
    return Math.min(host.end, next === -1 ? Infinity : next);
  }
  const source = text.slice(start, end - '-->'.length);
  const inner = source.search(INNER_OPENER);
  if (inner !== -1) return hasLaterCloser(outline, comment) ? undefined : start + inner;
  // An arrow in a Mermaid diagram closes a comment too.
  return !endsLine(text, end) && holdsUnpairedFence(source) ? start + source.length : undefined;
}

function findCommentScope(outline: Outline, { kind, host }: Markup): Span {
  const { text } = outline;
  const { start } = host;
  if (host.kind !== 'html') return { start, end: host.end };
  // A browser goes on to the next `-->`, also beyond the block.
  const end = kind === 'unfinished' ? text.indexOf('-->', host.end) : host.end;
  if (end === -1 || holdsUnpairedFence(sliceSpan(text, host))) return { start, end: text.length };
  // The line below the other comment's `-->` may continue the block that this one cuts short.
  const below = isFollowedByText(text, host.end)
    ? nextSegment(outline, host.end)?.block
    : undefined;
  return { start, end: Math.max(end, findHtmlScope(outline, below ?? host).end) };
}

/** The comment, and the unclosed comments that it swallows, each with its latest end. */
function listNestedOpeners(text: string, comment: Markup, limit: number): [Markup, number][] {
  const until = comment.kind === 'comment' ? comment.end : comment.host.end;
  const found: [Markup, number][] = [[comment, limit]];
  for (let start = limit; text.startsWith('<!--', start) && startsLine(text, start);) {
    const next = text.indexOf('<!--', start + 1);
    const isLast = next === -1 || next >= until;
    if (isLast && comment.kind === 'comment') break;
    found.push([{ ...comment, start }, isLast ? until : next]);
    start = isLast ? until : next;
  }
  return found;
}

/** Whether the comment hides just one section, as it does where its `-->` was taken out for that. */
function hidesOneSection({ text }: Outline, { kind, start, end }: Markup, limit: number): boolean {
  const [label = '', heading = '', ...rest] = text.slice(start, limit).split('\n');
  const isBetweenHeadings =
    HEADING_WITH_TEXT.test(heading) && HEADING_WITH_TEXT.test(text.slice(skipForward(text, end)));
  return (
    kind === 'comment' &&
    !/-\s*$|>/.test(label) &&
    isBetweenHeadings &&
    !rest.some((line) => HEADING_WITH_TEXT.test(line))
  );
}

/** Whether the comment's own `-->` stands below a blank line that has ended its block of HTML. */
function isPartedFromCloser({ text }: Outline, { kind, start, host }: Markup): boolean {
  if (kind !== 'unfinished' || host.kind !== 'html' || host.start === start) return false;
  const closer = text.indexOf('-->', host.end);
  return (
    closer !== -1 &&
    text.lastIndexOf('<!--', closer) === start &&
    endsLine(text, closer + '-->'.length)
  );
}

/** Why the comment is only reported, if it is. */
function findDoubt(outline: Outline, comment: Markup, limit: number): string | undefined {
  if (isPartedFromCloser(outline, comment)) return 'a blank line seems to part it from its -->';
  return hidesOneSection(outline, comment, limit)
    ? 'the section may be hidden on purpose'
    : undefined;
}

export function findUnclosedComments(outline: Outline): MisreadSpan[] {
  const found: MisreadSpan[] = [];
  for (const comment of outline.markup) {
    const limit = comment.name === '' ? findLatestEnd(outline, comment) : undefined;
    if (limit === undefined || comment.start < (found.at(-1)?.end ?? 0)) continue;
    const scope = findCommentScope(outline, comment);
    const diagnostics = listNestedOpeners(outline.text, comment, limit).flatMap(([opener, until]) =>
      diagnoseCheapest(
        outline,
        listCommentEnds(outline, opener, until),
        COMMENT_CLOSE_CALL,
        (end) => buildCommentFix(outline, opener, end, scope),
      ),
    );
    const doubt = findDoubt(outline, comment, limit);
    const holdBack = (diagnostic: Diagnostic): Diagnostic =>
      doubt && diagnostic.edits ? withoutFix(diagnostic, doubt) : diagnostic;
    found.push({ ...scope, diagnostics: diagnostics.map(holdBack) });
  }
  return found;
}

/**
 * Adds to the fix of a span those of the unclosed comments that it sets free. Alone it would turn
 * the text that they swallow from code into nothing.
 */
export function withFreedComments(outline: Outline, span: MisreadSpan): MisreadSpan {
  const own = span.diagnostics[0]?.edits;
  if (!own || !sliceSpan(outline.text, span).includes('<!--')) return span;
  const { after, backward } = createChange(outline, own);
  const toOld = (at: number): number => nearestOffset(backward, at);
  const freed = findUnclosedComments(after)
    .flatMap(({ diagnostics }) => diagnostics)
    .filter(({ at, edits }) => edits && spanAt([span], toOld(at)));
  if (freed.length === 0) return span;

  const added = collectEdits(freed).map((edit) =>
    withScope({ ...edit, start: toOld(edit.start), end: toOld(edit.end) }, span),
  );
  const edits = [...own, ...added];
  const diagnostics = [
    ...span.diagnostics,
    ...freed.map(({ at, message }) => ({ at: toOld(at), message })),
  ];
  return { ...span, diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, edits })) };
}

/** `<-- note -->` shows as text. */
export function checkCommentOpeners(outline: Outline): Diagnostic[] {
  const { text } = outline;
  const suspects = outline.blocks.filter(
    ({ kind, start }) => kind === 'paragraph' && text[start] === '<',
  );
  return suspects.flatMap((block) => {
    const { start } = block;
    const end = matchEnd(MISTYPED_OPENER, text, start);
    if (!end) return [];
    if (!/^[^<]*\s-->$/.test(text.slice(end, block.end))) return [];
    // A picture that shows may since have come to be wanted.
    if (text.slice(end, block.end).includes('![')) return [];
    const edits = [withScope(replace({ start, end }, '<!--'), block)];
    return { at: start, message: 'This starts no comment, so its words show. Write <!--.', edits };
  });
}
