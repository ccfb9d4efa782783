// Works out the order in which a template wants one family of sections.
import { endOfTextBefore, withIndent, withTrailingSpaces } from '../../base/text/lines.js';
import { merged, spanAt, type Span } from '../../base/text/span.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { foreignSpansOf } from '../../markdown/regions/guesses.js';
import { leadInStart } from '../../markdown/regions/lead-in.js';
import { regionsOf } from '../../markdown/regions/regions.js';
import { templateBlocksOf } from '../../markdown/regions/template-blocks.js';
import { headingKey } from '../templates/names.js';
import { extentOf } from '../trees/extents.js';
import type { Family, Section } from '../trees/section.js';

export interface Ranked {
  section: Section;
  rank: number;
}

/** Sections that move as one. */
export interface Chunk extends Span {
  /** Missing in one that stays where its author put it. */
  rank: number | undefined;
  sections: Section[];
}

/** The family under the `strict` option, which makes a built-in template's `*` bind. */
export function withStrictness(family: Family, isStrict: boolean): Family {
  const { level } = family;
  return isStrict ? { ...family, level: { ...level, isSlotLoose: false } } : family;
}

/** The sections that have a place of their own, with it. */
export function ranked({ sections, level }: Family): Ranked[] {
  const slot = level.isSlotLoose ? undefined : level.slot;
  const order: Ranked[] = [];
  let highest = -1;
  for (const section of sections) {
    const { rule } = section;
    const staysInSlot =
      rule?.alsoInSlot === true && highest > rule.rank && level.slot !== undefined;
    const rank = staysInSlot ? slot : (rule?.rank ?? slot);
    if (rank === undefined) continue;
    highest = Math.max(highest, rank);
    order.push({ section, rank });
  }
  return order;
}

function accompanies(section: Section, other: Section | undefined): boolean {
  return (
    other?.rule?.companions?.some((name) => headingKey(name) === headingKey(section.name)) ?? false
  );
}

/**
 * The rank with which each section starts a chunk. The others go with the one above. Under a loose
 * slot, only companions do, and the rest stand alone with no rank.
 */
function chunkStarts(family: Family): Map<Section, number | undefined> {
  const starts = new Map<Section, number | undefined>(
    ranked(family).map(({ section, rank }) => [section, rank]),
  );
  if (!family.level.isSlotLoose) return starts;
  const { sections } = family;
  let leader: Section | undefined;
  for (const [index, section] of sections.entries()) {
    const next = sections[index + 1];
    if (section.rule && starts.has(section)) leader = section;
    else if (section === leader || accompanies(section, leader)) continue;
    else if (next && starts.has(next) && accompanies(section, next)) {
      starts.set(section, starts.get(next)).delete(next);
      leader = next;
    } else {
      starts.set(section, undefined);
      leader = undefined;
    }
  }
  return starts;
}

/** Each section that stands directly below a later one, with the first that should follow it. */
export function misplaced(order: readonly Ranked[]): { late: Section; early: Section }[] {
  return order
    .filter(({ rank }, index) => index > 0 && rank < (order[index - 1]?.rank ?? 0))
    .map(({ section, rank }) => ({
      late: section,
      early: order.find((other) => other.rank > rank)?.section ?? section,
    }));
}

/** Cuts the family where a ranked section starts, but never inside a region or a `whole` span. */
export function chunksOf(outline: Outline, family: Family, whole: readonly Span[]): Chunk[] {
  const { text } = outline;
  const { sections } = family;
  const all = { start: sections[0]?.start ?? 0, end: sections.at(-1)?.end ?? 0 };
  const isByClass = sections[0]?.depth === undefined;
  // Comments above class sections repeat by convention, so no pair of them is guessed at.
  const foreign = isByClass
    ? [...regionsOf(outline).spans, ...templateBlocksOf(outline)]
    : foreignSpansOf(outline);
  const regions = foreign.filter(({ start, end }) => start > all.start || end < all.end);
  const uncut = merged([...regions, ...whole]);
  const rankOf = chunkStarts(family);
  const chunks: Chunk[] = [];

  sections.forEach((section, index) => {
    const extent = extentOf(outline, section, sections[index + 1]);
    const around = spanAt(uncut, section.start);
    const start =
      around && (isByClass || around.start < section.start)
        ? withIndent(text, leadInStart(outline, around.start))
        : extent.start;
    const reach = Math.min(spanAt(uncut, section.end - 1)?.end ?? 0, text.length);
    const end = Math.max(extent.end, withTrailingSpaces(text, reach));
    const rank = rankOf.get(section);
    const last = chunks.at(-1);

    if (rankOf.has(section) && start >= (sections[index - 1]?.end ?? 0)) {
      if (last && last.end > start) last.end = endOfTextBefore(text, start);
      chunks.push({ start, end, rank, sections: [section] });
    } else if (last) {
      last.sections.push(section);
      last.end = end;
    }
  });
  return chunks;
}
