// What the lines around a fence say: whether it opens a block, closes one, or is a part of the code.
import {
  isBlank,
  lineEnd,
  linesIn,
  lineStart,
  skipBack,
  skipForward,
  type Line,
} from '../../base/text/lines.js';
import { isBlankLine } from './code-lines.js';
import { FENCE_COST, MIN_COST_OF_PLAIN_PROSE } from './costs.js';
import { getIntendedMarker, hasLooseBackticks, type FenceLine } from './fence-lines.js';
import { getLanguageProfile, isKnownLanguage, isMarkdownLanguage } from './languages.js';
import { scoreLine } from './prose.js';
import { isUnclosedFence } from './symptoms.js';

/** The start of a here-document, a long string or a block comment. */
const QUOTES_TEXT = /<<[-~]?\s*["']?\w|"""|'''|[=(:,]\s*\w*`|\/\*|<!--|[|>]-?\n/;
const MAX_STRING_LENGTH = 4000;
/** More than a comment such as `# Install` scores. */
const MIN_COST_OF_SENTENCE = 12;

/** Whether the marker has a partner in the code, as the `'''` that ends a Python string does. */
export function closesPairInCode(text: string, opener: FenceLine, line: FenceLine): boolean {
  const marker = line.marker.source;
  if (marker.length < 3) return false;
  const parts = text.slice(opener.end, line.start).split(marker);
  // A marker with a language opens a pair, whatever stands above it.
  const isBelowOpener = parts.length > 1 && isKnownLanguage(parts.at(-1)?.split('\n', 1)[0] ?? '');
  return isBelowOpener || parts.length % 2 === 0;
}

/** Whether the fence has prose above it and code directly below, and so cannot be a closer. */
export function isSurelyOpener(text: string, { start, end, info }: FenceLine): boolean {
  const aboveEnd = skipBack(text, start);
  const above = text.slice(lineStart(text, aboveEnd), aboveEnd);
  const below = text.slice(end + 1, lineEnd(text, end + 1));
  const language = getLanguageProfile(info);
  return (
    !isBlank(below) &&
    scoreLine(below, false, language) < 0 &&
    scoreLine(above, true, language) > MIN_COST_OF_PLAIN_PROSE
  );
}

/** Whether a sentence or a heading comes next, so that a bare fence opens no code. */
export function isAboveProse(text: string, { end }: FenceLine): boolean {
  const start = skipForward(text, end);
  const below = text.slice(start, lineEnd(text, start));
  return scoreLine(below, true, getLanguageProfile('')) >= MIN_COST_OF_SENTENCE;
}

/** Whether the fence is set off from the text above it and has code directly below, as openers are. */
export function isLaidOutAsOpener(
  text: string,
  linesAbove: readonly Line[],
  line: FenceLine,
): boolean {
  const above = linesAbove.findLast((other) => !isBlankLine(other));
  const below = text.slice(line.end + 1, lineEnd(text, line.end + 1));
  const language = getLanguageProfile(line.info);
  if (line.kind !== 'fence' || !above || isBlank(below)) return false;
  const isSetOff = above !== linesAbove.at(-1);
  const isBelowProse = scoreLine(above.source, true, language) > MIN_COST_OF_PLAIN_PROSE;
  const startsParagraph = isBlankLine(linesAbove.at(-2)) && linesAbove.length > 2;
  const isIntroduced = isBelowProse && (isSetOff || startsParagraph);
  return (isIntroduced || (isSetOff && line.info !== '')) && scoreLine(below, false, language) <= 0;
}

/** Whether a closed block holds the very same line twice, as a sample of a block would. */
function isOneOfPair(text: string, { kind, host, source }: FenceLine): boolean {
  if (kind !== 'mistyped' || host?.kind !== 'fence' || isUnclosedFence(text, host)) return false;
  const alike = linesIn(text, host).filter((line) => line.source === source);
  return alike.length % 2 === 0;
}

/** Whether a line that is no fence ends in a marker, and has a blank line or Markdown below it. */
export function looksLikeCloser(text: string, opener: FenceLine, line: FenceLine): boolean {
  if (getIntendedMarker(opener) !== '```') return false;
  const below = text.slice(line.end + 1, lineEnd(text, line.end + 1));
  const isAboveCode =
    !isBlank(below) && scoreLine(below, false, getLanguageProfile('')) <= 0 && !/^\s*#/.test(below);
  if (line.marker.source !== "'''") {
    return hasLooseBackticks(line) && !isAboveCode && !isOneOfPair(text, line);
  }
  return !line.info && isBlank(below) && !closesPairInCode(text, opener, line);
}

/** What it costs that the line opens a sample within the block of `opener`. */
export function scoreNesting(text: string, opener: FenceLine, line: FenceLine): number {
  if (isMarkdownLanguage(opener.info)) return FENCE_COST.nestedInMarkdown;
  const isProgram = opener.info !== '' && getLanguageProfile(opener.info).proseWeight === 1;
  const above = text.slice(Math.max(opener.end, line.start - MAX_STRING_LENGTH), line.start);
  const mayQuote = !isProgram || line.indent > opener.indent || QUOTES_TEXT.test(above);
  return mayQuote ? FENCE_COST.nestedInCode : FENCE_COST.nestedInBareCode;
}
