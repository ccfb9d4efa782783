// Parses that are the cheapest, and still too much of a guess to be applied.
import { countLeading, firstDefined } from '../../base/collections.js';
import {
  breaksBefore,
  isFollowedByText,
  lineEnd,
  lineStart,
  matchesIn,
  skipForward,
} from '../../base/text/lines.js';
import { nearestOffset } from '../../base/text/offsets.js';
import { sliceSpan, spanAt, startingIn, type Span } from '../../base/text/span.js';
import type { Change } from '../../engine/change.js';
import { isEmptyBlock, listFences } from '../../markdown/blocks/fences.js';
import { frontMatterEnd } from '../../markdown/blocks/front-matter.js';
import { isFenceLine } from '../../markdown/blocks/line-syntax.js';
import { getLeafBlocks, type Outline } from '../../markdown/blocks/outline.js';
import type { FenceError } from './branches.js';
import { MAX_COST_OF_PLAIN_CODE } from './costs.js';
import { hasLooseBackticks, type FenceLine } from './fence-lines.js';
import { describeHeldProse } from './held-prose.js';
import { getLanguageProfile, isMarkdownLanguage } from './languages.js';
import { findOpenerDoubt } from './opener-doubts.js';
import { scoreLine } from './prose.js';
import { endsInString, retypesEndOfString } from './strings.js';
import { isUnclosedFence } from './symptoms.js';

