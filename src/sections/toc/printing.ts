// Writes a table of contents in the style that it has.
import { applyEdits, declare, replace, type Part } from '../../base/text/edits.js';
import { breaksBefore, indentAt, lineStart, skipForward } from '../../base/text/lines.js';
import { uncovered } from '../../base/text/offsets.js';
import { sliceSpan } from '../../base/text/span.js';
import type { Diagnostic } from '../../engine/transform.js';
import { insertBlockAfter } from '../../markdown/blocks/block-edits.js';
import { maskTags } from '../../markdown/blocks/html.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { findCodeSpans } from '../../markdown/inlines/parse.js';
import type { ListEntry, TocList } from './lists.js';
import { planToc, type Row, type Target, type TocOptions } from './plan.js';

const END_OF_TOC = '<!-- tocstop -->';
const BULLETS_OF_MARKDOWN_TOC = ['-', '*', '+'];

/** How the entries of one level are written. */
interface LevelStyle {
  /** How much further in than the level above. */
  step: number;
  /** With the spaces after it. */
  bullet: string;
  counts: boolean;
  gap: string;
}

function styleAt(text: string, { entries, tool }: TocList, level: number): LevelStyle | undefined {
  const own = entries.filter((entry) => entry.level === level);
  const [first, second] = own;
  if (!first) {
    const isOwnStyle =
      tool === 'markdown-toc' &&
      (entries.length === 0 || entries.some(({ item }) => text[item.start] === '*' && item.parent));
    const bullet = isOwnStyle ? BULLETS_OF_MARKDOWN_TOC[level % 3] : level === 0 ? '-' : undefined;
    return bullet ? { step: 2, bullet: `${bullet} `, counts: false, gap: '\n' } : undefined;
  }
  const getBullet = ({ item, own: { start } }: ListEntry): string => text.slice(item.start, start);
  const { item } = first;
  const spaced = level === 0 ? second?.item : item;
  return {
    step: item.parent ? indentAt(text, item.start) - indentAt(text, item.parent.start) : 2,
    bullet: getBullet(first),
    counts: !second || getBullet(second) !== getBullet(first),
    gap: spaced && breaksBefore(text, spaced.start) > 1 ? '\n\n' : '\n',
  };
}

/** A heading's words as a link's text: its own Markdown, less links, images and tags. */
function linkTo(text: string, { heading, slug }: Target): string {
  const source = sliceSpan(text, heading.content);
  const outsideCode = uncovered({ start: 0, end: source.length }, findCodeSpans(source));
  const edits = outsideCode.map((span) => {
    const words = maskTags(sliceSpan(source, span), '')
      .replace(/!\[[^[\]]*\](?:\([^()]*\)|\[[^[\]]*\])/g, '')
      .replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1');
    return replace(span, words.replace(/(?<!\\)[[\]]/g, '\\$&'));
  });
  const label = applyEdits(source, edits).text;
  return `[${label.replace(/\s+/g, ' ').trim()}](#${slug})`;
}

/** The text of an entry that stays is carried over, so that no note can get lost. */
function printEntry(text: string, { entry, target }: Row): Part[] {
  if (!entry) return target ? [linkTo(text, target)] : [];
  const { own, link } = entry;
  if (!target || !link || entry.slug === target.slug) return [own];
  return [
    { start: own.start, end: link.start },
    linkTo(text, target),
    { start: link.end, end: own.end },
  ];
}

function printRows(text: string, list: TocList, rows: readonly Row[]): Part[] {
  const styles: LevelStyle[] = [];
  const above: { indent: number; width: number; count: number }[] = [];
  const margin = list.entries.length > 0 ? indentAt(text, list.start) : 0;
  return rows.flatMap((row, index) => {
    const { level } = row;
    const style = (styles[level] ??= styleAt(text, list, level) ?? {
      step: 2,
      bullet: '- ',
      counts: false,
      ...styles[level - 1],
      gap: '\n',
    });
    const parent = above[level - 1];
    const count = (above[level]?.count ?? 0) + 1;
    const bullet = style.counts
      ? style.bullet.replace(/^\d+/, (first) => String(Number(first) + count - 1))
      : style.bullet;
    const indent = parent ? parent.indent + Math.max(style.step, parent.width) : margin;
    above.splice(level, Infinity, { indent, width: bullet.length, count });
    return [
      `${index > 0 ? style.gap + ' '.repeat(indent) : ''}${bullet}`,
      ...printEntry(text, row),
    ];
  });
}

function isUpToDate({ entries }: TocList, rows: readonly Row[]): boolean {
  const isAsTyped = ({ entry, target, level }: Row, index: number): boolean =>
    entry === entries[index] && entry?.level === level && (!target || target.slug === entry.slug);
  return rows.length === entries.length && rows.every(isAsTyped);
}

/** Text of an entry that stands below the entries in it could not be carried over. */
function hasTextBelowEntries(text: string, { entries, end }: TocList): boolean {
  return entries.some(
    ({ own }, index) => skipForward(text, own.end) < (entries[index + 1]?.item.start ?? end),
  );
}

export function checkToc(outline: Outline, list: TocList, choice: TocOptions): Diagnostic[] {
  const { text } = outline;
  const { rows, stranded } = planToc(outline, list, choice);
  const notes = stranded.map(({ item }) => ({
    at: item.start,
    message: 'This entry leads to no heading, and has a note. Mend or remove it by hand.',
  }));
  if (rows.length === 0 || (isUpToDate(list, rows) && !list.lacksEnd)) return notes;

  const isNew = list.entries.length === 0;
  const at = isNew ? lineStart(text, list.start) : list.start;
  const fault = `This table of contents is ${isNew ? 'empty' : 'out of date'}`;
  if (hasTextBelowEntries(text, list)) {
    return [{ at, message: `${fault}, and has text between its entries. Update it by hand.` }];
  }

  const parts = [...printRows(text, list, rows), ...(list.lacksEnd ? [`\n\n${END_OF_TOC}`] : [])];
  const edit = isNew
    ? insertBlockAfter(text, list.start, parts)
    : { start: list.start, end: list.end, parts };
  return [
    {
      at,
      message: `${fault}. Make it follow the headings.`,
      edits: declare('generated', [edit]),
    },
    ...notes,
  ];
}
