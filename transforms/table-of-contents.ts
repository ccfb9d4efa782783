import { causesOf } from '../src/repairs/root-causes.js';
import { contentsListsOf } from '../src/sections/toc/lists.js';
import { contentsProposals } from '../src/sections/toc/printing.js';
import { optionsOf, type ReadmeTransform } from './context.js';

export interface TableOfContentsOptions {
  /** The shallowest heading to list, from 1 to 6. */
  minDepth?: number;
  /** The deepest. By default, as deep as the list goes already. */
  maxDepth?: number;
  /** Headings to leave out, by their words. */
  skip?: string[];
}

export const tableOfContents: ReadmeTransform<'table-of-contents', TableOfContentsOptions> = {
  id: 'table-of-contents',
  description: 'Makes a table of contents follow the headings.',
  isOnByDefault: false,
  options: { schema: { minDepth: 'depth', maxDepth: 'depth', skip: 'names' }, defaults: {} },

  owns: (outline) => contentsListsOf(outline),

  run(document, context) {
    // A broken fence or comment hides headings, whose entries would then be removed.
    if (causesOf(document).length > 0) return [];
    const options = optionsOf(tableOfContents, context);
    return contentsListsOf(document.outline).flatMap((list) =>
      contentsProposals(document.outline, list, options),
    );
  },
};
