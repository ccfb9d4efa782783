// Runs a CommonJS file as a script, because only a script can take V8's code cache.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';

type Wrapper = (require: NodeJS.Require, filename: string) => void;

/** Node's docs warn that a cache from another platform may crash V8, so the name tells them apart. */
export const CACHE_NAME = `cli-main.${process.platform}-${process.arch}.cache`;

/** The file must be ASCII. V8 ignores a cache that another version of it has made. */
export function runScript(filename: string, cachedData?: Buffer): Script {
  const source = `(function (require, __filename) {${readFileSync(filename, 'latin1')}\n})`;
  const script = new Script(source, { filename, cachedData });
  (script.runInThisContext() as Wrapper)(createRequire(filename), filename);
  return script;
}
