// Reads `file=./a.js#L3-L6 start=x end=y` from the opening line of a fence.

export interface SnippetDirective {
  path: string;
  /** Line numbers from 1; `last` is missing in `#L3-`. */
  range: { first: number; last: number | undefined } | undefined;
  start: string | undefined;
  end: string | undefined;
  /** Whether it may as well be a title, as site generators use `file=app.js`. */
  isBare: boolean;
}

const WORD = /(?:"[^"]*"|(?<==)'[^']*'|\\ |\S)+/g;
const RANGE = /#L(\d+)(?:(-)L?(\d+)?)?$/;
const EXPLICIT_PATH = /^(?:\.\.?|<rootDir>)\//;

function unquoted(value: string): string {
  const [, , inside, rest] = /^(["'])(.*)\1(#L[\dL-]+)?$/.exec(value) ?? [];
  return inside === undefined ? value.replaceAll('\\ ', ' ') : inside + (rest ?? '');
}

/** A path in quotes that shows nothing else of a directive is a title. */
export function snippetDirective(
  info: string,
  takesBarePaths: boolean,
): SnippetDirective | undefined {
  const words = info.match(WORD) ?? [];
  const valueOf = (key: string): string | undefined => {
    const word = words.find((candidate) => candidate.startsWith(`${key}=`));
    return word && unquoted(word.slice(key.length + 1));
  };
  const file = valueOf('file');
  if (!file) return undefined;

  const [suffix = '', first, dash, last] = RANGE.exec(file) ?? [];
  const end = dash ? last : first;
  const range = first ? { first: Number(first), last: end ? Number(end) : undefined } : undefined;
  const path = file.slice(0, file.length - suffix.length);
  const directive = { path, range, start: valueOf('start'), end: valueOf('end') };
  const selects = (range ?? directive.start ?? directive.end) !== undefined;
  const isBare = !selects && !takesBarePaths && !EXPLICIT_PATH.test(path);
  const isQuoted = words.some((word) => /^file=["']/.test(word));
  return isBare && isQuoted ? undefined : { ...directive, isBare };
}
