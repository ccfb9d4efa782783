// Compares a table of contents with what it should be, and decides whether to rewrite it.
import { declare } from '../../base/text/edits.js';
import { lineStart, skipForward } from '../../base/text/lines.js';
import { sliceSpan, startingIn } from '../../base/text/span.js';
import type { Diagnostic } from '../../engine/transform.js';
import { insertBlockAfter } from '../../markdown/blocks/block-edits.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import { headingsBySlug } from '../../markdown/links/anchors.js';
import { headingKey } from '../../markdown/links/heading-key.js';
import { getHeadingName, renderHeadingText } from '../../markdown/links/headings.js';
import { getLinks } from '../../markdown/links/links.js';
import type { SlugRule } from '../../markdown/links/slugs.js';
import { getEntryKey, isRepeated } from './entry-targets.js';
import type { TocList } from './lists.js';
import { planToc, type Row, type TocPlan } from './plan.js';
import { printRows } from './printing.js';
import type { TocOptions } from './selection.js';

const END_OF_TOC = '<!-- tocstop -->';
/** Generators differ from GitHub, and from each other, in the entry for any other heading. */
const PLAIN_HEADING = /^[A-Za-z\d-]+(?: [A-Za-z\d-]+)*$/;

const STRANDED = {
  note: 'This entry leads to no heading, and has a note. Correct or remove it by hand.',
  children:
    'This entry leads to no heading, and has entries below it. Correct or remove it by hand.',
  'broken heading':
    'This entry leads nowhere, because its heading does not render. Correct the heading by hand.',
};

function isUpToDate({ entries }: TocList, rows: readonly Row[]): boolean {
  const isAsTyped = ({ entry, isRelinked, level }: Row, index: number): boolean =>
    entry === entries[index] && entry?.level === level && !isRelinked;
  return rows.length === entries.length && rows.every(isAsTyped);
}

/** Text of an entry that stands below the entries in it could not be carried over. */
function hasTextBelowEntries(text: string, { entries, end }: TocList): boolean {
  return entries.some(
    ({ own }, index) => skipForward(text, own.end) < (entries[index + 1]?.item.start ?? end),
  );
}

/** Whether an old entry would come to stand under another old entry than it does. */
function regroupsEntries(rows: readonly Row[]): boolean {
  const items = new Set(rows.map(({ entry }) => entry?.item));
  const above: (Block | undefined)[] = [];
  return rows.some(({ entry, level }) => {
    above[level] = entry?.item;
    const parent = entry?.item.parent;
    return parent !== undefined && items.has(parent) && above[level - 1] !== parent;
  });
}

/** Whether an entry would move to a heading that may only share the name of its own. */
function followsNamesake(outline: Outline, rows: readonly Row[]): boolean {
  const old = rows.filter(({ entry, isRelinked }) => entry && !isRelinked);
  return old.some(({ entry, target }, index) => {
    const next = old[index + 1]?.entry;
    const movesUp = entry && next && next.item.start < entry.item.start;
    return movesUp && target && isRepeated(outline, target);
  });
}

/** Whether the list's generator would write these very entries, as far as they are new. */
function matchesGenerator(outline: Outline, rows: readonly Row[]): boolean {
  return rows.every(({ entry, target, isRelinked }) => {
    if (!target || (entry && !isRelinked)) return true;
    const { heading } = target;
    const hasOtherSyntax = /[<!*_~&\\]/.test(sliceSpan(outline.text, heading));
    return !hasOtherSyntax && PLAIN_HEADING.test(renderHeadingText(outline, heading));
  });
}

/** Why the list must be updated by hand, if it must. */
function findObstacle(outline: Outline, list: TocList, plan: TocPlan): string | undefined {
  const { text } = outline;
  const { rows, removed } = plan;
  if (list.entries.some(({ own }) => /\n\s*[-+*] \[/.test(sliceSpan(text, own)))) {
    return 'has entries that show as text';
  }
  if (!list.tool && followsNamesake(outline, rows)) return 'may mean a later heading of one name';
  if (hasTextBelowEntries(text, list)) return 'has text between its entries';
  if (!list.tool && regroupsEntries(rows)) return 'is grouped otherwise than the headings';
  const losesMost = removed > 1 && removed * 2 > list.entries.length;
  return losesMost ? 'would lose most of its entries' : undefined;
}

/** `[Help](help)` has lost its `#`, where it has the words and the slug of a heading. */
function checkMissingHashes(outline: Outline, list: TocList): Diagnostic[] {
  return list.entries.flatMap((entry) => {
    const [link] = entry.slug === undefined ? startingIn(getLinks(outline), entry.own) : [];
    const heading = link && headingsBySlug(outline).get(sliceSpan(outline.text, link.url));
    if (!heading || headingKey(getHeadingName(outline, heading)) !== getEntryKey(outline, entry)) {
      return [];
    }
    // It may as well lead to a folder of that name.
    return {
      at: link.start,
      message:
        'This entry has the name of a heading, but no "#". If it means that heading, add one by hand.',
    };
  });
}

/** The plan has GitHub's anchors, which would lead nowhere under such a rule. */
function hasOtherAnchors(outline: Outline, rows: readonly Row[], slugRule: SlugRule): boolean {
  return rows.some(
    ({ target }) => target && slugRule(renderHeadingText(outline, target.heading)) !== target.slug,
  );
}

export function checkToc(
  outline: Outline,
  list: TocList,
  options: TocOptions,
  slugRule?: SlugRule,
): Diagnostic[] {
  const { text } = outline;
  const plan = planToc(outline, list, options);
  const { rows, stranded } = plan;
  if (slugRule && hasOtherAnchors(outline, rows, slugRule)) return [];
  const notes = [
    ...[...stranded].map(([{ item }, reason]) => ({ at: item.start, message: STRANDED[reason] })),
    ...checkMissingHashes(outline, list),
  ];
  if (rows.length === 0 || (isUpToDate(list, rows) && !list.lacksEnd)) return notes;
  const isNew = list.entries.length === 0;
  if (list.tool && !isNew && !matchesGenerator(outline, rows)) return notes;

  const at = isNew ? lineStart(text, list.start) : list.start;
  const problem = `This table of contents is ${isNew ? 'empty' : 'out of date'}`;
  const obstacle = findObstacle(outline, list, plan);
  if (obstacle) return [{ at, message: `${problem}, and ${obstacle}. Update it by hand.` }];
  const parts = [
    ...printRows(outline, list, rows),
    ...(list.lacksEnd ? [`\n\n${END_OF_TOC}`] : []),
  ];
  const edit = isNew
    ? insertBlockAfter(text, list.start, parts)
    : { start: list.start, end: list.end, parts };
  return [
    {
      at,
      message: `${problem}. Make it follow the headings.`,
      edits: declare('generated', [edit]),
    },
    ...notes,
  ];
}
