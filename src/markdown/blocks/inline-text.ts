// What a reader sees of inline Markdown.
import type { Nodes, Root } from 'mdast';

import { library } from '../../base/lazy.js';
import { matchesIn } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { getDefinitionsByLabel, normalLabel } from './definitions.js';
import { maskTags } from './html.js';
import type { Outline } from './outline.js';

const HAS_SYNTAX = /[`[<_*~&\\]/;
const LABEL = /\[([^[\]]+)\]/g;
const TARGET = String.raw`(?:\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\])`;
const IMAGE = new RegExp(String.raw`!\[[^[\]]*\]${TARGET}?`, 'g');
const LINK = new RegExp(String.raw`\[[^[\]]*\]${TARGET}`, 'g');

let parser: { parse(text: string): Root } | undefined;

function collectText(node: Nodes): string {
  if (node.type === 'text' || node.type === 'inlineCode') return node.value;
  return 'children' in node ? node.children.map(collectText).join('') : '';
}

/** The text of one line of inline content, without its markup, images and link targets. */
export function renderText(outline: Outline, span: Span, isHtml = false): string {
  const source = sliceSpan(outline.text, span);
  if (!HAS_SYNTAX.test(source)) return source;
  if (isHtml) {
    const bare = maskTags(source, '').replaceAll('\\', '\\\\');
    return library('micromark-util-decode-string').decodeString(bare);
  }
  // Brackets make a link only where the document defines their label.
  const definitions = matchesIn(source, LABEL)
    .filter(([, label = '']) => getDefinitionsByLabel(outline).has(normalLabel(label)))
    .map(([label]) => `\n\n${label}: url`);
  parser ??= library('remark').remark().use(library('remark-gfm').default).freeze();
  const [node] = parser.parse(
    `# ${source.replace(/\n[ \t>]*/g, '')}${definitions.join('')}`,
  ).children;
  return node ? collectText(node) : '';
}

/** Whether inline Markdown shows only images, links and separators, as a row of badges does. */
export function isBadgeRow(source: string): boolean {
  const rest = maskTags(source.replace(IMAGE, '').replace(LINK, ''), '');
  return !/[\p{L}\p{N}]/u.test(rest.replace(/&#?\w+;/g, ''));
}
