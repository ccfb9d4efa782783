// What became of one document.
import { decode, encode } from '../files/encoding.js';
import { pathFrom } from '../files/paths.js';
import type { Finding } from '../findings.js';
import { repair, type Job } from '../repair.js';
import { causeOf } from '../support/errors.js';

export interface Outcome {
  /** Relative to the working folder. */
  name: string;
  findings: Finding[];
  change?: { before: Buffer; after: Buffer };
}

export function nameOf(path: string): string {
  return pathFrom(process.cwd(), path) || '.';
}

export function failure(name: string, lead: string, cause: string): Outcome {
  const place = { line: 1, column: 1, offset: 0 };
  const message = `${lead}: ${cause}.`;
  return { name, findings: [{ id: 'error', message, ...place, fixable: false, fatal: true }] };
}

export function repairBytes(name: string, before: Buffer, job: Job): Outcome {
  try {
    const { text, encoding } = decode(before);
    const { output, changed, findings } = repair(text, job);
    if (!changed) return { name, findings };
    return { name, findings, change: { before, after: encode({ text: output, encoding }) } };
  } catch (error) {
    return failure(name, 'Left unchanged', causeOf(error));
  }
}
