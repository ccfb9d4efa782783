import { setImmediate as nextTurn } from 'node:timers/promises';

import { Batch } from '../batch/batch.js';
import { failure, writeOutcome } from '../batch/outcome.js';
import { repairBatch } from '../batch/pool.js';
import { discoverFor, EXIT, type Options } from '../options.js';
import { findDiffRoot } from '../output/diff.js';
import { Progress } from '../output/progress.js';
import { Report } from '../output/report.js';
import { tuneV8 } from './tuning.js';

/** A handler runs only between two files, so a signal never leaves a temporary file behind. */
function deferSignals(progress: Progress): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      progress.clear();
      // Windows can receive SIGHUP, but not send it.
      process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
    });
  }
}

export async function runFiles(options: Options): Promise<number> {
  const { files, failures, findConfig, skipped } = discoverFor(options);
  // Node warns that a flag set in a running process may lose data, so no run that writes sets one.
  if (options.mode !== 'write') tuneV8(files.length);
  const batch = new Batch(options, files, findConfig);
  const report = new Report(options, batch.paths.length, {
    skipped,
    diffRoot: findDiffRoot(batch.paths),
  });
  const progress = new Progress(process.stderr, batch.paths.length);
  const writes = options.mode === 'write';
  if (writes) deferSignals(progress);

  for (const { path, cause } of failures) report.add(failure(path, 'Cannot be read', cause));
  for (const [path, outcome] of repairBatch(batch)) {
    if (outcome.findings.length > 0) {
      progress.clear();
      report.add(writes ? writeOutcome(path, outcome) : outcome);
    }
    progress.advance();
    if (writes || outcome.change) await nextTurn();
    // Nobody reads the rest of a preview once its pipe is closed.
    if (options.mode === 'preview' && outcome.change && process.stdout.errored) return EXIT.done;
  }
  progress.clear();
  return report.end();
}
