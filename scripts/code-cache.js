// Runs the command, and saves the bytecode of each function that the run has called. Its arguments
// are the command's own.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

import { load } from './load.js';

const { CACHE_NAME, runScript } = await load('src/frontends/cli/start/script.ts');
const script = runScript(resolve('dist/cli-main.cjs'));
process.once('exit', (code) => {
  writeFileSync(`dist/${CACHE_NAME}`, script.createCachedData());
  // Findings are expected.
  if (code === 1) process.exitCode = 0;
});
