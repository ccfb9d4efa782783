// Markdown directly below a line of HTML is a part of that HTML block, and shows as it is typed.
import { declare, insert, replace, withScope, type Edit } from '../../base/text/edits.js';
import { indentAt, lineStart, measureWidth, type Line } from '../../base/text/lines.js';
import { sliceSpan, spanAt } from '../../base/text/span.js';
import type { Diagnostic } from '../../engine/transform.js';
import { findHtmlBlockEnd, isFenceLine } from '../../markdown/blocks/line-syntax.js';
import { getLinePrefix } from '../../markdown/blocks/margins.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import { elementByTag, endsInSlash } from '../../markdown/html/elements.js';
import { findHtmlScope, isAnchor } from '../../markdown/html/segments.js';
import { isTemplated } from '../../markdown/regions/template-blocks.js';
import type { MisreadSpan } from '../search/diagnose.js';
import { detectSyntax, findLaterRawBlocks, findRawLines } from './raw-lines.js';

function describeProblem(syntax: string): string {
  return `This ${syntax} stands directly below HTML, so it shows as it is typed.`;
}

/** Takes from each line as much indentation as the first has beyond the prefix. */
function outdent(text: string, lines: readonly Line[], prefix: string): Edit[] {
  const indents = lines.map(({ start }) => ({
    start: Math.min(start, lineStart(text, start) + prefix.length),
    end: start,
  }));
  const [width = 0] = indents.map(({ start, end }) => end - start);
  return indents.map(({ start, end }) => replace({ start, end: Math.min(end, start + width) }));
}

function diagnoseRun(outline: Outline, block: Block, lines: Line[], syntax: string): MisreadSpan {
  const { text } = outline;
  const start = lines[0]?.start ?? block.start;
  const prefix = getLinePrefix(text, block);
  const wouldBeCode = indentAt(text, start) - (block.parent ? measureWidth(prefix) : 0) > 3;
  if (wouldBeCode && syntax === 'fence') {
    const message = `${describeProblem(syntax)} Outdent it below a blank line, by hand.`;
    return { start, end: block.end, diagnostics: [{ at: start, message }] };
  }

  // A fence that is not read as one swaps code and prose in all that follows.
  const scope = {
    start,
    end: syntax === 'fence' ? text.length : findHtmlScope(outline, block).end,
  };
  const later = block.parent ? [] : findLaterRawBlocks(text, scope);
  const edits = declare('whitespace', [
    insert(lineStart(text, start), `${prefix.trimEnd()}\n`),
    ...(wouldBeCode ? outdent(text, lines, prefix) : []),
    ...later.map((line) => insert(line.start, '\n')),
  ]).map((edit) => withScope(edit, scope));
  const report = (at: number, noun: string): Diagnostic => ({
    at,
    message: `${describeProblem(noun)} Insert a blank line.`,
    edits,
  });
  const diagnostics = [
    report(start, syntax),
    ...later.map((line) => report(line.start, isFenceLine(line.source) ? 'fence' : 'heading')),
  ];
  return { start, end: syntax === 'fence' ? scope.end : block.end, diagnostics };
}

function checkBlock(outline: Outline, block: Block): MisreadSpan | undefined {
  for (const run of findRawLines(outline, block)) {
    const syntax = detectSyntax(outline, run);
    if (syntax && !isTemplated(run.lines[0]?.source ?? '')) {
      return diagnoseRun(outline, block, run.lines, syntax);
    }
  }
  return undefined;
}

/** Once `<a name="x">` has its end tag, its line starts a paragraph and no HTML block. */
function startsWithUnclosedAnchor(outline: Outline, block: Block): boolean {
  const { text, markup } = outline;
  const tag = spanAt(markup, block.start);
  if (!tag || !isAnchor(text, tag)) return false;
  return !endsInSlash(text, tag) && !elementByTag(outline).has(tag);
}

export function findRawMarkdown(outline: Outline): MisreadSpan[] {
  const { text, blocks } = outline;
  const found: MisreadSpan[] = [];
  for (const block of blocks) {
    if (block.kind !== 'html' || block.start < (found.at(-1)?.end ?? 0)) continue;
    const source = sliceSpan(text, block);
    if (!/>[ \t]*\n[ \t]*[^\s<]/.test(source) || findHtmlBlockEnd(source)) continue;
    const span = startsWithUnclosedAnchor(outline, block) ? undefined : checkBlock(outline, block);
    if (span) found.push(span);
  }
  return found;
}
