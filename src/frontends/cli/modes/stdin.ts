import { buffer } from 'node:stream/consumers';

import { safeText } from '../../../base/escapes.js';
import { decode, type Decoded } from '../../../base/files/encoding.js';
import { checkNotMdx, resolveRealPath, toDisplayPath } from '../../../base/files/paths.js';
import { repairDocument, STDIN_NAME, type Outcome } from '../batch/outcome.js';
import { lookupFor, type Options } from '../options.js';
import { printsDocument, Report } from '../output/report.js';

interface Input {
  name: string;
  /** The real path that it has, or is said to have. */
  path: string | undefined;
  bytes: Buffer;
}

export async function readStdin(filepath: string | undefined): Promise<Input> {
  const path = filepath === undefined ? undefined : resolveRealPath(filepath);
  return {
    name: path ? toDisplayPath(path) : STDIN_NAME,
    path,
    bytes: await buffer(process.stdin),
  };
}

export async function runStdin(options: Options): Promise<number> {
  const { name, path, bytes } = await readStdin(options.stdin?.filepath);
  const settings = lookupFor(options)(path);
  const read = (): Decoded => {
    checkNotMdx(path ?? '');
    return decode(bytes);
  };
  const outcome: Outcome = settings
    ? repairDocument(name, read, { settings, path }, options)
    : { name, findings: [] };

  // An editor replaces its buffer with this, so a document that is refused comes back whole.
  const output = outcome.change?.after ?? bytes;
  if (printsDocument(options)) {
    process.stdout.write(process.stdout.isTTY ? safeText(output.toString()) : output);
  }
  const report = new Report(options, settings ? 1 : 0);
  report.add(outcome);
  return report.end();
}
