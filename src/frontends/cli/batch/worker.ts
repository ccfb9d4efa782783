import { workerData } from 'node:worker_threads';

import { useBundles } from '../bundles.js';
import { Batch } from './batch.js';
import type { Assignment, Delivery } from './pool.js';

useBundles();

const { options, paths, configFiles, counter, port } = workerData as Assignment;
const batch = new Batch(options, paths, (folder) => configFiles.get(folder));

for (;;) {
  const index = Atomics.add(counter, 0, 1);
  const path = paths[index];
  if (path === undefined) break;
  port.postMessage([index, batch.repair(path)] satisfies Delivery);
}
