// What could have been meant by the remains of a link: each choice for its start, with each for its end.
import { insert, replace } from '../../base/text/edits.js';
import { endsLine } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { derive, type Outline } from '../../markdown/blocks/outline.js';
import { measureHabit } from '../candidates/habits.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, type Candidate } from '../candidates/judge.js';
import { ERROR_COST } from '../search/costs.js';
import { listUnpairedBrackets, pairBrackets } from './brackets.js';
import { LINK_COST, retype, type Choice } from './choices.js';
import { proposeEnds } from './ends.js';
import type { LeakedLink } from './leaked-links.js';
import { proposeStarts } from './starts.js';

const showsBracketsInLinks = derive(({ text }: Outline) => /\[\[[^[\]]+\]\]\(/.test(text));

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
