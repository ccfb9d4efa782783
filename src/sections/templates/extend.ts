import { InputError } from '../../base/errors.js';
import { suggestion } from '../../base/spelling.js';
import type { NameNormalizer } from './names.js';
import { SLOT, toSectionSpec, type SectionEntry, type SectionSpec } from './spec.js';

function findSection(
  sections: readonly SectionSpec[],
  wanted: string,
  normalize: NameNormalizer,
): number {
  return sections.findIndex(({ name, aliases = [] }) =>
    [name, ...aliases].some((candidate) => normalize(candidate) === normalize(wanted)),
  );
}

function statedPlace(
  sections: readonly SectionSpec[],
  { name, before, after }: SectionSpec,
  normalize: NameNormalizer,
): number | undefined {
  const neighbour = before ?? after;
  if (neighbour === undefined) return undefined;
  if (before !== undefined && after !== undefined) {
    throw new InputError(`"${name}" has both "before" and "after". Give one.`);
  }
  const index = findSection(sections, neighbour, normalize);
  if (index === -1) {
    const names = sections.map((section) => section.name);
    const hint = names.length > 0 ? ` ${suggestion(neighbour, names)}` : '';
    throw new InputError(`"${name}" is placed beside "${neighbour}", which is no section.${hint}`);
  }
  return before === undefined ? index + 1 : index;
}

/**
 * The base sections with the additions. One that the base names changes it. A new one goes to its
 * stated place, or else above the `*` slot, or else last.
 */
export function extended(
  base: readonly SectionEntry[],
  additions: readonly SectionEntry[],
  normalize: NameNormalizer,
): SectionSpec[] {
  const sections = base.map(toSectionSpec);
  for (const addition of additions.map(toSectionSpec)) {
    const index = findSection(sections, addition.name, normalize);
    const [old] = index === -1 ? [] : sections.splice(index, 1);
    const usualPlace = old ? index : sections.findIndex(({ name }) => name === SLOT);
    const place = statedPlace(sections, addition, normalize) ?? usualPlace;
    sections.splice(place === -1 ? sections.length : place, 0, {
      ...old,
      ...addition,
      name: old?.name ?? addition.name,
      aliases: [...(old?.aliases ?? []), ...(addition.aliases ?? [])],
      children: extended(old?.children ?? [], addition.children ?? [], normalize),
    });
  }
  return sections;
}
