// Places for a lost opener that are the likeliest, and still too much of a guess.
import { countLeading } from '../../base/collections.js';
import { lineStart, skipBack, type Line } from '../../base/text/lines.js';
import { spanAt } from '../../base/text/span.js';
import { isEmptyBlock, listFences } from '../../markdown/blocks/fences.js';
import { derive, getLeafBlocks, type Outline } from '../../markdown/blocks/outline.js';
import { getHeadings } from '../../markdown/links/headings.js';
import { MAX_COST_OF_PLAIN_CODE } from './costs.js';
import type { FenceLine } from './fence-lines.js';
import { getLanguageProfile } from './languages.js';
import { scoreLine } from './prose.js';

/** As `});` does. */
const CLOSES_BRACKET = /^[\s>]*[)\]}]/;
/** As a step that says "run ```sh" does. */
const ENDS_IN_OPENER = /^[^`]+```[a-z]*\s*$/;

function splitsTable(outline: Outline, { start }: Line): boolean {
  const block = spanAt(getLeafBlocks(outline), start);
  return block?.kind === 'table' && block.start < start;
}

/** Whether the line goes on with a list item's text. */
function splitsItemText(outline: Outline, { start, source }: Line): boolean {
  const block = spanAt(getLeafBlocks(outline), start);
  const goesOn = /[\p{L},]/u.test(outline.text.charAt(start - 2)) && /^ +\S/.test(source);
  return goesOn && block?.kind === 'paragraph' && block.parent?.kind === 'item';
}

/** Where most headings are subheadings, those of one hash below the first may be a shell's comments. */
const getLikelyComments = derive((outline: Outline) => {
  const headings = getHeadings(outline);
  const first = headings.findIndex(({ depth }) => depth > 1);
  const later = first === -1 ? [] : headings.slice(first);
  const titles = later.filter(({ depth }) => depth === 1);
  return new Set(titles.length * 2 < later.length ? titles.map(({ start }) => start) : []);
});

/** Whether the text above the line reads as code too, so that only a part would be fenced. */
function followsCode(outline: Outline, { start }: Line): boolean {
  const { text } = outline;
  const end = skipBack(text, start, ' \t\n>');
  const block = spanAt(getLeafBlocks(outline), end - 1);
  const above = text.slice(lineStart(text, end), end);
  if (block?.kind === 'heading') {
    return above.startsWith('# ') && getLikelyComments(outline).has(block.start);
  }
  // The line stands in the middle of what Markdown reads as indented code.
  if (block?.kind === 'code' && block.end > start) return true;
  if (block?.kind !== 'paragraph' || /[.:。：][*_]*$/.test(above)) return false;
  return scoreLine(above, false, getLanguageProfile('')) <= MAX_COST_OF_PLAIN_CODE;
}

/** Whether the code seems to have left an empty block above, and the line is only its end. */
function followsEmptyBlock(outline: Outline, { start }: Line): boolean {
  const fences = listFences(outline);
  const above = fences[countLeading(fences, ({ end }) => end <= start) - 1];
  if (!above?.parent || !isEmptyBlock(outline.text, above)) return false;
  return outline.text.slice(above.end, start).trim() !== '';
}

/** Why no opener is put above `first`, which seems to start the code that `closer` ends. */
export function findOpenerDoubt(
  outline: Outline,
  first: Line,
  closer: FenceLine,
): string | undefined {
  const { text } = outline;
  if (splitsTable(outline, first)) return 'it would split a table';
  if (!closer.host?.parent && splitsItemText(outline, first)) return 'it would split a sentence';
  if (ENDS_IN_OPENER.test(text.slice(lineStart(text, first.start - 1), first.start))) {
    return 'the line above ends in an opener';
  }
  if (CLOSES_BRACKET.test(first.source)) return 'the start of the code seems to be lost too';
  if (followsEmptyBlock(outline, first)) return 'the code seems to have left the empty block above';
  return followsCode(outline, first) ? 'the code seems to start further up' : undefined;
}
