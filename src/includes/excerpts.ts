// Chooses the lines of a file that a snippet shows.
import { InputError } from '../base/errors.js';
import { isBlank, skipForward } from '../base/text/lines.js';
import type { SnippetDirective } from './fence-meta.js';

const MAX_LINES_NAMED = 10;

function hasWholeWord(line: string, word: string): boolean {
  const pieces = line.split(word);
  return pieces
    .slice(1)
    .some(
      (after, index) =>
        !/[\p{L}\p{N}_-]$/u.test(pieces[index] ?? '') && !/^[:.-]?[\p{L}\p{N}_]/u.test(after),
    );
}

function lineWith(lines: readonly string[], keyword: string, other = ''): number {
  if (!keyword) throw new InputError('a keyword is empty');
  // With `start=demo end=demo_end`, the last line is not a second start.
  const hides = other !== keyword && other.includes(keyword);
  const numbers = lines.flatMap((line, index) =>
    (hides ? line.replaceAll(other, '\n') : line).includes(keyword) ? [index + 1] : [],
  );
  const wholes = numbers.filter((number) => hasWholeWord(lines[number - 1] ?? '', keyword));
  const [only, second] = wholes.length === 1 ? wholes : numbers;
  if (only === undefined) {
    throw new InputError(`"${keyword}" is on none of its ${lines.length} lines`);
  }
  if (second === undefined) return only;
  throw new InputError(
    `"${keyword}" occurs more than once, on lines ${numbers.slice(0, MAX_LINES_NAMED).join(', ')}`,
  );
}

export function selectLines(
  text: string,
  { range, start, end }: SnippetDirective,
  mayPassEnd: boolean,
): string[] {
  const lines = text.replace(/\n$/, '').split('\n');
  if (range) {
    const { first, last = Math.max(first, lines.length) } = range;
    if ((start ?? end) !== undefined) throw new InputError('give a range or keywords, not both');
    if (first < 1 || last < first) throw new InputError(`lines ${first} to ${last} are no range`);
    if (mayPassEnd && range.last !== undefined) return text.split('\n').slice(first - 1, last);
    if (last > lines.length) {
      throw new InputError(`line ${last} is past its end, at line ${lines.length}`);
    }
    return lines.slice(first - 1, last);
  }
  const above = start === undefined ? 0 : lineWith(lines, start, end);
  const below = end === undefined ? lines.length + 1 : lineWith(lines, end, start);
  if (below <= above) {
    throw new InputError(`its end, on line ${below}, is not below its start, on line ${above}`);
  }
  return lines.slice(above, below - 1);
}

export function withoutCommonIndent(lines: readonly string[]): string[] {
  let common: string | undefined;
  for (const line of lines.filter((candidate) => !isBlank(candidate))) {
    common ??= line.slice(0, skipForward(line, 0));
    let length = 0;
    while (length < common.length && line[length] === common[length]) length++;
    common = common.slice(0, length);
  }
  return lines.map((line) => (line.startsWith(common ?? '') ? line.slice(common?.length) : ''));
}
