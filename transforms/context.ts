import type { Settings } from '../src/config/settings.js';
import type { Transform } from '../src/engine/transform.js';
import type { SnippetJob } from '../src/sources/snippets.js';
import type { Sources } from '../src/sources/sources.js';

/** What a transform may know beside the document. */
export interface Context extends Settings {
  sources: Sources;
}

export type ReadmeTransform = Transform<Context>;

/** The folder that reads stay inside. `own` is the reading transform's option. */
export function projectRoot(context: Context, own: string | undefined): string {
  const { rootDir, includes, snippets, sources } = context;
  const named = own ?? rootDir ?? snippets.rootDir ?? includes.rootDir;
  return named ?? sources.defaultRoot(includes.dir ?? snippets.baseDir);
}

export function snippetJobOf(context: Context): SnippetJob {
  const { snippets, sources } = context;
  return { ...snippets, sources, root: projectRoot(context, snippets.rootDir) };
}
