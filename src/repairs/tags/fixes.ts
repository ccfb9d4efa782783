// What each slip of a tag is called, and the edits that mend it.
import { insert, reaching, replace, type Edit } from '../../base/text/edits.js';
import { endsLine, isFollowedByText, lineStart, startsLine } from '../../base/text/lines.js';
import { sourceOf } from '../../base/text/span.js';
import { removeMarkup } from '../../markdown/blocks/block-edits.js';
import { familyOf, holdsText } from '../../markdown/blocks/element-kinds.js';
import { marginOf } from '../../markdown/blocks/margins.js';
import type { Markup, Outline } from '../../markdown/blocks/outline.js';
import { isAnchor, pieceFrom, reachOfHtml } from '../../markdown/html/segments.js';
import type { Mend } from '../search/diagnose.js';
import { isCentred } from './block-rules.js';
import { insertClosingTag } from './closing-tags.js';
import type { TagSlip } from './search.js';
import type { Clue } from './tokens.js';

/** What an element does to the text that it takes in. */
function effectOf(text: string, open: Markup): string {
  const effects: Partial<Record<string, string>> = {
    a: 'shows as a link',
    b: 'shows in bold',
    strong: 'shows in bold',
    i: 'shows in italics',
    em: 'shows in italics',
    details: 'is folded away',
    summary: 'shows in the summary',
    h1: 'shows as a heading',
    table: 'shows in the table',
  };
  if (isAnchor(text, open)) return '';
  const effect = isCentred(text, open) ? 'is aligned with it' : effects[familyOf(open.name)];
  return effect ? `, so what follows ${effect}` : '';
}

/** A tag that takes the place of text starts an HTML block, which would take in the next line. */
function retyped(outline: Outline, { tag }: Clue, typed: string): Edit {
  const { text } = outline;
  const { host } = tag;
  const startsBlock =
    host.kind !== 'html' && startsLine(text, tag.start, ' \t>') && endsLine(text, tag.end);
  const next = pieceFrom(outline, tag.end);
  const needsGap =
    startsBlock && isFollowedByText(text, tag.end) && !next?.tag && next?.block !== host;
  const edit = replace(tag, typed, needsGap ? `\n${marginOf(text, host).trimEnd()}` : '');
  // A tag without its `>` has taken in the start of the next block.
  const end = text[tag.end - 1] === '>' ? tag.end : (next?.end ?? tag.end);
  return reaching(
    edit,
    host.kind === 'html'
      ? { start: tag.start, end }
      : {
          start: host.start,
          end: next?.tag && isFollowedByText(text, tag.end) ? next.block.end : host.end,
        },
  );
}

function mendOfStart(
  outline: Outline,
  kind: TagSlip['kind'],
  clue: Clue,
): Pick<Mend, 'fault' | 'remedy' | 'edits'> {
  const { text } = outline;
  const { name, start, host } = clue.tag;
  if (kind === 'surplus end') {
    const edits = [reaching(removeMarkup(text, clue.tag), clue)];
    return { fault: `This </${name}> closes nothing`, remedy: 'Remove it', edits };
  }
  if (kind === 'lost start') {
    const leadsLine = !holdsText(name) && startsLine(text, start, ' \t>');
    const at = leadsLine && !host.parent ? lineStart(text, start) : start;
    const gap = leadsLine ? `\n${host.parent ? marginOf(text, { ...host, start }) : ''}` : '';
    const edits = [reaching(insert(at, `<${name}>${gap}`), host.kind === 'html' ? clue : host)];
    return { fault: `The <${name}> that should start here is missing`, remedy: 'Insert it', edits };
  }
  const [misspelt] = /^<[\w-]*/.exec(sourceOf(text, clue)) ?? [];
  const edit = misspelt
    ? replace({ start, end: start + misspelt.length }, `<${name}`)
    : insert(start, '<');
  const edits = [reaching(edit, host)];
  return { fault: `This is not read as <${name}>`, remedy: `Write <${name}>`, edits };
}

export function mendOfTag(outline: Outline, slip: TagSlip): Mend {
  const { text } = outline;
  if (!('open' in slip)) {
    return {
      ...mendOfStart(outline, slip.kind, slip.clue),
      at: slip.clue.start,
      place: slip.clue.start,
    };
  }
  const { open } = slip;
  const closer = `</${open.name}>`;
  if (slip.kind === 'mistyped end') {
    const { clue } = slip;
    const effect = clue.kind === 'close' ? '' : effectOf(text, open);
    const fault = `This stands where <${open.name}> should end${effect}`;
    return {
      at: clue.start,
      fault,
      remedy: `Write ${closer}`,
      place: clue.start,
      edits: [retyped(outline, clue, closer)],
    };
  }
  const { at } = slip.end;
  const edit = at === open.end ? insert(at, closer) : insertClosingTag(outline, open, at);
  const effect = pieceFrom(outline, at) ? effectOf(text, open) : '';
  return {
    at: open.start,
    fault: `This <${open.name}> is never closed${effect}`,
    remedy: `Insert ${closer}`,
    place: at,
    edits: [
      reaching(
        edit,
        at === open.end && open.host.kind === 'html' ? reachOfHtml(outline, open.host) : edit,
      ),
    ],
  };
}
