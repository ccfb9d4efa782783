// Section tags that are missing or stray, or lack their slash.
import { groupBy } from '../../base/collections.js';
import { replace, type Edit } from '../../base/text/edits.js';
import { endOfTextBefore } from '../../base/text/lines.js';
import type { Diagnostic, Document } from '../../engine/transform.js';
import {
  insertBlockAfter,
  insertBlockBefore,
  removeAdjacent,
} from '../../markdown/blocks/block-edits.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { leadAbove } from '../../markdown/regions/lead-in.js';
import { CLOSING_TAG, openingTagFor } from '../recovery/markers.js';
import type { EndToken } from '../recovery/tokens.js';
import { isClassName } from '../templates/names.js';
import type { ClassSection, ClassTree } from '../trees/class-tree.js';
import { describeSection } from '../trees/labels.js';

function removeEnd(text: string, { tag, comment }: EndToken): Edit[] {
  return removeAdjacent(text, [tag?.markup, comment?.markup]);
}

function lostOpening(outline: Outline, section: ClassSection): Diagnostic[] {
  const { opening, name, rule, start } = section;
  if (opening.kind !== 'imply-open') return [];
  const at = section.close?.start ?? start;
  const fault = `${describeSection(section)} has no opening tag`;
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

function checkMissingSlash(section: ClassSection): Diagnostic[] {
  if (section.closing.kind !== 'missing-slash') return [];
  const { tag } = section.closing.token;
  const message = `${describeSection(section)} ends with an opening tag. Write ${CLOSING_TAG}.`;
  return [{ at: tag.start, message, edits: [replace(tag, CLOSING_TAG)] }];
}

/** The tag that was put too early, if the section's comment marks a later end. */
function earlyClose({ comment, close, earlyClose }: ClassSection): EndToken | undefined {
  return comment && !close ? earlyClose : undefined;
}

function lostClosings(text: string, sections: readonly ClassSection[]): Diagnostic[] {
  const unclosed = sections.filter(
    ({ close, closing }) => !close && closing.kind !== 'missing-slash',
  );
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
      const label = describeSection(section);
      const at = earlyClose(section)?.at;
      return at === undefined
        ? { at: section.start, message: `${label} is never closed. Insert ${CLOSING_TAG}.`, edits }
        : { at, message: `${label} is closed too early. Move the tag down to its comment.`, edits };
    });
  });
}

export function checkStructure({ text, outline }: Document, tree: ClassTree): Diagnostic[] {
  const sections = tree.all;
  const moved = new Set(sections.map(earlyClose));
  const orphans = tree.orphans.filter((end) => !moved.has(end));
  return [
    ...sections.flatMap((section) => [
      ...lostOpening(outline, section),
      ...checkMissingSlash(section),
    ]),
    ...lostClosings(text, sections),
    ...orphans.map((end) => ({
      at: end.at,
      message: `This ${CLOSING_TAG} closes no section. Remove it.`,
      edits: removeEnd(text, end),
    })),
  ];
}
