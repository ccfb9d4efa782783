// Markdown directly below a line of HTML is a part of that HTML block, and shows as it is typed.
import { declare, insert, replace, withScope, type Edit } from '../../base/text/edits.js';
import {
  indentAt,
  isAloneOnLine,
  isBlank,
  lineStart,
  measureWidth,
  skipBack,
  skipForward,
  startsLine,
  type Line,
} from '../../base/text/lines.js';
import { sliceSpan, spanAt, startingIn } from '../../base/text/span.js';
import type { Diagnostic } from '../../engine/transform.js';
import { isIgnoredInParagraph } from '../../markdown/blocks/element-kinds.js';
import { maskTags } from '../../markdown/blocks/html.js';
import {
  findHtmlBlockEnd,
  HEADING_WITH_TEXT,
  isFenceLine,
  isThematicBreak,
  LIST_MARKER,
} from '../../markdown/blocks/line-syntax.js';
import { getLinePrefix } from '../../markdown/blocks/margins.js';
import {
  getLeafBlocks,
  type Block,
  type Markup,
  type Outline,
} from '../../markdown/blocks/outline.js';
import { elementByTag, endsInSlash } from '../../markdown/html/elements.js';
import { findHtmlScope, isAnchor } from '../../markdown/html/segments.js';
import { getInlines } from '../../markdown/inlines/content.js';
import { getRegions } from '../../markdown/regions/regions.js';
import { isTemplated } from '../../markdown/regions/template-blocks.js';
import type { MisreadSpan } from '../search/diagnose.js';
import {
  detectSyntax,
  findLaterRawBlocks,
  findRawLines,
  hasInlineSyntax,
  isTagline,
  needsTags,
  type RawLines,
} from './raw-lines.js';

function describeProblem(syntax: string): string {
  return `This ${syntax} stands directly below HTML, so it shows as it is typed.`;
}

/** Takes from each line as much indentation as the first has beyond the prefix. */
function outdent(text: string, lines: readonly Line[], prefix: string): Edit[] {
  const width = indentAt(text, lines[0]?.start ?? 0);
  return lines.map(({ start }) => {
    const indent = ' '.repeat(Math.max(0, indentAt(text, start) - width));
    return replace({ start: lineStart(text, start), end: start }, prefix + indent);
  });
}

/** A generator would remove a blank line below its start marker, so that goes above the marker. */
function findPlaceForBlankLine(outline: Outline, block: Block, start: number): number {
  const { text, markup } = outline;
  const above = spanAt(markup, skipBack(text, start) - 1);
  const isStartMarker = above && spanAt(getRegions(outline).spans, start)?.start === above.start;
  return lineStart(
    text,
    isStartMarker && above.start > block.start && startsLine(text, above.start)
      ? above.start
      : start,
  );
}

/** A browser ignores these end tags in a paragraph that starts within their element. */
function findTrappedEndTags(outline: Outline, block: Block, start: number): Markup[] {
  return startingIn(outline.markup, { start, end: block.end }).filter(
    (tag) =>
      isIgnoredInParagraph(tag.name) && (elementByTag(outline).get(tag)?.start ?? start) < start,
  );
}

