// Decides which entries a table of contents should have, and which of its own stay.
import { groupBy } from '../../base/collections.js';
import { lineStart, skipBack } from '../../base/text/lines.js';
import { sourceOf } from '../../base/text/span.js';
import {
  headingAbove,
  headingsOf,
  headingText,
  plainText,
  type Heading,
} from '../../markdown/blocks/headings.js';
import { containersOf, type Outline } from '../../markdown/blocks/outline.js';
import { headingsBySlug } from '../../markdown/links/anchors.js';
import { headingKey } from '../templates/names.js';
import type { ContentsList, ListEntry } from './lists.js';
import { CONTENTS_HEADING, targetsOf } from './tables.js';

export interface ContentsChoice {
  minDepth?: number;
  maxDepth?: number;
  skip?: string[];
}

/** A heading to list. */
export interface Target {
  heading: Heading;
  slug: string;
}

/** One line of the list as it should be: a heading's, one that was there, or both. */
export interface Row {
  level: number;
  target?: Target | undefined;
  entry?: ListEntry | undefined;
}

export interface ContentsPlan {
  rows: Row[];
  /** Entries that lead nowhere, and are kept for their notes. */
  stranded: ListEntry[];
}

const OMITTED = /<!--\s*(?:omit (?:in|from)|no) toc\s*-->/i;

function titleOf(outline: Outline): Heading | undefined {
  const [first, ...rest] = headingsOf(outline);
  return first && (first.depth === 1 || rest.every(({ depth }) => depth > first.depth))
    ? first
    : undefined;
}

function targetsFor(outline: Outline, list: ContentsList, choice: ContentsChoice): Target[] {
  const { text } = outline;
  const all = [...headingsBySlug(outline)].map(([slug, heading]) => ({ heading, slug }));
  const linked = new Set(list.entries.map(({ slug }) => slug));
  const skipped = new Set(choice.skip?.map(headingKey));
  const above = headingAbove(outline, list.start);
  const title = titleOf(outline);

  const wanted = all.filter(({ heading, slug }) => {
    const key = headingKey(headingText(text, heading));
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

  const anchors = targetsOf(outline);
  const isDead = (entry: ListEntry): boolean =>
    entry.link !== undefined && !anchors.has(entry.slug ?? '') && !targetOf.has(entry);
  const byWords = groupBy(
    targets.filter((target) => !pairs.has(target)),
    ({ heading }) => headingKey(headingText(text, heading)),
  );
  for (const entry of entries.filter(({ link }) => link)) {
    const words = headingKey(plainText(sourceOf(text, entry.link?.label ?? entry.own)));
    const namesakes = targetOf.has(entry) ? [] : (byWords.get(words) ?? []);
    pair(
      entry,
      namesakes.find((target) => !pairs.has(target)),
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

export function planContents(
  outline: Outline,
  list: ContentsList,
  choice: ContentsChoice,
): ContentsPlan {
  const { text } = outline;
  const { entries } = list;
  const targets = targetsFor(outline, list, choice);
  const entryOf = matched(outline, entries, targets);
  const used = new Set(entryOf.values());
  const [anchors, headings] = [targetsOf(outline), headingsBySlug(outline)];
  const leadsElsewhere = ({ slug }: ListEntry): boolean =>
    slug === undefined || (anchors.has(slug) && !headings.has(slug));
  const kept = entries.filter(
    (entry) => !used.has(entry) && (leadsElsewhere(entry) || hasNote(text, entry)),
  );

  // A kept entry that groups others goes above its first, and any other below the one that it follows.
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
    if (entry) grouped = containersOf(entry.item).filter((item) => groups.has(item)).length;
    const row = { level: isFlat ? 0 : depths.length + grouped, target, entry };
    // A kept entry waits until the entries below the one that it follows are through.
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
