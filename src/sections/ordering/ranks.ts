// Works out the order in which a template wants the children of one parent.
import { endOfTextBefore, withIndent, withTrailingSpaces } from '../../base/text/lines.js';
import { merged, spanAt, type Span } from '../../base/text/span.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { headingKey } from '../../markdown/links/heading-key.js';
import { getThirdPartySpans } from '../../markdown/regions/guesses.js';
import { leadInStart } from '../../markdown/regions/lead-in.js';
import { getRegions } from '../../markdown/regions/regions.js';
import { getTemplateBlocks } from '../../markdown/regions/template-blocks.js';
import { findExtent } from '../trees/extents.js';
import type { Section, SiblingGroup } from '../trees/section.js';

export interface Ranked {
  section: Section;
  rank: number;
}

/** Sections that move as one. */
export interface Chunk extends Span {
  /** Undefined in one that stays where its author put it. */
  rank: number | undefined;
  sections: Section[];
}

/** Under the `strict` option, unnamed sections must stand at a built-in template's `*`. */
export function withStrictness(group: SiblingGroup, isStrict: boolean): SiblingGroup {
  const { level } = group;
  return isStrict ? { ...group, level: { ...level, isSlotLoose: false } } : group;
}

/** The sections that the template gives a place, each with its rank. */
export function ranked({ sections, level }: SiblingGroup): Ranked[] {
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
 * The sections that start a chunk, each with its rank. Any other moves with the one above it.
 * Without `strict`, only a companion does that, and the rest get no rank and stay.
 */
function chunkStarts(group: SiblingGroup): Map<Section, number | undefined> {
  const starts = new Map<Section, number | undefined>(
    ranked(group).map(({ section, rank }) => [section, rank]),
  );
  if (!group.level.isSlotLoose) return starts;
  const { sections } = group;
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

/** Cuts the siblings where a ranked section starts, but never inside a region or a `whole` span. */
export function splitIntoChunks(
  outline: Outline,
  group: SiblingGroup,
  whole: readonly Span[],
): Chunk[] {
  const { text } = outline;
  const { sections } = group;
  const all = { start: sections[0]?.start ?? 0, end: sections.at(-1)?.end ?? 0 };
  const isByClass = sections[0]?.depth === undefined;
  // Comments above class sections repeat by convention, so no pair of them is guessed at.
  const foreign = isByClass
    ? [...getRegions(outline).spans, ...getTemplateBlocks(outline)]
    : getThirdPartySpans(outline);
  const regions = foreign.filter(({ start, end }) => start > all.start || end < all.end);
  const uncut = merged([...regions, ...whole]);
  const rankOf = chunkStarts(group);
  const chunks: Chunk[] = [];

  sections.forEach((section, index) => {
    const extent = findExtent(outline, section, sections[index + 1]);
    const around = spanAt(uncut, section.start);
    const start =
      around && (isByClass || around.start < section.start)
        ? withIndent(text, leadInStart(outline, around.start))
        : extent.start;
    const regionEnd = Math.min(spanAt(uncut, section.end - 1)?.end ?? 0, text.length);
    const end = Math.max(extent.end, withTrailingSpaces(text, regionEnd));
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
