// A README as GitHub renders it, made harmless, and cut to the lines around a change.
import type { Element, ElementContent, Root, RootContent } from 'hast';
import type { Root as MarkdownRoot } from 'mdast';

import { library } from '../../../base/lazy.js';
import { frontMatterEnd } from '../../../markdown/blocks/front-matter.js';
import { FILTERED_TAG } from '../../../markdown/page/html.js';

export interface LineRange {
  first: number;
  last: number;
  /** A line whose folds are shown open, because the change lies inside them. */
  unfolded?: number | undefined;
}

/** Of a long block of code, so many lines above the range stay. */
const LINES_OF_LEAD = 4;

function applyTagFilter(tree: MarkdownRoot): void {
  library('unist-util-visit-parents').visitParents(tree, 'html', (node) => {
    node.value = node.value.replace(FILTERED_TAG, '&lt;');
  });
}

/** The report loads nothing, so an image shows as its description. */
function standInFor({ properties: { alt, src } }: Element): Element {
  const words = [alt, (src ?? '').split(/[?#]/, 1)[0]?.split('/').at(-1), 'image'].find(Boolean);
  return {
    type: 'element',
    tagName: 'span',
    properties: { className: ['image'] },
    children: [{ type: 'text', value: String(words) }],
  };
}

function clippedCode(pre: Element, { first, last }: LineRange): Element | undefined {
  const [code] = pre.children;
  const [text] = code?.type === 'element' ? code.children : [];
  if (
    code?.type !== 'element' ||
    text?.type !== 'text' ||
    code.children.length > 1 ||
    code.tagName !== 'code' ||
    pre.children.length > 1
  ) {
    return undefined;
  }
  const top = (pre.position?.start.line ?? 0) + 1;
  const from = Math.max(0, first - top - LINES_OF_LEAD);
  const lines = text.value.split('\n');
  const kept = lines.slice(from, Math.max(from, last - top) + 1);
  const value = [
    ...(from > 0 ? ['…'] : []),
    ...kept,
    ...(from + kept.length < lines.length - 1 ? ['…'] : []),
  ].join('\n');
  return { ...pre, children: [{ ...code, children: [{ type: 'text', value }] }] };
}

function within(nodes: readonly RootContent[], range: LineRange): ElementContent[] {
  let lines: LineRange | undefined;
  return nodes.flatMap((node): ElementContent[] => {
    // What has no place of its own goes with the node above it.
    lines = linesOfNode(node) ?? lines;
    const isOutside = lines !== undefined && (lines.first > range.last || lines.last < range.first);
    if (node.type === 'text') return isOutside ? [] : [node];
    if (
      node.type !== 'element' ||
      node.tagName === 'source' ||
      (isOutside && node.tagName !== 'summary')
    ) {
      return [];
    }
    if (node.tagName === 'img') return [standInFor(node)];
    const clipped = node.tagName === 'pre' ? clippedCode(node, range) : undefined;
    if (clipped) return [clipped];

    const { unfolded = 0 } = range;
    const opens =
      node.tagName === 'details' &&
      lines !== undefined &&
      lines.first <= unfolded &&
      unfolded <= lines.last;
    const properties = {
      ...node.properties,
      id: undefined,
      name: undefined,
      ...(opens && { open: true }),
    };
    // What a line of text holds is shown whole.
    const inner = /^(?:p|summary|h\d|tr)$/.test(node.tagName)
      ? { first: 0, last: Infinity }
      : range;
    return [{ ...node, properties, children: within(node.children, inner) }];
  });
}

/** The lines of a node. The parser gives none to what it adds, and no end to what is never closed. */
function linesOfNode(node: RootContent): LineRange | undefined {
  const own = node.position && { first: node.position.start.line, last: node.position.end.line };
  if (node.type !== 'element') return own;
  const placed = (child: RootContent): boolean =>
    child.type === 'element' || child.position !== undefined;
  const [head, tail] = [
    own ? undefined : node.children.find(placed),
    node.children.findLast(placed),
  ].map((child) => child && linesOfNode(child));
  const first = own?.first ?? head?.first;
  return first === undefined
    ? undefined
    : { first, last: Math.max(own?.last ?? first, tail?.last ?? 0) };
}

export interface RenderedPage {
  tree: Root;
  /** Prints the page between two lines. */
  print: (range: LineRange) => string;
}

export function renderForReport(text: string): RenderedPage {
  const processor = library('remark')
    .remark()
    .use(library('remark-gfm').default)
    .use(() => applyTagFilter)
    .use(library('remark-rehype').default, { allowDangerousHtml: true })
    .use(library('rehype-raw').default)
    .use(library('rehype-sanitize').default)
    .use(library('rehype-stringify').default);
  // Front matter is left out, and its lines stay.
  const end = frontMatterEnd(text);
  const source = text.slice(0, end).replace(/[^\n]/g, '') + text.slice(end);
  const tree: Root = processor.runSync(processor.parse(source), source);
  return {
    tree,
    print: (range) => processor.stringify({ type: 'root', children: within(tree.children, range) }),
  };
}
