// A finding's lines as a terminal shows them, with the fault and the place of its repair marked.
import { safeLine } from '../../../base/escapes.js';
import { library } from '../../../base/lazy.js';
import type { Excerpt, ShownLine } from '../batch/excerpts.js';
import type { Colours } from './colours.js';

const ELLIPSIS = '…';
const TAB = '    ';
const MIN_COLUMNS = 20;
/** Of a line that is too long, this share of the room goes to what stands before the mark. */
const SHARE_BEFORE = 0.4;

type Paint = (text: string) => string;

function countColumns(text: string): number {
  return library('string-width').default(text);
}

/** The text cut to so many columns, between whole characters as a reader sees them. */
function fitted(text: string, columns: number, keeps: 'start' | 'end'): string {
  const safe = safeLine(text.replaceAll('\t', TAB));
  if (countColumns(safe) <= columns) return safe;
  const characters = Array.from(new Intl.Segmenter().segment(safe), ({ segment }) => segment);
  const kept: string[] = [];
  let room = columns - ELLIPSIS.length;
  for (const character of keeps === 'start' ? characters : characters.reverse()) {
    room -= countColumns(character);
    if (room < 0) break;
    kept.push(character);
  }
  if (columns < 1) return '';
  return keeps === 'start' ? kept.join('') + ELLIPSIS : ELLIPSIS + kept.reverse().join('');
}

/** The line, and below it the marks with their label. */
function printRows(
  line: ShownLine,
  columns: number,
  label: string,
  paint: Paint,
): [string, string] {
  const rest = fitted(line.marked + line.after, columns, 'start');
  const roomBefore = Math.max(
    Math.floor(columns * SHARE_BEFORE),
    columns - Math.max(countColumns(rest), label.length + 2),
  );
  const before = fitted(line.before, roomBefore, 'end');
  const room = columns - countColumns(before);
  const marks = '^'.repeat(Math.max(1, countColumns(fitted(line.marked, room, 'start'))));
  return [
    before + fitted(line.marked + line.after, room, 'start'),
    ' '.repeat(countColumns(before)) + paint(`${marks} ${label}`.trimEnd()),
  ];
}

export function frameOfExcerpt(
  { fault, repair }: Excerpt,
  label: string,
  width: number,
  colours: Colours,
): string {
  const digits = String(Math.max(fault.number, repair?.number ?? 0)).length + 1;
  const columns = Math.max(MIN_COLUMNS, width - digits - ' | '.length - 1);
  const gutter = (words: string): string => colours.dim(`${words.padStart(digits)} |`);
  const rows = (line: ShownLine, words: string, paint: Paint): string[] => {
    const [source, marks] = printRows(line, columns, words, paint);
    return [`${gutter(String(line.number))} ${source}`, `${gutter('')} ${marks}`];
  };
  const parts = [
    rows(fault, '', colours.red),
    ...(repair ? [rows(repair, label, colours.green)] : []),
  ];
  const ordered = repair && repair.number < fault.number ? parts.reverse() : parts;
  const isApart = repair !== undefined && Math.abs(repair.number - fault.number) > 1;
  return `${ordered.map((part) => part.join('\n')).join(isApart ? `\n${gutter('…')}\n` : '\n')}\n\n`;
}
