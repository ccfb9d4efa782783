import { removeMarkup } from '../src/edits/blocks.js';
import { insertClosingTag } from '../src/edits/closing-tags.js';
import { insert, replace } from '../src/engine/edits.js';
import type { Finding } from '../src/engine/transform.js';
import type { Markup, Outline } from '../src/markdown/outline.js';
import { positionsIn } from '../src/markdown/positions.js';
import { regionsOf, type RegionMark } from '../src/markdown/regions.js';
import { endlessCommentsOf, findRunaway, runawayMessage } from '../src/markdown/runaways.js';
import { sourceOf, spanAt } from '../src/markdown/span.js';
import type { ClassTree } from '../src/structure/class-tree.js';
import { isAnchor } from '../src/structure/element-ends.js';
import { hiddenPartner } from '../src/structure/hidden-tags.js';
import { quoted } from '../src/structure/labels.js';
import { tagFaultsOf, type TagFault } from '../src/structure/tag-faults.js';
import { classTreeOf } from '../src/structure/trees.js';
import { groupBy } from '../src/support/collections.js';
import { library } from '../src/support/lazy.js';
import type { ReadmeTransform } from './context.js';

function endlessComments(outline: Outline): Finding[] {
  const message = 'This comment has no "-->" of its own. End it by hand.';
  const endless = endlessCommentsOf(outline);
  const firstOfBlock = [...groupBy(endless, ({ host }) => host).values()].flatMap(
    ([first]) => first ?? [],
  );
  return firstOfBlock.map(({ start }) => ({ at: start, message }));
}

/** Other lone comments are too easily ordinary ones, or HTML that is commented out. */
function isSurelyRegionMark(text: string, { comment, name, side, style }: RegionMark): boolean {
  if (style === 'bare') return side === 'end' && sourceOf(text, comment).includes('./');
  return style === 'tag' && !library('html-tag-names').htmlTagNames.includes(name);
}

function loneRegionMarks(outline: Outline, { markers }: ClassTree): Finding[] {
  return regionsOf(outline)
    .unpaired.filter((mark) => !spanAt(markers, mark.comment.start))
    .filter((mark) => isSurelyRegionMark(outline.text, mark))
    .map(({ comment, name, side }) => {
      const missing = side === 'start' ? 'ends' : 'starts';
      const message = `No comment ${missing} the region ${quoted(name)}. Add it or remove this one.`;
      return { at: comment.start, message };
    });
}

function repair(outline: Outline, fault: TagFault): Finding {
  const { text } = outline;
  const { tag } = fault;
  const closer = `</${tag.name}>`;
  if (fault.kind === 'surplus') {
    const edits = [removeMarkup(text, tag)];
    return { at: tag.start, message: `This ${closer} closes nothing. Remove it.`, edits };
  }
  if (fault.kind === 'mistyped') {
    const message = `This tag stands where <${tag.name}> should end. Write ${closer}.`;
    return { at: fault.typed.start, message, edits: [replace(fault.typed, closer)] };
  }
  const unclosed = `This <${tag.name}> is never closed`;
  if (fault.end === tag.end && !isAnchor(text, tag)) {
    return { at: tag.start, message: `${unclosed}, and nothing shows its end. Close it by hand.` };
  }
  const edit =
    fault.end === tag.end ? insert(tag.end, closer) : insertClosingTag(outline, tag, fault.end);
  return { at: tag.start, message: `${unclosed}. Insert ${closer}.`, edits: [edit] };
}

/** A finding for faults of one name whose partner may be there after all. */
function doubt(outline: Outline, tag: Markup): Finding | undefined {
  const partner = `<${tag.kind === 'open' ? '/' : ''}${tag.name}`;
  const runaway = findRunaway(outline, new RegExp(`${partner}[\\s>]`, 'i'));
  if (runaway) return { at: runaway.start, message: runawayMessage(runaway, `a ${partner}>`) };
  const hidden = hiddenPartner(outline, tag);
  if (hidden === undefined) return undefined;
  const { line } = positionsIn(outline.text)(hidden);
  const message = `This tag has no partner: the ${partner}> near line ${line} is not read as a tag. Mend it by hand.`;
  return { at: tag.start, message };
}

export const closeTags: ReadmeTransform = {
  id: 'close-tags',
  description: 'Balances HTML elements that need an end tag.',

  run({ outline, isLocked }, { template }) {
    const faults = tagFaultsOf(outline, isLocked);
    const kindOf = ({ tag }: TagFault): string => `${tag.kind} ${tag.name}`;
    const doubts = new Map(
      [...groupBy(faults, kindOf)].map(([kind, [first]]) => [
        kind,
        first && doubt(outline, first.tag),
      ]),
    );
    // Inner elements close first where several end at one place.
    const certain = faults.filter((fault) => !doubts.get(kindOf(fault))).reverse();
    return [
      ...certain.map((fault) => repair(outline, fault)),
      ...[...doubts.values()].flatMap((finding) => finding ?? []),
      ...endlessComments(outline),
      ...loneRegionMarks(outline, classTreeOf(outline, template)),
    ];
  },
};
