// The one path from text to repaired text. Every front end goes through it.
import { basename } from 'node:path';

import type { Context, Settings } from '../transforms/context.js';
import { TRANSFORM_IDS, transforms } from '../transforms/index.js';
import { InputError } from './base/errors.js';
import { pathFrom } from './base/files/paths.js';
import { memoize } from './base/lazy.js';
import { checkSize, MAX_FILE_BYTES } from './base/limits.js';
import type { Copy } from './base/text/edits.js';
import { positionsIn } from './base/text/positions.js';
import { SavedForm } from './base/text/saved-form.js';
import type { Span } from './base/text/span.js';
import { isCopy } from './config/copies/copies.js';
import { isInstalled } from './config/copies/installed.js';
import { detectRenderer } from './config/detect-renderer.js';
import { isRecord } from './config/records.js';
import {
  findTemplateLines,
  getRenderer,
  RENDERER_NAMES,
  withRenderer,
  type RendererName,
} from './config/renderers.js';
import { isTestInput } from './config/test-inputs.js';
import { checkInlineConfig, prettierIgnoredSpans } from './engine/inline-config.js';
import type { LogEntry, QuickFix } from './engine/log.js';
import type { Pipeline } from './engine/pass.js';
import { runTransforms, type EngineResult } from './engine/run.js';
import type { Origin } from './engine/transform.js';
import type { Finding, FixResult, TextEdit } from './findings.js';
import { ProjectFiles, type TextReader } from './includes/project-files.js';
import { Repositories } from './includes/repositories.js';
import { findConflictMarker } from './markdown/blocks/conflicts.js';
import type { Outline } from './markdown/blocks/outline.js';
import { createParser } from './markdown/parsers/parse.js';

export interface Job {
  settings: Settings;
  /** The document's real path. */
  path?: string | undefined;
  /** Reads the files that directives name, once they are known to be allowed. */
  readFile?: TextReader;
  /** What a run of many documents has read of their repositories. */
  repositories?: Repositories;
  honoursPrettierIgnore?: boolean;
  /** Set by a formatter, which must not change where a half-typed link leads. */
  keepsTargets?: boolean;
  /** Give each finding its edits or suggestions. That costs a further pass over a broken document. */
  attachesEdits?: boolean;
  /** Place the findings that remain in the output, for a caller that writes it over the input. */
  placesRemainingInOutput?: boolean;
}

/** What an editor or a terminal shows of a finding beside its message. */
export interface Hint {
  /** The offset in the input where its repair goes, or most likely would. */
  repairAt: number | undefined;
  /** Each fix for this finding, placed in the input as it was given. */
  fixes(): QuickFix[];
}

export interface Repair extends FixResult {
  hints?: Map<Finding, Hint>;
  /** The renderer that the findings are for. It is worked out only where there are any. */
  renderer?: RendererName;
  /** What of the output was copied from where, both with LF line endings and no BOM. */
  copies: Copy[];
}

type Locate = (at: number) => Pick<Finding, 'line' | 'column' | 'offset'>;

type Place = ReturnType<Locate> & Pick<Finding, 'endLine' | 'endColumn' | 'endOffset'>;

function locator(raw: string, form = new SavedForm(raw)): Locate {
  const positionOf = positionsIn(raw);
  return (at) => ({ ...positionOf(form.rawOffset(at)), offset: form.rawOffset(at) });
}

const enabledBy = memoize(({ enabled }: Settings) =>
  transforms.filter(({ id }) => enabled.includes(id)),
);

function runFor(renderer: RendererName, outline: Outline, job: Job): EngineResult {
  const { path, readFile, repositories, honoursPrettierIgnore, keepsTargets } = job;
  const isGitHub = renderer === 'github';
  const settings = isGitHub ? job.settings : withRenderer(job.settings, renderer, outline.text);
  const findIgnored = (state: Outline, id: string): Span[] => [
    ...(honoursPrettierIgnore ? prettierIgnoredSpans(state) : []),
    ...findTemplateLines(renderer, id, state.text),
  ];
  const pipeline: Pipeline<Context> = {
    transforms: keepsTargets
      ? enabledBy(settings).filter(({ changesTargets }) => !changesTargets)
      : enabledBy(settings),
    context: {
      files: new ProjectFiles(path, readFile, repositories),
      slugRule: getRenderer(renderer).slugRule,
      ...settings,
    },
    warned: settings.warned,
    findIgnored: honoursPrettierIgnore || !isGitHub ? findIgnored : undefined,
  };
  return runTransforms(pipeline, outline);
}

const WARNING_IDS: readonly string[] = transforms
  .filter(({ onlyWarns }) => onlyWarns)
  .map(({ id }) => id);

/** A run's result, and how the document came to be treated. */
type RunResult = EngineResult & Pick<Settings, 'warned'> & { renderer: RendererName };

/** For a copy that will be overwritten: the fault is to be repaired in its source. */
function onlyWarning(job: Job, ids: readonly string[]): Job {
  return { ...job, settings: { ...job.settings, warned: [...job.settings.warned, ...ids] } };
}

