import { isReported } from '../src/repairs/root-causes.js';
import { checkEmptyDuplicates } from '../src/sections/section-tags/empty-duplicates.js';
import { checkStructure } from '../src/sections/section-tags/lost-tags.js';
import {
  checkPadding,
  checkSpelling,
  holdsFence,
} from '../src/sections/section-tags/tag-layout.js';
import { getClassTree } from '../src/sections/trees/lookup.js';
import type { ReadmeTransform } from './context.js';

export const closeSections: ReadmeTransform<'close-sections'> = {
  id: 'close-sections',
  description: 'Balances, spells and spaces <section> tags.',
  isOnByDefault: true,

  run(document, { template, enabled }) {
    const tree = getClassTree(document.outline, template);
    const padding = checkPadding(document, tree);
    // A fence directly below a tag is not read as one, so that its end seems to open another.
    const hidesFence = padding.some(
      ({ at }) => !document.isLocked(at) && holdsFence(document.outline, at),
    );
    if (tree.obstacle && !hidesFence) {
      return isReported(document.outline, tree.obstacle.at, enabled) ? [] : [tree.obstacle];
    }

    // Blank lines come first, because they reveal headings that the section search needs.
    if (padding.some(({ at }) => !document.isLocked(at))) return padding;
    const faults = tree.isSound
      ? checkEmptyDuplicates(document.text, tree)
      : checkStructure(document, tree);
    return [...padding, ...faults, ...checkSpelling(document, tree)];
  },
};
