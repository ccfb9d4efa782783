import { memoize } from '../src/base/lazy.js';
import { refreshAll } from '../src/includes/refresh.js';
import {
  fillSnippet,
  findSnippets,
  type FillOptions,
  type Snippet,
  type SnippetJob,
} from '../src/includes/snippets.js';
import type { Outline } from '../src/markdown/blocks/outline.js';
import { isBrokenFence } from '../src/repairs/fences/search.js';
import { getOptions, projectRoot, type Context, type ReadmeTransform } from './context.js';

export interface SnippetsOptions extends FillOptions {
  /** The project root for this transform, and the meaning of `<rootDir>/`. */
  rootDir?: string;
  /** Accepted from remark-code-import's config. Reads stay inside the root all the same. */
  allowImportingFromOutside?: boolean;
  /** Accepted from remark-code-import's config. It has no effect. */
  async?: boolean;
}

export const getSnippetJob = memoize((context: Context): SnippetJob => {
  const options = getOptions(snippets, context);
  return { ...options, files: context.files, root: projectRoot(context, options.rootDir) };
});

export function snippetsUnder(outline: Outline, context: Context): Snippet[] {
  return findSnippets(outline, () => getSnippetJob(context));
}

export const snippets: ReadmeTransform<'snippets', SnippetsOptions> = {
  id: 'snippets',
  description: 'Fills code fences from the files that they name.',
  isOnByDefault: true,
  options: {
    schema: {
      baseDir: 'path',
      rootDir: 'path',
      ignoreMissingFiles: 'boolean',
      preserveTrailingNewline: 'boolean',
      removeRedundantIndentations: 'boolean',
      barePaths: 'boolean',
      keepBlankLines: 'boolean',
      rangesPastEnd: 'boolean',
      allowImportingFromOutside: 'boolean',
      async: 'boolean',
    },
    defaults: { removeRedundantIndentations: true },
  },

  // A fence that has lost its closer holds the author's text too, and is left to close-fences.
  owns: (outline, context) =>
    snippetsUnder(outline, context).filter(({ block }) => !isBrokenFence(outline, block)),

  run(document, context) {
    const found = snippetsUnder(document.outline, context);
    if (found.length === 0) return [];
    const job = getSnippetJob(context);
    return refreshAll(document, found, 'snippet', (snippet) =>
      fillSnippet(document.outline, snippet, job),
    );
  },
};
