import { groupBy } from '../src/base/collections.js';
import { quoted } from '../src/base/spelling.js';
import { declare } from '../src/base/text/edits.js';
import { isAloneOnLine } from '../src/base/text/lines.js';
import type { Diagnostic, Document } from '../src/engine/transform.js';
import { insertBlockAfter, removeBlocks } from '../src/markdown/blocks/block-edits.js';
import { withAnchorsKept } from '../src/sections/ordering/renumbering.js';
import { firstRepeat } from '../src/sections/trees/duplicates.js';
import { findExtent } from '../src/sections/trees/extents.js';
import { describeSection } from '../src/sections/trees/labels.js';
import { getClassTree } from '../src/sections/trees/lookup.js';
import type { Section, SiblingGroup } from '../src/sections/trees/section.js';
import type { ReadmeTransform } from './context.js';

/** Where a section belongs: in `group`, directly below the sibling that now holds it. */
interface Home {
  group: SiblingGroup;
  holder: Section;
}

/** The nearest ancestor beside which the template allows the section. */
function findHolder(
  section: Section,
  ancestor: Section | undefined,
  groupAround: Map<Section, SiblingGroup>,
): Section | undefined {
  const group = ancestor && groupAround.get(ancestor);
  if (!group) return undefined;
  return group.level.find(section.name) ? ancestor : findHolder(section, group.parent, groupAround);
}

function lift(document: Document, parent: Section, strays: Section[], home: Home): Diagnostic[] {
  const { text, outline } = document;
  const { group, holder } = home;
  const fault = (stray: Section): string =>
    `${describeSection(stray)} may not stand inside ${quoted(parent.name)}`;
  const byHand = (reason: string): Diagnostic[] =>
    strays.map((stray) => ({
      at: stray.start,
      message: `${fault(stray)}, ${reason}. Move it by hand.`,
    }));

  const arrivals = strays.map((stray) => ({ ...stray, rule: group.level.find(stray.name) }));
  const sameNamed = group.sections.filter(({ rule }) =>
    arrivals.some((arrival) => arrival.rule === rule),
  );
  if (firstRepeat(text, [...sameNamed, ...arrivals])) {
    return byHand('and moving it out would repeat a section');
  }
  if (![holder, ...strays].every((section) => isAloneOnLine(text, section))) {
    return byHand('and shares a line with other text');
  }

  const spans = strays.map((stray) => findExtent(outline, stray));
  const next = group.sections[group.sections.indexOf(holder) + 1];
  const parts = spans.flatMap((span) => ['\n\n', span]).slice(1);
  const arrival = insertBlockAfter(text, findExtent(outline, holder, next).end, parts);
  const edits = withAnchorsKept(document, declare('move', [...removeBlocks(text, spans), arrival]));
  return strays.map((stray) => ({
    at: stray.start,
    message: `${fault(stray)}. Move it out.`,
    edits,
  }));
}

export const nestSections: ReadmeTransform<'nest-sections'> = {
  id: 'nest-sections',
  description: 'Lifts a section out of a parent that may not hold it.',
  isOnByDefault: true,

  run(document, { template }) {
    const { isSound, groups } = getClassTree(document.outline, template);
    if (!isSound) return [];
    const suspects = groups.filter(
      ({ parent, sections }) => parent && sections.some(({ rule }) => !rule),
    );
    if (suspects.length === 0) return [];
    const groupAround = new Map(
      groups.flatMap((group) => group.sections.map((section) => [section, group] as const)),
    );

    return suspects.flatMap(({ parent, sections }) => {
      const unlisted = sections.filter(({ rule }) => !rule);
      const byHolder = groupBy(unlisted, (section) => findHolder(section, parent, groupAround));
      return [...byHolder].flatMap(([holder, strays]) => {
        const group = holder && groupAround.get(holder);
        return parent && group ? lift(document, parent, strays, { group, holder }) : [];
      });
    });
  },
};
