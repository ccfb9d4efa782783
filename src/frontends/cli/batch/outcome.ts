// What became of one document.
import { describeError } from '../../../base/errors.js';
import { encode, type Decoded } from '../../../base/files/encoding.js';
import { replaceFile } from '../../../base/files/write.js';
import type { RendererName } from '../../../config/renderers.js';
import { repair, type Job } from '../../../repair.js';
import type { Options } from '../options.js';
import { withExcerpts, type ShownFinding } from './excerpts.js';

export interface Outcome {
  /** Relative to the working folder. */
  name: string;
  findings: ShownFinding[];
  renderer?: RendererName | undefined;
  change?: { before: Buffer; after: Buffer };
  /** The text that the findings' edits are placed in, where they carry any. */
  input?: string;
}

export const STDIN_NAME = '<stdin>';

const FORMATS_WITH_EDITS = ['json', 'sarif', 'rdjson'];

export function failure(name: string, lead: string, cause: string): Outcome {
  const place = { line: 1, column: 1, offset: 0, endLine: 1, endColumn: 1, endOffset: 0 };
  const message = `${lead}: ${cause}.`;
  return {
    name,
    findings: [{ id: 'error', message, ...place, fixable: false, severity: 'error', fatal: true }],
  };
}

/** The outcome once its change is on disk, or else why it is not. */
export function writeOutcome(path: string, outcome: Outcome): Outcome {
  try {
    if (outcome.change) replaceFile(path, outcome.change.before, outcome.change.after);
    return outcome;
  } catch (error) {
    return failure(outcome.name, 'Cannot be written', describeError(error));
  }
}

export function repairDocument(
  name: string,
  read: () => Decoded,
  job: Job,
  { showsLines, format }: Options,
): Outcome {
  let lead = 'Cannot be read';
  try {
    const decoded = read();
    lead = 'Left unchanged';
    const attachesEdits = FORMATS_WITH_EDITS.includes(format);
    const result = repair(decoded.text, { ...job, attachesEdits });
    const { output, changed, renderer } = result;
    const hasLines = (showsLines || format === 'html') && result.findings.length > 0;
    const findings = hasLines
      ? withExcerpts(decoded.text, result, job.placesRemainingInOutput === true)
      : result.findings;
    const input = attachesEdits && findings.length > 0 ? decoded.text : undefined;
    if (!changed) return { name, findings, renderer, input };
    const change = { before: encode(decoded), after: encode({ ...decoded, text: output }) };
    return { name, findings, renderer, input, change };
  } catch (error) {
    return failure(name, lead, describeError(error));
  }
}