/** An info string that is more likely a line of code, such as `__type(key);`. */
const GARBLED_INFO = /^[^\w{.]|^_|;$/;

/** Each matches openers and closers. Its group is set for an opener of the kind that it names. */
const PLAIN_FENCE = /^[ \t]*(?:`{3,}|~{3,})([\w+-]*) *$/gm;
const FENCE_WITH_CODE_SPAN = /^[ \t]*`{3,}(?:([\w{][^`\n]*`[^`\n]+`(?!`).*)|.*)$/gm;

const HAS_MARKDOWN = /^\s*(?:#+|[-*>]|\d+\.) |[`|]|\]\(|\*\*/m;

const MIN_RUN_ON_LINES = 10;
const MOST_OF_DOCUMENT = 0.7;
const MAX_SCORED_REST = 500;
const MAX_SAMPLE_LENGTH = 10_000;
const MAX_OPENER_DISTANCE = 2000;

/** Where the fixes would leave a block with no code that the document does not have now. */
export function findNewEmptyBlocks({ before, after, backward }: Change): Span[] {
  return listFences(after).flatMap((block) => {
    const start = nearestOffset(backward, block.start);
    const old = spanAt(getLeafBlocks(before), start);
    const wasEmpty = old?.kind === 'fence' && isEmptyBlock(before.text, old);
    return isEmptyBlock(after.text, block) && !wasEmpty ? { start, end: start } : [];
  });
}

/** Nothing tells a sample of Markdown from the page below it, but the end of a fenced block in it. */
function splitsSample({ text }: Outline, error: FenceError): boolean {
  if (error.kind !== 'missing closer') return false;
  const { info, end } = error.opener;
  const code = text.slice(end + 1, error.line.end);
  const bodyStart = info === '' ? frontMatterEnd(code) : 0;
  const isPage = bodyStart > 0 && bodyStart < code.length;
  if (!isMarkdownLanguage(info) && !isPage) return false;
  const next = skipForward(text, error.line.end);
  const isAtFence = isFenceLine(error.line.source) || isFenceLine(text.slice(next, next + 3));
  return !isAtFence && next < (error.opener.host?.parent?.end ?? text.length);
}

function holdsMostOfDocument({ text }: Outline, error: FenceError): boolean {
  const isSample = error.kind === 'nested' && isMarkdownLanguage(error.opener.info);
  const holdsMost =
    isSample && error.line.end - error.opener.start > text.length * MOST_OF_DOCUMENT;
  return holdsMost && !/^#/m.test(text.slice(0, error.opener.start));
}

/** Whether the new closer would stand above a fence that looks like the closer itself. */
function leavesCloserAsOpener({ text }: Outline, error: FenceError): boolean {
  if (error.kind !== 'missing closer') return false;
  const start = skipForward(text, error.line.end);
  const next = { start: lineStart(text, start), end: lineEnd(text, start) };
  const source = sliceSpan(text, next);
  const isDirectlyBelow = next.start === error.line.end + 1;
  const endsText = !isFollowedByText(text, next.end);
  if (source.trim() === error.opener.marker.source) return isDirectlyBelow || endsText;
  return source === error.opener.source && isDirectlyBelow && endsText;
}

/** Whether the code goes on outside its list item or quote, so that the new closer would cut it in two. */
function cutsCode({ text }: Outline, error: FenceError): boolean {
  if (error.kind !== 'missing closer') return false;
  const isUnfinished =
    /[{[(,]\s*$/.test(error.line.source) && isFollowedByText(text, error.line.end);
  if (isUnfinished && error.opener.host?.parent) return true;
  // Prettier puts a blank line between the two parts.
  const next = error.line.end + (text[error.line.end + 1] === '\n' ? 2 : 1);
  return /^[ \t>]*[)\]}][,;)]*$/.test(text.slice(next, lineEnd(text, next)));
}

/** Whether the new closer would stand directly above text, with more code and no fence below that. */
function leavesCodeBelow({ text }: Outline, error: FenceError): boolean {
  if (error.kind !== 'missing closer' || !isFollowedByText(text, error.line.end)) return false;
  const rest = text.slice(error.line.end, error.line.end + MAX_SCORED_REST);
  const lines = rest
    .split(/^[ \t>]*(?:#|```|~~~)/m, 1)
    .join('')
    .split('\n');
  const language = getLanguageProfile(error.opener.info);
  return lines.some(
    (line) => /^\S+ /.test(line) && scoreLine(line, false, language) <= MAX_COST_OF_PLAIN_CODE,
  );
}

/** Whether all below the new closer is text that has lost its Markdown, as one copied from a page has. */
function freesPlainText({ text }: Outline, error: FenceError): boolean {
  if (error.kind !== 'missing closer' || error.opener.host?.end !== text.trimEnd().length) {
    return false;
  }
  const rest = text.slice(error.line.end);
  return !HAS_MARKDOWN.test(rest) && matchesIn(rest, /\S\n\S/g).length >= MIN_RUN_ON_LINES;
}

/** Whether an editor seems to have put a bullet before each line of a block, fences and all. */
function hasBulletOnEachLine({ text }: Outline, error: FenceError): boolean {
  if (!('opener' in error) || !error.opener.hasBullet) return false;
  const { start, end, marker } = error.opener;
  const isBulletedCloser = error.line === error.opener && error.opener.info === '';
  return isBulletedCloser || text.startsWith(text.slice(start, marker.start), end + 1);
}

/** Whether backticks that may be the closer itself would be left in the text below the new one. */
function leavesLooseBackticks(errors: readonly FenceError[], lines: readonly FenceLine[]): boolean {
  const explained = new Set(errors.map(({ line }) => line.start));
  return errors.some(({ kind, line }) => {
    const next = lines[countLeading(lines, ({ start }) => start <= line.start)];
    const isLoose = next !== undefined && hasLooseBackticks(next) && !explained.has(next.start);
    return kind === 'missing closer' && isLoose;
  });
}

/** Whether a comment introduces the code below the next opener, which may then be one too many. */
function partsCommentFromCode({ text }: Outline, error: FenceError): boolean {
  if (error.kind !== 'missing closer' || error.opener.info === '') return false;
  const isComment = /^\s*\/\/ /.test(error.line.source) && breaksBefore(text, error.line.start) > 1;
  return isComment && text.startsWith(`\n${error.opener.source}\n`, error.line.end);
}

/** Whether a block above holds an opener, and so may be a sample that the stray fence ends. */
function mayEndSample(outline: Outline, error: FenceError): boolean {
  if (error.kind !== 'stray' || error.line.isFromFormatter) return false;
  const { start } = error.line;
  const above = { start: start - MAX_SAMPLE_LENGTH, end: start };
  return startingIn(listFences(outline), above).some(
    (block) => block.end < start && isUnclosedFence(outline.text, block),
  );
}

/** Whether the fence that would end a sample has text directly below it, as an opener does. */
function endsSampleAtOpener({ text }: Outline, error: FenceError): boolean {
  if (error.kind !== 'nested' || isMarkdownLanguage(error.opener.info)) return false;
  return isFollowedByText(text, error.line.end);
}

/** Whether a closed block of code with four backticks would be made to hold the blocks below it. */
function extendsLongFence(error: FenceError): boolean {
  if (error.kind !== 'nested') return false;
  const { excess, info, startsProse } = error.opener;
  return excess !== undefined && !isMarkdownLanguage(info) && !startsProse;
}

/** Whether the fence that seems to have no opener has one, which is read as text or as code. */
function hasMisreadOpener(outline: Outline, error: FenceError, fenceLine: RegExp): boolean {
  if (error.kind !== 'missing opener' && error.kind !== 'stray') return false;
  const closer = error.kind === 'missing opener' ? error.closer : error.line;
  const from = lineStart(outline.text, Math.max(0, closer.start - MAX_OPENER_DISTANCE));
  const above = outline.text.slice(from, closer.start);
  const last = matchesIn(above, fenceLine).at(-1);
  if (!last?.[1]) return false;
  const block = spanAt(getLeafBlocks(outline), from + last.index + last[0].trimEnd().length - 1);
  return block?.kind === 'code' || block?.kind === 'paragraph';
}

/** reStructuredText and AsciiDoc underline a title with as many tildes as it has characters. */
function underlinesTitle({ text }: Outline, { marker, source, start }: FenceLine): boolean {
  if (source !== marker.source || !source.startsWith('~~~~')) return false;
  const above = text.slice(lineStart(text, start - 1), start - 1);
  return /^\p{L}/u.test(above) && above.length === source.length;
}

/** Whether the error takes a fence for what it does not look like, with no typo to show for it. */
function isWeak(error: FenceError): boolean {
  return error.kind === 'missing opener' || (error.kind === 'stray' && !error.line.isFromFormatter);
}

/** Why the errors of one misread span are only reported, if they are. `lines` are its fences. */
export function findDoubt(
  outline: Outline,
  errors: readonly FenceError[],
  lines: readonly FenceLine[],
): string | undefined {
  const ofOpener = firstDefined(errors, (error) =>
    error.kind === 'missing opener'
      ? findOpenerDoubt(outline, error.line, error.closer)
      : undefined,
  );
  if (ofOpener) return ofOpener;
  if (lines.some((line) => line.start === line.host?.start && underlinesTitle(outline, line))) {
    return 'the tildes seem to underline a heading';
  }
  const hasUnclearEnd = (error: FenceError): boolean =>
    splitsSample(outline, error) || endsSampleAtOpener(outline, error) || extendsLongFence(error);
  if (errors.some(hasUnclearEnd)) return 'nothing shows where the sample ends';
  if (errors.some((error) => holdsMostOfDocument(outline, error))) {
    return 'the block may be the document itself';
  }
  if (errors.some((error) => hasMisreadOpener(outline, error, PLAIN_FENCE))) {
    return 'the opener above seems to be indented too far';
  }
  if (errors.some((error) => hasMisreadOpener(outline, error, FENCE_WITH_CODE_SPAN))) {
    return 'the opener above has a backtick in its title, and so needs tildes';
  }
  if (errors.some((error) => hasBulletOnEachLine(outline, error))) {
    return 'each line of the block seems to have a bullet';
  }
  if (errors.some((error) => endsInString(outline, error))) {
    return 'the code would end inside a string';
  }
  if (errors.some((error) => retypesEndOfString(outline, error))) {
    return 'the quotes seem to end a string';
  }
  const isCut = (error: FenceError): boolean =>
    cutsCode(outline, error) ||
    leavesCodeBelow(outline, error) ||
    partsCommentFromCode(outline, error);
  if (errors.some(isCut) || leavesLooseBackticks(errors, lines)) {
    return 'the code seems to go on below';
  }
  if (errors.some((error) => freesPlainText(outline, error))) {
    return 'the text below has lost its Markdown, and its lines would run together';
  }
  const prose = firstDefined(errors, (error) => describeHeldProse(outline, error));
  if (prose) return `the block would hold ${prose}`;
  const explained = new Set(
    errors.flatMap(({ kind, line }) => (kind === 'missing closer' ? [] : line.start)),
  );
  const isGarbled = lines.some(
    (line) => line.kind === 'fence' && GARBLED_INFO.test(line.info) && !explained.has(line.start),
  );
  const isTangled =
    (errors.length > 1 && errors.some(isWeak)) ||
    errors.some((error) => leavesCloserAsOpener(outline, error));
  if (isGarbled || isTangled) return 'other fences here are broken too';
  return errors.some((error) => mayEndSample(outline, error))
    ? 'it may end a sample above'
    : undefined;
}
