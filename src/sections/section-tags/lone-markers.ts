// Comments that start or end a region and have no partner.
import { library } from '../../base/lazy.js';
import { quoted } from '../../base/spelling.js';
import { sourceOf, spanAt } from '../../base/text/span.js';
import type { Proposal } from '../../engine/transform.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { generatedOf } from '../../markdown/regions/generators.js';
import { regionsOf, type RegionMark } from '../../markdown/regions/regions.js';
import type { ClassTree } from '../trees/class-tree.js';

/** Other lone comments are too easily ordinary ones, or HTML that is commented out. */
function isSurelyRegionMark(text: string, { comment, name, side, style }: RegionMark): boolean {
  if (style === 'bare') return side === 'end' && sourceOf(text, comment).includes('./');
  return style === 'tag' && !library('html-tag-names').htmlTagNames.includes(name);
}

function loneMarks(outline: Outline, { markers }: ClassTree): Proposal[] {
  return regionsOf(outline)
    .unpaired.filter((mark) => !spanAt(markers, mark.comment.start))
    .filter((mark) => isSurelyRegionMark(outline.text, mark))
    .map(({ comment, name, side }) => {
      const missing = side === 'start' ? 'ends' : 'starts';
      const message = `No comment ${missing} the region ${quoted(name)}. Add it or remove this one.`;
      return { at: comment.start, message };
    });
}

function generatorFaults(outline: Outline): Proposal[] {
  return generatedOf(outline).faults.map(({ tool, comment, kind }) => {
    const fault = {
      'no end': 'has no end marker. Add that',
      'no start': 'has no start marker. Add that',
      twice: 'stands twice. Remove one',
    }[kind];
    return {
      at: comment.start,
      message: `This marker of ${tool} ${fault}, or its next run may fail or take your text.`,
    };
  });
}

export function loneRegionMarks(outline: Outline, tree: ClassTree): Proposal[] {
  return [...loneMarks(outline, tree), ...generatorFaults(outline)];
}
