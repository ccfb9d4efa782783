// Markdown directly below a line of HTML, which is a part of that HTML and shows as it is typed.
import { insert, reaching, replace, type Edit } from '../../base/text/edits.js';
import { indentAt, lineEnd, lineStart, widthOf, type Line } from '../../base/text/lines.js';
import { sourceOf, spanAt, type Span } from '../../base/text/span.js';
import type { Proposal } from '../../engine/transform.js';
import { marginOf } from '../../markdown/blocks/margins.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import { elementByTag, endsInSlash } from '../../markdown/html/elements.js';
import { isAnchor, reachOfHtml } from '../../markdown/html/segments.js';
import { isTemplated } from '../../markdown/regions/template-blocks.js';
import type { Fault, Reader } from '../search/diagnose.js';
import { HEADING_LINE, laterBlocks, runsOfText, syntaxOf } from './raw-lines.js';

/** These end with a tag of their own, and not with a blank line. */
const ENDS_BY_ITSELF = /^<(?:[!?]|(?:pre|script|style|textarea)\b)/i;

function faultOf(syntax: string): string {
  return `This ${syntax} stands directly below HTML, so it shows as it is typed.`;
}

function proposalFor(
  outline: Outline,
  block: Block,
  lines: readonly Line[],
  syntax: string,
  reach: Span,
): Proposal {
  const { text } = outline;
  const at = reach.start;
  const margin = marginOf(text, block);
  const fault = faultOf(syntax);
  const edits = [insert(lineStart(text, at), `${margin.trimEnd()}\n`)];
  // Markdown would take so deep an indentation for code.
  if (indentAt(text, at) - (block.parent ? widthOf(margin) : 0) > 3) {
    if (syntax === 'fence') {
      return { at, message: `${fault} Outdent it below a blank line, by hand.` };
    }
    edits.push(...outdented(text, lines, margin));
  }
  return {
    at,
    message: `${fault} Insert a blank line.`,
    edits: edits.map((edit) => reaching(edit, reach)),
  };
}

function faultIn(outline: Outline, block: Block): Fault | undefined {
  for (const run of runsOfText(outline, block)) {
    const [first] = run.lines;
    const syntax = syntaxOf(outline, run);
    if (!first || !syntax || isTemplated(first.source)) continue;
    // A hidden fence turns those below inside out.
    const end = syntax === 'fence' ? outline.text.length : reachOfHtml(outline, block).end;
    const reach = { start: first.start, end };
    const proposal = proposalFor(outline, block, run.lines, syntax, reach);
    const later = proposal.edits && !block.parent ? laterBlocks(outline.text, reach) : [];
    const edits = [
      ...(proposal.edits ?? []),
      ...later.map(({ start }) => reaching(insert(start, '\n'), reach)),
    ];
    const proposals =
      later.length === 0
        ? [proposal]
        : [
            { ...proposal, edits },
            ...later.map(({ start, source }) => ({
              at: start,
              message: `${faultOf(HEADING_LINE.test(source) ? 'heading' : 'fence')} Insert a blank line.`,
              edits,
            })),
          ];
    return {
      ...reach,
      end: syntax === 'fence' && proposal.edits ? end : block.end,
      proposals,
    };
  }
  return undefined;
}

/** With its end tag, an anchor starts a paragraph and no HTML block. */
function startsWithOpenAnchor(outline: Outline, block: Block): boolean {
  const { text, markup } = outline;
  const tag = spanAt(markup, block.start);
  return (
    tag !== undefined &&
    isAnchor(text, tag) &&
    !endsInSlash(text, tag) &&
    !elementByTag(outline).has(tag)
  );
}

/** Takes from each line as much indentation as the first has beyond the margin. */
function outdented(text: string, lines: readonly Line[], margin: string): Edit[] {
  const indentOf = ({ start }: Line): Span => ({
    start: Math.min(start, lineStart(text, start) + margin.length),
    end: start,
  });
  const [width = 0] = lines.map(indentOf).map(({ start, end }) => end - start);
  return lines
    .map(indentOf)
    .map(({ start, end }) => replace({ start, end: Math.min(end, start + width) }));
}

export function rawMarkdownFaults({ outline }: Reader): Fault[] {
  const { text, blocks } = outline;
  const faults: Fault[] = [];
  const ofSeveralLines = blocks.filter(
    ({ kind, start, end }) => kind === 'html' && lineEnd(text, start) < end,
  );
  for (const block of ofSeveralLines) {
    if (block.start < (faults.at(-1)?.end ?? 0)) continue;
    const source = sourceOf(text, block);
    if (ENDS_BY_ITSELF.test(source) || !/>[ \t]*\n[ \t]*[^\s<]/.test(source)) continue;
    const fault = startsWithOpenAnchor(outline, block) ? undefined : faultIn(outline, block);
    if (fault) faults.push(fault);
  }
  return faults;
}
