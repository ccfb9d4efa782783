import { memoize } from '../src/base/lazy.js';
import { getIncludeRegions } from '../src/includes/include-regions.js';
import { checkIncludes, includedOrigin, type IncludeSetup } from '../src/includes/includes.js';
import { getOptions, projectRoot, type Context, type ReadmeTransform } from './context.js';
import { getSnippetJob } from './snippets.js';

export interface IncludesOptions {
  /** Paths are relative to this folder, not to the document. */
  dir?: string;
  /** The project root for this transform. */
  rootDir?: string;
}

const getSetup = memoize((context: Context): IncludeSetup => (parse) => {
  const { files, enabled } = context;
  const { dir, rootDir } = getOptions(includes, context);
  const folder = files.folder(dir, 'dir');
  const job = {
    files,
    parse,
    root: projectRoot(context, rootDir),
    documentFolder: files.document === undefined ? folder : files.folder(undefined, 'dir'),
    snippets: enabled.includes('snippets') ? getSnippetJob(context) : undefined,
    spent: { reads: 0, size: 0 },
  };
  return { job, folder };
});

export const includes: ReadmeTransform<'includes', IncludesOptions> = {
  id: 'includes',
  description: 'Refreshes the text between include markers from its file.',
  isOnByDefault: true,
  options: { schema: { dir: 'path', rootDir: 'path' }, defaults: {} },

  owns: (outline) => getIncludeRegions(outline).regions,
  run: (document, context) => checkIncludes(document, getSetup(context)),
  findOrigin: ({ outline }, context, at) => includedOrigin(outline, getSetup(context), at),
};
