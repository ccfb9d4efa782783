import { proposalsOfKind } from '../src/repairs/root-causes.js';
import { paddedLines } from '../src/sections/section-tags/tag-layout.js';
import { classTreeOf } from '../src/sections/trees/lookup.js';
import type { ReadmeTransform } from './context.js';

export const blankLines: ReadmeTransform<'blank-lines'> = {
  id: 'blank-lines',
  description: 'Inserts the blank line that Markdown needs below HTML.',
  isOnByDefault: true,

  run(document, { template, enabled }) {
    const proposals = proposalsOfKind(document, 'raw Markdown');
    if (proposals.length === 0 || !enabled.includes('close-sections')) return proposals;
    // The blank lines beside a <section> tag are close-sections' to tell of.
    const padded = paddedLines(document, classTreeOf(document.outline, template));
    return proposals.filter(({ at }) => !padded.has(at));
  },
};
