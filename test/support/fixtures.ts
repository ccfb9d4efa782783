import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { locateInput } from '../../scripts/fixture-input.js';
import { pathFrom } from '../../src/base/files/paths.js';
import { createLookup, optionsLayer } from '../../src/config/lookup.js';
import { repair } from '../../src/repair.js';
import { ROOT } from './project.js';

const FOLDER = join(ROOT, 'fixtures');

export const fixtures = readdirSync(FOLDER).flatMap((transform) =>
  readdirSync(join(FOLDER, transform)).map((example) => {
    const folder = join(FOLDER, transform, example);

    return {
      name: `${transform}/${example}`,
      folder,
      read: (file) => readFileSync(join(folder, file), 'utf8'),
      /** Repairs any text as if it were this fixture's input. */
      repair(text, job) {
        const path = locateInput(folder);
        return repair(text, { settings: createLookup(optionsLayer({}))(path), path, ...job });
      },
    };
  }),
);

/** The form of a fixture's `findings` file. */
export function listed(findings, folder) {
  const lines = findings.map(({ file, line, column, message, id, fixable }) => {
    const place = `${file ? pathFrom(folder, file) : 'input.md'}:${line}:${column}`;
    return `${place} ${fixable ? 'Fixed: ' : ''}${message} ${id}\n`;
  });
  return lines.join('');
}
