// Tells a document that a build copies from `src`, along with the code.
import { join } from 'node:path';

import { pathFrom } from '../../base/files/paths.js';
import { toLetters } from '../../base/spelling.js';
import { readToolFile } from '../detect-renderer.js';

/** A compiler mirrors `src` into one of these. */
const OUTPUT_BESIDE_SRC = /^(?:build|cjs|dist|esm?|lib|out)$/;

export function isBuildOutput(root: string, path: string, text: string): boolean {
  const steps = pathFrom(root, path).split('/');
  return steps.slice(0, -1).some((name, depth) => {
    if (!OUTPUT_BESIDE_SRC.test(name)) return false;
    const source = readToolFile(root, join(root, ...steps.with(depth, 'src')));
    return source !== '' && toLetters(source) === toLetters(text);
  });
}
