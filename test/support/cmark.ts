// Compares our parser with cmark-gfm, which is GitHub's.
import { execFileSync } from 'node:child_process';

import { parseFragment } from 'parse5';

import { sliceSpan } from '../../src/base/text/span.js';
import { parseFence } from '../../src/markdown/blocks/fences.js';
import { frontMatterEnd } from '../../src/markdown/blocks/front-matter.js';
import { getLeafBlocks, listContainers } from '../../src/markdown/blocks/outline.js';
import { getInlines, resolveUrl } from '../../src/markdown/inlines/content.js';
import { parseOutline } from '../../src/markdown/parsers/parse.js';

const FLAGS = ['table', 'strikethrough', 'autolink', 'footnotes'].flatMap((name) => ['-e', name]);
const BLOCKS = {
  block_quote: 'quote',
  code_block: 'code',
  heading: 'heading',
  html_block: 'html',
  item: 'item',
  paragraph: 'paragraph',
  table: 'table',
  thematic_break: 'rule',
};
const INLINES = {
  code: 'code',
  emph: 'emphasis',
  html_inline: 'html',
  image: 'image',
  link: 'link',
  strikethrough: 'strikethrough',
  strong: 'strong',
};

/**
 * Whether Debian's cmark-gfm can be asked about the text. It knows no front matter, moves footnotes
 * to the end, takes `[\^` for one too, and has older rules than GitHub for `--` in an inline
 * comment and for a `~` that meets a `~~`.
 */
export function isComparable(text) {
  const outline = parseOutline(text);
  const hasOddComment = getLeafBlocks(outline)
    .flatMap((block) => getInlines(outline, block))
    .some(
      (inline) =>
        inline.kind === 'html' && /^<!--(?:-?>|[^]*--(?!>$))/.test(sliceSpan(text, inline)),
    );
  const hasUnequalTildes = /^(?=.*(?<!~)~(?!~)).*(?<!~)~~(?!~)/m.test(text);
  return frontMatterEnd(text) === 0 && !/\[\\?\^/.test(text) && !hasOddComment && !hasUnequalTildes;
}

/** The URL that a reference at the start of the text gets. */
export function resolveWithCmark(text, label) {
  const html = String(execFileSync('cmark-gfm', FLAGS, { input: `[${label}]\n\n${text}` }));
  return /^<p><a href="([^"]*)"/.exec(html)?.[1];
}

const squeezed = (text) => text.replace(/[\s>]+/g, '');

/** One line for each block: its depth and kind, and then its inlines or the letters of its raw text. */
export function describeWithCmark(text) {
  const xml = execFileSync('cmark-gfm', [...FLAGS, '--to', 'xml'], {
    input: text,
    maxBuffer: Infinity,
  });
  const lines = [];
  const nodes = /^( *)<(\w+)([^>]*)>(?:([^<]*)<\/\2>)?/gm;
  for (const [, indent, name, attributes, raw = ''] of String(xml).matchAll(nodes)) {
    const depth = indent.length / 2;
    // Our parser leaves bare e-mail addresses as text.
    if (name in INLINES && !attributes.includes('"mailto:')) {
      lines[lines.length - 1] += ` ${INLINES[name]}`;
    }
    if (!(name in BLOCKS)) continue;
    const content = parseFragment(raw).childNodes[0]?.value ?? '';
    lines.push(`${depth} ${BLOCKS[name]}${squeezed(content)}`);
  }
  return lines;
}

function describeContent(outline, block) {
  const { text } = outline;
  if (block.kind === 'html' || block.kind === 'code') return squeezed(sliceSpan(text, block));
  if (block.kind === 'fence') {
    const { infoEnd, closing } = parseFence(text, block);
    return squeezed(text.slice(infoEnd, Math.max(infoEnd, closing?.start ?? block.end)));
  }
  const isMail = (inline) =>
    /^mailto:|^[^:/]*@/.test(resolveUrl(outline, inline)) &&
    (inline.kind === 'autolink' || resolveUrl(outline, inline).startsWith('mailto:'));
  return getInlines(outline, block)
    .filter((inline) => inline.kind !== 'escape' && !isMail(inline))
    .map(({ kind }) => ` ${kind.replace('autolink', 'link')}`)
    .join('');
}

export function describeWithOurs(text) {
  const outline = parseOutline(text);
  return outline.blocks
    .filter(({ kind }) => kind !== 'definition')
    .map((block) => {
      // In cmark-gfm's tree, each item stands in a list.
      const levels = [block, ...listContainers(block)].map(({ kind }) => (kind === 'item' ? 2 : 1));
      const depth = levels.reduce((sum, level) => sum + level);
      return `${depth} ${block.kind.replace('fence', 'code')}${describeContent(outline, block)}`;
    });
}
