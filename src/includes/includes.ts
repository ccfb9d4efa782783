// Fills a document's include regions, and follows their text back to its files.
import { InputError } from '../base/errors.js';
import { memoize } from '../base/lazy.js';
import { insert, replace, type Edit } from '../base/text/edits.js';
import { lineStart } from '../base/text/lines.js';
import { getLineIndex } from '../base/text/positions.js';
import { sliceSpan, spanAt } from '../base/text/span.js';
import type { Diagnostic, Document, Origin } from '../engine/transform.js';
import { continuedLines } from '../markdown/blocks/margins.js';
import type { Outline, OutlineParser } from '../markdown/blocks/outline.js';
import { expandRegion, type Expansion, type IncludeJob } from './expand.js';
import { checkRegion, laidOut, marginOfRegion, oldContent } from './include-fill.js';
import { END_MARKER, getIncludeRegions, type IncludeRegion } from './include-regions.js';
import { originOfLine } from './origins.js';
import { refreshAll } from './refresh.js';
import { isRestyled } from './restyled.js';

/** Makes the job for one directive, from the document's settings. */
export type IncludeSetup = (parse: OutlineParser) => { job: IncludeJob; folder: string };

/** A marker is expanded once for a document, however often it occurs and is checked. */
const getAttempts = memoize<IncludeSetup, Map<string, Expansion | InputError>>(() => new Map());

function expand({ outline }: Document, region: IncludeRegion, setup: IncludeSetup): Expansion {
  const { job, folder } = setup(outline.parse);
  const chain = job.files.document === undefined ? [] : [job.files.document];
  const expansion = expandRegion(outline, region, folder, job, { chain, shift: 0 });

  const { markup } = outline.parse(`\n${expansion.text}\n\n${END_MARKER}`);
  if (markup.at(-1)?.start !== expansion.text.length + 3) {
    throw new InputError(
      'its file has a block that is never closed, and would hide the end marker',
    );
  }
  return expansion;
}

function toCacheKey(text: string, { opener, holdsRegions }: IncludeRegion): string {
  return `${String(holdsRegions)} ${sliceSpan(text, opener)}`;
}

function getExpansion(document: Document, region: IncludeRegion, setup: IncludeSetup): Expansion {
  checkRegion(document.outline, region);
  const key = toCacheKey(document.text, region);
  let result = getAttempts(setup).get(key);
  try {
    result ??= expand(document, region, setup);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    result = error;
  }
  getAttempts(setup).set(key, result);
  if (result instanceof InputError) throw result;
  return result;
}

function fill(text: string, region: IncludeRegion, content: string): Edit[] {
  const margin = marginOfRegion(text, region);
  const filling = laidOut(content, margin);
  const old = oldContent(text, region, filling);
  const wanted = `${filling}${continuedLines([''], margin)}\n${margin}`;
  if (region.closer) {
    const typed = sliceSpan(text, old);
    const unindented = typed.replace(new RegExp(`\\n[ \\t>]{0,${margin.length}}`, 'g'), '\n');
    const isLaidOut = /^\n\n[^\n]/.test(unindented) && /[^\n]\n\n$/.test(unindented);
    return typed === wanted || (isLaidOut && isRestyled(unindented, content))
      ? []
      : [replace(old, wanted)];
  }
  return [insert(old.end, wanted.slice(old.end - old.start) + END_MARKER)];
}

export function checkIncludes(document: Document, setup: IncludeSetup): Diagnostic[] {
  const { regions } = getIncludeRegions(document.outline);
  return refreshAll(document, regions, 'include', (region) =>
    fill(document.text, region, getExpansion(document, region, setup).text),
  );
}

export function includedOrigin(
  outline: Outline,
  setup: IncludeSetup,
  at: number,
): Origin | undefined {
  const { text } = outline;
  const region = spanAt(getIncludeRegions(outline).regions, at);
  if (!region?.closer || at < region.opener.end || at >= region.closer.start) return undefined;
  const expansion = getAttempts(setup).get(toCacheKey(text, region));
  if (!expansion || expansion instanceof InputError) return undefined;
  const lines = getLineIndex(outline);
  const index = lines.indexAt(at) - lines.indexAt(region.opener.end) - 2;
  const before = text.slice(lineStart(text, at) + marginOfRegion(text, region).length, at);
  return { ...originOfLine(expansion, index), column: Array.from(before).length + 1 };
}