function run({ text }: SavedForm, job: Job): RunResult {
  const { settings, path } = job;
  const outline = createParser(path && basename(path))(text);
  const conflict = findConflictMarker(outline);
  if (conflict !== undefined) throw new InputError('this is a merge conflict marker', conflict);
  checkInlineConfig(outline, TRANSFORM_IDS);

  const named = RENDERER_NAMES.find((name) => name === settings.renderer);
  const result = runFor(named ?? 'github', outline, job);
  // Other renderers only take findings away, so a file with none is spared the look at its project.
  if (named || path === undefined || result.log.length === 0) {
    return Object.assign(result, { renderer: named ?? 'github', warned: settings.warned });
  }
  const repositories = job.repositories ?? new Repositories();
  const root = new ProjectFiles(path).defaultRoot(undefined);
  const renderer = detectRenderer(root, path, outline, repositories.listNames);
  // Telling a copy may take git's list of files, so it waits for a repair that a copy would not get.
  const mayDiffer =
    renderer !== 'github' ||
    result.log.some(({ id, remains }) => !remains && WARNING_IDS.includes(id));
  const relativePath = pathFrom(root, path);
  let own = job;
  if (isInstalled(root, path, repositories.listNames)) {
    own = onlyWarning(job, TRANSFORM_IDS);
  } else if (isTestInput(relativePath)) {
    // Its renderer skips the other repairs.
    own = onlyWarning(job, ['close-fences']);
  } else if (mayDiffer && (isRecord(relativePath) || isCopy(root, path, text, repositories))) {
    own = onlyWarning(job, WARNING_IDS);
  }
  const isSame = renderer === 'github' && own === job;
  const { warned } = own.settings;
  return { ...(isSame ? result : runFor(renderer, outline, own)), renderer, warned };
}

function refusal(error: unknown, input: string): Finding {
  if (!(error instanceof InputError)) throw error;
  return {
    id: 'error',
    message: `Left unchanged: ${error.message.replace(/(?<![.?])$/, '.')}`,
    ...locateSpan(
      { start: error.offset, end: error.offset },
      locator(input.slice(0, error.offset * 2 + 1)),
    ),
    fixable: false,
    severity: 'error',
    fatal: true,
  };
}

function locateSpan({ start, end }: Span, locate: Locate): Place {
  const { line, column, offset } = locate(end);
  return { ...locate(start), endLine: line, endColumn: column, endOffset: offset };
}

/** The place of a fault in the included file that has it. */
function movedTo({ file, line, column }: Origin, place: Place): Place & { file: string } {
  const lines = place.endLine - place.line;
  const endColumn = place.endColumn + (lines === 0 ? column - place.column : 0);
  return { ...place, file, line, column, endLine: line + lines, endColumn };
}

function isWarning({ id, remains }: LogEntry, warned: readonly string[]): boolean {
  return remains !== undefined && (WARNING_IDS.includes(id) || warned.includes(id));
}

function toFinding(
  entry: LogEntry,
  warned: readonly string[],
  inInput: Locate,
  inOutput?: Locate,
): Finding {
  const { id, span, remains, origin, mentions = [] } = entry;
  const own = inOutput && remains ? locateSpan(remains, inOutput) : locateSpan(span, inInput);
  const place = origin ? movedTo(origin, own) : own;
  const lineOf = ([old, now]: [number, number]): number =>
    (inOutput?.(now) ?? inInput(old)).line + place.line - own.line;
  const message = mentions.reduce(
    (words, mention) => words.replace('{line}', String(lineOf(mention))),
    entry.message,
  );
  const severity = isWarning(entry, warned) ? 'warning' : 'error';
  return { id: id as Finding['id'], message, ...place, fixable: !remains, severity };
}

function toHint({ repairAt, fixes }: LogEntry, form: SavedForm): Hint {
  return {
    repairAt: repairAt === undefined ? undefined : form.rawOffset(repairAt),
    fixes: () =>
      fixes().map((fix) => ({
        ...fix,
        splices: fix.splices.map((splice) => form.restoreSplice(splice)),
      })),
  };
}

/** Suggestions are verified here, and each verification reads the whole document. */
const MAX_FINDINGS_WITH_SUGGESTIONS = 50;
/** Findings that share one repair each list all of its edits, which grows with the square. */
const MAX_ATTACHED_EDITS = 50_000;

function attachEdits(hints: ReadonlyMap<Finding, Hint>, input: string): void {
  const positionOf = positionsIn(input);
  const locate: Locate = (offset) => ({ ...positionOf(offset), offset });
  const toEdits = ({ splices }: QuickFix): TextEdit[] =>
    splices.map((splice) => ({ ...locateSpan(splice, locate), text: splice.text }));
  let unfixed = 0;
  let attached = 0;
  for (const [finding, hint] of hints) {
    if (attached > MAX_ATTACHED_EDITS) return;
    if (!finding.fixable && ++unfixed > MAX_FINDINGS_WITH_SUGGESTIONS) continue;
    const fixes = hint.fixes();
    if (finding.fixable) {
      finding.edits = fixes.slice(0, 1).flatMap(toEdits);
      attached += finding.edits.length;
      continue;
    }
    const safe = fixes.filter((fix) => fix.isSafe());
    if (safe.length > 0) {
      finding.suggestions = safe.map((fix) => ({ title: fix.title, edits: toEdits(fix) }));
    }
  }
}

export function repair(input: string, job: Job): Repair {
  try {
    // A character takes three bytes at the most, so most texts need no counting.
    if (input.length * 3 > MAX_FILE_BYTES) checkSize(Buffer.byteLength(input));
    const form = new SavedForm(input);
    const result = run(form, job);
    const { copies, log, renderer, warned } = result;
    if (log.length === 0) return { output: input, changed: false, findings: [], copies };

    const output = result.text === form.text ? input : form.restore(result);
    const inOutput = job.placesRemainingInOutput ? locator(output) : undefined;
    const inInput = locator(input, form);
    const entries = log.toSorted((first, second) => first.span.start - second.span.start);
    const hints = new Map(
      entries.map((entry) => [toFinding(entry, warned, inInput, inOutput), toHint(entry, form)]),
    );
    if (job.attachesEdits) attachEdits(hints, input);
    return {
      output,
      changed: output !== input,
      findings: [...hints.keys()],
      copies,
      hints,
      renderer,
    };
  } catch (error) {
    return { output: input, changed: false, findings: [refusal(error, input)], copies: [] };
  }
}
