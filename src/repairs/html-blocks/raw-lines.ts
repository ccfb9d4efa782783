// Finds the lines in an HTML block that were meant as Markdown.
import { linesIn, matchesIn, skipBack, skipForward, type Line } from '../../base/text/lines.js';
import { spanAt, startingIn, type Span } from '../../base/text/span.js';
import { getDefinitionsByLabel, normalLabel } from '../../markdown/blocks/definitions.js';
import { holdsText, isInlineElement, needsEndTag } from '../../markdown/blocks/element-kinds.js';
import { attribute, maskTags, unquotedSource } from '../../markdown/blocks/html.js';
import {
  BLOCK_TAG,
  closesFence,
  HEADING_WITH_TEXT,
  isLoneTag,
  isThematicBreak,
  LIST_MARKER,
  OPENING_FENCE,
} from '../../markdown/blocks/line-syntax.js';
import type { Block, Markup, Outline } from '../../markdown/blocks/outline.js';
import { OpenElements } from '../../markdown/html/pairing.js';
import { findCodeSpans } from '../../markdown/inlines/parse.js';

const UNDERLINE_OF_TITLE = /^={3,}$/;
/** A no-break space looks blank, and is not. */
const BLANK_LOOKING = ' \t\n\u00A0';
const DELIMITER_LINE = /^\|?[ \t]*:?-+:?[ \t]*\|[-:| \t]*$/;
/** A quote or a definition. A `>` before a number or `=` is a comparison, and with no word a prompt. */
const OTHER_BLOCK = /^(?:>[ \t]*(?:<>|(?![\s\d=]).*\p{L})|\[[^\]]+\]:[ \t]*\S+$)/u;
const LINK_OR_BOLD =
  /(?:\[[^[\]]*\]|\[\[[^[\]]+\]\])\([^()\s]+[^()]*\)|\*\*[^*\s][^*]*\*\*|^\*[A-Z]\w+\* \w/;
const REFERENCE = /\[([^[\]]+)\]/g;

export interface RawLines {
  /** The lines of text below a line of HTML, without their indentation. */
  lines: Line[];
  /** Whether it stands in a `<p>`, a quotation or an inline element, where one dash is no list. */
  isInPhrase: boolean;
  /** Whether it stands in a `<p align>`, which any paragraph of Markdown would end. */
  isAligned: boolean;
  isInSummary: boolean;
  /** The name of the last tag above the lines. */
  tagAbove: string | undefined;
}

export function hasInlineSyntax(outline: Outline, source: string): boolean {
  if (LINK_OR_BOLD.test(source) || findCodeSpans(source).length > 0) return true;
  return matchesIn(source, REFERENCE).some(([, label = '']) =>
    getDefinitionsByLabel(outline).has(normalLabel(label)),
  );
}

/** Whether a `<br>` ends most items above the last, so that the lines already look like a list. */
function isLaidOutByHand(lines: readonly Line[]): boolean {
  const items = lines.filter(({ source }) => LIST_MARKER.test(source)).slice(0, -1);
  const broken = items.filter(({ source }) => /<\/?br ?\/?>$/i.test(source));
  return broken.length * 2 > items.length;
}