/** What a person must do, where a blank line would not give the page that was meant. */
function findAdvice(
  outline: Outline,
  block: Block,
  run: RawLines,
  syntax: string,
): string | undefined {
  const { text } = outline;
  const { lines } = run;
  const start = lines[0]?.start ?? block.start;
  if (syntax === 'fence' && wouldBeCode(text, block, start)) {
    return 'Outdent it below a blank line, by hand.';
  }
  // As a paragraph, a label would drop below its arrow, and a tagline lose its alignment.
  const tagAbove = spanAt(outline.markup, skipBack(text, start) - 1);
  const isLabel = tagAbove?.name === 'summary' && tagAbove.kind === 'open';
  // Below a blank line, a dash that now reads as text would start a list.
  const first = lines[0]?.source ?? '';
  const wouldStartList = LIST_MARKER.test(first) && !isThematicBreak(first);
  if (syntax === 'Markdown' && (isLabel || isTagline(run) || wouldStartList)) {
    return 'Write it with tags, by hand.';
  }
  // These items would stand outside the one that they are indented for.
  const blockAbove = spanAt(getLeafBlocks(outline), lineStart(text, block.start) - 2);
  const cutsList = blockAbove?.parent?.kind === 'item' && !block.parent;
  if (syntax === 'list' && cutsList && indentAt(text, start) > 1) {
    return 'Join that HTML to the item above it, by hand.';
  }
  if (findTrappedEndTags(outline, block, start).some((tag) => !isAloneOnLine(text, tag))) {
    return 'Put blank lines above and below it, by hand.';
  }
  const fences = lines.filter(({ source }) => isFenceLine(source));
  const endsCode =
    fences.length === 1 && fences[0]?.end === block.end && /^[`~]+$/.test(fences[0].source);
  return endsCode ? 'It seems to end a code block: correct its start by hand.' : undefined;
}

function wouldBeCode(text: string, block: Block, start: number): boolean {
  const margin = block.parent ? measureWidth(getLinePrefix(text, block)) : 0;
  return indentAt(text, start) - margin > 3;
}

/** Once the fence ends a block, a tag that is indented below it would start indented code. */
function outdentHtmlBelowCode(text: string, block: Block, lines: readonly Line[]): Edit[] {
  const last = lines.at(-1);
  if (!last || lines.length < 2 || last.end >= block.end || !isFenceLine(last.source)) return [];
  const margin = { start: last.end + 1, end: skipForward(text, last.end) };
  return wouldBeCode(text, block, margin.end) ? [replace(margin, getLinePrefix(text, block))] : [];
}

function diagnoseRun(outline: Outline, block: Block, run: RawLines, syntax: string): MisreadSpan {
  const { text } = outline;
  const { lines } = run;
  const start = lines[0]?.start ?? block.start;
  const prefix = getLinePrefix(text, block);
  const advice = findAdvice(outline, block, run, syntax);
  if (advice !== undefined) {
    const message = `${describeProblem(syntax)} ${advice}`;
    return { start, end: block.end, diagnostics: [{ at: start, message }] };
  }

  // A fence that is not read as one swaps code and prose in all that follows.
  const place = findPlaceForBlankLine(outline, block, start);
  const scope = {
    start,
    end: syntax === 'fence' ? text.length : findHtmlScope(outline, block).end,
  };
  const later = block.parent ? [] : findLaterRawBlocks(text, scope);
  const edits = declare('whitespace', [
    insert(place, `${prefix.trimEnd()}\n`),
    ...(wouldBeCode(text, block, start) ? outdent(text, lines, prefix) : []),
    ...outdentHtmlBelowCode(text, block, lines),
    ...findTrappedEndTags(outline, block, start).map((tag) =>
      insert(lineStart(text, tag.start), `${prefix.trimEnd()}\n`),
    ),
    ...later.map((line) => insert(line.start, '\n')),
  ]).map((edit) => withScope(edit, scope));
  const report = (at: number, noun: string): Diagnostic => ({
    at,
    message: `${describeProblem(noun)} Insert a blank line.`,
    edits,
  });
  const diagnostics = [
    report(start, syntax),
    ...later.map((line) => report(line.start, isFenceLine(line.source) ? 'fence' : 'heading')),
  ];
  return { start, end: syntax === 'fence' ? scope.end : block.end, diagnostics };
}

function checkBlock(outline: Outline, block: Block): MisreadSpan | undefined {
  for (const run of findRawLines(outline, block)) {
    const syntax = needsTags(outline, run) ? undefined : detectSyntax(outline, run);
    if (!syntax) continue;
    if (!isTemplated(run.lines[0]?.source ?? '')) return diagnoseRun(outline, block, run, syntax);
    // This fence is the template's, and the next run would start at its closer.
    if (syntax === 'fence') return undefined;
  }
  return undefined;
}

/** Once `<a name="x">` has its end tag, its line starts a paragraph and no HTML block. */
function startsWithUnclosedAnchor(outline: Outline, block: Block): boolean {
  const { text, markup } = outline;
  const tag = spanAt(markup, block.start);
  if (!tag || !isAnchor(text, tag)) return false;
  return !endsInSlash(text, tag) && !elementByTag(outline).has(tag);
}

/** The rest of a line that starts with a comment is HTML too. The comment may be a tool's marker. */
function checkAfterComment(outline: Outline, block: Block): MisreadSpan | undefined {
  const { text, markup } = outline;
  const comment = spanAt(markup, block.start);
  if (comment?.kind !== 'comment' || comment.end === block.end) return undefined;
  const rest = maskTags(text.slice(comment.end, block.end), '<>');
  if (
    rest.includes('-->') ||
    !(hasInlineSyntax(outline, rest) || HEADING_WITH_TEXT.test(rest.trim()))
  ) {
    return undefined;
  }
  const start = skipForward(text, comment.end);
  const message =
    'This Markdown follows a comment that starts its line, so it shows as it is typed. Put it on a line of its own, by hand.';
  return { start, end: block.end, diagnostics: [{ at: start, message }] };
}

/** A blank line in a `<pre>` ends the HTML block around it, unless the `<pre>` starts its own. */
function checkInnerPre(outline: Outline, block: Block): MisreadSpan | undefined {
  const { text } = outline;
  const tag = startingIn(outline.markup, block).findLast(({ name }) => name === 'pre');
  const element =
    tag?.kind === 'open' && tag.start > block.start ? elementByTag(outline).get(tag) : undefined;
  if (!element || block.parent || lineStart(text, element.start) !== element.start) {
    return undefined;
  }
  if (isBlank(text.slice(element.open.end, block.end))) return undefined;

  // Only emphasis that its author never meant shows that the code is damaged.
  const misread = startingIn(getLeafBlocks(outline), { start: block.end, end: element.end });
  const kinds = new Set(
    misread.flatMap((leaf) => [leaf, ...getInlines(outline, leaf)]).map(({ kind }) => kind),
  );
  if (kinds.has('fence') || kinds.has('link') || !(kinds.has('emphasis') || kinds.has('strong'))) {
    return undefined;
  }
  const scope = { start: element.start, end: element.close.host.end };
  const edits = declare('whitespace', [withScope(insert(scope.start, '\n'), scope)]);
  const message =
    'A blank line ends this <pre>, so the rest of its code is read as Markdown. Insert a blank line above it.';
  return { ...scope, diagnostics: [{ at: scope.start, message, edits }] };
}

export function findRawMarkdown(outline: Outline): MisreadSpan[] {
  const { text, blocks } = outline;
  const found: MisreadSpan[] = [];
  for (const block of blocks) {
    if (block.kind !== 'html' || block.start < (found.at(-1)?.end ?? 0)) continue;
    const source = sliceSpan(text, block);
    const isDelimited = findHtmlBlockEnd(source) !== undefined;
    if (
      !isDelimited &&
      (!/\n[ \t]*[^\s<]/.test(source) || startsWithUnclosedAnchor(outline, block))
    ) {
      continue;
    }
    const span = isDelimited
      ? checkAfterComment(outline, block)
      : (checkBlock(outline, block) ?? checkInnerPre(outline, block));
    if (span) found.push(span);
  }
  return found;
}
