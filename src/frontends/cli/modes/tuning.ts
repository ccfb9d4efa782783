import { library } from '../../../base/lazy.js';

/** Fewer files are done before V8 optimises anything. */
const MANY_FILES = 200;
/** With fewer, the heap stays small by itself. */
const FILES_OF_LONG_RUN = 5000;
/** The flags are known to exist up to this version. V8 prints an error for one that it lacks. */
const LAST_NODE_TRIED = 24;
const SLOW_OPTIMISATIONS = ['inlining', 'inline-array-builtins', 'loop-peeling'];

export function tuneV8(files: number): void {
  if (files <= MANY_FILES || parseInt(process.versions.node, 10) > LAST_NODE_TRIED) return;
  const { setFlagsFromString } = library('node:v8');
  // A run is over before V8's slowest optimisations pay, and they hold up all the quicker ones.
  for (const name of SLOW_OPTIMISATIONS) setFlagsFromString(`--no-turbo-${name}`);
  // V8 would let each thread's heap grow to four times the data that is still in use.
  if (files > FILES_OF_LONG_RUN) setFlagsFromString('--heap-growing-percent=50');
}
