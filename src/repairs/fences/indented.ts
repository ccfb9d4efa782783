// A fenced block whose indentation fits no list item, so that its fences show as text.
import { countLeading, takeWhile } from '../../base/collections.js';
import { declare, replace, withScope } from '../../base/text/edits.js';
import {
  isBlank,
  linesIn,
  lineStart,
  skipBack,
  skipForward,
  type Line,
} from '../../base/text/lines.js';
import { sliceSpan, spanAt } from '../../base/text/span.js';
import { CODE_INDENT, OPENING_FENCE } from '../../markdown/blocks/line-syntax.js';
import { columnAt, countQuotes, itemTextStart } from '../../markdown/blocks/margins.js';
import { derive, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { getAdmonitions } from '../../markdown/regions/admonitions.js';
import { findMissedItem } from '../lists/items.js';
import type { MisreadSpan } from '../search/diagnose.js';
import { isKnownLanguage, isMarkdownLanguage } from './languages.js';

const SPEAKS_OF_FENCES = /\bfenced?\b|\bbackticks\b|\bcode blocks\b/i;
const SPEAKS_OF_MARKDOWN =
  /markdown|\bmdx?\b(?<!\.md)|remark|\bfenced?\b|backtick|code.?block|comment/i;

/** Above a fence with no language, these words ask the reader to type one. */
const INTRODUCES_SAMPLE = /\b(?:wrap|surround|enclose|like (?:so|this))\b/i;
const MAX_LEAD_LENGTH = 100;
const MARKER_BEFORE_TITLE = /^ *(?:-|\d+\.)(?=[\p{Lu}\p{Lo}[])/u;

/** The lines from an opener to its closer, where both stand at one indentation. */
function findFencedLines(text: string, block: Block): Line[] | undefined {
  const lines = linesIn(text, { start: lineStart(text, block.start), end: block.end });
  const first = lines.findIndex(({ source }) => OPENING_FENCE.test(source.trimStart()));
  const [, indent = '', marker = ''] = /^(\s*)(`+|~+)/.exec(lines[first]?.source ?? '') ?? [];
  const last = lines.findIndex(
    ({ source }, index) => index > first && source.trimEnd() === indent + marker,
  );
  if (first === -1 || last === -1) return undefined;
  const fenced = lines.slice(first, last + 1);
  // Indented code with more than one fenced block in it is a sample of Markdown.
  const isWhole = block.kind !== 'code' || fenced.length === lines.length;
  const isAligned = fenced.every(({ source }) => isBlank(source) || source.startsWith(indent));
  return isWhole && isAligned ? fenced : undefined;
}

/** Whether the page is wrong. One line of code with no language reads well as a code span. */
function showsWrongly(block: Block, lines: readonly Line[]): boolean {
  return block.kind === 'code' || lines.length > 3 || /\w/.test(lines[0]?.source ?? '');
}

/** Outside a list, only a document that is about something else shows no fence on purpose. */
const mayShowFences = derive(({ text }: Outline) => SPEAKS_OF_MARKDOWN.test(text));

function isSuspect(outline: Outline, block: Block): boolean {
  const { kind, parent } = block;
  if (kind !== 'code' && kind !== 'paragraph') return false;
  const source = sliceSpan(outline.text, block);
  if (parent) return parent.kind === 'item' && /```|~~~/.test(source);
  const opener = (kind === 'code' ? /^\s*```(\w*) *\n/ : /\n[ \t]+```(\w*) *\n/).exec(source);
  if (!opener) return false;
  const [language = '', at] = [opener[1], block.start + opener.index];
  const lead = outline.text.slice(Math.max(0, at - MAX_LEAD_LENGTH), at);
  const isCode = language === '' ? !INTRODUCES_SAMPLE.test(lead) : isKnownLanguage(language);
  return isCode && !mayShowFences(outline);
}

/** Below `1.Step`, the column that keeps the block in that step, should it get its space. */
function findUnspacedItemColumn(text: string, opener: Line, margin: number): number | undefined {
  const end = skipBack(text, opener.start);
  const marker = MARKER_BEFORE_TITLE.exec(text.slice(lineStart(text, end), end))?.[0];
  const column = marker === undefined ? -1 : marker.length + 1;
  return column > margin && column < margin + CODE_INDENT ? column : undefined;
}

export function findIndentedFences(outline: Outline): MisreadSpan[] {
  const { text, blocks } = outline;
  const suspects = blocks.filter((block) => isSuspect(outline, block));
  return suspects.flatMap((block) => {
    const { kind, parent } = block;
    if (countQuotes(block) > 0) return [];
    const lines = findFencedLines(text, block);
    const opener = lines?.[0];
    if (!opener || !showsWrongly(block, lines) || isMarkdownLanguage(opener.source)) return [];
    if (spanAt(getAdmonitions(outline), opener.start)) return [];

    const isSample =
      kind === 'code' &&
      SPEAKS_OF_FENCES.test(text.slice(Math.max(0, block.start - 500), block.start));
    if (isSample) return [];

    const indent = skipForward(opener.source, 0);
    const above = blocks[countLeading(blocks, ({ start }) => start < block.start) - 1];
    const missed = kind === 'code' ? findMissedItem(text, block, above) : undefined;
    const item = missed?.block ?? parent;
    const margin = item ? columnAt(text, itemTextStart(text, item)) : 0;
    const prefix = ' '.repeat(findUnspacedItemColumn(text, opener, margin) ?? margin);
    // Text that went on below the closer would become indented code.
    const rest = takeWhile(
      linesIn(text, { start: (lines.at(-1)?.end ?? block.end) + 1, end: block.end }),
      0,
      ({ source }) => source.startsWith(opener.source.slice(0, indent)),
    );
    const edits = [...lines, ...rest]
      .filter(({ source }) => !isBlank(source))
      .map(({ start }) => withScope(replace({ start, end: start + indent }, prefix), block));
    const effect = kind === 'code' ? 'shows in the code' : 'opens no code block';
    const message = item
      ? 'This fence does not line up with its list item, so it opens no code block. Indent the block as the item is.'
      : `This fence is indented so far that it ${effect}. Remove the indentation.`;
    const diagnostic = { at: opener.start + indent, message, edits: declare('whitespace', edits) };
    return { start: block.start, end: block.end, diagnostics: [diagnostic] };
  });
}
