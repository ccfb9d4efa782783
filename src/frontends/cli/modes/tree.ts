import { safeJson } from '../../../base/escapes.js';
import { decode, type Decoded } from '../../../base/files/encoding.js';
import { toDisplayPath } from '../../../base/files/paths.js';
import { readDecoded } from '../../../base/files/read.js';
import { normalised } from '../../../base/text/lines.js';
import { positionsIn, type Position } from '../../../base/text/positions.js';
import { DEFAULT_SETTINGS } from '../../../config/settings.js';
import { at } from '../../../config/validate.js';
import { parseOutline } from '../../../markdown/parsers/parse.js';
import { getSectionTree } from '../../../sections/trees/lookup.js';
import type { Section } from '../../../sections/trees/section.js';
import { discoverFor, EXIT, lookupFor, UsageError, type Options } from '../options.js';
import { readStdin } from './stdin.js';

interface Subject {
  name: string;
  path: string | undefined;
  read: () => Decoded;
}

async function readSubject(options: Options): Promise<Subject> {
  const { stdin } = options;
  if (stdin) {
    const { name, path, bytes } = await readStdin(stdin.filepath);
    return { name, path, read: () => decode(bytes) };
  }
  const { files, failures } = discoverFor(options);
  const [failure] = failures;
  if (failure) throw new UsageError(`${failure.path}: ${failure.cause}`);
  const [path] = files;
  if (!path || files.length > 1) throw new UsageError('--tree takes one file.');
  return { name: toDisplayPath(path), path, read: () => readDecoded(path) };
}

function toJsonNode(section: Section, positionOf: (offset: number) => Position): object {
  const { name, start, end, children } = section;
  return {
    name,
    line: positionOf(start).line,
    endLine: positionOf(end).line,
    children: children.map((child) => toJsonNode(child, positionOf)),
  };
}

/** Prints the sections of one file. Where tags are broken, these are the sections as recovered. */
export async function runTree(options: Options): Promise<number> {
  const { name, path, read } = await readSubject(options);
  const { template } = lookupFor(options)(path) ?? DEFAULT_SETTINGS;
  const nodes = at(name, () => {
    const text = normalised(read().text);
    const positionOf = positionsIn(text);
    return getSectionTree(parseOutline(text), template).sections.map((section) =>
      toJsonNode(section, positionOf),
    );
  });
  process.stdout.write(safeJson(nodes));
  return EXIT.done;
}
