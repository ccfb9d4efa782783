// Lays out the entries that a table of contents should have. A working entry is its author's, and
// keeps its words and its depth.
import { matchesIn } from '../../base/text/lines.js';
import { spanAt } from '../../base/text/span.js';
import { getLeafBlocks, type Outline } from '../../markdown/blocks/outline.js';
import { headingKey } from '../../markdown/links/heading-key.js';
import { getHeadingName } from '../../markdown/links/headings.js';
import { getEntryKey, listTocTargets, matchEntries, type TocTarget } from './entry-targets.js';
import type { ListEntry, TocList } from './lists.js';
import { findParents, isExcluded, selectTargets, type TocOptions } from './selection.js';

/** One line of the new list: for a heading, for an old entry, or for both. */
export interface Row {
  level: number;
  target?: TocTarget | undefined;
  entry?: ListEntry | undefined;
  /** Set where the entry's link leads nowhere, and is written anew. */
  isRelinked?: boolean;
}

export interface TocPlan {
  rows: Row[];
  /** Entries that lead nowhere and are kept, each with the reason. */
  stranded: Map<ListEntry, 'note' | 'children' | 'broken heading'>;
  /** How many entries go because they lead nowhere. */
  removed: number;
}

/** A line that may have been meant as a heading, and is none. */
const HEADING_LIKE = /^[ \t]*#{1,6}[ \t\u00A0]*(\S.*)$/gm;

function hasNote(text: string, { own, link }: ListEntry): boolean {
  return !link || /[\p{L}\p{N}]/u.test(text.slice(link.end, own.end));
}

/** The keys of such lines: `#Usage`, or `## Usage` that a fence or HTML has swallowed. */
function listBrokenHeadings(outline: Outline): Set<string> {
  const lines = matchesIn(outline.text, HEADING_LIKE).filter(
    ({ 0: line, index }) =>
      spanAt(getLeafBlocks(outline), index + line.indexOf('#'))?.kind !== 'heading',
  );
  return new Set(lines.map(([, words = '']) => headingKey(words)));
}

/** A new entry stands as deep as the entry of a sibling, or else one step below its parent's. */
function assignLevels(
  outline: Outline,
  list: TocList,
  all: readonly TocTarget[],
  rows: readonly Row[],
): void {
  const parents = findParents(outline, all);
  const isFlat =
    list.entries.length > 1 && list.entries.every(({ level }) => level === 0) && !list.tool;
  const rowByTarget = new Map(rows.map((row) => [row.target, row]));
  const siblingLevels = new Map<TocTarget | undefined, number>();
  for (const { target, entry } of rows.toReversed()) {
    if (target && entry && !list.tool) siblingLevels.set(parents.get(target), entry.level);
  }
  // The title is a parent only in a list that has entries below its own.
  const [top, second] = rows;
  const title = top?.entry && second?.entry?.item.parent === top.entry.item ? top : undefined;
  const findListedParent = (target: TocTarget): Row | undefined => {
    const parent = parents.get(target);
    if (parent) return rowByTarget.get(parent) ?? findListedParent(parent);
    return title?.target?.heading.depth === 1 && target.heading.depth > 1 ? title : undefined;
  };

  for (const row of rows) {
    const { target, entry } = row;
    if (!target) continue;
    const parent = parents.get(target);
    const belowParent = (findListedParent(target)?.level ?? -1) + 1;
    if (list.tool) row.level = belowParent;
    else if (entry) siblingLevels.set(parent, entry.level);
    else row.level = siblingLevels.get(parent) ?? (isFlat ? 0 : belowParent);
  }
}

/** Adds the entries that have no heading: above their first child, or below the one that they follow. */
function withOtherEntries(
  rows: readonly Row[],
  entries: readonly ListEntry[],
  kept: ReadonlySet<ListEntry>,
): Row[] {
  const used = new Set(rows.map(({ entry }) => entry));
  const groups = new Set(entries.filter((entry) => used.has(entry)).map(({ item }) => item.parent));
  const [before, after] = [
    new Map<ListEntry | undefined, Row[]>(),
    new Map<ListEntry | undefined, Row[]>(),
  ];
  let last: ListEntry | undefined;
  const waiting: Row[] = [];
  for (const entry of entries) {
    const row = { level: entry.level, entry };
    if (used.has(entry)) before.set((last = entry), waiting.splice(0));
    else if (kept.has(entry) && (groups.has(entry.item) || waiting.length > 0)) waiting.push(row);
    else if (kept.has(entry)) after.set(last, [...(after.get(last) ?? []), row]);
  }

  const all = [...(after.get(undefined) ?? [])];
  let following: Row[] = [];
  for (const row of rows) {
    // Such an entry goes below the children of the one that it follows.
    const staysOpen = ({ level }: Row): boolean => !row.entry && level < row.level;
    all.push(
      ...following.filter((other) => !staysOpen(other)),
      ...((row.entry && before.get(row.entry)) ?? []),
      row,
    );
    following = [...following.filter(staysOpen), ...((row.entry && after.get(row.entry)) ?? [])];
  }
  return [...all, ...following];
}

export function planToc(outline: Outline, list: TocList, options: TocOptions): TocPlan {
  const { text } = outline;
  const all = listTocTargets(outline);
  const selected = selectTargets(outline, list, all, options);
  const broken = listBrokenHeadings(outline);
  const isBroken = (entry: ListEntry): boolean => broken.has(getEntryKey(outline, entry));
  const { entries, dead } = matchEntries(outline, list.entries, all, (target) =>
    selected.has(target),
  );
  const used = new Set(entries.values());

  const parentItems = new Set([...used].map(({ item }) => item.parent));
  const stranded: TocPlan['stranded'] = new Map();
  for (const entry of dead) {
    if (isBroken(entry) && !used.has(entry)) stranded.set(entry, 'broken heading');
    else if (hasNote(text, entry) && !used.has(entry)) stranded.set(entry, 'note');
    else if (parentItems.has(entry.item) && !used.has(entry)) stranded.set(entry, 'children');
  }
  const kept = new Set(
    list.entries.filter((entry) => !used.has(entry) && (!dead.has(entry) || stranded.has(entry))),
  );
  // An entry that leads elsewhere under a heading's own words stands for that heading.
  const keptWords = new Set([...kept].map((entry) => getEntryKey(outline, entry)));

  const rows = all.flatMap((target): Row[] => {
    const entry = entries.get(target);
    if (!entry) {
      const isNew =
        selected.has(target) && !keptWords.has(headingKey(getHeadingName(outline, target.heading)));
      return isNew ? [{ level: 0, target }] : [];
    }
    if (isExcluded(outline, target.heading, options) && !hasNote(text, entry)) return [];
    return [{ level: entry.level, target, entry, isRelinked: dead.has(entry) }];
  });
  assignLevels(outline, list, all, rows);
  const laidOut = withOtherEntries(rows, list.entries, kept);
  laidOut.forEach(
    (row, index) => (row.level = Math.min(row.level, (laidOut[index - 1]?.level ?? -1) + 1)),
  );
  return { rows: laidOut, stranded, removed: list.entries.length - used.size - kept.size };
}
