// The words that a reader clicks on.
import { memoize } from '../../base/lazy.js';
import { spanAt, type Span } from '../../base/text/span.js';
import { maskTags } from '../../markdown/blocks/html.js';
import { skipLabel } from '../../markdown/blocks/link-syntax.js';
import { derive, getLeafBlocks, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { getInlines, renderText } from '../../markdown/inlines/content.js';

const MAX_WORDS_LENGTH = 300;

const getLinksByUrl = derive((outline: Outline) =>
  memoize(
    (block: Block) =>
      new Map(getInlines(outline, block).map((inline) => [inline.url?.start, inline])),
  ),
);

/** For a definition, its label. */
export function readLinkWords(outline: Outline, url: Span): string {
  const { text } = outline;
  const block = spanAt(getLeafBlocks(outline), url.start);
  if (!block) return '';
  if (block.kind === 'definition') {
    return text.slice(block.start + 1, skipLabel(text, block.start) - 1);
  }
  const tag = spanAt(outline.markup, url.start);
  if (tag) {
    return maskTags(
      text
        .slice(tag.end, tag.end + MAX_WORDS_LENGTH)
        .split(/<\/a>/i, 1)
        .join(''),
      '',
    ).trim();
  }
  const link = getLinksByUrl(outline)(block).get(url.start);
  return link ? renderText(outline, block, link.content) : '';
}
