// The message and the edits for each kind of tag error.
import { insert, replace, withScope, type Edit } from '../../base/text/edits.js';
import { endsLine, isFollowedByText, lineStart, startsLine } from '../../base/text/lines.js';
import { sliceSpan, startingIn } from '../../base/text/span.js';
import { removeMarkup } from '../../markdown/blocks/block-edits.js';
import { cellAround } from '../../markdown/blocks/cells.js';
import {
  endsParagraph,
  FORMATTING_ELEMENTS,
  holdsText,
  normalizeTagName,
} from '../../markdown/blocks/element-kinds.js';
import { attribute } from '../../markdown/blocks/html.js';
import { getLinePrefix } from '../../markdown/blocks/margins.js';
import type { Markup, Outline } from '../../markdown/blocks/outline.js';
import { findHtmlScope, isAnchor, nextSegment } from '../../markdown/html/segments.js';
import type { Fix } from '../search/diagnose.js';
import { nextChild } from './children.js';
import { insertClosingTag } from './closing-tags.js';
import { endsWithParent } from './pairing.js';
import type { TagError } from './search.js';
import type { TagToken } from './tokens.js';

/** What each element does to the text that it takes in. */
const EFFECTS: Partial<Record<string, string>> = {
  a: 'shows as a link',
  b: 'shows in bold',
  strong: 'shows in bold',
  i: 'shows in italics',
  em: 'shows in italics',
  details: 'is folded away',
  summary: 'shows in the summary',
  h1: 'shows as a heading',
  table: 'shows in the table',
  video: 'is hidden',
};

function describeEffect(text: string, open: Markup): string {
  if (isAnchor(text, open)) return '';
  // GitHub keeps `align`, and drops `<center>` and `style`.
  const isAligned = open.name === 'div' && attribute(text, open, 'align') !== undefined;
  const effect = isAligned ? 'is aligned with it' : EFFECTS[normalizeTagName(open.name)];
  return effect ? `, so what follows ${effect}` : '';
}

/** Whether the unclosed element goes on past the place where it should end. */
function takesInMore(outline: Outline, open: Markup, end: number): boolean {
  const next = nextSegment(outline, end);
  if (!next) return false;
  if (open.host.kind === 'table') {
    return next.start < cellAround(outline.text, open.host, open.start).end;
  }
  const leaks = FORMATTING_ELEMENTS.has(open.name) && !endsWithParent(outline, open);
  return leaks || nextChild(outline, open, end) !== undefined;
}

function retypeTag(outline: Outline, { tag }: TagToken, typed: string): Edit {
  const { text } = outline;
  const { host } = tag;
  const next = nextSegment(outline, tag.end);
  // In `</a.>` the sentence's own mark was typed one key too early.
  const mark = /[.,;]>$/.test(sliceSpan(text, tag)) ? { start: tag.end - 2, end: tag.end - 1 } : '';
  if (host.kind === 'html') {
    // A tag without its `>` has taken in the start of the next block.
    const end = text[tag.end - 1] === '>' ? tag.end : (next?.end ?? tag.end);
    return withScope(replace(tag, typed, mark), { start: tag.start, end });
  }

  // Text that becomes a tag on a line by itself starts an HTML block, which takes in the next line.
  const startsBlock = startsLine(text, tag.start, ' \t>') && endsLine(text, tag.end);
  const hasLineBelow = isFollowedByText(text, tag.end);
  const needsGap = startsBlock && hasLineBelow && !next?.tag && next?.block !== host;
  const edit = replace(
    tag,
    typed,
    mark,
    needsGap ? `\n${getLinePrefix(text, host).trimEnd()}` : '',
  );
  return withScope(edit, {
    start: host.start,
    end: next?.tag && hasLineBelow ? next.block.end : host.end,
  });
}

/** Whether the tag ends an HTML block that starts with a `<p>`, and nothing else ends that. */
function standsForParagraphEnd({ markup }: Outline, tag: Markup): boolean {
  const { host } = tag;
  if (host.kind !== 'html' || tag.end !== host.end || holdsText(tag.name)) return false;
  const [first, ...inner] = startingIn(markup, { start: host.start, end: tag.start });
  return first?.name === 'p' && first.kind === 'open' && !inner.some(endsParagraph);
}

function fixToken(
  outline: Outline,
  kind: TagError['kind'],
  token: TagToken,
): Pick<Fix, 'problem' | 'action' | 'edits'> {
  const { text } = outline;
  const { name, start, host } = token.tag;
  if (kind === 'stray end' || kind === 'doubled start') {
    const problem =
      kind === 'stray end'
        ? `This </${name}> closes nothing`
        : `This <${name}> is typed twice, and closed once`;
    if (standsForParagraphEnd(outline, token.tag)) {
      return { problem, action: 'Write </p>', edits: [retypeTag(outline, token, '</p>')] };
    }
    const edits = [withScope(removeMarkup(text, token.tag), host.kind === 'html' ? host : token)];
    return { problem, action: 'Remove it', edits };
  }
  if (kind === 'missing start') {
    const needsOwnLine = !holdsText(name) && startsLine(text, start, ' \t>');
    const at = needsOwnLine && !host.parent ? lineStart(text, start) : start;
    const prefix = host.parent ? getLinePrefix(text, { ...host, start }) : '';
    const edit = insert(at, needsOwnLine ? `<${name}>\n${prefix}` : `<${name}>`);
    const edits = [withScope(edit, host.kind === 'html' ? token : host)];
    return {
      problem: `The <${name}> that should start here is missing`,
      action: 'Insert it',
      edits,
    };
  }
  const [misspelt] = /^<\/?[\w-]*/.exec(sliceSpan(text, token)) ?? [];
  const edit = misspelt
    ? replace({ start, end: start + misspelt.length }, `<${name}`)
    : insert(start, '<');
  const edits = [withScope(edit, host)];
  return { problem: `This is not read as <${name}>`, action: `Write <${name}>`, edits };
}

export function buildTagFix(outline: Outline, error: TagError): Fix {
  const { text } = outline;
  if (!('open' in error)) {
    const { start } = error.token;
    return { ...fixToken(outline, error.kind, error.token), at: start, place: start };
  }

  const { open } = error;
  const endTag = `</${open.name}>`;
  if (error.kind === 'mistyped end') {
    const { token } = error;
    const effect = token.kind === 'close' ? '' : describeEffect(text, open);
    // In `<kbd>\</kbd>`, the backslash is all that the element holds.
    const isContent = token.start === open.end && text[token.start] === '\\';
    return {
      at: token.start,
      problem: `This stands where <${open.name}> should end${effect}`,
      action: isContent ? 'Double the backslash' : `Write ${endTag}`,
      place: token.start,
      edits: [
        isContent ? withScope(insert(token.start, '\\'), token) : retypeTag(outline, token, endTag),
      ],
    };
  }

  const { at } = error.end;
  const isEmpty = at === open.end;
  const edit = isEmpty ? insert(at, endTag) : insertClosingTag(outline, open, at);
  // `<a name="x"></a>` starts a paragraph, where `<a name="x">` started an HTML block.
  const scope = isEmpty && open.host.kind === 'html' ? findHtmlScope(outline, open.host) : edit;
  const effect = takesInMore(outline, open, at) ? describeEffect(text, open) : '';
  return {
    at: open.start,
    problem: `This <${open.name}> is never closed${effect}`,
    action: `Insert ${endTag}`,
    place: at,
    edits: [withScope(edit, scope)],
  };
}
