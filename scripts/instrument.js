// Builds the repair code with a switch in each heuristic, so that one at a time can be turned off.
import { readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';

import { build } from 'esbuild';
import ts from 'typescript';

const ROOT = join(import.meta.dirname, '..');
const TABLE = /^[A-Z_]+_(?:COST|WEIGHT)$/;
/** The price of an error. Turned off, that error is never assumed. */
const ERROR_NAME = /_COST\.(?:missing|mistypedOpener|outdented|wrongName|closeAt)/;
const ENTRY = `
  export { repair } from './src/repair.ts';
  export { createLookup, optionsLayer } from './src/config/lookup.ts';`;

/** Instrumented code calls `isOn` wherever a heuristic is about to take effect. */
export const switches = {
  off: undefined,
  used: new Set(),
  isOn(name) {
    this.used.add(name);
    return name !== this.off;
  },
  read(name, value) {
    if (this.isOn(name)) return value;
    if (ERROR_NAME.test(name)) return Infinity;
    if (typeof value === 'object') return { end: 0, pass: 0 };
    return name.includes('_WEIGHT') ? 1 : 0;
  },
};

/** The condition under which a cost applies: that of the `if` or `?` directly around it. */
function findCondition(cost) {
  for (let node = cost; !ts.isFunctionLike(node) && node.parent; node = node.parent) {
    const { parent } = node;
    if (ts.isConditionalExpression(parent)) {
      return parent.whenTrue === node ? parent.condition : undefined;
    }
    if (ts.isIfStatement(parent) && parent.thenStatement === node) return parent.expression;
    if (ts.isBlock(parent) && parent.statements.at(-1) !== node) break;
  }
  return undefined;
}

/** Adds the switches to one file, and their names to `names`. */
function instrument(path, names) {
  const text = readFileSync(path, 'utf8');
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const insertions = [];
  const wrap = (node, before, after) =>
    insertions.push([node.getStart(), before], [node.end, after]);

  function visit(node) {
    const isTable = node.expression && TABLE.test(node.expression.getText());
    if (isTable && ts.isPropertyAccessExpression(node)) {
      const { line } = file.getLineAndCharacterOfPosition(node.getStart());
      const name = `${node.getText()} at ${relative(ROOT, path)}:${line + 1}`;
      const condition = findCondition(node);
      names.add(name);
      if (condition) wrap(condition, '((', `) && heuristics.isOn('${name}'))`);
      else wrap(node, `heuristics.read('${name}', `, ')');
    } else if (isTable && ts.isElementAccessExpression(node)) {
      const name = `'${node.expression.getText()}.' + (${node.argumentExpression.getText()})`;
      wrap(node, `heuristics.read(${name}, `, ')');
    } else if (ts.isVariableDeclaration(node) && TABLE.test(node.name.getText())) {
      const { properties = [] } = node.initializer.expression ?? node.initializer;
      for (const { name } of properties) names.add(`${node.name.getText()}.${name.getText()}`);
    }
    ts.forEachChild(node, visit);
  }
  visit(file);
  return insertions
    .sort(([first], [second]) => second - first)
    .reduce((code, [at, added]) => code.slice(0, at) + added + code.slice(at), text);
}

/** A score that is remembered from an earlier run would not pass its switches again. */
function withoutMemory(code) {
  return code.replaceAll('= memoizeRecent(', '= (');
}

/** Returns the built module, and the names of its heuristics. */
export async function buildWithSwitches() {
  const found = new Set();
  const outfile = join(ROOT, 'node_modules', '.cache', `readme-fix-${process.pid}.mjs`);
  const plugin = {
    name: 'switches',
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: withoutMemory(instrument(path, found)),
        loader: 'ts',
      })),
  };
  await build({
    stdin: { contents: ENTRY, resolveDir: ROOT },
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    outfile,
    plugins: [plugin],
  });
  globalThis.heuristics = switches;
  const module = await import(pathToFileURL(outfile));
  rmSync(outfile);
  // A cost that is read by name has a switch at each place, and needs none for its table entry.
  const hasPlaces = (name) => [...found].some((other) => other.startsWith(`${name} at `));
  return { ...module, names: [...found].filter((name) => !hasPlaces(name)).sort() };
}
