// What became of one document.
import { describeError } from '../../../base/errors.js';
import { encode, type Decoded } from '../../../base/files/encoding.js';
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
}

export const STDIN_NAME = '<stdin>';

export function failure(name: string, lead: string, cause: string): Outcome {
  const place = { line: 1, column: 1, offset: 0, endLine: 1, endColumn: 1, endOffset: 0 };
  const message = `${lead}: ${cause}.`;
  return {
    name,
    findings: [{ id: 'error', message, ...place, fixable: false, severity: 'error', fatal: true }],
  };
}

export function repairDocument(
  name: string,
  read: () => Decoded,
  job: Job,
  { showsLines }: Options,
): Outcome {
  let lead = 'Cannot be read';
  try {
    const decoded = read();
    lead = 'Left unchanged';
    const result = repair(decoded.text, job);
    const { output, changed, renderer } = result;
    const hasLines = showsLines && result.findings.length > 0;
    const findings = hasLines
      ? withExcerpts(decoded.text, result, job.placesRemainingInOutput === true)
      : result.findings;
    if (!changed) return { name, findings, renderer };
    const change = { before: encode(decoded), after: encode({ ...decoded, text: output }) };
    return { name, findings, renderer, change };
  } catch (error) {
    return failure(name, lead, describeError(error));
  }
}
