import { insertBlockAfter, insertBlockBefore, removeAdjacent } from '../src/edits/blocks.js';
import { emptyDuplicateFindings } from '../src/edits/empty-duplicates.js';
import { holdsFence, paddingFindings, spellingFindings } from '../src/edits/tag-layout.js';
import { replace, type Edit } from '../src/engine/edits.js';
import type { Document, Finding } from '../src/engine/transform.js';
import { endOfTextBefore } from '../src/markdown/lines.js';
import type { Outline } from '../src/markdown/outline.js';
import type { ClassSection, ClassTree } from '../src/structure/class-tree.js';
import { labelOf } from '../src/structure/labels.js';
import { leadAbove } from '../src/structure/lead-in.js';
import { CLOSING_TAG, openingTagFor } from '../src/structure/markers.js';
import type { EndToken } from '../src/structure/tokens.js';
import { classTreeOf } from '../src/structure/trees.js';
import { groupBy } from '../src/support/collections.js';
import { isClassName } from '../src/templates/names.js';
import type { ReadmeTransform } from './context.js';

function removeEnd(text: string, { tag, comment }: EndToken): Edit[] {
  return removeAdjacent(text, [tag?.markup, comment?.markup]);
}

function lostOpening(outline: Outline, section: ClassSection): Finding[] {
  const { opening, name, rule, start } = section;
  if (opening.kind !== 'imply-open') return [];
  const at = section.close?.start ?? start;
  const fault = `${labelOf(section)} has no opening tag`;
  const { kind } = opening.token;
  if (!isClassName(name) || (!opening.rule && (kind === 'open' || kind === 'end'))) {
    return [{ at, message: `${fault}, and nothing shows where it starts. Insert it by hand.` }];
  }
  // A first child keeps the comment that introduces it.
  const kept = kind === 'open' ? 'comment' : rule?.ruleInside && 'rule';
  const place = (kept ? leadAbove(outline, start, [kept])?.start : undefined) ?? start;
  const edits = [insertBlockBefore(outline.text, place, openingTagFor(name))];
  return [{ at, message: `${fault}. Insert it above the section's content.`, edits }];
}

function turned(section: ClassSection): Finding[] {
  if (section.closing.kind !== 'turn') return [];
  const { tag } = section.closing.token;
  const message = `${labelOf(section)} ends with an opening tag. Write ${CLOSING_TAG}.`;
  return [{ at: tag.start, message, edits: [replace(tag, CLOSING_TAG)] }];
}

/** The tag that was put too early, if the section's comment marks a later end. */
function earlyClose({ comment, close, earlyClose }: ClassSection): EndToken | undefined {
  return comment && !close ? earlyClose : undefined;
}

function lostClosings(text: string, sections: readonly ClassSection[]): Finding[] {
  const unclosed = sections.filter(({ close, closing }) => !close && closing.kind !== 'turn');
  const byPlace = groupBy(unclosed, ({ body }) => endOfTextBefore(text, body.end));

  return [...byPlace].flatMap(([place, group]) => {
    const tags = group.map(() => CLOSING_TAG).join('\n\n');
    const comment = group.find((section) => section.comment)?.comment;
    const early = group.flatMap((section) => earlyClose(section) ?? []);
    const edits = [
      comment ? insertBlockBefore(text, comment.start, tags) : insertBlockAfter(text, place, tags),
      ...early.flatMap((end) => removeEnd(text, end)),
    ];
    return group.map((section) => {
      const label = labelOf(section);
      const at = earlyClose(section)?.at;
      return at === undefined
        ? { at: section.start, message: `${label} is never closed. Insert ${CLOSING_TAG}.`, edits }
        : { at, message: `${label} is closed too early. Move the tag down to its comment.`, edits };
    });
  });
}

function structuralFindings({ text, outline }: Document, tree: ClassTree): Finding[] {
  const sections = tree.all;
  const moved = new Set(sections.map(earlyClose));
  const orphans = tree.orphans.filter((end) => !moved.has(end));
  return [
    ...sections.flatMap((section) => [...lostOpening(outline, section), ...turned(section)]),
    ...lostClosings(text, sections),
    ...orphans.map((end) => ({
      at: end.at,
      message: `This ${CLOSING_TAG} closes no section. Remove it.`,
      edits: removeEnd(text, end),
    })),
  ];
}

export const closeSections: ReadmeTransform = {
  id: 'close-sections',
  description: 'Balances, spells and spaces <section> tags.',

  run(document, { template }) {
    const tree = classTreeOf(document.outline, template);
    const padding = paddingFindings(document, tree);
    // A fence directly below a tag is not read as one, so that its end seems to open another.
    const hidesFence = padding.some(
      ({ at }) => !document.isLocked(at) && holdsFence(document.outline, at),
    );
    if (tree.obstacle && !hidesFence) return [tree.obstacle];

    // Blank lines come first, because they bring headings to light that the recovery weighs.
    if (padding.some(({ at }) => !document.isLocked(at))) return padding;
    const faults = tree.isSound
      ? emptyDuplicateFindings(document.text, tree)
      : structuralFindings(document, tree);
    return [...padding, ...faults, ...spellingFindings(document, tree)];
  },
};
