// The message and the edits for each kind of fence error.
import { takeWhile } from '../../base/collections.js';
import { insert, replace, type Edit } from '../../base/text/edits.js';
import {
  breaksAfter,
  breaksBefore,
  linesIn,
  skipBack,
  skipForward,
  type Line,
} from '../../base/text/lines.js';
import { linesBetween } from '../../base/text/positions.js';
import type { Span } from '../../base/text/span.js';
import { removeBlocks } from '../../markdown/blocks/block-edits.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import type { Fix } from '../search/diagnose.js';
import type { FenceError } from './branches.js';
import { getIntendedMarker, isInContainer, measureIndent, type FenceLine } from './fence-lines.js';
import { isSurelyLanguage } from './languages.js';

type UnplacedFix = Omit<Fix, 'place'>;

/** What zsh prints behind a file with no last line break, an editor's empty bold text, or a dead key's accent. */
const STRAY_SIGNS = /^(?:%|\*{4}|\p{Sk})$/u;
const WHOLE_STATEMENT = /^\s*(?:\/\/|[^\s)\]}].*;\s*$)/;

/** What a further line needs in front, to stand in the same list item or quote as the fence. */
function getFencePrefix({ source, start, marker, kind }: FenceLine): string {
  const length = kind === 'glued' ? skipForward(source, 0, ' \t>') : marker.start - start;
  return source.slice(0, length).replace(/[^>\t]/g, ' ');
}

/** ", so the next 3 lines show as code", for the lines of the block below `line`. */
function describeEffect(outline: Outline, { host }: FenceLine, line: Span): string {
  const lines = host?.kind === 'fence' ? linesBetween(outline, line.end, host.end) : 0;
  if (lines === 0) return '';
  return `, so the next ${lines === 1 ? 'line shows' : `${lines} lines show`} as code`;
}

function indentCode(text: string, opener: FenceLine, closer: FenceLine): Edit[] {
  const prefix = getFencePrefix(opener);
  const code = linesIn(text, { start: opener.end + 1, end: closer.start });
  const least = code.reduce(
    (width, { source }) => Math.min(width, measureIndent(source, opener.quoteDepth) ?? Infinity),
    Infinity,
  );
  const padding = least < opener.itemIndent ? ' '.repeat(opener.indent - least) : '';
  // Code that starts in line with its fence stays as far as it keeps within it.
  const measure = ({ source }: Line): number => measureIndent(source, opener.quoteDepth) ?? -1;
  const startsInPlace = code[0] !== undefined && measure(code[0]) === opener.indent;
  const inPlace = startsInPlace ? takeWhile(code, 0, (line) => measure(line) >= opener.indent) : [];
  // A whole statement or a comment has no lines below it that would have to move with it.
  const outside = code.filter((line) => !isInContainer(line, opener));
  const haveSlipped =
    isInContainer(closer, opener) && outside.every(({ source }) => WHOLE_STATEMENT.test(source));
  const moved = haveSlipped ? outside : code.slice(inPlace.length);
  const edits = moved.flatMap(({ source, start, end }) => {
    const indent = measureIndent(source, opener.quoteDepth);
    if (indent === undefined) {
      // The line may have some of the quote markers already.
      const margin = { start, end: start + (/^(?:[ \t]*> ?)*/.exec(source)?.[0].length ?? 0) };
      return [replace(margin, margin.end < end ? prefix : prefix.trimEnd())];
    }
    const inner = opener.quoteDepth > 0 ? end - source.replace(/^[ \t]*> ?/, '').length : start;
    return padding && indent < Infinity ? [insert(inner, padding)] : [];
  });
  if (isInContainer(closer, opener)) return edits;
  return [...edits, replace({ start: closer.start, end: closer.marker.start }, prefix)];
}

function lengthenMarkers(text: string, opener: FenceLine, closer: FenceLine): Edit[] {
  const character = opener.marker.source.charAt(0);
  const runs =
    text.slice(opener.end, closer.start).match(new RegExp(`${character}{3,}`, 'g')) ?? [];
  const longest = runs.reduce((length, run) => Math.max(length, run.length), 3);
  return [opener, closer].map(({ marker }) => replace(marker, character.repeat(longest + 1)));
}

function retypeCloser(outline: Outline, opener: FenceLine, line: FenceLine): UnplacedFix {
  const { text } = outline;
  const [marker, typed] = [getIntendedMarker(opener), line.marker.source];
  const effect = describeEffect(outline, opener, line);
  const isOpenerTooLong =
    line.kind === 'fence' &&
    typed.length < marker.length &&
    marker.startsWith(typed) &&
    !text.slice(opener.end, line.start).includes(typed);
  if (isOpenerTooLong) {
    return {
      at: opener.marker.start,
      problem: `This fence has more marks than its end${effect}`,
      action: `Write ${typed}`,
      edits: [replace(opener.marker, typed)],
    };
  }

  const at = line.marker.start;
  const problem = `This line does not close the fence above${effect}`;
  if (line.kind === 'fence' && !line.info && typed.startsWith(marker)) {
    const edits = [replace({ start: line.start, end: at }, getFencePrefix(opener))];
    return { at, problem, action: 'Indent it as that is', edits };
  }
  const edits = [replace({ start: at, end: skipBack(text, line.end) }, marker)];
  return { at, problem, action: `Write ${marker}`, edits };
}

