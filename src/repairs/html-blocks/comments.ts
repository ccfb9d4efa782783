// Comments that are never ended, and hide the page below them.
import { reaching, replace } from '../../base/text/edits.js';
import {
  endsLine,
  isFollowedByText,
  lineEnd,
  matchesIn,
  skipBack,
  startsLine,
} from '../../base/text/lines.js';
import { linesBetween } from '../../base/text/positions.js';
import { sourceOf, spanAt, type Span } from '../../base/text/span.js';
import type { Proposal } from '../../engine/transform.js';
import { marginOf } from '../../markdown/blocks/margins.js';
import { leavesOf, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { pieceFrom, reachOfHtml } from '../../markdown/html/segments.js';
import { verdictAmong, type Fault, type Mend, type Reader } from '../search/diagnose.js';
import { endsOfComment, type CommentEnd } from './comment-ends.js';

const MENTION = /^<!--(?:\s*$|[.,;:)"'”]|\s+(?:and|or|to|is|in|for|at|with|as|then)\b)/;
const CLOSE_CALL = 0.6;
function mendOfComment(outline: Outline, comment: Markup, end: CommentEnd, reach: Span): Mend {
  const { text } = outline;
  const lines = linesBetween(outline, end.end, skipBack(text, reach.end));
  const hides = comment.host.kind === 'html' && lines > 0;
  const effect = hides
    ? `, so the next ${lines === 1 ? 'line is' : `${lines} lines are`} hidden`
    : '';
  const isOwnLine =
    endsLine(text, comment.start + '<!--'.length) && end.start > lineEnd(text, comment.start);
  const gap = isOwnLine ? `\n${marginOf(text, { ...comment.host, start: comment.start })}` : ' ';
  const isTyped = end.end > end.start;
  const edit = isTyped
    ? replace(end, '-->')
    : replace({ start: skipBack(text, end.start, ' \t'), end: end.end }, `${gap}-->`);
  return {
    at: comment.start,
    fault: `This comment is never ended${effect}`,
    remedy: isTyped ? `Write --> for ${sourceOf(text, end)}` : 'Insert -->',
    place: end.start,
    edits: [reaching(edit, reach)],
  };
}

/** Nearly every comment has no other inside it, and ends a line. */
function isPlain(text: string, { kind, start, end }: Markup): boolean {
  return kind === 'comment' && text[end] === '\n' && text.lastIndexOf('<!--', end - 1) === start;
}

/** Where the comment must have ended at the latest, if the `-->` that ends it is not its own. */
function limitOf({ text, markup }: Outline, comment: Markup): number | undefined {
  const { kind, start, end, host } = comment;
  const inner = text.indexOf('<!--', start + 1);
  if (kind === 'unfinished') {
    // In a sentence, the signs may be what it is about.
    const isProse =
      host.kind !== 'html' && MENTION.test(text.slice(start, Math.min(host.end, start + 12)));
    return isProse ? undefined : Math.min(host.end, inner === -1 ? Infinity : inner);
  }
  if (inner !== -1 && inner < end - '-->'.length) {
    // A comment around others ends with them. Its own end then shows, but no text is hidden.
    const nextEnd = text.indexOf('-->', end);
    const isAround =
      nextEnd !== -1 &&
      !spanAt(markup, nextEnd) &&
      text.lastIndexOf('<!--', nextEnd) < end &&
      endsLine(text, nextEnd + 3) &&
      startsLine(text, nextEnd);
    return isAround ? undefined : inner;
  }
  // An arrow in a diagram ends it too.
  return !endsLine(text, end) && hidesHalfFence(sourceOf(text, comment))
    ? end - '-->'.length
    : undefined;
}

function hidesHalfFence(source: string): boolean {
  return (source.match(/^[ \t]*```/gm)?.length ?? 0) % 2 === 1;
}

function reachOfComment(outline: Outline, { kind, host }: Markup): Span {
  const { text } = outline;
  if (host.kind !== 'html') return { start: host.start, end: host.end };
  // A browser goes on to the next `-->`, also beyond the block.
  const end = kind === 'unfinished' ? text.indexOf('-->', host.end) : host.end;
  if (end === -1 || hidesHalfFence(sourceOf(text, host))) {
    return { start: host.start, end: text.length };
  }
  // What stands directly below the borrowed end may belong to the block that this cuts.
  const below = isFollowedByText(text, host.end) ? pieceFrom(outline, host.end)?.block : undefined;
  return { start: host.start, end: Math.max(end, reachOfHtml(outline, below ?? host).end) };
}

export function commentFaults(reader: Reader): Fault[] {
  const { outline } = reader;
  const { text } = outline;
  const faults: Fault[] = [];
  const suspects = outline.markup.filter(
    (comment) => comment.name === '' && !isPlain(text, comment),
  );
  for (const comment of suspects) {
    const limit = limitOf(outline, comment);
    if (limit === undefined || comment.start < (faults.at(-1)?.end ?? 0)) continue;
    const reach = reachOfComment(outline, comment);
    const proposals = endlessIn(text, comment, limit).flatMap(([one, until]) =>
      verdictAmong(reader, endsOfComment(outline, one, until), CLOSE_CALL, (end) =>
        mendOfComment(outline, one, end, reach),
      ),
    );
    faults.push({ ...reach, proposals });
  }
  return faults;
}

/** The comment and those inside it that have no end either, each with its limit. */
function endlessIn(text: string, comment: Markup, limit: number): [Markup, number][] {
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

const MISTYPED_START = /<(?:--|! --|!-|![—–]-?|-!-)(?=\s)/g;

/** `<--` shows a comment's words, and its end, as text. */
export function mistypedCommentStarts(outline: Outline): Proposal[] {
  const { text } = outline;
  return matchesIn(text, MISTYPED_START).flatMap(({ 0: typed, index: start }) => {
    const block = spanAt(leavesOf(outline), start);
    const end = start + typed.length;
    if (block?.kind !== 'paragraph' || block.start !== start) return [];
    if (!/^[^<]*\s-->$/.test(text.slice(end, block.end))) return [];
    const edits = [reaching(replace({ start, end }, '<!--'), block)];
    return { at: start, message: 'This starts no comment, so its words show. Write <!--.', edits };
  });
}
