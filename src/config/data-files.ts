// Reads config and template files.
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname } from 'node:path';

import { describeError, InputError } from '../base/errors.js';
import { readText } from '../base/files/read.js';
import { library } from '../base/lazy.js';
import { withoutBom } from '../base/text/lines.js';
import { positionsIn } from '../base/text/positions.js';

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const place = (_words: string, offset: string): string => {
      const { line, column } = positionsIn(text)(Number(offset));
      return `at line ${line}, column ${column}`;
    };
    throw new InputError(
      `not valid JSON: ${describeError(error).replace(/in JSON at position (\d+).*/, place)}`,
    );
  }
}

const PRINT_CONFIG = `
  const module = await import((await import('node:url')).pathToFileURL(process.argv[1]));
  process.stdout.write(\`\\n\${JSON.stringify(module.default ?? module)}\`);`;

const modules = new Map<string, { changed: number; value: unknown }>();

function requireModule(path: string): unknown {
  const exported: unknown = createRequire(import.meta.url)(path);
  const hasDefault = typeof exported === 'object' && exported !== null && 'default' in exported;
  return hasDefault ? exported.default : exported;
}

/** Node never forgets a module, so a config that has changed under a server is read in a new process. */
function reloadModule(path: string): unknown {
  const args = ['--input-type=module', '--eval', PRINT_CONFIG, path];
  const { status, stdout, stderr } = library('node:child_process').spawnSync(
    process.execPath,
    args,
    { encoding: 'utf8' },
  );
  if (status !== 0) {
    throw new InputError(/^\w*Error: .*/m.exec(stderr)?.[0] ?? 'it cannot be loaded');
  }
  return JSON.parse(stdout.slice(stdout.lastIndexOf('\n')));
}

function loadModule(path: string): unknown {
  const changed = statSync(path).mtimeMs;
  const known = modules.get(path);
  if (known?.changed === changed) return known.value;
  modules.set(path, known ?? { changed: -1, value: undefined });
  const value = known ? reloadModule(path) : requireModule(path);
  modules.set(path, { changed, value });
  return value;
}

export function isCodeFile(path: string): boolean {
  return /\.[cm]?js$/i.test(path);
}

export function readDataFile(path: string): unknown {
  const extension = extname(path).toLowerCase();
  if (isCodeFile(path)) return loadModule(path);
  const text = withoutBom(readText(path));
  return extension === '.json' ? parseJson(text) : (library('yaml').parse(text) ?? {});
}
