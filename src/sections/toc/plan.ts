// Decides which entries a table of contents should have, and which of its own stay.
import { groupBy } from '../../base/collections.js';
import { lineStart, skipBack } from '../../base/text/lines.js';
import type { Heading } from '../../markdown/blocks/heading-block.js';
import { listContainers, type Outline } from '../../markdown/blocks/outline.js';
import { renderText } from '../../markdown/inlines/content.js';
import { headingsBySlug } from '../../markdown/links/anchors.js';
import { getHeadingName, getHeadings, headingAbove } from '../../markdown/links/headings.js';
import { headingKey } from '../templates/names.js';
import type { ListEntry, TocList } from './lists.js';
import { CONTENTS_HEADING, getAnchorTargets } from './tables.js';

export interface TocOptions {
  minDepth?: number;
  maxDepth?: number;
  skip?: string[];
}

/** A heading to list. */
export interface Target {
  heading: Heading;
  slug: string;
}

/** One line of the new list: for a heading, for an old entry, or for both. */
export interface Row {
  level: number;
  target?: Target | undefined;
  entry?: ListEntry | undefined;
}

export interface TocPlan {
  rows: Row[];
  /** Entries that lead nowhere, and are kept for their notes. */
  stranded: ListEntry[];
}

const OMITTED = /<!--\s*(?:omit (?:in|from)|no) toc\s*-->/i;

function findTitle(outline: Outline): Heading | undefined {
  const [first, ...rest] = getHeadings(outline);
  return first && (first.depth === 1 || rest.every(({ depth }) => depth > first.depth))
    ? first
    : undefined;
}

