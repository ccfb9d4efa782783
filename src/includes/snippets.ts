// Fills a fence from the file that it names.
import { describeError, InputError } from '../base/errors.js';
import { checkExpansion } from '../base/limits.js';
import { replace, type Edit } from '../base/text/edits.js';
import { lineEnd, lineStart, skipForward, withoutOuterBlankLines } from '../base/text/lines.js';
import { sliceSpan, spanAt, type Span } from '../base/text/span.js';
import { parseFence, type Fence } from '../markdown/blocks/fences.js';
import { continuedLines, getLinePrefix } from '../markdown/blocks/margins.js';
import { derive, type Block, type Outline } from '../markdown/blocks/outline.js';
import { isBrokenFence } from '../repairs/fences/search.js';
import { selectLines, withoutCommonIndent } from './excerpts.js';
import { snippetDirective, type SnippetDirective } from './fence-meta.js';
import { getIncludeRegions } from './include-regions.js';
import { MissingFileError, type ProjectFiles } from './project-files.js';

export interface Snippet extends Span {
  block: Block;
  fence: Fence;
  directive: SnippetDirective;
}

export interface FillOptions {
  /** Paths are relative to this folder, not to the document, and every `file=` is a directive. */
  baseDir?: string;
  /** Say nothing of a missing file, and keep the old code. */
  ignoreMissingFiles?: boolean;
  /** Keep a whole file's last line break as an empty last line. */
  preserveTrailingNewline?: boolean;
  /** Remove common indentation. On by default. */
  removeRedundantIndentations?: boolean;
  /** Every `file=` is a directive, also one whose path has no `./`. */
  barePaths?: boolean;
  /** Keep blank lines at both ends of the code. */
  keepBlankLines?: boolean;
  /** A range may run past the end of its file. */
  rangesPastEnd?: boolean;
}

export interface SnippetJob extends FillOptions {
  files: ProjectFiles;
  root: string;
  /** The folder of the file that holds the fence, if that is not the document. */
  folder?: string;
}

const fencesNamingFiles = derive(({ text, blocks }: Outline): Block[] =>
  blocks.filter(
    ({ kind, start }) =>
      kind === 'fence' && text.slice(start, lineEnd(text, start)).includes('file='),
  ),
);

function namesFile({ path }: SnippetDirective, job: SnippetJob): boolean {
  try {
    job.files.read(job.root, job.files.folder(job.folder, 'baseDir'), path);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Fences in included text are left out: their paths start from the file that they came from. */
export function findSnippets(outline: Outline, jobOf: () => SnippetJob): Snippet[] {
  return fencesNamingFiles(outline).flatMap((block) => {
    if (spanAt(getIncludeRegions(outline).regions, block.start)) return [];
    const job = jobOf();
    const fence = parseFence(outline.text, block);
    const directive = snippetDirective(
      fence.info,
      job.baseDir !== undefined || job.barePaths === true,
    );
    if (!directive || (directive.isBare && !namesFile(directive, job))) return [];
    return [{ start: block.start, end: block.end, block, fence, directive }];
  });
}

function codeFor(directive: SnippetDirective, job: SnippetJob): string[] {
  const { files, root } = job;
  const fromRoot = /^<rootDir>\/(.*)/.exec(directive.path)?.[1];
  const folder = fromRoot === undefined ? files.folder(job.baseDir ?? job.folder, 'baseDir') : root;
  const { path, text } = files.read(root, folder, fromRoot ?? directive.path);
  try {
    if (path === files.document) throw new InputError('it is the document itself');
    const chosen = selectLines(text, directive, job.rangesPastEnd === true);
    const excerpt = job.keepBlankLines ? chosen : withoutOuterBlankLines(chosen);
    const lines =
      job.removeRedundantIndentations === false ? excerpt : withoutCommonIndent(excerpt);
    const { range, end } = directive;
    const isWhole =
      end === undefined &&
      (range === undefined || (job.keepBlankLines && range.last === undefined));
    return job.preserveTrailingNewline && isWhole && text.endsWith('\n') ? [...lines, ''] : lines;
  } catch (error) {
    throw new InputError(`${directive.path}: ${describeError(error)}`);
  }
}

/** The fence's marks, made longer than any run of them that starts a line of the code. */
function marksAround(lines: readonly string[], marks: string): string {
  const mark = marks.charAt(0);
  const runAtStart = (line: string): number => {
    const start = skipForward(line, 0);
    return skipForward(line, start, mark) - start;
  };
  return mark.repeat(
    lines.reduce((length, line) => Math.max(length, runAtStart(line) + 1), marks.length),
  );
}

/** The edits that bring the fence up to date; none if it is. */
export function fillSnippet(
  outline: Outline,
  { block, fence, directive }: Snippet,
  job: SnippetJob,
): Edit[] {
  const { text } = outline;
  const { closing, infoEnd } = fence;
  if (!closing || isBrokenFence(outline, block)) throw new InputError('the fence is never closed');
  let lines: string[];
  try {
    lines = codeFor(directive, job);
  } catch (error) {
    if (error instanceof MissingFileError && job.ignoreMissingFiles) return [];
    throw error;
  }

  const margin = getLinePrefix(text, block);
  checkExpansion(lines.length * margin.length);
  const body = { start: infoEnd, end: lineStart(text, closing.start) - 1 };
  const code = continuedLines(lines, margin);
  if (sliceSpan(text, body) === code) return [];
  if (directive.isBare && !/^[\s>]*$/.test(sliceSpan(text, body))) {
    const { path } = directive;
    throw new InputError(
      `its code differs from ${path}. Write file=./${path} to have it refreshed, or quote the name to make it a title`,
    );
  }

  const marks = marksAround(lines, fence.marker);
  const opening = { start: block.start, end: block.start + fence.marker.length };
  const growth = marks === fence.marker ? [] : [replace(opening, marks), replace(closing, marks)];
  return [replace(body, code), ...growth];
}
