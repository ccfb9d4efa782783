// Finds the blocks that are one piece of code, and show as text.
import { lineEnd, linesIn, matchEnd, skipBack, type Line } from '../../base/text/lines.js';
import { sliceSpan, spanAt, startingIn, type Span } from '../../base/text/span.js';
import { isElementName } from '../../markdown/blocks/element-kinds.js';
import { countQuotes, listLines } from '../../markdown/blocks/margins.js';
import { getTopBlocks, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { getInlines } from '../../markdown/inlines/content.js';
import type { Inline } from '../../markdown/inlines/inline.js';
import { opensPythonBlock } from '../fences/prose.js';
import { getChildren } from '../lists/items.js';
import { standsAlone } from './ends.js';
import {
  AT_START,
  isStatement,
  readCode,
  readsAsProse,
  START_OF_CODE,
  type Reading,
} from './lines.js';

export interface UnfencedCode extends Span {
  /** The block in which it starts. */
  first: Block;
  lines: Line[];
  /** Whether the text above it and below it is surely none of it. */
  hasClearEnds: boolean;
}

/** The end of a sentence that introduces code, up to the start of that code. */
const INTRODUCTION = /[:：](?<=\p{L}[*_`]*.)[*_]* ?\n[ \t]*/gu;
/** A line break, a code span, an entity, a template's tag, or math, also in bare brackets. */
const WRITTEN_FOR_PAGE = / {2}\n|`|&#?\w+;|\{[{%]|\$\$|^\[\n(?!\s*["'{[])/;
const MODULE_SYNTAX = /import .*["'{]|export (?:const|default) /y;
/** A key or a certificate, as PGP and PEM write it: headers, and then Base64. */
const ARMORED_KEY =
  /-----BEGIN ([A-Z ]+)-----\n(?:\w+: .*\n)*[\n\da-zA-Z+/=]+\n-----END \1-----$/my;
const PYTHON_PROMPT = '>>> ';

/** Whether it would be lost in code. A bare URL, a `<placeholder>` or a final backslash would not. */
function isMeant({ text }: Outline, inline: Inline): boolean {
  const source = sliceSpan(text, inline);
  if (inline.kind === 'escape') return !text.startsWith(' \\\n', inline.start - 1);
  if (inline.kind === 'autolink') return source.startsWith('<');
  if (inline.kind !== 'html') return true;
  const name = /^<\/?([a-z][\w-]*)/i.exec(source)?.[1]?.toLowerCase();
  return name === undefined || isElementName(name);
}

function hasMarkdown(outline: Outline, block: Block, span: Span): boolean {
  return (
    WRITTEN_FOR_PAGE.test(sliceSpan(outline.text, span)) ||
    startingIn(getInlines(outline, block), span).some((inline) => isMeant(outline, inline))
  );
}

/** Where code may start in the paragraph: at its top, or below its introduction. */
function findStart(text: string, { start, end }: Block): number | undefined {
  if (matchEnd(START_OF_CODE, text, start)) return start;
  if (lineEnd(text, start) >= end) return undefined;
  const below = start + matchEnd(INTRODUCTION, text.slice(start, end), 0);
  if (below === start || !matchEnd(START_OF_CODE, text, below)) return undefined;
  const introduction = text.slice(start, below).trimEnd().split('\n').at(-1) ?? '';
  return opensPythonBlock(introduction.trim()) ? undefined : below;
}

/** The code from `start` on, and the index of the first sibling below it. */
function readStretch(
  outline: Outline,
  siblings: readonly Block[],
  index: number,
  start: number,
): { lines: Line[]; reading: Reading; until: number; runsTogether: boolean } {
  const lines: Line[] = [];
  let reading = AT_START;
  let runsTogether = false;
  let until = index;
  for (let block; (block = siblings[until]); until++) {
    if (block.kind !== 'paragraph' && (block.kind !== 'code' || reading.depth === 0)) break;
    const own = listLines(outline.text, block).filter((line) => line.start >= start);
    const below = readCode(own, reading);
    const span = { start: Math.max(start, block.start), end: block.end };
    if (!below || hasMarkdown(outline, block, span)) break;
    for (const line of own) lines.push(line);
    reading = below;
    runsTogether ||= own.length > 1;
  }
  return { lines, reading, until, runsTogether };
}

/** MDX runs the imports of a document, and Hugo takes JSON at its start for front matter. */
function mayBeRun(text: string, start: number): boolean {
  if (start === 0 && text.startsWith('{')) return true;
  const isIntroduced = /[:：]/.test(text.charAt(skipBack(text, start, ' \t\n*_') - 1));
  return !isIntroduced && matchEnd(MODULE_SYNTAX, text, start) > 0;
}

function findAmong(outline: Outline, siblings: readonly Block[]): UnfencedCode[] {
  const { text } = outline;
  const found: UnfencedCode[] = [];
  for (let index = 0; index < siblings.length; index++) {
    const first = siblings[index];
    const start = first?.kind === 'paragraph' ? findStart(text, first) : undefined;
    if (!first || start === undefined || countQuotes(first) > 0) continue;
    // An item whose own text is code is an entry, and no sample.
    if (index === 0 && first.parent && start === first.start) continue;
    const { lines, reading, until, runsTogether } = readStretch(outline, siblings, index, start);
    index = Math.max(index, until - 1);
    if (!runsTogether || !reading.isSure || mayBeRun(text, start)) continue;
    const span = { start, end: lines.at(-1)?.end ?? start };
    const isWhole = reading.depth === 0 && !reading.isContinued;
    found.push({ ...span, first, lines, hasClearEnds: isWhole && standsAlone(outline, span) });
  }
  return found;
}

/** Python's prompt makes three quotes, one within another. */
function findSession(outline: Outline, quote: Block): UnfencedCode[] {
  const { text } = outline;
  if (quote.kind !== 'quote' || !text.startsWith(PYTHON_PROMPT, quote.start)) return [];
  const lines = linesIn(text, quote);
  const inputs = lines.filter(({ source }) => source.startsWith(PYTHON_PROMPT));
  const isSession =
    inputs.some(({ source }) => isStatement(source.slice(PYTHON_PROMPT.length))) &&
    !WRITTEN_FOR_PAGE.test(sliceSpan(text, quote));
  if (!isSession) return [];
  const hasClearEnds =
    standsAlone(outline, quote) && !lines.some(({ source }) => readsAsProse(source));
  return [{ start: quote.start, end: quote.end, first: quote, lines, hasClearEnds }];
}

/** A key whose lines run together cannot be copied from the page. */
function findKey(outline: Outline, first: Block): UnfencedCode[] {
  const { text } = outline;
  const end = first.kind === 'paragraph' ? matchEnd(ARMORED_KEY, text, first.start) : 0;
  if (end === 0) return [];
  const span = { start: first.start, end };
  const endsParagraph = spanAt(getTopBlocks(outline), end - 1)?.end === end;
  return [{ ...span, first, lines: linesIn(text, span), hasClearEnds: endsParagraph }];
}

export function findUnfencedCode(outline: Outline): UnfencedCode[] {
  const { text } = outline;
  const found = [...getChildren(outline).values()].flatMap((own) => findAmong(outline, own));
  if (!text.includes(PYTHON_PROMPT) && !text.includes('-----BEGIN ')) return found;
  return found.concat(
    getTopBlocks(outline).flatMap((block) => [
      ...findSession(outline, block),
      ...findKey(outline, block),
    ]),
  );
}
