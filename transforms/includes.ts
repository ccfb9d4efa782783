import { memoize } from '../src/base/lazy.js';
import { includeRegionsOf } from '../src/includes/include-regions.js';
import { includedOrigin, includeProposals, type IncludeSetup } from '../src/includes/includes.js';
import { optionsOf, projectRoot, type Context, type ReadmeTransform } from './context.js';
import { snippetJobOf } from './snippets.js';

export interface IncludesOptions {
  /** Paths are relative to this folder, not to the document. */
  dir?: string;
  /** The project root for this transform. */
  rootDir?: string;
}

const setupOf = memoize((context: Context): IncludeSetup => (read) => {
  const { files, enabled } = context;
  const { dir, rootDir } = optionsOf(includes, context);
  const folder = files.folder(dir, 'dir');
  const job = {
    files,
    read,
    root: projectRoot(context, rootDir),
    documentFolder: files.document === undefined ? folder : files.folder(undefined, 'dir'),
    snippets: enabled.includes('snippets') ? snippetJobOf(context) : undefined,
    spent: { reads: 0, size: 0 },
  };
  return { job, folder };
});

export const includes: ReadmeTransform<'includes', IncludesOptions> = {
  id: 'includes',
  description: 'Refreshes the text between include markers from its file.',
  isOnByDefault: true,
  options: { schema: { dir: 'path', rootDir: 'path' }, defaults: {} },

  owns: (outline) => includeRegionsOf(outline).regions,
  run: (document, context) => includeProposals(document, setupOf(context)),
  originOf: ({ outline }, context, at) => includedOrigin(outline, setupOf(context), at),
};
