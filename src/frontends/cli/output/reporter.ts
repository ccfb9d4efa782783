import { resolve } from 'node:path';

import { findGitRoot, pathFrom, toDisplayPath } from '../../../base/files/paths.js';
import type { Finding } from '../../../findings.js';
import { STDIN_NAME, type Outcome } from '../batch/outcome.js';
import type { Options } from '../options.js';

export interface Totals {
  files: number;
  /** Files that were, or would be, changed. */
  changed: number;
  /** Errors that have no fix. */
  unfixable: number;
  warnings: number;
  /** Files that could not be read, verified or written. */
  failed: number;
}

export interface Reporter {
  /** Called in order, for each file that has findings. */
  file(outcome: Outcome): void;
  end(totals: Totals): void;
}

export interface ReportTarget {
  stream: NodeJS.WriteStream;
  /** Whether the repairs have been made, not just proposed. */
  isRepaired: boolean;
  options: Options;
}

/** The file that has the fault, which may be one that the document includes. */
export function getFindingPath({ name }: Outcome, { file }: Finding): string {
  return file === undefined ? name : toDisplayPath(file);
}

/** The same from the repository's root, which is where GitHub and GitLab read paths from. */
export function getRepositoryPath(outcome: Outcome, finding: Finding): string {
  const name = getFindingPath(outcome, finding);
  const root = name === STDIN_NAME ? undefined : findGitRoot(process.cwd());
  return root ? pathFrom(root, resolve(name)) : name;
}

export const STATUS_LABELS = {
  fixed: 'Fixed',
  fixable: 'Fixable',
  warning: 'Warning',
  error: 'Left for you',
};

/** What became of a finding. Each format shows that in its own levels. */
export function getStatus(
  { fixable, severity }: Finding,
  isRepaired: boolean,
): 'fixed' | 'fixable' | Finding['severity'] {
  if (!fixable) return severity;
  return isRepaired ? 'fixed' : 'fixable';
}
