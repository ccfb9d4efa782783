// remark's time grows faster than its input, and a repair rereads the document several times.
// Both are met by parsing in windows, each cut where remark itself shows that a block starts.
import type { Root, RootContent } from 'mdast';
import type { Processor } from 'unified';

import { library } from '../../base/lazy.js';
import { breaksBefore, lineEnd, matchEnd } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { frontMatterEnd } from '../blocks/front-matter.js';
import { derive } from '../blocks/outline.js';
import { checkBlockWeight, checkMarksPerLine, defused } from './remark-input.js';

/** Top-level nodes whose offsets count from `base`. Lists are given as their items. */
export interface Window {
  base: number;
  nodes: RootContent[];
}

/** Parsed windows by their text, to be shared by the readings of one document. */
export type WindowCache = Map<string, RootContent[]>;

/** The cache of the reader that made an outline, for whoever needs more of remark's reading. */
export const getWindowCache = derive((): { cache?: WindowCache } => ({}));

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

const TWO_MARKERS = /\S+[ \t]+[-+*>\d]/y;

let parser: { parse(text: string): Root } | undefined;

function skipIrrelevantSyntax(this: Processor): undefined {
  const data = this.data();
  // Even disabled, these would cut the text at every word, and joining it again is quadratic.
  for (const extension of data.micromarkExtensions ?? []) {
    const isRelevant = ({ name = '' }): boolean => !IRRELEVANT_SYNTAX.includes(name);
    const byCharacter = Object.entries(extension.text ?? {}).flatMap(([code, constructs]) => {
      const relevant = [constructs ?? []].flat().filter(isRelevant);
      return relevant.length > 0 ? [[code, relevant] as const] : [];
    });
    extension.text = Object.fromEntries(byCharacter);
  }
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
    .use(skipIrrelevantSyntax)
    .freeze();
  const { children } = parser.parse(defused(source));
  return children.flatMap((node): RootContent[] => (node.type === 'list' ? node.children : [node]));
}

export function getNodeSpan(node: RootContent, base: number): Span {
  return {
    start: base + (node.position?.start.offset ?? 0),
    end: base + (node.position?.end.offset ?? 0),
  };
}

/** Whether a top-level block, and all after it, would be read the same with nothing above it. */
export function startsAfresh(source: string, start: number, isItem: boolean): boolean {
  if (start === 0 || source[start - 1] !== '\n') return false;
  // Directly below a paragraph, remark lets no further list start on the same line.
  if (isItem) return !matchEnd(TWO_MARKERS, source, start);
  // After indented code remark reads `2.` as a paragraph, though it would start a list alone.
  return breaksBefore(source, start) > 1 && !/[-+*>\d\uFEFF]/.test(source.charAt(start));
}

function windowEnd(text: string, from: number): number {
  const landmark = text.slice(from, from + LONGEST_WINDOW).search(LANDMARK);
  return lineEnd(text, from + (landmark === -1 ? LONGEST_WINDOW : landmark + 2));
}

export function parseWindow(
  text: string,
  { start, end }: Span,
  cache?: WindowCache,
): RootContent[] {
  const source = text.slice(start, end);
  let nodes = cache?.get(source);
  if (!nodes) {
    checkMarksPerLine(source, start);
    checkBlockWeight(source, start);
    nodes = parse(source);
    cache?.set(source, nodes);
  }
  return nodes;
}

/** Reads from `base` up to a block that starts afresh beyond `past`. `end` is where that starts. */
export function parseFrom(
  text: string,
  base: number,
  past: number,
  firstEnd: number,
  cache?: WindowCache,
): Window & { end: number } {
  for (let end = firstEnd; ; end = windowEnd(text, base + (end - base) * 4)) {
    const nodes = parseWindow(text, { start: base, end }, cache);
    if (end === text.length) return { base, nodes, end };

    // The last block may go on beyond the window, so the next window starts with it.
    const restart = nodes.findLastIndex((node) => {
      const { start } = getNodeSpan(node, base);
      return (
        start > past &&
        startsAfresh(text, start, node.type === 'listItem' || node.type === 'definition')
      );
    });
    const next = nodes[restart];
    if (next) return { base, nodes: nodes.slice(0, restart), end: getNodeSpan(next, base).start };
  }
}

/** remark's reading of everything after the front matter. */
export function* parseInWindows(text: string, cache?: WindowCache): Generator<Window> {
  for (let base = frontMatterEnd(text); base < text.length;) {
    const window = parseFrom(text, base, base, windowEnd(text, base + SHORTEST_WINDOW), cache);
    yield window;
    base = window.end;
  }
}
