// Lines that were meant as list items, and have no marker where Markdown looks for one.
import { insert, replace } from '../../base/text/edits.js';
import { lineStart, matchEnd, type Line } from '../../base/text/lines.js';
import { columnAt } from '../../markdown/blocks/margins.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import { costUnless, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY, type Candidate } from '../candidates/judge.js';
import { endsInLineBreak, findItemScope, parseParentItem, startsContainer } from './items.js';

/** A browser's editor or an input method leaves such a mix. Indentation that is meant to show has no plain space. */
const MIXED_INDENT = /^(?=[\u00A0\u3000]* )(?= *[\u00A0\u3000])[ \u00A0\u3000]+(?=[-+*>] |\d+\. )/;

/** A link with its description. */
const ENTRY = /^\[[^\]]+\]\(\S+\)(?: [-–—]|:) \S/;
const TASK = /^\[[ xX]\] \S/;
/** Tildes, a bullet, and any checkbox. */
const STRUCK_MARKER = /~~[-+*] (?:\[[ xX]\] )?(?=\S.*~~)/y;

/** Each of the lines must come to start an item, which takes in the blocks indented below it. */
export function toItemSymptom(
  outline: Outline,
  block: Block,
  lines: readonly Line[],
  problem: string,
  fix: Candidate,
): BlockSymptom[] {
  const weigh: BlockSymptom['weigh'] = ({ outline: { text }, blockAt }) => {
    const blocks = new Set(lines.map(({ end }) => blockAt(end - 1)));
    const isParted = lines[0]?.start === block.start || !blocks.has(blockAt(block.start));
    const startItems = [...blocks].every((now) => startsContainer(text, now));
    return costUnless(isParted && blocks.size === lines.length && startItems);
  };
  return lines.slice(0, 1).map(({ start }) => ({
    at: start,
    problem,
    cost: LIKELY,
    scope: findItemScope(outline, block, lines.at(-1)?.start ?? start),
    propose: () => [fix],
    weigh,
  }));
}

/** In a catalogue of links or a task list, an entry with no bullet runs on in the one above it. */
export function findLostBullets(
  outline: Outline,
  block: Block,
  lines: readonly Line[],
): BlockSymptom[] {
  const { text } = outline;
  const item = parseParentItem(text, block);
  const areAll = (pattern: RegExp): boolean => lines.every(({ source }) => pattern.test(source));
  if (!item || item.number !== undefined || !(areAll(ENTRY) || areAll(TASK))) return [];
  const countSpaces = ({ start }: Line): number => columnAt(text, start) - item.column;
  // The space behind a lost bullet may still be there.
  const lost = lines.slice(1).filter((line) => [0, 1].includes(countSpaces(line)));
  if (lines.some((line) => endsInLineBreak(text, line))) return [];
  const edits = lost.map((line) =>
    replace({ start: line.start - countSpaces(line), end: line.start }, `${item.sign} `),
  );
  const problem = 'This entry has no bullet, so it runs on in the one above';
  return toItemSymptom(
    outline,
    block,
    lost,
    problem,
    candidate(`Start it with "${item.sign} "`, edits),
  );
}

/** `~~- Fly~~` has its bullet inside the strikethrough, and so runs on in the item above. */
export function findStruckBullets(
  outline: Outline,
  block: Block,
  lines: readonly Line[],
): BlockSymptom[] {
  const { text } = outline;
  const item = parseParentItem(text, block);
  if (!item) return [];
  const struck = lines
    .slice(1)
    .filter(
      ({ start, source }) =>
        matchEnd(STRUCK_MARKER, source, 0) > 0 &&
        source.startsWith(`~~${item.sign}`) &&
        columnAt(text, start) === item.column,
    );
  const edits = struck.flatMap(({ start, source }) => {
    const tildes = { start, end: start + '~~'.length };
    return [replace(tildes), insert(start + matchEnd(STRUCK_MARKER, source, 0), tildes)];
  });
  const problem = 'This bullet is struck through, so its item runs on in the one above';
  return toItemSymptom(
    outline,
    block,
    struck,
    problem,
    candidate('Move the ~~ after the bullet', edits),
  );
}

export function findMixedIndents(
  outline: Outline,
  block: Block,
  lines: readonly Line[],
): BlockSymptom[] {
  const { text } = outline;
  const readIndent = ({ start, end }: Line): string =>
    MIXED_INDENT.exec(text.slice(lineStart(text, start), end))?.[0] ?? '';
  const indented = lines.filter((line) => readIndent(line) !== '');
  const edits = indented.map((line) => {
    const [start, indent] = [lineStart(text, line.start), readIndent(line)];
    const plain = indent.replaceAll('\u00A0', ' ').replaceAll('\u3000', '  ');
    return replace({ start, end: start + indent.length }, plain);
  });
  const problem =
    'This line is indented with no-break or full-width spaces, so its marker shows as text';
  return toItemSymptom(
    outline,
    block,
    indented,
    problem,
    candidate('Indent it with plain spaces', edits),
  );
}
