// Lists with the markers of a word processor or a wiki.
import { replace } from '../../base/text/edits.js';
import { skipForward, type Line } from '../../base/text/lines.js';
import { insertBlankLineAbove } from '../../markdown/blocks/block-edits.js';
import { columnAt } from '../../markdown/blocks/margins.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import type { BlockSymptom } from '../candidates/blocks.js';
import { candidate } from '../candidates/judge.js';
import { endsInLineBreak, MAX_UNWRAPPED_LENGTH, parseParentItem } from './items.js';
import { toItemSymptom } from './markers.js';

/** `•`, `–` and a bare `[ ]` for a bullet, and `--` or `**` for that of a child. */
const MADE_UP_MARKER =
  /^(?:[•●] *|– +|-- +|\*{2,4}(?!.*\*\*) +|(?=\[[ xX]\] (?![-+]\d)|\[\] [A-Z]))(?=\S)/;
/** As Chinese and Japanese number their steps. */
const FULL_WIDTH_NUMBER = /^(\d{1,2})[、．] *(?=[^\s\d])/;
const VERSION = /^v?\d+(?:\.\d+)+$/;
const PROBLEM = 'These items run together, because Markdown does not know their marker';
const CHILD_MARKER = /^(?:--|\*\*)/;

/** A label between the items, and a sentence below them all, would run on in a new item. */
function listLinesBelowItems(text: string, lines: readonly Line[]): Line[] {
  const isItem = (line: Line | undefined): boolean => MADE_UP_MARKER.test(line?.source ?? '');
  const lastItem = lines.findLastIndex(isItem);
  return lines.filter((line, index) => {
    const above = lines[index - 1];
    if (isItem(above) && VERSION.test(line.source)) return true;
    if (!above || !isItem(above) || !/^(?:\*\*)?[\p{Lu}\p{Lo}]/u.test(line.source)) return false;
    const mayBeWrapped =
      above.source.length > MAX_UNWRAPPED_LENGTH && !/[.!?。\p{Lo}]$/u.test(above.source);
    if (mayBeWrapped || columnAt(text, line.start) > columnAt(text, above.start)) return false;
    // Where the item before has no line of its own below it, the last has none either.
    const endsList = index > lastItem && isItem(lines[index - 2]) && /[.!。]$/.test(line.source);
    return endsList || /:\**$/.test(line.source);
  });
}

export function findMadeUpMarkers(
  outline: Outline,
  block: Block,
  lines: readonly Line[],
): BlockSymptom[] {
  const { text } = outline;
  const parent = parseParentItem(text, block);
  const marked = lines.filter(
    ({ start, source }) =>
      MADE_UP_MARKER.test(source) && (parent ? start > block.start : !CHILD_MARKER.test(source)),
  );
  // Notes have one more star each, so only a marker that repeats, or a link, shows a list.
  const areEnough =
    marked.filter(({ source }) => !source.startsWith('***')).length > 1 ||
    (parent !== undefined && /^(?:\*\*|–) \[/.test(marked[0]?.source ?? ''));
  // Lines that end in a line break look like a list as they are.
  if (!areEnough || lines.some((line) => endsInLineBreak(text, line))) return [];
  // In a row of links, the first has no bullet, because the others only part them.
  if (!parent && /^\[.*\)$/.test(lines[0]?.source ?? '') && marked[0] === lines[1]) return [];
  const bullet = parent && parent.number === undefined ? parent.sign : '-';
  const edits = marked.map(({ start, source }) => {
    const isChild = parent && (CHILD_MARKER.test(source) || parent.number !== undefined);
    const indent = isChild ? Math.max(0, parent.textColumn - columnAt(text, start)) : 0;
    // In AsciiDoc and wikis, each further star is a further level.
    const deeper = '  '.repeat(Math.max(0, skipForward(source, 0, '*') - 2));
    const end = start + (MADE_UP_MARKER.exec(source)?.[0].length ?? 0);
    return replace({ start, end }, `${' '.repeat(indent)}${deeper}${bullet} `);
  });
  const gaps = (parent ? [] : listLinesBelowItems(text, lines)).map(({ start }) =>
    insertBlankLineAbove(text, block, start),
  );
  const fix = candidate(`Start each with "${bullet} "`, [...edits, ...gaps]);
  return toItemSymptom(outline, block, marked, PROBLEM, fix);
}

/** Only steps that count from 1 and end their paragraph, so that the list shows each as it is typed. */
export function findFullWidthNumbers(
  outline: Outline,
  block: Block,
  lines: readonly Line[],
): BlockSymptom[] {
  const { text } = outline;
  const first = lines.findIndex(({ source }) => FULL_WIDTH_NUMBER.test(source));
  const steps = first === -1 || block.parent ? [] : lines.slice(first);
  const edits = steps.flatMap(({ start, source }, index) => {
    const [marker = '', number = ''] = FULL_WIDTH_NUMBER.exec(source) ?? [];
    const sign = { start: start + number.length, end: start + marker.length };
    return Number(number) === index + 1 ? replace(sign, '. ') : [];
  });
  if (steps.length < 2 || edits.length < steps.length) return [];
  if (steps.slice(0, -1).some((line) => endsInLineBreak(text, line))) return [];
  // The count goes on further down, where the steps would keep their own look.
  const goesOn = text.startsWith(String(steps.length + 1), skipForward(text, block.end));
  return goesOn
    ? []
    : toItemSymptom(
        outline,
        block,
        steps,
        PROBLEM,
        candidate('Put ". " behind each number', edits),
      );
}
