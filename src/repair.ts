// The one path from text to repaired text. Every door goes through it.
import type { Context } from '../transforms/context.js';
import { transforms } from '../transforms/index.js';
import { TRANSFORM_IDS } from './config/config.js';
import type { Settings } from './config/settings.js';
import { checkDirectives } from './engine/directives.js';
import type { Copy } from './engine/edits.js';
import { runTransforms, VerificationError, type Outcome, type Report } from './engine/run.js';
import { Source } from './engine/source.js';
import type { Finding, FixResult } from './findings.js';
import { findConflictMarker } from './markdown/conflicts.js';
import { positionsIn } from './markdown/positions.js';
import { createReaders } from './markdown/readers.js';
import { Sources, type TextReader } from './sources/sources.js';
import { InputError } from './support/errors.js';
import { memoize } from './support/lazy.js';
import { checkSize, MAX_FILE_BYTES } from './support/limits.js';

export interface Job {
  settings: Settings;
  /** The document's real path. */
  path?: string | undefined;
  /** Reads the files that directives name, once they are known to be allowed. */
  readFile?: TextReader;
  honoursPrettierIgnore?: boolean;
  /** Place the findings that remain in the output, for a caller that writes it over the input. */
  placesRemainingInOutput?: boolean;
}

export interface Repair extends FixResult {
  /** What of the output was copied from where, both with LF line endings and no BOM. */
  copies: Copy[];
}

type Locate = (at: number) => Pick<Finding, 'line' | 'column' | 'offset'>;

function locator(raw: string, source = new Source(raw)): Locate {
  const positionOf = positionsIn(raw);
  return (at) => ({ ...positionOf(source.rawOffset(at)), offset: source.rawOffset(at) });
}

const enabledBy = memoize(({ enabled }: Settings) =>
  transforms.filter(({ id }) => enabled.some((other) => other === id)),
);

function run({ text }: Source, { settings, path, readFile, honoursPrettierIgnore }: Job): Outcome {
  const readers = createReaders();
  const outline = readers.quick(text);
  const conflict = findConflictMarker(outline);
  if (conflict !== undefined) throw new InputError('this is a merge conflict marker', conflict);
  checkDirectives(outline, TRANSFORM_IDS);

  const context: Context = { sources: new Sources(path, readFile), ...settings };
  const pipeline = { transforms: enabledBy(settings), context, honoursPrettierIgnore };
  return runTransforms(pipeline, outline, readers);
}

function refusal(error: unknown, input: string): Finding {
  // Only remark's recursion through very deep inline markup exhausts the stack.
  const isTooDeep = error instanceof RangeError && error.message.includes('call stack');
  const fault = isTooDeep ? new InputError('deeper than the nesting limit') : error;
  if (!(fault instanceof InputError)) throw error;
  return {
    id: fault instanceof VerificationError ? (fault.id as Finding['id']) : 'error',
    message: `Left unchanged: ${fault.message.replace(/(?<![.?])$/, '.')}`,
    ...locator(input.slice(0, fault.offset * 2 + 1))(fault.offset),
    fixable: false,
    fatal: true,
  };
}

function findingsOf(reports: readonly Report[], inInput: Locate, inOutput?: Locate): Finding[] {
  return reports
    .toSorted((first, second) => first.at - second.at)
    .map(({ id, message, at, remainsAt, origin }) => ({
      id: id as Finding['id'],
      message,
      ...(inOutput && remainsAt !== undefined ? inOutput(remainsAt) : inInput(at)),
      fixable: remainsAt === undefined,
      ...origin,
    }));
}

export function repair(input: string, job: Job): Repair {
  try {
    // A character takes three bytes at the most, so most texts need no counting.
    if (input.length * 3 > MAX_FILE_BYTES) checkSize(Buffer.byteLength(input));
    const source = new Source(input);
    const outcome = run(source, job);
    const { copies, reports } = outcome;
    if (reports.length === 0) return { output: input, changed: false, findings: [], copies };

    const output = outcome.text === source.text ? input : source.restore(outcome);
    const inOutput = job.placesRemainingInOutput ? locator(output) : undefined;
    const findings = findingsOf(reports, locator(input, source), inOutput);
    return { output, changed: output !== input, findings, copies };
  } catch (error) {
    return { output: input, changed: false, findings: [refusal(error, input)], copies: [] };
  }
}