function removeFenceLine(text: string, line: FenceLine): Edit[] {
  // With no blank line beside it, the line may be all that parts two paragraphs.
  const isWedged = breaksBefore(text, line.start) < 2 && breaksAfter(text, line.end) < 2;
  if (isWedged || line.quoteDepth > 0) return [replace(line, getFencePrefix(line).trimEnd())];
  return removeBlocks(text, [line]);
}

function breakLine(text: string, at: number, prefix: string): Edit {
  const gap = { start: skipBack(text, at, ' \t'), end: skipForward(text, at, ' \t') };
  return replace(gap, `\n${prefix}`);
}

function fixOpener(text: string, error: Exclude<FenceError, { opener: FenceLine }>): UnplacedFix {
  if (error.kind === 'missing opener') {
    const { closer, line } = error;
    const marker = getIntendedMarker(closer);
    return {
      at: closer.marker.start,
      problem: 'This fence ends code that no fence opens, so the text below shows as code',
      action: `Insert ${marker} above the code`,
      edits: [insert(line.start, `${getFencePrefix(closer)}${marker}\n`)],
    };
  }

  const { kind, line } = error;
  const at = line.marker.start;
  if (kind === 'sentence') {
    const problem =
      'This sentence starts with backticks, so it opens a code block and does not show';
    const edits = Array.from(line.marker.source, (_, index) => insert(at + index, '\\'));
    return { at, problem, action: 'Escape them', edits };
  }
  if (kind === 'doubled opener') {
    const edits = [replace({ start: line.start, end: line.end + 1 })];
    return {
      at,
      problem: 'This fence repeats the one above, so it shows in the code',
      action: 'Remove it',
      edits,
    };
  }
  if (kind === 'stray') {
    const problem = 'This fence opens a code block by mistake';
    return { at, problem, action: 'Remove it', edits: removeFenceLine(text, line) };
  }
  const problem = 'This line opens no fence, so its code shows as text';
  const before = text.slice(line.start, at).trim();
  if (line.kind === 'glued' && !line.info && isSurelyLanguage(before)) {
    const edits = [insert(skipForward(text, line.start), line.marker.source), replace(line.marker)];
    return { at, problem, action: 'Put the fence before its language', edits };
  }
  if (line.kind === 'glued') {
    const edits = [breakLine(text, at, getFencePrefix(line))];
    return { at, problem, action: 'Put the fence on a line of its own', edits };
  }
  const marker = getIntendedMarker(line);
  // In ```sh`` the backticks behind the language go too.
  const rest = { start: line.marker.end + line.info.length, end: line.end };
  const edit = line.marker.source === marker ? replace(rest) : replace(line.marker, marker);
  return { at, problem, action: `Write ${marker}`, edits: [edit] };
}

function fixCloser(
  outline: Outline,
  error: Extract<FenceError, { opener: FenceLine }>,
): UnplacedFix {
  const { text } = outline;
  const { opener } = error;
  const at = opener.marker.start;
  const [prefix, marker] = [getFencePrefix(opener), getIntendedMarker(opener)];
  const effect = describeEffect(outline, opener, error.line);
  switch (error.kind) {
    case 'missing closer':
      return {
        at,
        problem: `This fence is never closed${effect}`,
        action: `Insert ${marker}`,
        edits: [insert(error.line.end, `\n${prefix}${marker}`)],
      };
    case 'mistyped closer':
      return retypeCloser(outline, opener, error.line);
    case 'glued closer':
    case 'text after closer': {
      const { start, end } = error.line.marker;
      const problem = `This fence shares its line and closes nothing${effect}`;
      if (error.kind === 'text after closer' && STRAY_SIGNS.test(error.line.info)) {
        const edits = [replace({ start: end, end: error.line.end })];
        return { at: start, problem, action: `Remove the ${error.line.info} behind it`, edits };
      }
      return {
        at: start,
        problem,
        action: 'Put it on a line of its own',
        edits: [breakLine(text, error.kind === 'glued closer' ? start : end, prefix)],
      };
    }
    case 'outdented':
      return {
        at,
        problem: "This block's lines leave its list item or quote, so the block ends too early",
        action: 'Indent them as the fence is',
        edits: indentCode(text, opener, error.line),
      };
    case 'nested':
      return {
        at,
        problem: 'This block shows a fence, whose end closes it too early',
        action: 'Give the outer fence more marks',
        edits: lengthenMarkers(text, opener, error.line),
      };
  }
}

export function buildFenceFix(outline: Outline, error: FenceError): Fix {
  const fix = 'opener' in error ? fixCloser(outline, error) : fixOpener(outline.text, error);
  return { ...fix, place: error.line.start };
}
