import type { Copy } from '../base/text/edits.js';
import { startsLine } from '../base/text/lines.js';
import { uncovered } from '../base/text/offsets.js';
import { merged, sliceSpan, type Span } from '../base/text/span.js';
import { commentBody, parseAttributes } from '../markdown/blocks/html.js';
import { isFenceLine } from '../markdown/blocks/line-syntax.js';
import type { Markup, Outline } from '../markdown/blocks/outline.js';
import { getAnchorLinks } from '../markdown/links/anchors.js';
import type { Change } from './change.js';

/** Markup that carries structure and no content. */
function isMarker(text: string, markup: Markup): boolean {
  if (markup.kind === 'comment') return /^[./\\<]/.test(commentBody(text, markup));
  if (markup.kind === 'unfinished') return false;
  const attributes = parseAttributes(text, markup);
  return markup.kind === 'close' || markup.name === 'section' || attributes.length === 0;
}

function hasText(text: string, span: Span): boolean {
  const source = sliceSpan(text, span);
  const firstLine = startsLine(text, span.start, ' \t>') ? /^[ \t>]*/ : /^/;
  return /[^ \t\n]/.test(source.replace(firstLine, '').replace(/\n[ \t>]*/g, ''));
}

/** Whether the text has no word but the name of a tag or the language of a fence. */
function isSyntax(source: string): boolean {
  const rest = source.replace(/[<\\/][ ]*[a-z][a-z\d]*|[`~]{3}[ \t]*[\w+#-]+$/gi, '');
  return !/[\p{L}\p{N}]/u.test(rest);
}

/** The text that was not copied and is neither white space, a marker nor owned by a directive. */
function uncopiedContent(outline: Outline, copies: Copy[], owned: readonly Span[]): string[] {
  const { text, markup } = outline;
  const gaps = uncovered({ start: 0, end: text.length }, copies);
  const without = (spans: Span[], excused: Span[]): Span[] =>
    spans.flatMap((span) => uncovered(span, excused)).filter((span) => hasText(text, span));

  const touched = markup.filter((span) => uncovered(span, copies).length > 0);
  const markers = touched.filter((candidate) => isMarker(text, candidate));
  const rest = without(gaps, merged([...markers, ...owned]));
  // The number that tells repeated headings apart is checked with the anchors.
  const hasNumber = rest.some((span) => /^-?\d+$/.test(sliceSpan(text, span)));
  const anchors = hasNumber ? getAnchorLinks(outline).map(({ url }) => url) : [];
  const numbers = anchors.flatMap((url) => {
    const suffix = /-\d+$/.exec(sliceSpan(text, url));
    return suffix ? [{ start: url.start + suffix.index, end: url.end }] : [];
  });
  return without(rest, numbers).map((span) => sliceSpan(text, span).trim());
}

function excerpt(content: string): string {
  return JSON.stringify(content.slice(0, 40));
}

/** How the change would lose, double or invent content, if it would. Only a bug can do that. */
export function verify(
  change: Change,
  ownedBefore: Span[],
  ownedAfter: Span[],
): string | undefined {
  const { before, after, edits, backward, forward } = change;

  const repeatsOpener = (source: string): boolean =>
    isFenceLine(source) && after.text.includes(source);
  const repairsPage = edits.some(({ scope }) => scope);
  const isContent = (source: string): boolean => !repairsPage || !isSyntax(source);

  const lost = uncopiedContent(before, forward, ownedBefore)
    .filter(isContent)
    .find((source) => !(repairsPage && repeatsOpener(source)));
  if (lost !== undefined) return `the text ${excerpt(lost)} would be lost`;

  if (forward.some((copy, index) => copy.start < (forward[index - 1]?.end ?? 0))) {
    return 'some text would be doubled';
  }

  const scaffolded = edits
    .flatMap((edit) => (edit.scaffolds ? edit.parts : []))
    .filter((part) => typeof part === 'string')
    .join('');
  const added = uncopiedContent(after, backward, ownedAfter);
  const invented = added.filter(isContent).find((content) => !scaffolded.includes(content));
  return invented && `the text ${excerpt(invented)} would be invented`;
}