function targetsFor(outline: Outline, list: TocList, choice: TocOptions): Target[] {
  const { text } = outline;
  const all = [...headingsBySlug(outline)].map(([slug, heading]) => ({ heading, slug }));
  const linked = new Set(list.entries.map(({ slug }) => slug));
  const skipped = new Set(choice.skip?.map(headingKey));
  const above = headingAbove(outline, list.start);
  const title = findTitle(outline);

  const wanted = all.filter(({ heading, slug }) => {
    const key = headingKey(getHeadingName(outline, heading));
    const withLineAbove = text.slice(lineStart(text, skipBack(text, heading.start)), heading.end);
    if (skipped.has(key) || OMITTED.test(withLineAbove.replace(/^#.*\n/, '')) || slug === '') {
      return false;
    }
    if (heading === above && CONTENTS_HEADING.test(key)) return false;
    // The generators list a title that stands below their region.
    if (heading === title) {
      return list.tool !== undefined && linked.has(slug) && heading.start > list.start;
    }
    return linked.has(slug) || (heading.start > list.start && !heading.block.parent);
  });
  const depths = wanted.filter(({ slug }) => linked.has(slug)).map(({ heading }) => heading.depth);
  const levels = list.entries.reduce((most, { level }) => Math.max(most, level + 1), 0);
  const top = wanted.reduce((least, { heading }) => Math.min(least, heading.depth), 6);
  const deepest = depths.reduce(
    (most, depth) => Math.max(most, depth),
    levels > 0 ? top + levels - 1 : 6,
  );
  const { minDepth = 1, maxDepth = deepest } = choice;
  return wanted.filter(({ heading: { depth } }) => depth >= minDepth && depth <= maxDepth);
}

function hasNote(text: string, { own, link }: ListEntry): boolean {
  return !link || /[\p{L}\p{N}]/u.test(text.slice(link.end, own.end));
}

/** Pairs entries with headings: by anchor, then by their words, then by their place. */
function matched(
  outline: Outline,
  entries: readonly ListEntry[],
  targets: readonly Target[],
): Map<Target, ListEntry> {
  const { text } = outline;
  const pairs = new Map<Target, ListEntry>();
  const bySlug = new Map(targets.map((target) => [target.slug, target]));
  const targetOf = new Map<ListEntry, Target>();
  const pair = (entry: ListEntry, target: Target | undefined): void => {
    if (!target || pairs.has(target)) return;
    pairs.set(target, entry);
    targetOf.set(entry, target);
  };
  for (const entry of entries) pair(entry, bySlug.get(entry.slug ?? ''));

  const anchors = getAnchorTargets(outline);
  const isDead = (entry: ListEntry): boolean =>
    entry.link !== undefined && !anchors.has(entry.slug ?? '') && !targetOf.has(entry);
  const byWords = groupBy(
    targets.filter((target) => !pairs.has(target)),
    ({ heading }) => headingKey(getHeadingName(outline, heading)),
  );
  for (const entry of entries.filter(({ link }) => link)) {
    const words = headingKey(renderText(outline, entry.item, entry.link?.label ?? entry.own));
    const sameNamed = targetOf.has(entry) ? [] : (byWords.get(words) ?? []);
    pair(
      entry,
      sameNamed.find((target) => !pairs.has(target)),
    );
  }
  const placeOf = new Map(targets.map((target, index) => [target, index]));
  let place = -1;
  for (const entry of entries) {
    if (isDead(entry)) pair(entry, targets[place + 1]);
    const target = targetOf.get(entry);
    if (target) place = placeOf.get(target) ?? place;
  }
  return pairs;
}

export function planToc(outline: Outline, list: TocList, choice: TocOptions): TocPlan {
  const { text } = outline;
  const { entries } = list;
  const targets = targetsFor(outline, list, choice);
  const entryOf = matched(outline, entries, targets);
  const used = new Set(entryOf.values());
  const [anchors, headings] = [getAnchorTargets(outline), headingsBySlug(outline)];
  const leadsElsewhere = ({ slug }: ListEntry): boolean =>
    slug === undefined || (anchors.has(slug) && !headings.has(slug));
  const kept = entries.filter(
    (entry) => !used.has(entry) && (leadsElsewhere(entry) || hasNote(text, entry)),
  );

  // An entry with no heading goes above its first child, or else below the entry that it follows
  // now.
  const isKept = new Set(kept);
  const groups = new Set(
    kept
      .filter(({ item }) => entries.some((entry) => used.has(entry) && entry.item.parent === item))
      .map(({ item }) => item),
  );
  const [before, after] = [new Map<ListEntry, Row[]>(), new Map<ListEntry | undefined, Row[]>()];
  let last: ListEntry | undefined;
  let waiting: Row[] = [];
  for (const entry of entries) {
    const row = { level: entry.level, entry };
    if (used.has(entry)) before.set((last = entry), waiting.splice(0));
    else if (isKept.has(entry) && (groups.has(entry.item) || waiting.length > 0)) {
      waiting = [...waiting, row];
    } else if (isKept.has(entry)) after.set(last, [...(after.get(last) ?? []), row]);
  }

  const isFlat =
    entries.length > 1 &&
    entries.every(({ level }) => level === 0) &&
    choice.maxDepth === undefined;
  const rows = [...(after.get(undefined) ?? [])];
  const depths: number[] = [];
  let grouped = 0;
  let following: Row[] = [];
  for (const target of targets) {
    while ((depths.at(-1) ?? 0) >= target.heading.depth) depths.pop();
    const entry = entryOf.get(target);
    if (entry) grouped = listContainers(entry.item).filter((item) => groups.has(item)).length;
    const row = { level: isFlat ? 0 : depths.length + grouped, target, entry };
    // Such an entry goes below the children of the one that it follows.
    const due = following.filter(({ level }) => level >= row.level);
    following = [
      ...following.filter(({ level }) => level < row.level),
      ...((entry && after.get(entry)) ?? []),
    ];
    rows.push(...due, ...((entry && before.get(entry)) ?? []), row);
    depths.push(target.heading.depth);
  }
  rows.push(...following);
  rows.forEach(
    (row, index) => (row.level = Math.min(row.level, (rows[index - 1]?.level ?? -1) + 1)),
  );
  return { rows, stranded: kept.filter(({ slug }) => slug !== undefined && !anchors.has(slug)) };
}
