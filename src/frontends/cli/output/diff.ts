// A unified diff that `git apply` takes.
import type { StructuredPatchHunk } from 'diff';

import { safeText } from '../../../base/escapes.js';
import { decode } from '../../../base/files/encoding.js';
import { findGitRoot, isInside } from '../../../base/files/paths.js';
import { library } from '../../../base/lazy.js';
import type { Options } from '../options.js';
import { coloursFor, type Colours } from './colours.js';

/** The search for the shortest diff grows with the square of this. */
const MAX_CHANGED_LINES = 4000;

function header(side: 'a' | 'b', name: string): string {
  const path = `${side}/${name}`;
  if (!/["\\\p{Cc}]/u.test(path)) return path.includes(' ') ? `${path}\t` : path;
  const octal = (character: string): string =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `"${path.replace(/["\\\p{Cc}]/gu, octal)}"`;
}

function wholeFileHunk(before: string, after: string): StructuredPatchHunk {
  const signed = (sign: string, text: string): string[] =>
    (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => sign + line);
  const removed = signed('-', before);
  const added = signed('+', after);
  const lines = [...removed, ...added].flatMap((line) =>
    line.endsWith('\n') ? [line.slice(0, -1)] : [line, '\\ No newline at end of file'],
  );
  return { oldStart: 1, oldLines: removed.length, newStart: 1, newLines: added.length, lines };
}

export function hunkLines(before: string, after: string): string[] {
  const options = { context: 3, maxEditLength: MAX_CHANGED_LINES };
  const patch = library('diff').structuredPatch('', '', before, after, '', '', options);
  const range = (start: number, length: number): string =>
    `${length === 0 ? start - 1 : start},${length}`;
  return (patch?.hunks ?? [wholeFileHunk(before, after)]).flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
}

/** `git apply` takes no path that starts with `..`, so then all start from the repository's root. */
export function findDiffRoot(paths: readonly string[]): string | undefined {
  const working = process.cwd();
  if (paths.every((path) => isInside(working, path))) return undefined;
  const root = findGitRoot(working);
  return root !== undefined && paths.every((path) => isInside(root, path)) ? root : undefined;
}

/** A diff's lines as a terminal shows them. */
export function paintHunks(before: string, after: string, { cyan, green, red }: Colours): string {
  const paints = new Map([
    ['@', cyan],
    ['+', green],
    ['-', red],
  ]);
  const lines = hunkLines(before, after).map((line) =>
    (paints.get(line.charAt(0)) ?? String)(safeText(line.replace(/\r$/, ''))),
  );
  return `${lines.join('\n')}\n`;
}

/** Piped, the diff has the file's own bytes. On a terminal it is readable and harmless. */
export function printDiff(name: string, before: Buffer, after: Buffer, options: Options): void {
  const { stdout } = process;
  const heading = `--- ${header('a', name)}\n+++ ${header('b', name)}\n`;
  const old = decode(before);
  if (!stdout.isTTY && !options.colour && !old.encoding.startsWith('UTF-16')) {
    const lines = hunkLines(before.toString('latin1'), after.toString('latin1'));
    stdout.write(
      Buffer.concat([Buffer.from(heading), Buffer.from(`${lines.join('\n')}\n`, 'latin1')]),
    );
    return;
  }
  const colours = coloursFor(stdout, options);
  stdout.write(colours.bold(safeText(heading)) + paintHunks(old.text, decode(after).text, colours));
}
