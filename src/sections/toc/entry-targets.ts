// Finds the heading that each entry of a table of contents stands for.
import { countLeading, groupBy } from '../../base/collections.js';
import { isBlank } from '../../base/text/lines.js';
import { sliceSpan } from '../../base/text/span.js';
import type { Heading } from '../../markdown/blocks/heading-block.js';
import { maskTags } from '../../markdown/blocks/html.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { renderText } from '../../markdown/inlines/content.js';
import { CUSTOM_ID, getAnchorTargets, headingsBySlug } from '../../markdown/links/anchors.js';
import { headingKey } from '../../markdown/links/heading-key.js';
import { getHeadingName } from '../../markdown/links/headings.js';
import type { ListEntry } from './lists.js';

export interface TocTarget {
  heading: Heading;
  slug: string;
}

export function listTocTargets(outline: Outline): TocTarget[] {
  return [...headingsBySlug(outline)].map(([slug, heading]) => ({ heading, slug }));
}

/** Whether another heading has the same words, so that one of their anchors has a number. */
export function isRepeated(outline: Outline, { slug }: TocTarget): boolean {
  const first = slug.replace(/-\d+$/, '');
  return [first, `${first}-1`].every((anchor) => headingsBySlug(outline).has(anchor));
}

/** Each heading by every anchor that leads to it: its slug, its `{#id}`, and any `id` at its side. */
export function indexTargets(
  outline: Outline,
  targets: readonly TocTarget[],
): Map<string, TocTarget> {
  const { text } = outline;
  const isBeside = (start: number, end: number): boolean =>
    end - start < 300 && isBlank(maskTags(text.slice(start, end), ''));
  const byAnchor = new Map<string, TocTarget>();
  for (const [anchor, at] of getAnchorTargets(outline)) {
    const index = countLeading(targets, ({ heading }) => heading.start <= at);
    const [above, below] = [targets[index - 1], targets[index]];
    if (above && at < above.heading.end) byAnchor.set(anchor, above);
    else if (below && isBeside(at, below.heading.start)) byAnchor.set(anchor, below);
    else if (above && isBeside(above.heading.end, at)) byAnchor.set(anchor, above);
  }
  for (const target of targets) {
    const id = CUSTOM_ID.exec(sliceSpan(text, target.heading.content))?.[1];
    if (id) byAnchor.set(id.toLowerCase(), target);
  }
  // A heading that is only an image has no anchor.
  byAnchor.delete('');
  return byAnchor;
}

export function getEntryKey(outline: Outline, { item, link, own }: ListEntry): string {
  return headingKey(renderText(outline, item, link?.label ?? own));
}

export interface Matching {
  entries: Map<TocTarget, ListEntry>;
  /** The entries whose link into the page leads nowhere. */
  dead: Set<ListEntry>;
}

/** Pairs entries with headings: by their anchors, then by their words, then by their places. */
export function matchEntries(
  outline: Outline,
  entries: readonly ListEntry[],
  targets: readonly TocTarget[],
  isListable: (target: TocTarget) => boolean,
): Matching {
  const byAnchor = indexTargets(outline, targets);
  const anchors = getAnchorTargets(outline);
  const dead = new Set(
    entries.filter(({ slug }) => slug !== undefined && !byAnchor.has(slug) && !anchors.has(slug)),
  );
  const matched = new Map<TocTarget, ListEntry>();
  const targetByEntry = new Map<ListEntry, TocTarget>();
  const pair = (entry: ListEntry, target: TocTarget | undefined): void => {
    if (!target || matched.has(target) || targetByEntry.has(entry)) return;
    matched.set(target, entry);
    targetByEntry.set(entry, target);
  };
  for (const entry of entries) pair(entry, byAnchor.get(entry.slug ?? ''));

  const byWords = groupBy(targets, ({ heading }) => headingKey(getHeadingName(outline, heading)));
  for (const entry of entries.filter((other) => dead.has(other) && other.link)) {
    const sameNamed = byWords.get(getEntryKey(outline, entry));
    pair(
      entry,
      sameNamed?.find((target) => !matched.has(target)),
    );
  }

  // A heading that was renamed stands where its entry does.
  const listable = targets.filter((target) => isListable(target) || matched.has(target));
  const places = new Map(listable.map((target, index) => [target, index]));
  let place = -1;
  for (const entry of entries) {
    if (dead.has(entry) && entry.link) pair(entry, listable[place + 1]);
    const target = targetByEntry.get(entry);
    if (target) place = places.get(target) ?? place;
  }
  return { entries: matched, dead };
}
