// Shares the files of a large run with worker threads. They only repair: this thread writes and
// reports, in order.
import type { MessagePort, Worker } from 'node:worker_threads';

import { library } from '../../../base/lazy.js';
import type { Options } from '../options.js';
import type { Batch } from './batch.js';
import type { Outcome } from './outcome.js';

export interface Assignment {
  options: Options;
  paths: string[];
  configFiles: Map<string, string>;
  /** Holds the index of the next file that nobody has taken. */
  counter: Int32Array;
  port: MessagePort;
}

export type Delivery = [index: number, outcome: Outcome];

/** Each has its own copy of remark, so more would break the memory target. */
const MAX_WORKERS = 3;
/** A worker starts cold and takes a core from V8's compiler, so it only pays in a longer run. */
const LONG_MS = 8000;
/** After so long, the pace of a run is known. Before that, a few slow files would mislead. */
const SAMPLE_MS = 4000;

function startWorkers(assignment: Omit<Assignment, 'port'>): Map<Worker, MessagePort> {
  const { MessageChannel, Worker } = library('node:worker_threads');
  const length = Math.min(library('node:os').availableParallelism() - 1, MAX_WORKERS);
  const start = (): [Worker, MessagePort] => {
    const { port1: port, port2: ownPort } = new MessageChannel();
    const script = new URL('cli-worker.cjs', import.meta.url);
    const worker = new Worker(script, {
      workerData: { ...assignment, port },
      transferList: [port],
    });
    // What a failed worker has taken is done here in the end.
    worker.on('error', () => undefined).unref();
    return [worker, ownPort];
  };
  return new Map(Array.from({ length }, start));
}

function collect(ports: Iterable<MessagePort>, ready: Map<number, Outcome>): void {
  const { receiveMessageOnPort } = library('node:worker_threads');
  for (const port of ports) {
    for (let received; (received = receiveMessageOnPort(port));) {
      const [index, outcome] = received.message as Delivery;
      const { change } = outcome;
      if (change) {
        outcome.change = { before: Buffer.from(change.before), after: Buffer.from(change.after) };
      }
      ready.set(index, outcome);
    }
  }
}

/** Each file's real path and outcome, in the batch's order. */
export function* repairBatch(batch: Batch): Generator<[path: string, outcome: Outcome]> {
  const { options, paths, configFiles } = batch;
  const counter = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const ready = new Map<number, Outcome>();
  const started = Date.now();
  let workers: Map<Worker, MessagePort> | undefined;

  function outcomeAt(index: number): Outcome {
    for (;;) {
      if (workers) collect(workers.values(), ready);
      const outcome = ready.get(index);
      if (outcome) return outcome;
      // With nothing left to take, doing a worker's file again is simpler than waiting for it.
      const taken = Atomics.add(counter, 0, 1);
      const own = taken < paths.length ? taken : index;
      ready.set(own, batch.repair(paths[own] ?? ''));
    }
  }

  try {
    for (const [index, path] of paths.entries()) {
      const spent = Date.now() - started;
      if (!workers && spent > SAMPLE_MS && (spent * (paths.length - index)) / index > LONG_MS) {
        workers = startWorkers({ options, paths, configFiles, counter });
      }
      yield [path, outcomeAt(index)];
      ready.delete(index);
    }
  } finally {
    for (const [worker, port] of workers ?? []) {
      port.close();
      void worker.terminate();
    }
  }
}
