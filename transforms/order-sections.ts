import { quoted } from '../src/base/spelling.js';
import type { Edit } from '../src/base/text/edits.js';
import { isAloneOnLine } from '../src/base/text/lines.js';
import { byStart, merged, spanAt } from '../src/base/text/span.js';
import type { Diagnostic, Document } from '../src/engine/transform.js';
import { getHeadingName, getHeadings } from '../src/markdown/links/headings.js';
import { getGuessedRegions } from '../src/markdown/regions/guesses.js';
import { getTemplateBlocks } from '../src/markdown/regions/template-blocks.js';
import { hidesPage } from '../src/repairs/root-causes.js';
import { arranged } from '../src/sections/ordering/arrangement.js';
import {
  misplaced,
  ranked,
  splitIntoChunks,
  withStrictness,
  type Chunk,
  type Ranked,
} from '../src/sections/ordering/ranks.js';
import { reorder } from '../src/sections/ordering/reorder.js';
import { firstRepeat } from '../src/sections/trees/duplicates.js';
import { describeSection } from '../src/sections/trees/labels.js';
import { getSoundTree } from '../src/sections/trees/lookup.js';
import type { SiblingGroup } from '../src/sections/trees/section.js';
import { getOptions, type ReadmeTransform } from './context.js';

/** Whether some section would become the child of the one above it. */
function changesNesting(order: readonly Chunk[], above: number): boolean {
  const depths = order.flatMap(({ sections }) => sections.map(({ depth }) => depth ?? 0));
  return depths.some((depth, index) => depth > (depths[index - 1] ?? above));
}

/** The edits that sort the siblings, or the reason why there are none. */
function sorting(document: Document, group: SiblingGroup): Edit[] | string {
  const { text, outline, disabled } = document;
  const isPinned = ({ sections }: Chunk): boolean =>
    sections.some(({ start }) => spanAt(disabled, start));
  const chunks = splitIntoChunks(outline, group, disabled);
  const slots = chunks.filter((chunk) => !isPinned(chunk));
  const order = arranged(slots, group.level.rules.at(-1)?.rank ?? 0);

  if (order.every((chunk, index) => chunk === slots[index])) return 'a region holds it in place';
  if (!slots.every((chunk) => isAloneOnLine(text, chunk))) return 'sections share a line';
  const queue = order.toReversed();
  const result = chunks.map((chunk) => (isPinned(chunk) ? chunk : (queue.pop() ?? chunk)));
  const preamble = group.sections.findLast(({ start }) => start < (chunks[0]?.start ?? 0));
  if (changesNesting(result, preamble?.depth ?? Infinity)) return 'their headings differ in level';
  return reorder(document, slots, order);
}

/** Sections that are out of order inside what may be a generated region or a template block. */
function heldInPlace(
  { outline }: Document,
  group: SiblingGroup,
  free: readonly Ranked[],
): Diagnostic[] {
  const spans = merged([...getGuessedRegions(outline), ...getTemplateBlocks(outline)]);
  const depth = group.sections[0]?.depth;
  if (group.parent || spans.length === 0) return [];
  const held = getHeadings(outline).flatMap((heading): Ranked[] => {
    const name = getHeadingName(outline, heading);
    const rule =
      heading.depth === depth && spanAt(spans, heading.start) ? group.level.find(name) : undefined;
    const section = { ...heading, name, rule, body: heading, children: [] };
    return rule && !rule.alsoInSlot ? [{ section, rank: rule.rank }] : [];
  });
  const all = [...free, ...held].sort((first, second) => byStart(first.section, second.section));
  return misplaced(all).map(({ late, early }) => ({
    at: late.start,
    message: `${describeSection(late)} belongs above ${quoted(early.name)}, but a pair of markers holds one in place. Move it by hand.`,
  }));
}

function checkOrder(document: Document, group: SiblingGroup, isByClass: boolean): Diagnostic[] {
  const repeat = isByClass ? firstRepeat(document.text, group.sections) : undefined;
  if (repeat) {
    const advice = 'Wrap the later sections in their parent section, or merge the two, by hand.';
    return [{ at: repeat.start, message: `${describeSection(repeat)} occurs twice. ${advice}` }];
  }
  const governed = ranked(group).filter(({ section }) => !spanAt(document.disabled, section.start));
  const faults = misplaced(governed);
  if (faults.length === 0) return isByClass ? [] : heldInPlace(document, group, governed);

  const result = sorting(document, group);
  return faults.map(({ late, early }) => {
    const fault = `${describeSection(late)} belongs above ${quoted(early.name)}`;
    return typeof result === 'string'
      ? { at: late.start, message: `${fault}, but ${result}. Move it by hand.` }
      : { at: late.start, message: `${fault}. Put the sections in order.`, edits: result };
  });
}

export interface OrderSectionsOptions {
  /** Put the sections that `standard-readme` does not name between Usage and API, as its spec says. */
  strict?: boolean;
}

export const orderSections: ReadmeTransform<'order-sections', OrderSectionsOptions> = {
  id: 'order-sections',
  description: "Puts sections into the template's order.",
  isOnByDefault: true,
  options: { schema: { strict: 'boolean' }, defaults: { strict: false } },

  run(document, context) {
    const { strict = false } = getOptions(orderSections, context);
    const tree = getSoundTree(document.outline, context.template);
    if (!tree || hidesPage(document.outline, context.enabled)) return [];
    return tree.groups
      .filter(({ sections }) => sections.length > 1)
      .flatMap((group) =>
        checkOrder(document, withStrictness(group, strict), tree.template?.by === 'class'),
      );
  },
};
