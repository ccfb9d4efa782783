import { rmSync } from 'node:fs';
import { basename } from 'node:path';

import { build } from 'esbuild';

export const bundle = {
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
};

/** Imports a module of the source, by way of a file that is gone again afterwards. */
export async function load(source) {
  const outfile = `dist/${basename(source)}.tmp.js`;
  await build({ ...bundle, entryPoints: [source], outfile });
  const module = await import(`../${outfile}`);
  rmSync(outfile);
  return module;
}
