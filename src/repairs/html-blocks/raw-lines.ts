// Finds the lines in an HTML block that were meant as Markdown.
import { linesIn, skipBack, skipForward, type Line } from '../../base/text/lines.js';
import { spanAt, startingIn, type Span } from '../../base/text/span.js';
import { normalLabel, winnersOf } from '../../markdown/blocks/definitions.js';
import { holdsText, needsEndTag } from '../../markdown/blocks/element-kinds.js';
import { unquotedSource } from '../../markdown/blocks/html.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import { BLOCK_TAG } from '../../markdown/parsers/line-patterns.js';

const FENCE_LINE = /^(?:`{3,}[^`]*|~{3,}.*)$/;

export const HEADING_LINE = /^#{1,6}[ \t]+\S/;

const ITEM_LINE = /^(?:[-+*]|\d{1,9}[.)])[ \t]+\S/;

const DELIMITER_LINE = /^\|?[ \t]*:?-+:?[ \t]*\|[-:| \t]*$/;

/** A `>` before a number or `=` compares, and quotes nothing. */
const OTHER_BLOCK = /^(?:>[ \t]*[^\s\d=]|(?:[-*_][ \t]*){3,}$|\[[^\]]+\]:[ \t]*\S+$)/;

const INLINE = /\[[^[\]]*\]\([^()\s]+[^()]*\)|\*\*[^*\s][^*]*\*\*|`[^`]+`/;

const REFERENCE = /\[([^[\]]+)\]/g;

interface TextRun {
  /** The lines of text below a line of HTML, without their margins. */
  lines: Line[];
  /** Whether an element is open that holds a line of text, where a dash is no bullet. */
  isInText: boolean;
}

function usesDefinition(outline: Outline, source: string): boolean {
  return [...source.matchAll(REFERENCE)].some(([, label = '']) =>
    winnersOf(outline).has(normalLabel(label)),
  );
}

/** What Markdown would make of the lines, if more than plain text. */
export function syntaxOf(outline: Outline, { lines, isInText }: TextRun): string | undefined {
  const sources = lines.map(({ source }) => source.replace(/<code>.*?<\/code>|<[^<>]*>/g, '<>'));
  const has = (pattern: RegExp): boolean => sources.some((source) => pattern.test(source));
  if (has(FENCE_LINE)) return 'fence';
  if (has(HEADING_LINE)) return 'heading';
  if (has(DELIMITER_LINE)) return 'table';
  if (sources.filter((source) => ITEM_LINE.test(source)).length > (isInText ? 1 : 0)) return 'list';
  if (!isInText && OTHER_BLOCK.test(sources[0] ?? '')) return 'Markdown';
  return has(INLINE) || sources.some((source) => usesDefinition(outline, source))
    ? 'Markdown'
    : undefined;
}

/** Each run of lines in the block that start with text, below a line that ends with a tag. */
export function runsOfText({ text, markup }: Outline, block: Block): TextRun[] {
  const tags = startingIn(markup, block);
  const unquoted = unquotedSource(text, block);
  const runs: TextRun[] = [];
  const open: string[] = [];
  let current: TextRun | undefined;
  let passed = 0;

  for (const line of linesIn(unquoted, { start: 0, end: unquoted.length })) {
    const start = block.start + skipForward(unquoted, line.start, ' \t');
    for (let tag = tags[passed]; tag && tag.end <= start; tag = tags[++passed]) {
      if (tag.kind === 'open' && (tag.name === 'p' || needsEndTag(tag.name))) open.push(tag.name);
      if (tag.kind === 'close' && open.includes(tag.name)) open.length = open.lastIndexOf(tag.name);
    }
    const isHtml =
      spanAt(tags, start) !== undefined || open.includes('pre') || open.includes('code');
    const isBelowTag = tags[passed - 1]?.end === block.start + skipBack(unquoted, line.start);
    if (isHtml) current = undefined;
    else if (!current && isBelowTag) {
      const isInText = open.some((name) => name === 'p' || (holdsText(name) && name !== 'a'));
      runs.push((current = { lines: [], isInText }));
    }
    current?.lines.push({ start, end: block.start + line.end, source: line.source.trim() });
  }
  return runs;
}

/**
 * Further headings and fences in a fault's reach that plainly stand below HTML. The fault hides
 * them from the outline, and finding one in each pass would take time that grows with their square.
 */
export function laterBlocks(text: string, reach: Span): Line[] {
  const lines = linesIn(text, reach);
  let closer: RegExp | undefined;
  return lines.filter(({ source }, index) => {
    if (closer) {
      if (closer.test(source)) closer = undefined;
      return false;
    }
    const marks = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/.exec(source)?.[1];
    if (marks) closer = new RegExp(`^ {0,3}${marks}+\\s*$`);
    else if (/^\s*<(?:!--(?!.*-->)|pre\b(?!.*<\/pre>))/.test(source)) closer = /-->|<\/pre>/;
    const [beyond = '', above = ''] = [2, 1].map((step) => lines[index - step]?.source.trimEnd());
    const isLoneTag =
      /^<[^<>]+>$/.test(above) &&
      !above.startsWith('<!') &&
      (beyond === '' || HEADING_LINE.test(beyond));
    const isBelowHtml = isLoneTag || (BLOCK_TAG.test(above) && above.endsWith('>'));
    return isBelowHtml && (HEADING_LINE.test(source) || FENCE_LINE.test(source));
  });
}
