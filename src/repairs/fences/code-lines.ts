// Scores the lines of a block as code, each in the light of its neighbours.
import type { Line } from '../../base/text/lines.js';
import { LIST_MARKER } from '../../markdown/blocks/line-syntax.js';
import { LINE_COST } from './costs.js';
import { isInContainer, measureIndent, type FenceLine } from './fence-lines.js';
import { getLanguageProfile } from './languages.js';
import { hasMarkdownSyntax, scoreLine } from './prose.js';
import { BEFORE_STRING, HERE_DOCUMENT } from './strings.js';

/** A here-document, or a string in triple quotes or backticks, that goes on below its line. */
const OPENS_STRING = new RegExp(
  String.raw`${HERE_DOCUMENT.source}|${BEFORE_STRING}("""|'''|\x60)(?!.*\2)|^\s*(""")(?!.*""")`,
);

/** That of a shell, or of a program such as `mysql>`. */
const PROMPT = /^[ \t>]*(?:\$|[a-z]\w+>) /;

export function isBlankLine(line: Line | undefined): boolean {
  return line === undefined || /^[ \t>]*$/.test(line.source);
}

export function countOpenedBrackets({ source }: Line): number {
  return (source.match(/[([{]/g)?.length ?? 0) - (source.match(/[)\]}]/g)?.length ?? 0);
}

function isIndentedPast(line: Line | undefined, opener: FenceLine): boolean {
  return (measureIndent(line?.source ?? '', opener.quoteDepth) ?? 0) > opener.indent + 1;
}

/** Two neighbours that start with `## `, one in lower case, are a wrapped comment and no headings. */
function isOneComment(line: Line, other: Line | undefined): boolean {
  const sources = [line.source, other?.source ?? ''];
  return (
    sources.every((source) => source.startsWith('## ')) &&
    sources.some((source) => /^## [a-z]/.test(source))
  );
}

/** What ends the string, block comment or `<pre>` that the line leaves open. */
function findCloser(source: string, isProgram: boolean): string | undefined {
  if (/^<pre\b(?!.*<\/pre>)/.test(source)) return '</pre>';
  if (!isProgram) return undefined;
  if (/^\s*\/\*+(?:\s|$)(?!.*\*\/)/.test(source)) return '*/';
  if (source === '=begin') return '=end';
  const [, word, quotes, docstring] = OPENS_STRING.exec(source) ?? [];
  return word ?? quotes ?? docstring;
}

/** Whether each line lies in one of those, which may hold anything and so says nothing. */
function markQuotedLines(lines: readonly Line[], isProgram: boolean): boolean[] {
  const isQuoted = lines.map(() => false);
  // Searching for each closer only once keeps the time linear.
  const absent = new Set<string>();
  for (let index = 0; index < lines.length; index++) {
    const closer = findCloser(lines[index]?.source ?? '', isProgram);
    if (!closer || absent.has(closer)) continue;
    let last = index + 1;
    while (last < lines.length && !lines[last]?.source.includes(closer)) last++;
    if (last === lines.length) {
      absent.add(closer);
    } else {
      isQuoted.fill(true, index + 1, last + 1);
      index = last;
    }
  }
  return isQuoted;
}

export interface ScoredLine extends Line {
  cost: number;
  /** Whether it has a heading, a link or other syntax that code and help text hardly have. */
  isMarkdown: boolean;
}

export function scoreEachLine(lines: readonly Line[], opener: FenceLine): ScoredLine[] {
  const language = getLanguageProfile(opener.info);
  const quoteMarkers = new RegExp(`^(?:[ \t]*>){0,${opener.quoteDepth}}`);
  const isQuoted = markQuotedLines(lines, language.proseWeight === 1);
  const [first] = lines;
  const isCodeIndented =
    first?.start === opener.end + 1 && !isBlankLine(first) && isIndentedPast(first, opener);
  let isBelowPrompt = false;
  let isBelowCode = false;

  return lines.map((line, index) => {
    const scored = (cost: number, isMarkdown = false): ScoredLine => ({
      start: line.start,
      end: line.end,
      source: line.source,
      cost,
      isMarkdown,
    });
    isBelowPrompt = !isBlankLine(line) && (isBelowPrompt || PROMPT.test(line.source));
    isBelowCode &&= !isBlankLine(line);
    if (isQuoted[index] || isBlankLine(line)) return scored(0);

    const source = line.source.replace(quoteMarkers, '');
    const [above, below] = [lines[index - 1], lines[index + 1]];
    const cost = scoreLine(source, below !== undefined && isBlankLine(below), language);
    const isIndented = isIndentedPast(line, opener);
    if (isIndented && /^\s*#/.test(source)) return scored(LINE_COST.indentedHash);
    // Nor does anybody put a comment at the margin of code that is all indented.
    if (isCodeIndented && /^#{2,6} \p{Lu}/u.test(source)) return scored(LINE_COST.heading, true);
    if (language.mayHaveHashComments && [above, below].some((other) => isOneComment(line, other))) {
      return scored(0);
    }
    // Indented below a line of code, a sentence is a value such as YAML's block scalar.
    if (isIndented && isBelowCode && cost > 0) return scored(0);
    isBelowCode = cost < 0 || (isIndented && isBelowCode);
    // What a command prints may be whole sentences.
    if (isBelowPrompt && cost > 0 && cost < LINE_COST.structuralTag) return scored(0);

    const startsNextItem = !isInContainer(line, opener) && LIST_MARKER.test(source.trimStart());
    const isMarkdown =
      cost > 0 && !isIndented && (startsNextItem || hasMarkdownSyntax(source, language));
    const isOwnParagraph = above !== undefined && isBlankLine(above) && isBlankLine(below);
    if (isOwnParagraph && source.endsWith(':')) {
      return scored(Math.max(cost, LINE_COST.introduction), isMarkdown);
    }
    return scored(cost + (isIndented ? LINE_COST.indented : 0), isMarkdown);
  });
}
