import { createRequire } from 'node:module';

export interface Libraries {
  diff: typeof import('diff');
  'node:child_process': typeof import('node:child_process');
  'node:crypto': typeof import('node:crypto');
  'node:v8': typeof import('node:v8');
  'node:os': typeof import('node:os');
  'node:worker_threads': typeof import('node:worker_threads');
  'fastest-levenshtein': typeof import('fastest-levenshtein');
  'github-slugger': typeof import('github-slugger');
  'html-tag-names': typeof import('html-tag-names');
  ignore: typeof import('ignore');
  'micromark-util-decode-string': typeof import('micromark-util-decode-string');
  picocolors: typeof import('picocolors');
  picomatch: typeof import('picomatch');
  remark: typeof import('remark');
  'remark-gfm': typeof import('remark-gfm');
  parse5: typeof import('parse5');
  'remark-stringify': typeof import('remark-stringify');
  unified: typeof import('unified');
  valibot: typeof import('valibot');
  'unist-util-visit-parents': typeof import('unist-util-visit-parents');
  'rehype-raw': typeof import('rehype-raw');
  'rehype-sanitize': typeof import('rehype-sanitize');
  'rehype-stringify': typeof import('rehype-stringify');
  'remark-rehype': typeof import('remark-rehype');
  'vscode-languageserver/node': typeof import('vscode-languageserver/node');
  'vscode-languageserver-textdocument': typeof import('vscode-languageserver-textdocument');
  'string-width': typeof import('string-width');
  yaml: typeof import('yaml');
}

const require = createRequire(import.meta.url);
const loaded = new Map<string, unknown>();
const bundles = new Map<string, string>();

/** From now on, these come from the `libraries` of one file, and not from their packages. */
export function loadFromBundle(file: string, names: readonly (keyof Libraries)[]): void {
  for (const name of names) bundles.set(name, file);
}

function load(name: keyof Libraries): unknown {
  const bundle = bundles.get(name);
  return bundle ? (require(bundle) as { libraries: Libraries }).libraries[name] : require(name);
}

/** Loads a library on first use. `fix` is synchronous, so this cannot be `import()`. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  if (!loaded.has(name)) loaded.set(name, load(name));
  return loaded.get(name) as Libraries[Name];
}

/** Computes a value once for each object, for as long as that object lives. */
export function memoize<Key extends object, Value extends object | boolean>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined) {
      value = compute(key);
      values.set(key, value);
    }
    return value;
  };
}

/** Each key may keep the whole text alive that it was cut from. */
const MAX_RECENT = 4000;

/** Computes a value once for each string, and forgets them all when there are too many. */
export function memoizeRecent<Value extends object>(
  compute: (key: string) => Value,
): (key: string) => Value {
  const values = new Map<string, Value>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined) {
      if (values.size >= MAX_RECENT) values.clear();
      value = compute(key);
      values.set(key, value);
    }
    return value;
  };
}
