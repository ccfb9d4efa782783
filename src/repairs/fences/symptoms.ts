// The cheap check that decides whether a document needs the fence search, and where.
import { isBlank, lineStart } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { parseFence } from '../../markdown/blocks/fences.js';
import { frontMatterEnd } from '../../markdown/blocks/front-matter.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';

/** Whether the fence runs to the end of its container, or over the opener of the next block. */
export function isUnclosedFence(text: string, block: Block): boolean {
  const { marker, infoEnd, closing } = parseFence(text, block);
  if (!closing) return true;
  if (text.indexOf(marker, infoEnd) >= closing.start) return false;
  const prefix = block.parent ? '[ \t>]*' : ' {0,3}';
  const opener = new RegExp(`\n${prefix}${marker.charAt(0)}{${marker.length},}[ \t]*[^\\s\`~]`);
  return opener.test(text.slice(infoEnd, block.end));
}

/**
 * The span in which a fence may be broken. It starts and ends at fences that have a language,
 * because those surely open a block.
 */
export function findSuspectSpan({ text, blocks }: Outline): Span | undefined {
  const hasQuotes = text.includes("'''");
  const isSuspect = (block: Block): boolean =>
    block.kind === 'fence'
      ? isUnclosedFence(text, block)
      : hasQuotes && block.kind === 'paragraph' && /^'''\w*$/m.test(sliceSpan(text, block));
  const first = blocks.findIndex(isSuspect);
  if (first === -1) return undefined;

  const hasLanguage = (block: Block): boolean =>
    block.kind === 'fence' && !isBlank(parseFence(text, block).info);
  // The block above may have taken another's closer, and the one above that may hold it as a sample.
  const [above] = blocks.slice(0, first).filter(hasLanguage).slice(-2);
  const below = blocks.slice(blocks.findLastIndex(isSuspect) + 1).find(hasLanguage);
  return {
    start: above ? lineStart(text, above.start) : frontMatterEnd(text),
    end: below ? lineStart(text, below.start) : text.length,
  };
}
