import { listDiagnostics } from '../src/repairs/root-causes.js';
import { paddedLines } from '../src/sections/section-tags/tag-layout.js';
import { getClassTree } from '../src/sections/trees/lookup.js';
import type { ReadmeTransform } from './context.js';

export const blankLines: ReadmeTransform<'blank-lines'> = {
  id: 'blank-lines',
  description: 'Inserts the blank line that Markdown needs below HTML.',
  isOnByDefault: true,

  run(document, { template, enabled }) {
    const diagnostics = listDiagnostics(document.outline, 'raw Markdown');
    if (diagnostics.length === 0 || !enabled.includes('close-sections')) return diagnostics;
    // close-sections reports the blank lines beside a <section> tag.
    const padded = paddedLines(document, getClassTree(document.outline, template));
    return diagnostics.filter(({ at }) => !padded.has(at));
  },
};
