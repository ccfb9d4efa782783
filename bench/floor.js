// The least that a check must do: parse each file, and verify the repairs that it makes. Here those
// are recorded beforehand, so that nothing is spent on finding a fault or choosing its repair.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { build } from 'esbuild';

import { ROOT } from './measure.js';

const BUNDLE = { bundle: true, platform: 'node', packages: 'external' };

/** The API, with each change that passes verification added to its export `accepted`. */
async function loadRecorder(folder) {
  const record = (source) =>
    `${source.replace('export function verify', 'function check')}
    export const accepted = [];
    export function verify(change, owned) {
      const problem = check(change, owned);
      if (problem === undefined) accepted.push(change);
      return problem;
    }`;
  const setup = ({ onLoad }) =>
    onLoad({ filter: /verify\.ts$/ }, ({ path }) => ({
      contents: record(readFileSync(path, 'utf8')),
      loader: 'ts',
    }));
  const contents = `export { fix } from './src/index.ts';
    export { normalised } from './src/base/text/lines.ts';
    export { accepted } from './src/engine/verify/verify.ts';`;
  const outfile = join(folder, 'recorder.mjs');
  await build({
    ...BUNDLE,
    stdin: { contents, resolveDir: ROOT },
    plugins: [{ name: 'record', setup }],
    format: 'esm',
    outfile,
  });
  return import(pathToFileURL(outfile).href);
}

/** The edits of each pass, without those of trials that were dropped. */
function listPasses(accepted, input, output) {
  const passes = [];
  for (let text = output; text !== input;) {
    const { before, edits } = accepted.find(({ after }) => after.text === text);
    passes.unshift(edits);
    text = before.text;
  }
  return passes;
}

/** Writes the program into a new folder, and returns its arguments. */
export async function prepareFloor(readmes, folder) {
  mkdirSync(folder);
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const { fix, accepted, normalised } = await loadRecorder(folder);
  const recorded = readmes.map(({ name, text }) => {
    accepted.length = 0;
    const { output } = fix(text);
    return [name, listPasses(accepted, normalised(text), normalised(output))];
  });
  const [program, passes] = [join(folder, 'replay.cjs'), join(folder, 'passes.json')];
  writeFileSync(passes, JSON.stringify(recorded));
  await build({
    ...BUNDLE,
    entryPoints: [join(import.meta.dirname, 'replay.js')],
    format: 'cjs',
    // The libraries then come from the command's own bundles.
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(join(ROOT, 'dist', 'cli.cjs'))) },
    outfile: program,
  });
  return [program, passes];
}
