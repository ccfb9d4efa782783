// remark's time grows faster than its input, and a repair rereads the document several times.
// Both are met by parsing in windows, each cut where remark itself shows that a block starts.
import type { Root, RootContent } from 'mdast';
import type { Processor } from 'unified';

import { library } from '../support/lazy.js';
import { checkNesting, MAX_NESTING } from '../support/limits.js';
import { frontMatterEnd } from './front-matter.js';
import { breaksBefore, lineEnd, startsLine } from './lines.js';
import type { Span } from './span.js';

/** Top-level nodes whose offsets count from `base`. Lists are given as their items. */
export interface Window {
  base: number;
  nodes: RootContent[];
}

/** Parsed windows by their text, to be shared by the readings of one document. */
export type WindowCache = Map<string, RootContent[]>;

const SHORTEST_WINDOW = 1024;
const LONGEST_WINDOW = 4096;

/** Cutting at such lines makes windows recur after an edit has shifted the text. */
const LANDMARK = /\n\n(?:#{2,6} |<section)/;

/** Inline syntax that can neither hide a tag nor make a link. */
const IRRELEVANT_SYNTAX = [
  'attention',
  'characterReference',
  'emailAutolink',
  'hardBreakEscape',
  'protocolAutolink',
  'strikethrough',
  'tasklistCheck',
  'wwwAutolink',
];

const CONTAINER_MARK = /[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])[ \t])/y;
const CONTAINER_CHARACTERS = ' \t>-+*.)0123456789';

let parser: { parse(text: string): Root } | undefined;

function skipIrrelevantSyntax(this: Processor): undefined {
  const data = this.data();
  data.micromarkExtensions?.push({ disable: { null: IRRELEVANT_SYNTAX } });
  // The only tree transform links bare URLs, and makes nodes that have no position.
  data.fromMarkdownExtensions = data.fromMarkdownExtensions
    ?.flat()
    .filter((extension) => !extension.transforms);
}

function parse(source: string): RootContent[] {
  parser ??= library('remark')
    .remark()
    .use(library('remark-gfm').default)
    // Prices would otherwise hide the tags between two dollar signs.
    .use(library('remark-math').default, { singleDollarTextMath: false })
    .use(skipIrrelevantSyntax)
    .freeze();
  const { children } = parser.parse(defused(source));
  return children.flatMap((node): RootContent[] => (node.type === 'list' ? node.children : [node]));
}

/** The text with each endless inline `<!--` made inert: remark would search on from every one. */
function defused(source: string): string {
  // remark drops a leading BOM, which would shift every offset.
  const runs = source.replace(/^\uFEFF/, '_').split(/(?=\n[ \t]*\n)/);
  const defuse = (run: string): string => {
    const lastEnd = run.lastIndexOf('-->');
    return run.replaceAll('<!--', (opener, at: number) =>
      at > lastEnd && !startsLine(run, at, `${CONTAINER_CHARACTERS}:`) && run[at - 2] !== ':'
        ? '<%--'
        : opener,
    );
  };
  return runs.map(defuse).join('');
}

/** Refuses a line of very many container marks before remark spends minutes on it. */
function checkMarksPerLine(source: string, base: number): void {
  for (let start = 0; start < source.length; start = lineEnd(source, start) + 1) {
    let marks = 0;
    CONTAINER_MARK.lastIndex = start;
    while (marks <= MAX_NESTING && CONTAINER_MARK.test(source)) marks++;
    if (marks > MAX_NESTING && /[^-* \t]/.test(source.slice(start, lineEnd(source, start)))) {
      checkNesting(marks, base + start);
    }
  }
}

export function spanOf(node: RootContent, base: number): Span {
  return {
    start: base + (node.position?.start.offset ?? 0),
    end: base + (node.position?.end.offset ?? 0),
  };
}

/** Whether the node, and all after it, would be read the same with nothing above it. */
function startsAfresh(node: RootContent, source: string): boolean {
  const { start } = spanOf(node, 0);
  if (start === 0 || source[start - 1] !== '\n') return false;
  if (node.type === 'listItem' || node.type === 'definition') return true;
  // After indented code remark reads `2.` as a paragraph, though it would start a list alone.
  return breaksBefore(source, start) > 1 && !/[-+*>\d\uFEFF]/.test(source.charAt(start));
}

function windowEnd(text: string, from: number): number {
  const landmark = text.slice(from, from + LONGEST_WINDOW).search(LANDMARK);
  return lineEnd(text, from + (landmark === -1 ? LONGEST_WINDOW : landmark + 2));
}

/** remark's reading of everything after the front matter. */
export function* parseInWindows(text: string, cache?: WindowCache): Generator<Window> {
  let base = frontMatterEnd(text);
  let length = SHORTEST_WINDOW;
  while (base < text.length) {
    const end = windowEnd(text, base + length);
    const source = text.slice(base, end);
    let nodes = cache?.get(source);
    if (!nodes) {
      checkMarksPerLine(source, base);
      nodes = parse(source);
      cache?.set(source, nodes);
    }
    if (end === text.length) {
      yield { base, nodes };
      return;
    }

    // The last block may go on beyond the window, so the next window starts with it.
    const restart = nodes.findLastIndex((node) => startsAfresh(node, source));
    const next = nodes[restart];
    if (next) yield { base, nodes: nodes.slice(0, restart) };
    base = next ? spanOf(next, base).start : base;
    length = next ? SHORTEST_WINDOW : source.length * 4;
  }
}
