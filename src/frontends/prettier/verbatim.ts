// Keeps Prettier from reformatting what directives fill, which would make it stale again, and
// from erasing the evidence of a fault that is left.
import { doc, type Doc, type Printer } from 'prettier';

import type { Context } from '../../../transforms/context.js';
import { snippetsUnder } from '../../../transforms/snippets.js';
import { splitWhere } from '../../base/collections.js';
import { lineEnd, skipForward } from '../../base/text/lines.js';
import { getLineIndex } from '../../base/text/positions.js';
import { sliceSpan, startingIn } from '../../base/text/span.js';
import { getIncludeRegions } from '../../includes/include-regions.js';
import { listFences } from '../../markdown/blocks/fences.js';
import { getLinePrefix } from '../../markdown/blocks/margins.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import { readSpan } from '../../repairs/candidates/inline-text.js';
import { findBlocksWith } from '../../repairs/candidates/scan.js';
import { listStrayBackticks } from '../../repairs/code-spans/evidence.js';
import { findFenceErrors } from '../../repairs/fences/diagnostics.js';
import { isBrokenFence } from '../../repairs/fences/search.js';

/** As much as we need of Prettier's Markdown nodes. */
export interface PrettierNode {
  type: string;
  position: { start: { line: number }; end: { line: number } };
  children?: PrettierNode[];
  verbatim?: string[];
}

interface Filled {
  /** What Prettier may call its first node. */
  nodeTypes: string[];
  firstLine: number;
  lastLine: number;
  /** The next line with text. Prettier may count the blank ones above it to its node. */
  nextLine: number;
  /** Without the margins of lists and quotes, which Prettier writes itself. */
  lines: string[];
}

function filledPart(outline: Outline, first: Block, last: Block): Filled {
  const { text } = outline;
  const margin = new RegExp(`^[ \\t>]{0,${getLinePrefix(text, first).length}}`);
  const lines = text.slice(first.start, lineEnd(text, last.end)).split('\n');
  const next = skipForward(text, last.end);
  return {
    nodeTypes: first.kind === 'paragraph' ? ['paragraph'] : ['html', 'code'],
    firstLine: getLineIndex(outline).indexAt(first.start) + 1,
    lastLine: getLineIndex(outline).indexAt(last.end) + 1,
    nextLine: next === text.length ? Infinity : getLineIndex(outline).indexAt(next) + 1,
    lines: lines.map((line, index) => (index === 0 ? line : line.replace(margin, ''))),
  };
}

/** Prettier takes the spaces out of a code span that is inside out, and so joins words. */
function listParagraphsWithStrayBacktick(outline: Outline): Block[] {
  return findBlocksWith(outline, '`').filter(
    (block) =>
      block.kind === 'paragraph' &&
      // Prettier prints a task's box itself.
      !/^\[[ x]\]/i.test(sliceSpan(outline.text, block)) &&
      listStrayBackticks(readSpan(outline, block, block)).length > 0,
  );
}

/** By first line. Regions that share an HTML block are one part. */
function filledParts(outline: Outline, context: Context): Map<number, Filled> {
  const { text, blocks } = outline;
  const { enabled } = context;
  const regions = enabled.includes('includes') ? getIncludeRegions(outline).regions : [];
  const fences = enabled.includes('snippets') ? snippetsUnder(outline, context) : [];
  // Prettier would close these at a wrong place, and what they swallow would seem to be meant as code.
  const unclosedBlocks = blocks.filter(
    (block) =>
      block.kind === 'fence' &&
      isBrokenFence(outline, block) &&
      (enabled.includes('close-fences') || sliceSpan(text, block).includes('</')),
  );
  const paragraphs = enabled.includes('code-spans') ? listParagraphsWithStrayBacktick(outline) : [];
  const runs = splitWhere(regions, (above, below) => above.closer?.host !== below.opener.host);
  const parts = [
    ...paragraphs.map((block) => filledPart(outline, block, block)),
    ...runs.flatMap((run) => {
      const first = run[0]?.opener.host;
      const last = run.at(-1)?.closer?.host;
      return first && last ? [filledPart(outline, first, last)] : [];
    }),
    ...[...fences.map(({ block }) => block), ...unclosedBlocks].map((block) =>
      filledPart(outline, block, block),
    ),
  ];
  return new Map(parts.map((part) => [part.firstLine, part]));
}

function collapse(parent: PrettierNode, parts: Map<number, Filled>): void {
  const children = parent.children ?? [];
  children.forEach((first, index) => {
    const part = parts.get(first.position.start.line);
    if (!part?.nodeTypes.includes(first.type)) {
      collapse(first, parts);
      return;
    }
    let last = index;
    while ((children[last + 1]?.position.start.line ?? Infinity) <= part.lastLine) last++;
    const { end } = (children[last] ?? first).position;
    // Prettier's parser is not remark's. Where the two disagree, nothing is replaced.
    if (end.line !== part.lastLine && !(part.lastLine < end.line && end.line < part.nextLine)) {
      return;
    }
    const position = { ...first.position, end };
    children.splice(index, last - index + 1, { ...first, position, verbatim: part.lines });
  });
}

/** Whether a fault that is left makes Markdown misread several fences, and the text between them. */
function hasTangledFences(outline: Outline, { enabled }: Context): boolean {
  if (!enabled.includes('close-fences')) return false;
  const fences = listFences(outline);
  return findFenceErrors(outline).some((span) => startingIn(fences, span).length > 1);
}

/** Turns each part that Prettier must leave into one node with its lines. False if there is none. */
export function markVerbatim(tree: PrettierNode, outline: Outline, context: Context): boolean {
  const [first] = tree.children ?? [];
  if (first && hasTangledFences(outline, context)) {
    // Prettier would reformat code as prose, and destroy the evidence of where it ends.
    tree.children = [{ ...first, verbatim: outline.text.replace(/\n$/, '').split('\n') }];
    return true;
  }
  const parts = filledParts(outline, context);
  if (parts.size > 0) collapse(tree, parts);
  return parts.size > 0;
}

function printVerbatim(lines: readonly string[]): Doc {
  const { hardline, literalline, markAsRoot } = doc.builders;
  // A hard line trims the spaces before it.
  const breakAfter = (line: string): Doc =>
    /[ \t]$/.test(line) ? markAsRoot(literalline) : hardline;
  return lines.map((line, index) => (index < lines.length - 1 ? [line, breakAfter(line)] : line));
}

/** The printer, but for the nodes that `markVerbatim` has made. */
export function printingVerbatim(printer: Printer): Printer {
  const embed: Printer['embed'] = (path, options) =>
    (path.node as PrettierNode).verbatim ? null : (printer.embed?.(path, options) ?? null);
  return {
    ...printer,
    print(path, ...rest) {
      const { verbatim } = path.node as PrettierNode;
      return verbatim ? printVerbatim(verbatim) : printer.print(path, ...rest);
    },
    embed: Object.assign(embed, {
      getVisitorKeys: Reflect.get(printer.embed ?? {}, 'getVisitorKeys') as unknown,
    }),
  };
}
