import { spanAt } from '../src/base/text/span.js';
import type { Proposal } from '../src/engine/transform.js';
import { mistypedCommentStarts } from '../src/repairs/html-blocks/comments.js';
import { causesOf, proposalsOfKind, unreportedFences } from '../src/repairs/root-causes.js';
import { tagProposals } from '../src/repairs/tags/diagnostics.js';
import { flawedTags } from '../src/repairs/tags/malformed.js';
import { loneRegionMarks } from '../src/sections/section-tags/lone-markers.js';
import { classTreeOf } from '../src/sections/trees/lookup.js';
import type { ReadmeTransform } from './context.js';

export const closeTags: ReadmeTransform<'close-tags'> = {
  id: 'close-tags',
  description: 'Mends HTML tags and comments that are lost, surplus or mistyped.',
  isOnByDefault: true,

  run(document, { template, enabled }) {
    const { outline } = document;
    const causes = causesOf(document);
    const isClear = ({ at }: Proposal): boolean => !spanAt(causes, at);
    const flaws = [...flawedTags(outline), ...mistypedCommentStarts(outline)].filter(isClear);
    const misread = [...causes, ...flaws.flatMap(({ edits }) => edits?.[0]?.reach ?? [])];
    return [
      ...proposalsOfKind(document, 'comment', 'pre'),
      ...unreportedFences(document, enabled),
      ...flaws,
      ...tagProposals(document, misread),
      ...loneRegionMarks(outline, classTreeOf(outline, template)).filter(isClear),
    ];
  },
};
