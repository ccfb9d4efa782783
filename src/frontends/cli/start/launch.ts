#!/usr/bin/env node
// Starts the command with the bytecode that the build has saved, which spares compiling it.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

import { runScript } from './script.js';

runScript(
  fileURLToPath(new URL('cli-main.cjs', import.meta.url)),
  readFileSync(new URL('cli-main.cache', import.meta.url)),
);
