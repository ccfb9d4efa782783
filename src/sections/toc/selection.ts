// Decides which headings a table of contents should gain.
import { groupBy } from '../../base/collections.js';
import { lineStart, skipBack } from '../../base/text/lines.js';
import type { Heading } from '../../markdown/blocks/heading-block.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { headingKey } from '../../markdown/links/heading-key.js';
import { getHeadingName, getHeadings } from '../../markdown/links/headings.js';
import { indexTargets, isRepeated, type TocTarget } from './entry-targets.js';
import type { TocList } from './lists.js';

export interface TocOptions {
  minDepth?: number;
  maxDepth?: number;
  skip?: string[];
}

/** So many headings of one parent may be missing by oversight, beside those that were renamed. */
const MAX_FORGOTTEN = 2;
/** The closing sections that many lists leave out. */
const BACK_MATTER =
  /^(?:licen[cs]|contribut|citation|acknowledg|credits|thanks|related|star history|authors?$)/;
const OMITTED = /<!--\s*(?:omit (?:in|from)|no) toc\s*-->/i;

/** Whether an option or a comment rules the heading out, so that even a working entry goes. */
export function isExcluded(outline: Outline, heading: Heading, options: TocOptions): boolean {
  const { text } = outline;
  const { minDepth = 1, maxDepth = 6, skip = [] } = options;
  const key = headingKey(getHeadingName(outline, heading));
  const withLineAbove = text.slice(lineStart(text, skipBack(text, heading.start)), heading.end);
  return (
    heading.depth < minDepth ||
    heading.depth > maxDepth ||
    skip.some((name) => headingKey(name) === key) ||
    OMITTED.test(withLineAbove.replace(/^#.*\n/, ''))
  );
}

function findTitle(outline: Outline): Heading | undefined {
  const [first, ...rest] = getHeadings(outline);
  return first && (first.depth === 1 || rest.every(({ depth }) => depth > first.depth))
    ? first
    : undefined;
}

/** Each heading's parent. The title is nobody's. */
export function findParents(
  outline: Outline,
  targets: readonly TocTarget[],
): Map<TocTarget, TocTarget | undefined> {
  const title = findTitle(outline);
  const open: TocTarget[] = [];
  return new Map(
    targets.map((target) => {
      while ((open.at(-1)?.heading.depth ?? 0) >= target.heading.depth) open.pop();
      const parent = open.at(-1);
      if (target.heading !== title) open.push(target);
      return [target, parent];
    }),
  );
}

/** The headings that belong in the list, going by the ones that it has. */
export function selectTargets(
  outline: Outline,
  list: TocList,
  targets: readonly TocTarget[],
  options: TocOptions,
): Set<TocTarget> {
  const byAnchor = indexTargets(outline, targets);
  const targetByItem = new Map(
    list.entries.map(({ item, slug }) => [item, byAnchor.get(slug ?? '')]),
  );
  const listed = new Set([...targetByItem.values()].filter((target) => target !== undefined));
  // An entry below that of a heading counts for its subsections, even if it leads nowhere.
  const withSubentries = new Set(
    list.entries.flatMap(
      ({ item, slug }) => (slug && item.parent && targetByItem.get(item.parent)) || [],
    ),
  );
  const title = findTitle(outline);
  const candidates = targets.filter(({ heading, slug }) => {
    const isBelow = heading.start > list.start && !heading.block.parent && heading !== title;
    return isBelow && slug !== '' && !isExcluded(outline, heading, options);
  });

  const levels = list.entries.reduce((most, { level }) => Math.max(most, level + 1), 0);
  const top = candidates.reduce((least, { heading }) => Math.min(least, heading.depth), 6);
  const listedDepth = [...listed].reduce(
    (most, target) => Math.max(most, target.heading.depth + Number(withSubentries.has(target))),
    0,
  );
  const ownDepth = list.tool || listed.size === 0 ? top + levels - 1 : 0;
  const { maxDepth = levels === 0 ? 6 : Math.max(listedDepth, ownDepth) } = options;
  const deepEnough = candidates.filter(({ heading }) => heading.depth <= maxDepth);
  if (list.tool || listed.size === 0 || options.maxDepth !== undefined) return new Set(deepEnough);

  // A list that lacks all of a section's subsections, or many of them, is its author's selection.
  const parents = findParents(outline, targets);
  const isBackMatter = ({ heading }: TocTarget): boolean =>
    BACK_MATTER.test(headingKey(getHeadingName(outline, heading)));
  const listsBackMatter = [...listed].some(isBackMatter);
  // A caption, an icon or one of many "Options" is no section that was forgotten.
  const isLabel = (target: TocTarget): boolean =>
    !listed.has(target) &&
    (/[:.]$|^[^\p{L}\p{N}]*$/u.test(getHeadingName(outline, target.heading)) ||
      isRepeated(outline, target));
  const wanted = deepEnough.filter(
    (target) => (listsBackMatter || !isBackMatter(target)) && !isLabel(target),
  );
  const dead = list.entries.filter(
    ({ item, slug }) => slug !== undefined && !targetByItem.get(item),
  ).length;
  const groups = [...groupBy(wanted, (target) => parents.get(target))].filter(([parent, group]) => {
    const missing = group.filter((target) => !listed.has(target)).length;
    const isStarted =
      missing < group.length || (parent !== undefined && withSubentries.has(parent));
    return isStarted && missing <= MAX_FORGOTTEN + dead;
  });
  return new Set(groups.flatMap(([, group]) => group));
}
