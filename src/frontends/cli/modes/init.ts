import { writeFileSync } from 'node:fs';

import { describeError } from '../../../base/errors.js';
import { safeJson, safeLine } from '../../../base/escapes.js';
import { toDisplayPath } from '../../../base/files/paths.js';
import { readDecoded } from '../../../base/files/read.js';
import { count } from '../../../base/spelling.js';
import { learnTemplate } from '../../../config/learn.js';
import { configFileIn } from '../../../config/lookup.js';
import { readSample, type Sample } from '../../../config/samples.js';
import { at } from '../../../config/validate.js';
import { Batch } from '../batch/batch.js';
import { repairBatch } from '../batch/pool.js';
import { discoverFor, EXIT, UsageError, type Options } from '../options.js';

const CONFIG_FILE = '.readmefixrc.json';

export function runInit(options: Options): number {
  const existing = configFileIn(process.cwd());
  if (existing) {
    throw new UsageError(
      `${toDisplayPath(existing)} is the config here already, and --init overwrites none.`,
    );
  }

  const { files, failures } = discoverFor(options);
  const samples = files.flatMap((path): Sample[] => {
    try {
      return [readSample(readDecoded(path).text)];
    } catch (error) {
      failures.push({ path: toDisplayPath(path), cause: describeError(error) });
      return [];
    }
  });
  for (const { path, cause } of failures) {
    process.stderr.write(`${safeLine(`readme-fix: ${path}: ${cause}`)}\n`);
  }
  if (samples.length === 0) return EXIT.failure;
  const template = learnTemplate(samples);
  if (!template) throw new UsageError('These files have no sections in common to learn from.');

  at(CONFIG_FILE, () => {
    writeFileSync(CONFIG_FILE, safeJson({ template }), { flag: 'wx' });
  });
  let changed = 0;
  for (const [, { change }] of repairBatch(new Batch(options, files, configFileIn))) {
    if (change) changed++;
  }
  const learned = `a template by ${template.by ?? ''}, learned from ${count(samples.length, 'file')}`;
  process.stdout.write(
    `Wrote ${CONFIG_FILE} with ${learned}. ${count(changed, 'file')} would change.\n`,
  );
  return failures.length > 0 ? EXIT.failure : EXIT.done;
}
