#!/usr/bin/env node
// Starts the command with the bytecode that the build has saved, which spares compiling it.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

import { CACHE_NAME, runScript } from './script.js';

const cache = new URL(CACHE_NAME, import.meta.url);
runScript(
  fileURLToPath(new URL('cli-main.cjs', import.meta.url)),
  existsSync(cache) ? readFileSync(cache) : undefined,
);
