// Expands an included file: its own includes and snippets filled, its links and headings adapted.
import { dirname } from 'node:path';

import { InputError } from '../base/errors.js';
import { pathFrom } from '../base/files/paths.js';
import { checkExpansion, MAX_INCLUDE_DEPTH, MAX_READS } from '../base/limits.js';
import { addedLength, applyEdits, replace, type Edit, type Edited } from '../base/text/edits.js';
import {
  endOfTextBefore,
  isFollowedByText,
  lineStart,
  skipForward,
  withTrailingSpaces,
} from '../base/text/lines.js';
import { spanAt, type Span } from '../base/text/span.js';
import { findConflictMarker } from '../markdown/blocks/conflicts.js';
import { frontMatterEnd } from '../markdown/blocks/front-matter.js';
import type { Outline, OutlineParser } from '../markdown/blocks/outline.js';
import { checkRegion, laidOut, marginOfRegion, oldContent } from './include-fill.js';
import { END_MARKER, getIncludeRegions, type IncludeRegion } from './include-regions.js';
import type { ProjectFile, ProjectFiles } from './project-files.js';
import { rebasedLinks, shiftedHeadings } from './relocate.js';
import { fillSnippet, findSnippets, type SnippetJob } from './snippets.js';

export interface Expansion extends Edited {
  file: ProjectFile;
  /** The expansions inside it, by where their directives stand in its file. */
  nested: Map<number, Expansion>;
}

export interface IncludeJob {
  files: ProjectFiles;
  parse: OutlineParser;
  root: string;
  /** The folder that links must be right from. */
  documentFolder: string;
  /** Missing where snippets are turned off. */
  snippets: SnippetJob | undefined;
  /** What this directive has used so far, at all depths. */
  spent: { reads: number; size: number };
}

/** The files that include this one, outermost first, and how far they lower its headings. */
interface Ancestry {
  chain: string[];
  shift: number;
}

/** A failure that names the included file in which it lies. */
class FragmentError extends InputError {}

function parseShift({ attributes }: IncludeRegion): number {
  const typed = attributes.get('shift') ?? '0';
  if (!/^[+-]?[0-5]$/.test(typed)) {
    throw new InputError(`shift="${typed}" is no number from -5 to 5`);
  }
  return Number(typed);
}

function spend({ spent }: IncludeJob, size: number): void {
  spent.size += size;
  checkExpansion(spent.size);
  if (++spent.reads > MAX_READS) {
    throw new InputError(`more than the include limit of ${MAX_READS} files`);
  }
}

function outerSpace(text: string): Span[] {
  const start = lineStart(text, skipForward(text, frontMatterEnd(text)));
  const end = Math.max(start, endOfTextBefore(text, text.length));
  return [
    { start: 0, end: start },
    { start: end, end: text.length },
  ];
}

function nestedEdit(text: string, region: IncludeRegion, content: string): Edit {
  const margin = marginOfRegion(text, region);
  const filling = laidOut(content, margin);
  const end = withTrailingSpaces(text, region.closer?.end ?? oldContent(text, region, filling).end);
  // The markers go, so that the outer region holds none.
  const firstLine = filling.indexOf('\n', 1) + 1 + margin.length;
  const gap = isFollowedByText(text, end) ? `\n${margin.trimEnd()}` : '';
  return replace({ start: region.start, end }, filling.slice(firstLine) + gap);
}

function snippetEdits(outline: Outline, file: ProjectFile, job: IncludeJob): Edit[] {
  if (!job.snippets) return [];
  const snippetJob = { ...job.snippets, folder: dirname(file.path) };
  return findSnippets(outline, () => snippetJob)
    .filter(({ directive }) => !directive.isBare)
    .flatMap((snippet) => {
      const edits = fillSnippet(outline, snippet, snippetJob);
      spend(job, addedLength(edits));
      return edits;
    });
}

function expandFile(file: ProjectFile, ancestry: Ancestry, job: IncludeJob): Expansion {
  const outline = job.parse(file.text);
  const { text } = outline;
  const { regions, strayClosers } = getIncludeRegions(outline);
  if (findConflictMarker(outline) !== undefined) {
    throw new InputError('it has merge conflict markers');
  }
  if (strayClosers.length > 0) {
    throw new InputError(`its ${END_MARKER} would end this include early`);
  }

  const nested = new Map<number, Expansion>();
  const fills = regions.map((region) => {
    const expansion = expandRegion(outline, region, dirname(file.path), job, ancestry);
    nested.set(region.start, expansion);
    const edit = nestedEdit(text, region, expansion.text);
    spend(job, addedLength([edit]) - expansion.text.length);
    return edit;
  });
  const adaptations = [
    ...rebasedLinks(outline, pathFrom(job.documentFolder, dirname(file.path))),
    ...shiftedHeadings(outline, ancestry.shift),
  ].filter(({ start }) => !spanAt(fills, start));
  const trims = outerSpace(text).map((span) => replace(span));
  const edits = [...trims, ...fills, ...adaptations, ...snippetEdits(outline, file, job)];
  return { ...applyEdits(text, edits), file, nested };
}

/** `folder` is where the region's path starts from. */
export function expandRegion(
  outline: Outline,
  region: IncludeRegion,
  folder: string,
  job: IncludeJob,
  { chain, shift }: Ancestry,
): Expansion {
  checkRegion(outline, region);
  const typed = region.attributes.get('path');
  if (!typed) throw new InputError('the marker has no path="…"');
  const file = job.files.read(job.root, folder, typed);
  const ancestry = { chain: [...chain, file.path], shift: shift + parseShift(region) };

  if (chain.includes(file.path)) {
    const names = ancestry.chain.map((path) => job.files.toDisplayPath(path));
    throw new InputError(`a cycle: ${names.join(' -> ')}`);
  }
  if (chain.filter((path) => path !== job.files.document).length >= MAX_INCLUDE_DEPTH) {
    throw new InputError(`deeper than the include depth limit of ${MAX_INCLUDE_DEPTH}`);
  }
  if (region.holdsRegions && !file.text.includes('<include')) {
    throw new InputError(
      'another region stands inside this one, so an end marker may be misplaced',
    );
  }
  spend(job, file.text.length);
  try {
    return expandFile(file, ancestry, job);
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof FragmentError) throw error;
    throw new FragmentError(`in ${job.files.toDisplayPath(file.path)}: ${error.message}`);
  }
}
