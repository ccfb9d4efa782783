import { isReported } from '../src/repairs/root-causes.js';
import { emptyDuplicateProposals } from '../src/sections/section-tags/empty-duplicates.js';
import { structuralProposals } from '../src/sections/section-tags/lost-tags.js';
import {
  holdsFence,
  paddingProposals,
  spellingProposals,
} from '../src/sections/section-tags/tag-layout.js';
import { classTreeOf } from '../src/sections/trees/lookup.js';
import type { ReadmeTransform } from './context.js';

export const closeSections: ReadmeTransform<'close-sections'> = {
  id: 'close-sections',
  description: 'Balances, spells and spaces <section> tags.',
  isOnByDefault: true,

  run(document, { template, enabled }) {
    const tree = classTreeOf(document.outline, template);
    const padding = paddingProposals(document, tree);
    // A fence directly below a tag is not read as one, so that its end seems to open another.
    const hidesFence = padding.some(
      ({ at }) => !document.isLocked(at) && holdsFence(document.outline, at),
    );
    if (tree.obstacle && !hidesFence) {
      return isReported(document, tree.obstacle.at, enabled) ? [] : [tree.obstacle];
    }

    // Blank lines come first, because they bring headings to light that the recovery weighs.
    if (padding.some(({ at }) => !document.isLocked(at))) return padding;
    const faults = tree.isSound
      ? emptyDuplicateProposals(document.text, tree)
      : structuralProposals(document, tree);
    return [...padding, ...faults, ...spellingProposals(document, tree)];
  },
};
