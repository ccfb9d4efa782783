// An mdast tree as text: its own source wherever earlier plugins have left a node alone.
import { isDeepStrictEqual } from 'node:util';

import type { Root, RootContent } from 'mdast';
import remarkStringify from 'remark-stringify';
import { unified, type Processor } from 'unified';

import { withLineFeeds } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';

/** The text of one top-level node. */
interface Segment extends Span {
  node: RootContent;
  /** Whether the text is the file's own, so that places in it are places in the file. */
  isSource: boolean;
}

export interface TreeText {
  text: string;
  pieces: Segment[];
}

/** Stands in for a node of a kind that no plugin can print. The node itself is kept. */
const STAND_IN = 'Content.';

function print(node: RootContent, host: Processor): string {
  const { settings, toMarkdownExtensions } = host.data();
  try {
    // The host's own compiler may print HTML.
    const printer = unified().data({ settings, toMarkdownExtensions }).use(remarkStringify);
    return (
      withLineFeeds(printer.stringify({ type: 'root', children: [node] })).trimEnd() || STAND_IN
    );
  } catch {
    return STAND_IN;
  }
}

export function textOfTree(tree: Root, source: string, host: Processor): TreeText {
  const lines = withLineFeeds(source).split('\n');
  const parsed = (host.parse(source) as Root).children;
  const indexAt = new Map(parsed.map(({ position }, index) => [position?.start.offset, index]));
  const pieces: Segment[] = [];
  let text = '';
  let previous: number | undefined;

  for (const node of tree.children) {
    const index = indexAt.get(node.position?.start.offset) ?? -1;
    const place = isDeepStrictEqual(node, parsed[index]) ? node.position : undefined;
    const above = previous === index - 1 ? parsed[previous]?.position : undefined;
    if (pieces.length > 0) {
      text += '\n'.repeat(place && above ? place.start.line - above.end.line : 2);
    }
    const own = place
      ? lines.slice(place.start.line - 1, place.end.line).join('\n')
      : print(node, host);
    pieces.push({ node, start: text.length, end: text.length + own.length, isSource: !!place });
    text += own;
    previous = place && index;
  }
  return { text: `${text}\n`, pieces };
}
