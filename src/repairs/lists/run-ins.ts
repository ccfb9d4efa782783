// Lines that go on in the paragraph above them, where they were meant to start a block.
import { countLeading } from '../../base/collections.js';
import { replace } from '../../base/text/edits.js';
import { findMatches, skipForward, type Line } from '../../base/text/lines.js';
import { shiftSpan, sliceSpan } from '../../base/text/span.js';
import { insertBlankLineAbove } from '../../markdown/blocks/block-edits.js';
import { LIST_MARKER } from '../../markdown/blocks/line-syntax.js';
import { columnAt, countQuotes } from '../../markdown/blocks/margins.js';
import {
  findBlockAfter,
  getTopBlocks,
  type Block,
  type Outline,
} from '../../markdown/blocks/outline.js';
import { costUnless, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY } from '../candidates/judge.js';
import { endsMidSentence } from '../candidates/prose.js';
import {
  endsInLineBreak,
  listNearbyItems,
  MAX_UNWRAPPED_LENGTH,
  outdentLines,
  type Item,
} from './items.js';
import { toItemSymptom } from './markers.js';

const LABEL = /^(?:\*\*)?\p{Lu}[^.:]{0,30}(?::|:\*\*|\*\*:)$/u;
const LINK_TO_TOP =
  /^[*_]*\[(?:[^\]]*[↑⬆][^\]]*|\W*(?:(?:\w+ )?to (?:the )?)?(?:top|(?:table of )?contents|toc|index)\W*)\]\(#[^)]*\)[*_]*$/i;
/** The space before a star, a link and its description. */
const GAP_BEFORE_ENTRY = /(?<! ) +(?=\* \[[^\]]+\]\(http\S+\)(?: \S+){3})/g;
/** So far above a step, the one before it is looked for. */
const MAX_BLOCKS_IN_STEP = 4;
/** A word that a number follows, as in "under section 7." */
const NAMES_NUMBER = / (?:chapter|clause|figure|page|rule|section|step|table|version)$/i;
const MAX_COMPARED_ITEMS = 8;
/** These words start a new thought. Others may go on with a name, or describe the last item. */
const NEW_SENTENCE = /^(?:After|All|For|If|More|Note|Once|Please|The|These|To|We|You)(?: \S+){6}/;
/** Below it, the items are data with no fence, whose indentation is a part of it. */
const YAML_KEY = /^[a-z][\w-]*:$/;
const PROBLEM = 'This item runs on in the text above it, with its marker';

/** Only the number 1 can interrupt a paragraph. */
function findRunInStep(
  outline: Outline,
  block: Block,
  line: Line,
  rest: readonly Line[],
): BlockSymptom[] {
  const number = parseInt(line.source, 10);
  const isAbove = (item: Item): boolean =>
    item.number === number - 1 && columnAt(outline.text, line.start) < item.textColumn;
  const isInSeries =
    listNearbyItems(outline, block, MAX_BLOCKS_IN_STEP).some(isAbove) ||
    rest.some(({ source }) => LIST_MARKER.test(source) && parseInt(source, 10) === number + 1);
  const fix = candidate(
    'Insert a blank line above it',
    insertBlankLineAbove(outline.text, block, line.start),
  );
  return isInSeries ? toItemSymptom(outline, block, [line], PROBLEM, fix) : [];
}

/** In a comment, a sentence is wrapped from one star's line to the next. */
function isBlockComment(lines: readonly Line[]): boolean {
  return /^\* \p{Lu}.{60,}\p{Ll}\n\* \p{Ll}/mu.test(lines.map(({ source }) => source).join('\n'));
}

