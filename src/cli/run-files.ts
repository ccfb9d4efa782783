import { setImmediate as nextTurn } from 'node:timers/promises';

import type { SettingsLookup } from '../config/lookup.js';
import { discover } from '../files/discovery.js';
import { Batch } from './batch.js';
import type { Options } from './options.js';
import { failure } from './outcome.js';
import { Progress } from './progress.js';
import { Report } from './report.js';

/** A handler runs only between two files, so a signal never leaves a temporary file behind. */
function deferSignals(beforeExit: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      beforeExit();
      process.kill(process.pid, signal);
    });
  }
}

export async function runFiles(options: Options, settingsFor: SettingsLookup): Promise<number> {
  const { files, failures } = discover(options.paths);
  const batch = new Batch(files, settingsFor);
  const report = new Report(options, batch.size);
  const progress = new Progress(batch.size);
  const writes = options.mode === 'write';
  if (writes)
    deferSignals(() => {
      progress.clear();
    });

  for (const { path, cause } of failures) report.add(failure(path, 'Cannot be read', cause));
  for (const outcome of batch.outcomes(writes)) {
    if (outcome.findings.length > 0) {
      progress.clear();
      report.add(outcome);
    }
    progress.advance();
    if (writes || outcome.change) await nextTurn();
    // Nobody reads the rest of a preview once its pipe is closed.
    if (options.mode === 'preview' && outcome.change && process.stdout.errored) return 0;
  }
  progress.clear();
  return report.end();
}
