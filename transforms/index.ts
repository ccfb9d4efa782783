import { closeSections } from './close-sections.js';
import { closeTags } from './close-tags.js';
import { closingComments } from './closing-comments.js';
import type { ReadmeTransform } from './context.js';
import { includes } from './includes.js';
import { nestSections } from './nest-sections.js';
import { orderSections } from './order-sections.js';
import { requiredSections } from './required-sections.js';
import { snippets } from './snippets.js';
import { sortDefinitions } from './sort-definitions.js';

/** In running order. */
export const transforms: readonly ReadmeTransform[] = [
  includes,
  snippets,
  closeSections,
  closingComments,
  closeTags,
  nestSections,
  orderSections,
  requiredSections,
  sortDefinitions,
];
