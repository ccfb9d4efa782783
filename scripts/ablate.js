// Turns each heuristic off in turn, and lists those without which every fixture still passes.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { locateInput } from './fixture-input.js';
import { buildWithSwitches, switches } from './instrument.js';

const FIXTURES = join(import.meta.dirname, '..', 'fixtures');
const { repair, createLookup, optionsLayer, names } = await buildWithSwitches();

function run(path) {
  const settings = createLookup(optionsLayer({}))(path);
  const { output, findings } = repair(readFileSync(path, 'utf8'), { settings, path });
  return JSON.stringify([output, findings]);
}

const fixtures = readdirSync(FIXTURES, { recursive: true })
  .filter((name) => name.endsWith('input.md'))
  .map((name) => {
    const path = locateInput(join(FIXTURES, dirname(name)));
    switches.used = new Set();
    return { path, result: run(path), used: switches.used };
  });

switches.used = new Set();
const untested = names.filter((name) => {
  switches.off = name;
  return !fixtures.some(({ path, result, used }) => used.has(name) && run(path) !== result);
});
for (const name of untested) console.log(`No fixture fails without ${name}`);
console.log(`${names.length - untested.length} of ${names.length} heuristics have a fixture.`);
process.exitCode = untested.length > 0 ? 1 : 0;
