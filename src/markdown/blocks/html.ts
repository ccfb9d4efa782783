import { matchEnd } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { countQuotes, skipLinePrefix } from './margins.js';
import { derive, type Block, type Markup, type Outline } from './outline.js';

const TAG_NAME = /<\/?[A-Za-z][A-Za-z0-9-]*(?=[\s/>]|$)/y;
// It leaves out the closing `>`, so that a match never fails late and backtracks.
const TAG_REST = /(?:[^<>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*/y;
const CLOSING_TAG_REST = /(?: [\w-]+="[^"<>\n]*")*[ \t\n]*/y;
const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/dg;
/** GitHub shows these as text, but elsewhere they are programs, so no tag in them is touched. */
const PROGRAM_ENDS = new Map([
  ['script', /<\/script/gi],
  ['style', /<\/style/gi],
]);

const GAP = String.raw`[ \t\n]`;
const VALUE = String.raw`(?:"[^"]*"|'[^']*'|[^ \t\n"'=<>\x60]+)`;
export const MARKDOWN_ATTRIBUTE = String.raw`${GAP}+[A-Za-z_:][\w:.-]*(?:${GAP}*=${GAP}*${VALUE})?`;

/** A tag as CommonMark defines it, which is stricter than a browser. */
export const MARKDOWN_TAG = new RegExp(
  String.raw`<[A-Za-z][A-Za-z\d-]*(?:${MARKDOWN_ATTRIBUTE})*${GAP}*/?>|</[A-Za-z][A-Za-z\d-]*${GAP}*>`,
  'y',
);

const VALUE_HOLDS_TAG = /=\s*"[^"]*(?:>\s*<[a-z/]|<\/\w+>|\s(?:src|href|alt|width|height)=")/i;
/** Curly quotes are no quotes to a browser, and become a part of the address. */
const CURLY_ADDRESS = /\s(?:href|src)\s*=\s*[“”‘’]/i;

/** Whether the source starts with a well-formed tag, in which each value ends where it should. */
export function startsWithSoundTag(source: string): boolean {
  const tag = source.slice(0, matchEnd(MARKDOWN_TAG, source, 0));
  return tag !== '' && !VALUE_HOLDS_TAG.test(tag) && !CURLY_ADDRESS.test(tag);
}

const TAG_OR_COMMENT = new RegExp(`${MARKDOWN_TAG.source}|<!--(?:(?!<!--)[^])*?-->`, 'g');

/** The source with each tag and comment replaced. */
export function maskTags(source: string, mask: string): string {
  return source.replace(TAG_OR_COMMENT, mask);
}

export interface Attribute extends Span {
  /** In lower case. */
  name: string;
  value: string;
  valueStart: number;
}

export interface Comment {
  comment: Markup;
  body: string;
}

/** A block's source with the quote marks of its later lines turned into spaces. */
export function unquotedSource(text: string, block: Block, span: Span = block): string {
  const source = sliceSpan(text, span);
  if (countQuotes(block) === 0) return source;
  return source.replace(/(?<=\n)[ \t>]+/g, (margin, index: number) => {
    const line = span.start + index;
    const length = skipLinePrefix(text, block, line) - line;
    return margin.slice(0, length).replaceAll('>', ' ') + margin.slice(length);
  });
}

/** The tag or comment at `index` of `source`, which starts at `base` in the document. */
export function markupAt(
  source: string,
  index: number,
  base: number,
  host: Block,
): Markup | undefined {
  const start = base + index;
  if (source.startsWith('<!--', index)) {
    const close = source.indexOf('-->', index + 2);
    return close === -1
      ? { kind: 'unfinished', name: '', start, end: start + 4, host }
      : { kind: 'comment', name: '', start, end: base + close + 3, host };
  }
  const nameEnd = matchEnd(TAG_NAME, source, index);
  if (!nameEnd) return undefined;
  const isClosing = source[index + 1] === '/';
  const name = source.slice(index + (isClosing ? 2 : 1), nameEnd).toLowerCase();
  // Words inside a closing tag show that its own `>` is missing. A browser ignores attributes there.
  const bracket = matchEnd(isClosing ? CLOSING_TAG_REST : TAG_REST, source, nameEnd);
  return source[bracket] === '>'
    ? { kind: isClosing ? 'close' : 'open', name, start, end: base + bracket + 1, host }
    : { kind: 'unfinished', name, start, end: base + nameEnd, host };
}

/** Adds the markup of an HTML block, which browsers read more leniently than Markdown would. */
export function scanHtmlBlock(text: string, block: Block, found: Markup[]): void {
  const source = unquotedSource(text, block);
  let index = source.indexOf('<');
  while (index !== -1) {
    const markup = markupAt(source, index, block.start, block);
    if (markup) found.push(markup);
    if (markup?.kind === 'unfinished' && !markup.name) return;

    index = markup ? markup.end - block.start : index + 1;
    if (index === source.length) return;
    const programEnd = markup?.kind === 'open' ? PROGRAM_ENDS.get(markup.name) : undefined;
    if (markup && programEnd) {
      programEnd.lastIndex = index;
      const isProgram = markup.start === block.start;
      index = programEnd.exec(source)?.index ?? (isProgram ? source.length : index);
    }
    index = source.indexOf('<', index);
  }
}

/** The attributes in a span that starts with `<name`. */
export function parseAttributes(text: string, tag: Span): Attribute[] {
  const matches = [...sliceSpan(text, tag).matchAll(ATTRIBUTE)].slice(1);
  return matches.map((match) => {
    const end = match.index + match[0].length;
    const valueRange = match.indices?.[2] ?? match.indices?.[3] ?? match.indices?.[4];
    return {
      name: (match[1] ?? '').toLowerCase(),
      value: match[2] ?? match[3] ?? match[4] ?? '',
      valueStart: tag.start + (valueRange?.[0] ?? end),
      start: tag.start + match.index,
      end: tag.start + end,
    };
  });
}

export function attribute(text: string, tag: Span, name: string): Attribute | undefined {
  return parseAttributes(text, tag).find((candidate) => candidate.name === name);
}

export function commentBody(text: string, comment: Span): string {
  return text.slice(comment.start + 4, comment.end - 3).trim();
}

/** The finished comments, each with its words. */
export const getComments = derive(({ text, markup }: Outline): Comment[] => {
  const comments: Comment[] = [];
  for (const comment of markup) {
    if (comment.kind === 'comment') comments.push({ comment, body: commentBody(text, comment) });
  }
  return comments;
});
