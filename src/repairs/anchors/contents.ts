// What an entry's place in a table of contents says about its heading.
import { countLeading, groupBy, mostCommon, splitWhere } from '../../base/collections.js';
import { indentAt, lineStart } from '../../base/text/lines.js';
import { linesBetween } from '../../base/text/positions.js';
import { FAR_END, spanAt, type Span } from '../../base/text/span.js';
import { derive, getLeafBlocks, type Outline } from '../../markdown/blocks/outline.js';
import { getAnchorLinks, getAnchorTargets, type AnchorLink } from '../../markdown/links/anchors.js';
import { headingAbove } from '../../markdown/links/headings.js';
import { listTargets, type Target } from './targets.js';

interface Entry {
  link: AnchorLink;
  indent: number;
  /** Where it leads, unless it is dead. */
  target: number | undefined;
}

export interface Place {
  /** The entry's heading must stand between those of the working entries around it. */
  between: Span;
  /** The heading that is left for it, if as many are left there as entries. */
  own: Target | undefined;
  /** How many dead entries stand in a row there. */
  deadEntries: number;
  /** The headings that have an entry already. */
  taken: ReadonlySet<number | undefined>;
}

/** What may stand before the link of an entry: markers, numbers, emoji and tags. */
const LEAD = /^(?:[^\p{L}<]|<[^<>]*>|\b[a-z][.)])*$/iu;
const MAX_LEAD_LENGTH = 60;
const MAX_LINES_APART = 4;
const MIN_ENTRIES = 3;

/** Runs of links into the page that each start a line. */
const getTables = derive((outline: Outline): Entry[][] => {
  const { text } = outline;
  const entries = getAnchorLinks(outline).flatMap((link) => {
    const lead = text.slice(
      Math.max(lineStart(text, link.start), link.start - MAX_LEAD_LENGTH),
      link.start,
    );
    return LEAD.test(lead) && spanAt(getLeafBlocks(outline), link.start)?.kind !== 'definition'
      ? {
          link,
          indent: indentAt(text, link.start),
          target: getAnchorTargets(outline).get(link.slug),
        }
      : [];
  });
  const isApart = ({ link: above }: Entry, { link: below }: Entry): boolean =>
    linesBetween(outline, above.end, below.start) > MAX_LINES_APART ||
    (above.slug === below.slug &&
      headingAbove(outline, above.start) !== headingAbove(outline, below.start));
  return splitWhere(entries, isApart).filter(({ length }) => length >= MIN_ENTRIES);
});

function placeEntries(
  entries: readonly Entry[],
  targets: readonly Target[],
  places: Map<number, Place>,
): void {
  const taken = new Set(entries.map(({ target }) => target));
  const depthAt = new Map(targets.map(({ start, depth }) => [start, depth]));
  const depths = new Map(
    [...groupBy(entries, ({ indent }) => indent)].map(([indent, alike]) => [
      indent,
      mostCommon(alike.flatMap(({ target }) => depthAt.get(target ?? -1) ?? [])),
    ]),
  );
  const runs = splitWhere(
    entries,
    (above, below) => (above.target === undefined) !== (below.target === undefined),
  );
  for (const [index, dead] of runs.entries()) {
    if (dead[0]?.target !== undefined) continue;
    const between = {
      start: runs[index - 1]?.at(-1)?.target ?? 0,
      end: runs[index + 1]?.[0]?.target ?? FAR_END,
    };
    const wanted = new Set(dead.map(({ indent }) => depths.get(indent)));
    const free = targets
      .slice(
        countLeading(targets, ({ start }) => start <= between.start),
        countLeading(targets, ({ start }) => start < between.end),
      )
      .filter(
        ({ start, depth }) =>
          depth && !taken.has(start) && (wanted.has(undefined) || wanted.has(depth)),
      );
    for (const [place, { link }] of dead.entries()) {
      const left = free.length === dead.length ? free[place] : undefined;
      // A table of contents stands above its headings. Else the numbers agree by chance.
      const own = left && left.start > link.start ? left : undefined;
      places.set(link.url.start, { between, own, deadEntries: dead.length, taken });
    }
  }
}

/** For each dead entry, by where its address starts. */
export const getPlaces = derive((outline: Outline): Map<number, Place> => {
  const places = new Map<number, Place>();
  for (const entries of getTables(outline)) {
    placeEntries(entries, listTargets(outline, undefined), places);
  }
  return places;
});
