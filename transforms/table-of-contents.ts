import { getRootCauses } from '../src/repairs/root-causes.js';
import { checkToc } from '../src/sections/toc/diagnostics.js';
import { getTocLists } from '../src/sections/toc/lists.js';
import { getOptions, type ReadmeTransform } from './context.js';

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

  owns: (outline) => getTocLists(outline),

  run(document, context) {
    // A broken fence or comment hides headings, whose entries would then be removed.
    if (getRootCauses(document.outline).length > 0) return [];
    const options = getOptions(tableOfContents, context);
    return getTocLists(document.outline).flatMap((list) =>
      checkToc(document.outline, list, options, context.slugRule),
    );
  },
};