/** What Markdown would make of the lines, if more than plain text. */
export function detectSyntax(
  outline: Outline,
  { lines, isInPhrase, tagAbove }: RawLines,
): string | undefined {
  const sources = lines.map(({ source }) =>
    maskTags(source.replace(/<code>.*?<\/code>/g, '<>'), '<>'),
  );
  const countMatches = (pattern: RegExp): number =>
    sources.filter((line) => pattern.test(line)).length;
  if (countMatches(OPENING_FENCE) > 0) return 'fence';
  // In a table's header and before "of", a hash stands for "number".
  if (countMatches(HEADING_WITH_TEXT) > countMatches(/^# of /) && tagAbove !== 'th') {
    return 'heading';
  }
  if (UNDERLINE_OF_TITLE.test(sources[1] ?? '')) return 'heading';
  if (!isInPhrase && /^-{3,}$/.test(sources[1] ?? '')) return 'heading';
  if (countMatches(DELIMITER_LINE) > 0) return 'table';
  if (!isInPhrase && isThematicBreak(sources[0] ?? '')) return 'Markdown';
  // One `*` below a line of text or a table marks a note.
  const isNote = tagAbove === 'table' && sources[0]?.startsWith('*');
  // One line with a dash reads well in its cell.
  const isCellText = tagAbove === 'td' && lines.length === 1;
  // Below `<b>wind</b>`, `- its speed` goes on with the sentence.
  const isDash = isInlineElement(tagAbove ?? '') && /^- \p{Ll}/u.test(sources[0] ?? '');
  const startsList =
    !isInPhrase && !isNote && !isCellText && !isDash && LIST_MARKER.test(sources[0] ?? '');
  const isList = startsList || countMatches(LIST_MARKER) > 1;
  const partsLinks = tagAbove === 'a' && lines.every(({ source }) => /^[-*] <a href/.test(source));
  if (isList && !partsLinks && !isLaidOutByHand(lines)) return 'list';
  if (!isInPhrase && OTHER_BLOCK.test(sources[0] ?? '')) return 'Markdown';
  return sources.some((source) => hasInlineSyntax(outline, source)) ? 'Markdown' : undefined;
}

/** Aligned words. Links alone show nothing as they are, and only a blank line shows an image. */
export function isTagline({ lines, isAligned }: RawLines): boolean {
  return isAligned && lines.every(({ source }) => !/^\[|!\[/.test(source));
}

/** Whether each backtick has its partner, and the code between them reads the same in HTML. */
function hasPlainCode({ source }: Line): boolean {
  const parts = source.split('`');
  return (
    parts.length % 2 === 1 && !parts.some((part, index) => index % 2 === 1 && /[<&]/.test(part))
  );
}

/** Whether tags are the repair, since a blank line would take the words out of their place. */
export function needsTags(outline: Outline, run: RawLines): boolean {
  const { lines, isInSummary } = run;
  const isPlainLabel = isInSummary && lines.every(({ source }) => !/[<&[]/.test(source));
  const takesTags = (isTagline(run) || isPlainLabel) && lines.every(hasPlainCode);
  return takesTags && detectSyntax(outline, run) === 'Markdown';
}

function isPhraseElement({ name }: Markup): boolean {
  return name === 'p' || name === 'blockquote' || (holdsText(name) && name !== 'a');
}

/** Each run of lines in the block that start with text, below a line of HTML. */
export function findRawLines({ text, markup }: Outline, block: Block): RawLines[] {
  const tags = startingIn(markup, block);
  const unquoted = unquotedSource(text, block);
  const runs: RawLines[] = [];
  const open = new OpenElements();
  let current: RawLines | undefined;
  let passed = 0;

  for (const line of linesIn(unquoted, { start: 0, end: unquoted.length })) {
    const start = block.start + skipForward(unquoted, line.start, ' \t');
    for (let tag = tags[passed]; tag && tag.end <= start; tag = tags[++passed]) {
      if (tag.name === 'p' || needsEndTag(tag.name)) open.read(tag);
    }
    const isHtml = spanAt(tags, start) !== undefined || open.has('pre') || open.has('code');
    if (skipForward(line.source, 0, BLANK_LOOKING) === line.source.length) continue;
    const isBelowTag =
      tags[passed - 1]?.end === block.start + skipBack(unquoted, line.start, BLANK_LOOKING);
    // Below `<b>Note:</b> run this`, only a fence or a heading is surely no part of that line's text.
    const startsBlock = [OPENING_FENCE, HEADING_WITH_TEXT].some((pattern) =>
      pattern.test(line.source.trim()),
    );
    if (isHtml) {
      current = undefined;
    } else if (!current && (isBelowTag || startsBlock)) {
      const isInPhrase = open.stack.some(isPhraseElement);
      const paragraph = open.stack.findLast(({ name }) => name === 'p');
      const isAligned =
        paragraph !== undefined && attribute(text, paragraph, 'align') !== undefined;
      current = {
        lines: [],
        isInPhrase,
        isAligned,
        isInSummary: open.has('summary'),
        tagAbove: tags[passed - 1]?.name,
      };
      runs.push(current);
    }
    current?.lines.push({ start, end: block.start + line.end, source: line.source.trim() });
  }
  return runs;
}

/**
 * Further headings and fences in a misread span that stand directly below HTML. The outline does
 * not show them yet, and finding one in each pass would take quadratic time.
 */
export function findLaterRawBlocks(text: string, scope: Span): Line[] {
  const lines = linesIn(text, scope);
  let isCloser: ((line: string) => boolean) | undefined;
  return lines.filter(({ source }, index) => {
    if (isCloser) {
      if (isCloser(source)) isCloser = undefined;
      return false;
    }
    const marker = OPENING_FENCE.exec(source.replace(/^ {1,3}/, ''))?.[0];
    if (marker) {
      isCloser = (line) => closesFence(line, marker);
    } else if (/^\s*<(?:!--(?!.*-->)|pre\b(?!.*<\/pre>))/.test(source)) {
      isCloser = (line) => /-->|<\/pre>/.test(line);
    }

    const [twoAbove = '', above = ''] = [2, 1].map((step) => lines[index - step]?.source.trimEnd());
    const startsBlock = twoAbove === '' || HEADING_WITH_TEXT.test(twoAbove);
    const isBelowHtml =
      (startsBlock && isLoneTag(above)) || (BLOCK_TAG.test(above) && above.endsWith('>'));
    return isBelowHtml && (HEADING_WITH_TEXT.test(source) || OPENING_FENCE.test(source));
  });
}
