import { groupBy } from '../src/base/collections.js';
import { quoted } from '../src/base/spelling.js';
import { isAloneOnLine } from '../src/base/text/lines.js';
import type { Document, Proposal } from '../src/engine/transform.js';
import { insertBlockAfter, removeBlocks } from '../src/markdown/blocks/block-edits.js';
import { withAnchorsKept } from '../src/sections/ordering/renumbering.js';
import { firstRepeat } from '../src/sections/trees/duplicates.js';
import { extentOf } from '../src/sections/trees/extents.js';
import { labelOf } from '../src/sections/trees/labels.js';
import { classTreeOf } from '../src/sections/trees/lookup.js';
import type { Family, Section } from '../src/sections/trees/section.js';
import type { ReadmeTransform } from './context.js';

/** Where a section belongs: in `family`, below the member that now holds it. */
interface Home {
  family: Family;
  holder: Section;
}

/** The nearest ancestor beside which the template allows the section. */
function holderOf(
  section: Section,
  ancestor: Section | undefined,
  familyAround: Map<Section, Family>,
): Section | undefined {
  const family = ancestor && familyAround.get(ancestor);
  if (!family) return undefined;
  return family.level.find(section.name)
    ? ancestor
    : holderOf(section, family.parent, familyAround);
}

function lift(document: Document, parent: Section, strays: Section[], home: Home): Proposal[] {
  const { text, outline } = document;
  const { family, holder } = home;
  const fault = (stray: Section): string =>
    `${labelOf(stray)} may not stand inside ${quoted(parent.name)}`;
  const byHand = (reason: string): Proposal[] =>
    strays.map((stray) => ({
      at: stray.start,
      message: `${fault(stray)}, ${reason}. Move it by hand.`,
    }));

  const arrivals = strays.map((stray) => ({ ...stray, rule: family.level.find(stray.name) }));
  const namesakes = family.sections.filter(({ rule }) =>
    arrivals.some((arrival) => arrival.rule === rule),
  );
  if (firstRepeat(text, [...namesakes, ...arrivals])) {
    return byHand('and lifting would repeat a section');
  }
  if (![holder, ...strays].every((section) => isAloneOnLine(text, section))) {
    return byHand('and shares a line with other text');
  }

  const spans = strays.map((stray) => extentOf(outline, stray));
  const next = family.sections[family.sections.indexOf(holder) + 1];
  const parts = spans.flatMap((span) => ['\n\n', span]).slice(1);
  const edits = withAnchorsKept(document, [
    ...removeBlocks(text, spans),
    insertBlockAfter(text, extentOf(outline, holder, next).end, parts),
  ]);
  return strays.map((stray) => ({
    at: stray.start,
    message: `${fault(stray)}. Lift it out.`,
    edits,
  }));
}

export const nestSections: ReadmeTransform<'nest-sections'> = {
  id: 'nest-sections',
  description: 'Lifts a section out of a parent that may not hold it.',
  isOnByDefault: true,

  run(document, { template }) {
    const { isSound, families } = classTreeOf(document.outline, template);
    if (!isSound) return [];
    const suspects = families.filter(
      ({ parent, sections }) => parent && sections.some(({ rule }) => !rule),
    );
    if (suspects.length === 0) return [];
    const familyAround = new Map(
      families.flatMap((family) => family.sections.map((section) => [section, family] as const)),
    );

    return suspects.flatMap(({ parent, sections }) => {
      const unlisted = sections.filter(({ rule }) => !rule);
      const byHolder = groupBy(unlisted, (section) => holderOf(section, parent, familyAround));
      return [...byHolder].flatMap(([holder, strays]) => {
        const family = holder && familyAround.get(holder);
        return parent && family ? lift(document, parent, strays, { family, holder }) : [];
      });
    });
  },
};
