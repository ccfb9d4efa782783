// Lines of `=` or `-` that underline nothing, or what was meant as no heading.
import { groupBy } from '../../base/collections.js';
import { replace } from '../../base/text/edits.js';
import { lineStart, matchEnd, matchesIn } from '../../base/text/lines.js';
import { sliceSpan } from '../../base/text/span.js';
import { insertBlankLineAbove } from '../../markdown/blocks/block-edits.js';
import { parseHeadingBlock } from '../../markdown/blocks/heading-block.js';
import { skipLinePrefix } from '../../markdown/blocks/margins.js';
import { derive, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { getHeadings } from '../../markdown/links/headings.js';
import { expectBlock, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY, type Candidate } from '../candidates/judge.js';

const SENTENCE = /(?:\S+\s+){5}\S*[.!]$|\p{Lo}。$/u;
const SENTENCE_WITH_LINK = /\]\(.*\p{L}\.$/u;
/** A link such as "Back to top", a row of badges, or several lines. */
const NO_TITLE =
  /^\[[^\]\d]*(?:top|back|contents|[↑⬆])[^\]]*\]\(#[^)]*\)$|^\[?!\[.*\)$|\n.*[.:)>]$/i;
/** Lines of linked images. One plain image may be the title's logo. */
const BADGES_ABOVE_TITLE = /(?:\[!\[.*\)\n){2,}(?=[\w@].*\n[=-]+$)/my;
const JOINED_UNDERLINE = /(?<=^\p{Lu}[\p{L} ]{2,60}) ={5,}$/u;
const LAZY_TITLE = /(?<=\n)\p{Lu}[^\n]{2,60}\n={3,}$/u;
const MAX_SENTENCE_LENGTH = 100;
const MIN_LONG_UNDERLINE = 10;
/** Dashes that run below so much of a line were meant to underline it. */
const MIN_UNDERLINED_SHARE = 0.85;
/** A longer or shorter row of `=` may be meant as a rule. */
const MAX_UNDERLINE_EXCESS = 5;

/** Whether nearly all of the document's headings have hashes. */
const prefersHashes = derive((outline: Outline) => {
  const styles = groupBy(getHeadings(outline), ({ style }) => style);
  const [atx = 0, setext = 0] = [styles.get('atx')?.length, styles.get('setext')?.length];
  return atx > 3 * setext;
});

/** The lengths of the rows of dashes below the document's short titles. */
const getTitleUnderlines = derive((outline: Outline) => {
  const titles = matchesIn(outline.text, /\n\n\p{L}[^\n.]{3,30}(?<!:)\n(-+)/gu);
  return prefersHashes(outline) ? [] : [...new Set(titles.map(([, dashes = '']) => dashes.length))];
});

/** Long rows of dashes are typed by eye, so their lengths vary. */
function isLikeTitleUnderline(outline: Outline, length: number): boolean {
  const isLong = (dashes: number): boolean => dashes >= MIN_LONG_UNDERLINE;
  return getTitleUnderlines(outline).some(
    (own) => own === length || (isLong(own) && isLong(length)),
  );
}

/** A rule directly below text underlines it. */
export function findAccidentalHeading(outline: Outline, block: Block): BlockSymptom[] {
  const { text } = outline;
  const { style, depth, content } = parseHeadingBlock(text, block);
  if (style !== 'setext' || depth !== 2 || block === outline.blocks[0]) return [];
  const words = sliceSpan(text, content);
  const rule = skipLinePrefix(text, block, lineStart(text, block.end));
  const isAsLongAsText = block.end - rule >= words.length * MIN_UNDERLINED_SHARE;
  const isText =
    (SENTENCE.test(words.slice(-MAX_SENTENCE_LENGTH)) &&
      !isLikeTitleUnderline(outline, block.end - rule)) ||
    ((NO_TITLE.test(words) || SENTENCE_WITH_LINK.test(words)) && prefersHashes(outline));
  if (isAsLongAsText || !isText) return [];
  return [
    {
      at: rule,
      problem: 'This rule makes a heading of the text above it',
      cost: LIKELY,
      scope: block,
      propose: () => [
        candidate('Insert a blank line above the rule', insertBlankLineAbove(text, block, rule)),
      ],
      weigh: expectBlock('rule', rule),
    },
  ];
}

/** An underline makes a heading of its whole paragraph, with the badges above the title. */
export function findBadgesInTitle({ text }: Outline, block: Block): BlockSymptom[] {
  const title = matchEnd(BADGES_ABOVE_TITLE, text, block.start);
  if (title === 0 || title >= block.end) return [];
  return [
    {
      at: block.start,
      problem: 'These badges show as a part of the title below them',
      cost: LIKELY,
      scope: block,
      propose: () => [
        candidate('Insert a blank line above the title', insertBlankLineAbove(text, block, title)),
      ],
      weigh: expectBlock('paragraph', block.start),
    },
  ];
}

/** A heading that has hashes takes no underline. */
export function findSurplusUnderline(
  { text }: Outline,
  heading: Block,
  next: Block | undefined,
): BlockSymptom[] {
  const end = next?.start === heading.end + 1 ? matchEnd(/={3,}$/my, text, next.start) : 0;
  if (!next || end === 0) return [];
  return [
    {
      at: next.start,
      problem: 'This underline shows as text, because its heading has hashes',
      cost: LIKELY,
      scope: { start: heading.start, end: next.end },
      propose: () => [candidate('Remove it', replace({ start: heading.end, end }))],
      weigh: expectBlock('heading', heading.start),
    },
  ];
}

/** A blank line parts a title from its underline. */
export function findPartedUnderline({ text }: Outline, title: Block, line: Block): BlockSymptom[] {
  const words = sliceSpan(text, title);
  const isAsLong = Math.abs(line.end - line.start - words.length) <= MAX_UNDERLINE_EXCESS;
  const isTitle = title.kind === 'paragraph' && !title.parent && /^\p{L}[^\n.:]+$/u.test(words);
  if (!isTitle || !isAsLong || !/^={3,}$/.test(sliceSpan(text, line))) return [];
  return [
    {
      at: line.start,
      problem: 'This underline shows as text, because a blank line parts it from its title',
      cost: LIKELY,
      scope: { start: title.start, end: line.end },
      propose: () => [
        candidate('Remove the blank line', replace({ start: title.end + 1, end: line.start })),
      ],
      weigh: expectBlock('heading', title.start),
    },
  ];
}

function toUnderlineSymptom(block: Block, at: number, fix: Candidate): BlockSymptom {
  return {
    at,
    problem: 'This underline shows as text, and makes no heading',
    cost: LIKELY,
    scope: block,
    propose: () => [fix],
    weigh: expectBlock('heading', block.end - 1),
  };
}

/** An underline on the line of its title. */
export function findJoinedUnderline({ text }: Outline, block: Block): BlockSymptom[] {
  if (block.parent) return [];
  const gap = sliceSpan(text, block).search(JOINED_UNDERLINE);
  if (gap === -1) return [];
  const at = block.start + gap;
  const fix = candidate('Put it on the next line', replace({ start: at, end: at + 1 }, '\n'));
  return [toUnderlineSymptom(block, at, fix)];
}

/** A title and its underline that run on in the item above them. */
export function findLazyTitle({ text }: Outline, block: Block): BlockSymptom[] {
  if (block.parent?.kind !== 'item') return [];
  const title = sliceSpan(text, block).search(LAZY_TITLE);
  if (title === -1) return [];
  const at = block.start + title;
  const fix = candidate(
    'Insert a blank line above the title',
    insertBlankLineAbove(text, block, at),
  );
  return [toUnderlineSymptom(block, at, fix)];
}