/** A marker that is indented like code cannot either. */
export function findRunInItem(
  outline: Outline,
  block: Block,
  lines: readonly Line[],
): BlockSymptom[] {
  const { text, blocks } = outline;
  const index = lines.findIndex(({ source }, place) => place > 0 && LIST_MARKER.test(source));
  const [above, line] = [lines[index - 1], lines[index]];
  if (!above || !line || endsInLineBreak(text, above)) return [];
  const rest = lines.slice(index);
  const margin = block.parent ? columnAt(text, block.start) : 0;
  if (columnAt(text, line.start) < margin + 4) {
    // The number may end a sentence that was wrapped.
    const isWrapped = endsMidSentence(above.source) || NAMES_NUMBER.test(above.source);
    return isWrapped ? [] : findRunInStep(outline, block, line, rest);
  }
  const isList =
    rest.filter(({ source }) => LIST_MARKER.test(source)).length > 1 ||
    /[:：]$/.test(above.source) ||
    /^\S+ \[/.test(line.source);
  const indent = columnAt(text, line.start);
  // Text that is indented less is the parent's again, and would run on in the last item.
  const returnsToParent = rest.some(
    ({ start, source }) => columnAt(text, start) < indent && !LIST_MARKER.test(source),
  );
  // Amid other lines that are indented as far, the marker is a sign in code.
  const isAmidCode = index > 1 && columnAt(text, above.start) === indent;
  const isUnfencedCode = isAmidCode || YAML_KEY.test(above.source) || isBlockComment(rest);
  if (!isList || returnsToParent || isUnfencedCode || countQuotes(block) > 0) return [];
  // An item that follows, and is indented well, is its sibling.
  const next = findBlockAfter(blocks, block);
  const column = columnAt(
    text,
    next?.kind === 'item' && next.parent === block.parent ? next.start : block.start,
  );
  const edits = outdentLines(text, rest, indent - column);
  return toItemSymptom(
    outline,
    block,
    [line],
    PROBLEM,
    candidate(`Indent it only to column ${column + 1}`, edits),
  );
}

function toRunOnSymptom(text: string, block: Block, { start }: Line, noun: string): BlockSymptom {
  return {
    at: start,
    problem: `This ${noun} runs on in the item above it`,
    cost: LIKELY,
    scope: block,
    propose: () => [
      candidate('Insert a blank line above it', insertBlankLineAbove(text, block, start)),
    ],
    weigh: ({ blockAt }) => costUnless(!blockAt(start)?.parent),
  };
}

/** `Drawbacks:` between two lists, or a link to the top below one, with no blank line above it. */
export function findRunInLastLine(
  { text }: Outline,
  block: Block,
  lines: readonly Line[],
): BlockSymptom[] {
  const [above, line] = [lines.at(-2), lines.at(-1)];
  if (!above || !line || endsInLineBreak(text, above)) return [];
  const hasBulletAt = (at: number | undefined): boolean =>
    at !== undefined && /^[-+*] /.test(text.slice(at, at + 2));
  const next = skipForward(text, line.end);
  const isUnindented = (at: number): boolean => text[at - 1] === '\n';
  const partsLists =
    LABEL.test(line.source) &&
    above.source.length <= MAX_UNWRAPPED_LENGTH &&
    isUnindented(next) &&
    hasBulletAt(next);
  const endsSection = LINK_TO_TOP.test(line.source) && !hasBulletAt(next);
  if (!isUnindented(line.start) || !hasBulletAt(block.parent?.start)) return [];
  if (!partsLists && !endsSection) return [];
  return [toRunOnSymptom(text, block, line, partsLists ? 'label' : 'link')];
}

/** The items above this one in its list, or none if another follows it. */
function listItemsAboveLast(outline: Outline, item: Block): Block[] {
  const blocks = getTopBlocks(outline);
  const index = countLeading(blocks, ({ start }) => start < item.start);
  if (blocks[index] !== item || blocks[index + 1]?.kind === 'item') return [];
  const above = blocks.slice(Math.max(0, index - MAX_COMPARED_ITEMS), index);
  return above.slice(above.findLastIndex(({ kind }) => kind !== 'item') + 1);
}

/** A sentence directly below a list of short items, of which no other has a second line. */
export function findRunInSentence(
  outline: Outline,
  block: Block,
  [first, line]: readonly Line[],
): BlockSymptom[] {
  const { text } = outline;
  const { parent } = block;
  if (parent?.kind !== 'item' || !first || !line || text[line.start - 1] !== '\n') return [];
  const isWholeItem =
    first.source.length <= MAX_UNWRAPPED_LENGTH &&
    /[\p{L}\p{N}.`)]$/u.test(first.source) &&
    !/^`[^`]+`$/.test(first.source) &&
    !endsMidSentence(first.source) &&
    !endsInLineBreak(text, first);
  if (!isWholeItem || !NEW_SENTENCE.test(line.source)) return [];
  const above = listItemsAboveLast(outline, parent);
  const isOneLine = (item: Block): boolean => !sliceSpan(text, item).includes('\n');
  if (above.length < 2 || !above.every(isOneLine)) return [];
  return [toRunOnSymptom(text, block, line, 'sentence')];
}

/** In a catalogue of links, an entry that has lost the line break above it. */
export function findJoinedEntry({ text }: Outline, block: Block): BlockSymptom[] {
  const { parent, start } = block;
  if (parent?.kind !== 'item' || !text.startsWith('* [', parent.start) || countQuotes(block) > 0) {
    return [];
  }
  const [gap, ...others] = findMatches(sliceSpan(text, block), GAP_BEFORE_ENTRY);
  // Several such stars part a row of links.
  if (!gap || others.length > 0) return [];
  const { end } = shiftSpan(gap, start);
  const edit = replace(shiftSpan(gap, start), `\n${' '.repeat(columnAt(text, parent.start))}`);
  return [
    {
      at: end,
      problem: PROBLEM,
      cost: LIKELY,
      scope: block,
      propose: () => [candidate('Start a new line with it', edit)],
      weigh: ({ blockAt }) => costUnless(blockAt(end + '* '.length) !== blockAt(start)),
    },
  ];
}
