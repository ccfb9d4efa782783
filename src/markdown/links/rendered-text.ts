// A heading's text as GitHub renders it, which is what its anchor is made of.
import type { Nodes, Root } from 'mdast';

import { library } from '../../base/lazy.js';
import { sourceOf } from '../../base/text/span.js';
import { normalLabel, winnersOf } from '../blocks/definitions.js';
import type { Heading } from '../blocks/headings.js';
import type { Outline } from '../blocks/outline.js';

const HAS_SYNTAX = /[`[<_*~&\\]/;
const LABEL = /\[([^[\]]+)\]/g;

let parser: { parse(text: string): Root } | undefined;

function textOfNode(node: Nodes): string {
  if (node.type === 'text' || node.type === 'inlineCode') return node.value;
  return 'children' in node ? node.children.map(textOfNode).join('') : '';
}

export function renderedText(outline: Outline, heading: Heading): string {
  const source = sourceOf(outline.text, heading.content);
  if (!HAS_SYNTAX.test(source)) return source;
  if (heading.block.kind === 'html') {
    const bare = source.replace(/<!--[^]*?-->|<[^<>]*>/g, '').replaceAll('\\', '\\\\');
    return library('micromark-util-decode-string').decodeString(bare);
  }
  // Brackets make a link only where the document defines their label.
  const definitions = [...source.matchAll(LABEL)]
    .filter(([, label = '']) => winnersOf(outline).has(normalLabel(label)))
    .map(([label]) => `\n\n${label}: url`);
  parser ??= library('remark').remark().use(library('remark-gfm').default).freeze();
  const [node] = parser.parse(
    `# ${source.replace(/\n[ \t>]*/g, '')}${definitions.join('')}`,
  ).children;
  return node ? textOfNode(node) : '';
}
