import type { SettingsLookup } from '../config/lookup.js';
import { DEFAULT_SETTINGS } from '../config/settings.js';
import { at } from '../config/validate.js';
import { Source } from '../engine/source.js';
import { discover } from '../files/discovery.js';
import { decode } from '../files/encoding.js';
import { readRegularFile } from '../files/read.js';
import { positionsIn, type Position } from '../markdown/positions.js';
import { readOutline } from '../markdown/readers.js';
import type { Section } from '../structure/section.js';
import { treeOf } from '../structure/trees.js';
import { EXIT, UsageError, type Options } from './options.js';
import { nameOf } from './outcome.js';
import { readStdin, type Input } from './run-stdin.js';
import { safeJson } from '../support/escapes.js';

function readOnlyFile(paths: readonly string[]): Input {
  const {
    files: [path, another],
    failures: [failure],
  } = discover(paths);
  if (failure) throw new UsageError(`${failure.path}: ${failure.cause}`);
  if (!path || another) throw new UsageError('--tree takes one file.');
  return { name: nameOf(path), path, bytes: at(nameOf(path), () => readRegularFile(path)) };
}

function nodeOf(section: Section, positionOf: (offset: number) => Position): object {
  const { name, start, end, children } = section;
  return {
    name,
    line: positionOf(start).line,
    endLine: positionOf(end).line,
    children: children.map((child) => nodeOf(child, positionOf)),
  };
}

/** Prints the sections of one file. Where tags are broken, these are the sections as recovered. */
export async function runTree(options: Options, settingsFor: SettingsLookup): Promise<number> {
  const { stdin, paths } = options;
  const { name, path, bytes } = stdin ? await readStdin(stdin.filepath) : readOnlyFile(paths);
  const { template } = settingsFor(path) ?? DEFAULT_SETTINGS;
  const nodes = at(name, () => {
    const { text } = new Source(decode(bytes).text);
    const positionOf = positionsIn(text);
    return treeOf(readOutline(text), template).sections.map((section) =>
      nodeOf(section, positionOf),
    );
  });
  process.stdout.write(safeJson(nodes));
  return EXIT.done;
}
