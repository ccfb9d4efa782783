// The cheap checks that decide whether a document needs the fence search, and where.
import { countLeading, splitWhere } from '../../base/collections.js';
import {
  breaksAfter,
  breaksBefore,
  isBlank,
  isFollowedByText,
  lineStart,
  skipBack,
} from '../../base/text/lines.js';
import { sliceSpan, startingIn, type Span } from '../../base/text/span.js';
import { parseFence } from '../../markdown/blocks/fences.js';
import { frontMatterEnd } from '../../markdown/blocks/front-matter.js';
import { derive, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { isMarkdownLanguage } from './languages.js';
import { getShortOpeners } from './short-fences.js';

const MARKDOWN_START =
  /##+ |(?:[A-Z][a-z]*|[-*]|\d+\.) .*(?:`|\]\()|\*\*\w|!?\[.*\]\(|<\/?details|---+\n/;

/** A paragraph that starts as Markdown does, or a blank line and a sentence below the opener. */
function createProsePattern(margin: string): RegExp {
  return new RegExp(
    String.raw`\n[ \t>]*\n${margin}(?:${MARKDOWN_START.source})|^\n[ \t]*\n[ \t]*[A-Z][a-z]+ `,
  );
}

/** Outside lists and quotes, an indented `## Note` is a comment, and no reason to search. */
const PROSE_IN_CODE = createProsePattern(' ?');
const PROSE_IN_NESTED_CODE = createProsePattern('[ \t>]*');
const ENDS_IN_PARAGRAPH = /\n\n(?:.+\n)?[ \t]*$/;
const LOOSE_BACKTICKS = /``[ \t]*\n|\n[ \t>]*'''[ \t]*\n[ \t>]*\n/;
/** A line of a paragraph that is nearly a fence. */
const MISTYPED_FENCE = /^[ \t>]*(?:(?:'''|´´´|‘‘‘|’’’|｀｀｀|~~)\w*|```\w+``?)[ \t]*$/m;

/** A quicker test, for the whole document. */
const MISTYPED_MARKER = /'''|´´´|‘‘‘|’’’|｀｀｀|~~|```\w+`/;
const MAX_SAMPLE_LENGTH = 5000;
/** A diff or a snippet of a file may hold one fence of a pair. */
const SHOWS_EXCERPT = /^\s*(?:diff|patch)\b|=/;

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
 * Whether a fence has four backticks only because it swallowed a fence of three, and Prettier then
 * reprinted it. A sample of a fenced block would have both of its fences.
 */
export function isLengthenedByFormatter(text: string, block: Block): boolean {
  if (text[block.start + 3] !== '`') return false;
  const { marker, info, infoEnd, closing } = parseFence(text, block);
  if (marker !== '````' || !closing || SHOWS_EXCERPT.test(info)) return false;
  const lines = text.slice(infoEnd + 1, lineStart(text, closing.start) - 1).split('\n');
  const last = lines.findLastIndex((line) => /^[ \t>]*```[^`]*$/.test(line));
  if (last === -1) return lines.some((line) => /^[^`]*[^`\s]```$/.test(line));
  // In a log, words may follow the fence that ends quoted code.
  const hasCloser = lines.some((line) => /^[ \t>]*```(?:\s*$| [a-z]+ [a-z]+ )/.test(line));
  return !hasCloser && last > 0 && last < lines.length - 1;
}

/** Whether the document could be Prettier's output, which has one blank line around each block. */
export const getFormatting = derive(({ text, blocks }: Outline): { isPrettier: boolean } => {
  const isSpaced = (block: Block): boolean =>
    breaksBefore(text, block.start) === 2 && breaksAfter(text, block.end) === 2;
  const isPrettier =
    skipBack(text, text.length) === text.length - 1 &&
    blocks.every((block) => {
      if (block.parent || (block.kind !== 'heading' && block.kind !== 'fence')) return true;
      const followsComment = text.endsWith('-->', skipBack(text, block.start));
      return followsComment || isSpaced(block);
    });
  return { isPrettier };
});

function isSuspectFence(text: string, block: Block): boolean {
  if (isUnclosedFence(text, block) || isLengthenedByFormatter(text, block)) return true;
  const { marker, info, infoEnd, closing } = parseFence(text, block);
  if (marker.length > 3) return false;
  const code = text.slice(infoEnd, closing?.start);
  const prose = lineStart(text, block.start) === block.start ? PROSE_IN_CODE : PROSE_IN_NESTED_CODE;
  // The closer may be the next block's opener, if that has lost its own closer too.
  const endsAtOpener =
    isFollowedByText(text, block.end) && ENDS_IN_PARAGRAPH.test(code.slice(-400));
  if (LOOSE_BACKTICKS.test(code)) return true;
  return (endsAtOpener || prose.test(code)) && !isMarkdownLanguage(info);
}

/**
 * The spans in which a fence may be broken. Each starts and ends at fences that have a language,
 * because those surely open a block.
 */
export function findSuspectSpans(outline: Outline): Span[] {
  const { text, blocks } = outline;
  const hasMistyped = MISTYPED_MARKER.test(text);
  const shortOpeners = getShortOpeners(outline);
  const holdsNearFence = (paragraph: Block): boolean =>
    (hasMistyped && MISTYPED_FENCE.test(sliceSpan(text, paragraph))) ||
    startingIn(shortOpeners, paragraph).length > 0;
  const suspects = blocks.filter((block) =>
    block.kind === 'fence'
      ? isSuspectFence(text, block)
      : block.kind === 'paragraph' && holdsNearFence(block),
  );
  if (suspects.length === 0) return [];

  const sure = blocks.filter(
    (block) => block.kind === 'fence' && !isBlank(parseFence(text, block).info),
  );
  const spans = suspects.map((suspect) => {
    // The block above may have taken another's closer, and the one above that may hold it as a sample.
    const before = countLeading(sure, ({ start }) => start < suspect.start);
    const above = before === 0 ? undefined : sure[Math.max(0, before - 2)];
    const below = sure[countLeading(sure, ({ start }) => start <= suspect.start)];
    return {
      start: above ? lineStart(text, above.start) : frontMatterEnd(text),
      end: below ? lineStart(text, below.start) : text.length,
    };
  });
  // A sample of Markdown may reach from one suspect over sound blocks to the next.
  const groups = splitWhere(spans, (above, below) => below.start - above.end > MAX_SAMPLE_LENGTH);
  return groups.map((group) => ({ start: group[0]?.start ?? 0, end: group.at(-1)?.end ?? 0 }));
}
