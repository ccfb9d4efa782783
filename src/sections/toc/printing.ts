// Writes a table of contents in the style that it has.
import { applyEdits, replace, type Part } from '../../base/text/edits.js';
import { breaksBefore, indentAt, lineStart, measureWidth } from '../../base/text/lines.js';
import { uncovered } from '../../base/text/offsets.js';
import { sliceSpan } from '../../base/text/span.js';
import { maskTags } from '../../markdown/blocks/html.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { renderText } from '../../markdown/inlines/content.js';
import { findCodeSpans } from '../../markdown/inlines/parse.js';
import { headingKey } from '../../markdown/links/heading-key.js';
import { getHeadingName } from '../../markdown/links/headings.js';
import { getEntryKey, type TocTarget } from './entry-targets.js';
import type { ListEntry, TocList } from './lists.js';
import type { Row } from './plan.js';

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
function linkTo(text: string, { heading, slug }: TocTarget): string {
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
function printEntry(outline: Outline, { entry, target, isRelinked }: Row): Part[] {
  const { text } = outline;
  if (!entry) return target ? [linkTo(text, target)] : [];
  const { own, link } = entry;
  if (!target || !link || !isRelinked) return [own];

  const name = getHeadingName(outline, target.heading);
  const listDigits = (words: string): string => words.replace(/\D/g, '');
  const keepsWords =
    getEntryKey(outline, entry) === headingKey(name) &&
    listDigits(name) === listDigits(renderText(outline, entry.item, link.label));
  const newLink = keepsWords ? ['[', link.label, `](#${target.slug})`] : [linkTo(text, target)];
  return [{ start: own.start, end: link.start }, ...newLink, { start: link.end, end: own.end }];
}

export function printRows(outline: Outline, list: TocList, rows: readonly Row[]): Part[] {
  const { text } = outline;
  const styles: LevelStyle[] = [];
  const above: { prefix: string; indent: number; width: number; count: number }[] = [];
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
    const least = parent ? parent.indent + parent.width : 0;
    const usual = parent ? parent.indent + Math.max(style.step, parent.width) : margin;
    // An entry that stays on its level keeps its own indentation, tabs included, and so do new siblings.
    const { entry } = row;
    const own =
      entry?.level === level
        ? text.slice(lineStart(text, entry.item.start), entry.item.start)
        : above[level]?.prefix;
    const fits = own !== undefined && measureWidth(own) >= least && measureWidth(own) < least + 4;
    const prefix = fits ? own : ' '.repeat(usual);
    above.splice(level, Infinity, {
      prefix,
      indent: measureWidth(prefix),
      width: bullet.length,
      count,
    });
    return [`${index > 0 ? style.gap + prefix : ''}${bullet}`, ...printEntry(outline, row)];
  });
}
