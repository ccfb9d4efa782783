import { insert, replace, type Edit } from '../src/engine/edits.js';
import type { Document } from '../src/engine/transform.js';
import { lineStart } from '../src/markdown/lines.js';
import { continuedLines } from '../src/markdown/margins.js';
import type { OutlineReader } from '../src/markdown/outline.js';
import { linesOf } from '../src/markdown/positions.js';
import { sourceOf, spanAt } from '../src/markdown/span.js';
import { expandRegion, type Expansion } from '../src/sources/expand.js';
import { checkRegion, laidOut, marginOfRegion, oldContent } from '../src/sources/include-fill.js';
import {
  END_MARKER,
  includeRegionsOf,
  type IncludeRegion,
} from '../src/sources/include-regions.js';
import { originOfLine } from '../src/sources/origins.js';
import { refreshAll } from '../src/sources/refresh.js';
import { InputError } from '../src/support/errors.js';
import { memoize } from '../src/support/lazy.js';
import { projectRoot, snippetJobOf, type Context, type ReadmeTransform } from './context.js';

interface Attempt {
  read: OutlineReader;
  outcome: Expansion | InputError;
}

/** Each reader expands a marker once for a document, however often it occurs and is checked. */
const attemptsOf = memoize<Context, Map<string, Attempt>>(() => new Map());

function expand({ outline, read }: Document, region: IncludeRegion, context: Context): Expansion {
  const { sources, includes, enabled } = context;
  const folder = sources.folder(includes.dir, 'dir');
  const job = {
    sources,
    read,
    root: projectRoot(context, includes.rootDir),
    documentFolder: sources.document === undefined ? folder : sources.folder(undefined, 'dir'),
    snippets: enabled.includes('snippets') ? snippetJobOf(context) : undefined,
    spent: { reads: 0, size: 0 },
  };
  const chain = sources.document === undefined ? [] : [sources.document];
  const expansion = expandRegion(outline, region, folder, job, { chain, shift: 0 });

  const { markup } = read(`\n${expansion.text}\n\n${END_MARKER}`);
  if (markup.at(-1)?.start !== expansion.text.length + 3) {
    throw new InputError(
      'its file has a block that is never closed, and would hide the end marker',
    );
  }
  return expansion;
}

function keyOf(text: string, { opener, holdsRegions }: IncludeRegion): string {
  return `${String(holdsRegions)} ${sourceOf(text, opener)}`;
}

function expansionOf(document: Document, region: IncludeRegion, context: Context): Expansion {
  checkRegion(document.outline, region);
  const key = keyOf(document.text, region);
  const earlier = attemptsOf(context).get(key);
  let outcome = earlier?.read === document.read ? earlier.outcome : undefined;
  try {
    outcome ??= expand(document, region, context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    outcome = error;
  }
  attemptsOf(context).set(key, { read: document.read, outcome });
  if (outcome instanceof InputError) throw outcome;
  return outcome;
}

function fill(text: string, region: IncludeRegion, content: string): Edit[] {
  const margin = marginOfRegion(text, region);
  const filling = laidOut(content, margin);
  const old = oldContent(text, region, filling);
  const wanted = `${filling}${continuedLines([''], margin)}\n${margin}`;
  if (region.closer) return sourceOf(text, old) === wanted ? [] : [replace(old, wanted)];
  return [insert(old.end, wanted.slice(old.end - old.start) + END_MARKER)];
}

export const includes: ReadmeTransform = {
  id: 'includes',
  description: 'Refreshes the text between include markers from its file.',

  owns: (outline) => includeRegionsOf(outline).regions,

  run(document, context) {
    const { regions } = includeRegionsOf(document.outline);
    return refreshAll(document, regions, 'include', (region) =>
      fill(document.text, region, expansionOf(document, region, context).text),
    );
  },

  originOf({ text, outline }, context, at) {
    const region = spanAt(includeRegionsOf(outline).regions, at);
    if (!region?.closer || at < region.opener.end || at >= region.closer.start) return undefined;
    const expansion = attemptsOf(context).get(keyOf(text, region))?.outcome;
    if (!expansion || expansion instanceof InputError) return undefined;
    const lines = linesOf(outline);
    const index = lines.indexAt(at) - lines.indexAt(region.opener.end) - 2;
    const before = text.slice(lineStart(text, at) + marginOfRegion(text, region).length, at);
    return { ...originOfLine(expansion, index), column: Array.from(before).length + 1 };
  },
};
