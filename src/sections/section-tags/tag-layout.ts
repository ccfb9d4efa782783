// How section tags are spelt and spaced.
import { memoize } from '../../base/lazy.js';
import { insert, replace, withScope, type Edit } from '../../base/text/edits.js';
import {
  breaksAfter,
  breaksBefore,
  endOfTextBefore,
  isAloneOnLine,
  isCodeIndented,
  skipBack,
  skipForward,
  withTrailingSpaces,
} from '../../base/text/lines.js';
import { sliceSpan, spanAt } from '../../base/text/span.js';
import type { Diagnostic, Document } from '../../engine/transform.js';
import { parseAttributes } from '../../markdown/blocks/html.js';
import { isFenceLine } from '../../markdown/blocks/line-syntax.js';
import {
  derive,
  getLeafBlocks,
  type Block,
  type Markup,
  type Outline,
} from '../../markdown/blocks/outline.js';
import { readsAsProse } from '../../markdown/html/mentions.js';
import { findHtmlScope } from '../../markdown/html/segments.js';
import { CLOSING_TAG, type Marker } from '../recovery/markers.js';
import type { ClassTree } from '../trees/class-tree.js';

function normalizeSpelling(text: string, tag: Marker, { template }: ClassTree): string {
  const source = sliceSpan(text, tag);
  if (source.includes('\n')) return source;
  if (tag.kind === 'close') return /^<\/section\s*>$/i.test(source) ? CLOSING_TAG : source;

  const all = parseAttributes(text, tag);
  const attributes = all.map((attribute) => {
    const { name, value } = attribute;
    if (name !== 'class' || /["']/.test(value)) return sliceSpan(text, attribute);
    const listed = template?.rules.find(
      (rule) => rule.name.toLowerCase() === value.trim().toLowerCase(),
    );
    return `class="${listed?.name ?? value}"`;
  });
  // Whatever is no attribute would be lost.
  const withoutSpacing = (typed: string): string => typed.replace(/[\s"']/g, '').toLowerCase();
  const spelt = `<${['section', ...attributes].join(' ')}>`;
  return withoutSpacing(spelt) === withoutSpacing(source) ? spelt : source;
}

/** Whether the tag's neighbour at `at` is plain HTML, which needs no blank line. */
export function isHtmlNeighbour({ markup }: Outline, tag: Markup, at: number): boolean {
  const neighbour = spanAt(markup, at);
  return neighbour?.host === tag.host && neighbour.name !== '' && neighbour.name !== 'section';
}

/** Inserts a blank line. `at` is the end of the line above it. */
export function blankLineAt(outline: Outline, at: number): Edit {
  const edit: Edit = { ...insert(at, '\n'), changes: 'whitespace' };
  const block = spanAt(getLeafBlocks(outline), at);
  if (!block) return edit;
  // A fence that is read as one again swaps code and prose in all that follows.
  const end = hasFenceLine(outline)(block)
    ? outline.text.length
    : findHtmlScope(outline, block).end;
  return withScope(edit, { start: block.start, end });
}

function isBetweenEmptyLines(text: string, { start, end }: Marker): boolean {
  return text.endsWith('\n\n', start) && text.startsWith('\n\n', end);
}

function padding(outline: Outline, { markup: tag }: Marker, { markers }: ClassTree): Edit[] {
  const { text } = outline;
  if (tag.host.parent || tag.host.kind !== 'html') return [];
  if (!isAloneOnLine(text, tag) || isCodeIndented(text, tag.start)) return [];

  const above = skipBack(text, tag.start) - 1;
  const below = skipForward(text, tag.end);
  const padsAbove = breaksBefore(text, tag.start) < 2 && !isHtmlNeighbour(outline, tag, above);
  const padsBelow =
    breaksAfter(text, tag.end) < 2 &&
    !isHtmlNeighbour(outline, tag, below) &&
    !isCodeIndented(text, below) &&
    // The gap above a closing comment is that comment's, and one gap needs one blank line.
    !(tag.kind === 'close' && spanAt(markers, below)?.kind === 'comment') &&
    !startsLoneTag(text, spanAt(markers, below));
  return [
    ...(padsAbove ? [blankLineAt(outline, endOfTextBefore(text, tag.start))] : []),
    ...(padsBelow ? [blankLineAt(outline, withTrailingSpaces(text, tag.end))] : []),
  ];
}

function startsLoneTag(text: string, marker: Marker | undefined): boolean {
  return marker !== undefined && marker.kind !== 'comment' && isAloneOnLine(text, marker);
}

const hasFenceLine = derive(({ text }: Outline) =>
  memoize((block: Block): boolean => sliceSpan(text, block).split('\n').some(isFenceLine)),
);

/** Whether the HTML block of the tag at the offset has taken in a code fence. */
export function holdsFence(outline: Outline, at: number): boolean {
  const host = spanAt(outline.markup, at)?.host;
  return host !== undefined && hasFenceLine(outline)(host);
}

/** Blank lines that are missing around tags on their own line. */
export function checkPadding({ outline, isLocked }: Document, tree: ClassTree): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const tag of tree.markers) {
    if (tag.kind === 'comment' || isBetweenEmptyLines(outline.text, tag)) continue;
    const edits = padding(outline, tag, tree);
    if (edits.length === 0) continue;
    const message = 'Markdown next to this tag does not render. Put a blank line on each side.';
    diagnostics.push({ at: tag.start, message, edits });
    // The blank line may turn what follows into code, where tags are text.
    if (!isLocked(tag.start) && holdsFence(outline, tag.start)) break;
  }
  return diagnostics;
}

export function checkSpelling({ text }: Document, tree: ClassTree): Diagnostic[] {
  const unusual = tree.markers.filter(({ isUsual, kind }) => !isUsual && kind !== 'comment');
  return unusual.flatMap((tag) => {
    if (tag.names.length === 0 && readsAsProse(text, tag.markup)) return [];
    const spelt = normalizeSpelling(text, tag, tree);
    if (spelt === sliceSpan(text, tag)) return [];
    const message = `This tag is spelt unusually. Write ${spelt}.`;
    return [{ at: tag.start, message, edits: [replace(tag, spelt)] }];
  });
}

/** The offsets of the text that `checkPadding` puts a blank line above. */
export function paddedLines(document: Document, tree: ClassTree): Set<number> {
  const edits = checkPadding(document, tree).flatMap((diagnostic) => diagnostic.edits ?? []);
  return new Set(edits.map(({ start }) => skipForward(document.text, start)));
}
