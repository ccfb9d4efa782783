// A `<pre>` that starts a block and is never closed, so that Markdown stops being read.
import { reaching, replace } from '../../base/text/edits.js';
import { breaksBefore, endsLine, isBlank, linesIn, startsLine } from '../../base/text/lines.js';
import { linesBetween } from '../../base/text/positions.js';
import type { Span } from '../../base/text/span.js';
import { marginOf } from '../../markdown/blocks/margins.js';
import type { Markup, Outline } from '../../markdown/blocks/outline.js';
import { FENCE_COST } from '../fences/costs.js';
import { flavourOf, proseWeight } from '../fences/prose.js';
import { verdictAmong, type Fault, type Mend, type Reader } from '../search/diagnose.js';

const CLOSE_CALL = 0.75;
const MISTYPED_END = /<\\pre>|<\/ pre>|<pre\/?>(?=[ \t]*$)|<\/pre(?![>\w])|(?<!<)\/pre>/i;
/** What it saves to end where a mistyped tag, or `</code>`, stands. */
const SHOWN_END = -10;
const CUT_SHORT =
  'Markdown ends this <pre> above its </pre> on line {line}, so what lies between is not shown as code. Mend it by hand.';

interface PreEnd extends Span {
  cost: number;
}

function endsOfPre(text: string, tag: Markup, limit: number): PreEnd[] {
  const lines = linesIn(text, { start: tag.end, end: limit });
  const flavour = flavourOf('');
  const ends: PreEnd[] = [];
  let spent = 0;
  let showsFence = false;
  for (const [index, { source, start, end }] of lines.entries()) {
    if (isBlank(source)) continue;
    const typo = MISTYPED_END.exec(source);
    if (typo) {
      const at = start + typo.index;
      return [{ start: at, end: at + typo[0].length, cost: 0 }];
    }
    const isSpaced = isBlank(lines[index + 1]?.source ?? '');
    // A fence that the <pre> shows is ended inside it.
    const wasInFence: boolean = showsFence;
    if (/^\s*(?:```|~~~)/.test(source)) showsFence = !showsFence;
    if (showsFence && (wasInFence || ends.length === 0)) continue;
    if (ends.length > 0 && !wasInFence) {
      spent += proseWeight(source, isSpaced, flavour) + FENCE_COST.paragraphOfCode / 2;
    }
    const cost =
      spent + (isSpaced ? 0 : FENCE_COST.tightEnd) + (/<\/code>\s*$/.test(source) ? SHOWN_END : 0);
    if (end <= limit) ends.push({ start: end, end, cost });
  }
  return ends;
}

function mendOfPre(outline: Outline, tag: Markup, end: PreEnd): Mend {
  const { text } = outline;
  const { host } = tag;
  const lines = linesBetween(outline, end.end, host.end);
  const isOwnLine = end.start === end.end && endsLine(text, tag.end);
  const edit = replace(end, `${isOwnLine ? `\n${marginOf(text, host)}` : ''}</pre>`);
  return {
    at: tag.start,
    fault: `This <pre> is never closed${lines > 1 ? `, so the next ${lines} lines show as code` : ''}`,
    remedy: 'Insert </pre>',
    place: end.start,
    edits: [reaching(edit, host)],
  };
}

export function preFaults(reader: Reader): Fault[] {
  const { text, markup } = reader.outline;
  const tags = markup.filter(({ name, kind }) => name === 'pre' && kind !== 'unfinished');
  const faults: Fault[] = [];
  for (const [index, tag] of tags.entries()) {
    const { host } = tag;
    const fault = faults.at(-1)?.start === host.start ? faults.at(-1) : undefined;
    // One that an unclosed one swallows would start a block of its own.
    const startsBlock =
      host.start === tag.start ||
      (fault && breaksBefore(text, tag.start) > 1 && startsLine(text, tag.start));
    const next = tags[index + 1];
    if (
      tag.kind !== 'open' ||
      host.kind !== 'html' ||
      !startsBlock ||
      (next?.kind === 'close' && next.host === host)
    ) {
      continue;
    }

    const isTurned =
      next?.host === host &&
      tags[index + 2]?.kind !== 'close' &&
      breaksBefore(text, next.start) < 2;
    const limit = next?.host !== host ? host.end : isTurned ? next.end : next.start;
    const proposals =
      next?.kind === 'close'
        ? [{ at: tag.start, message: CUT_SHORT, mentions: [next.start] }]
        : verdictAmong(reader, endsOfPre(text, tag, limit), CLOSE_CALL, (end) =>
            mendOfPre(reader.outline, tag, end),
          );
    if (fault) fault.proposals.push(...proposals);
    else faults.push({ start: host.start, end: host.end, proposals });
  }
  return faults;
}
