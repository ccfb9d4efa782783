// How section tags are spelt and spaced.
import { memoize } from '../../base/lazy.js';
import { insert, replace, type Edit } from '../../base/text/edits.js';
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
import { sourceOf, spanAt } from '../../base/text/span.js';
import type { Document, Proposal } from '../../engine/transform.js';
import { attributesOf } from '../../markdown/blocks/html.js';
import { derive, type Block, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { CLOSING_TAG, mayBeProse, type Marker } from '../recovery/markers.js';
import type { ClassTree } from '../trees/class-tree.js';

const FENCE_LINE = /\n[ \t]*(?:```|~~~)/;

function spellingOf(text: string, tag: Marker, { template }: ClassTree): string {
  const source = sourceOf(text, tag);
  if (source.includes('\n')) return source;
  if (tag.kind === 'close') return /^<\/section\s*>$/i.test(source) ? CLOSING_TAG : source;

  const all = attributesOf(text, tag);
  const attributes = all.map((attribute) => {
    const { name, value } = attribute;
    if (name !== 'class' || /["']/.test(value)) return sourceOf(text, attribute);
    const listed = template?.rules.find(
      (rule) => rule.name.toLowerCase() === value.trim().toLowerCase(),
    );
    return `class="${listed?.name ?? value}"`;
  });
  // Whatever is no attribute would be lost.
  const signs = (typed: string): string => typed.replace(/[\s"']/g, '').toLowerCase();
  const spelt = `<${['section', ...attributes].join(' ')}>`;
  return signs(spelt) === signs(source) ? spelt : source;
}

/** Whether the tag's neighbour at `at` is plain HTML, which needs no blank line. */
export function isHtmlNeighbour({ markup }: Outline, tag: Markup, at: number): boolean {
  const neighbour = spanAt(markup, at);
  return neighbour?.host === tag.host && neighbour.name !== '' && neighbour.name !== 'section';
}

/** Parts a tag from its neighbour. `at` is the end of the upper line. */
export function blankLineAt(at: number): Edit {
  return { ...insert(at, '\n'), reveals: true };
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
    ...(padsAbove ? [blankLineAt(endOfTextBefore(text, tag.start))] : []),
    ...(padsBelow ? [blankLineAt(withTrailingSpaces(text, tag.end))] : []),
  ];
}

function startsLoneTag(text: string, marker: Marker | undefined): boolean {
  return marker !== undefined && marker.kind !== 'comment' && isAloneOnLine(text, marker);
}

const hasFenceLine = derive(({ text }: Outline) =>
  memoize((block: Block): boolean => FENCE_LINE.test(sourceOf(text, block))),
);

/** Whether the HTML block of the tag at the offset has taken in a code fence. */
export function holdsFence(outline: Outline, at: number): boolean {
  const host = spanAt(outline.markup, at)?.host;
  return host !== undefined && hasFenceLine(outline)(host);
}

/** Blank lines that are missing around tags on their own line. */
export function paddingProposals({ outline, isLocked }: Document, tree: ClassTree): Proposal[] {
  const proposals: Proposal[] = [];
  for (const tag of tree.markers) {
    if (tag.kind === 'comment' || isBetweenEmptyLines(outline.text, tag)) continue;
    const edits = padding(outline, tag, tree);
    if (edits.length === 0) continue;
    const message = 'Markdown next to this tag does not render. Put a blank line on each side.';
    proposals.push({ at: tag.start, message, edits });
    // The blank line may turn what follows into code, where tags are text.
    if (!isLocked(tag.start) && holdsFence(outline, tag.start)) break;
  }
  return proposals;
}

export function spellingProposals({ text }: Document, tree: ClassTree): Proposal[] {
  const unusual = tree.markers.filter(({ isUsual, kind }) => !isUsual && kind !== 'comment');
  return unusual.flatMap((tag) => {
    if (tag.names.length === 0 && mayBeProse(text, tag)) return [];
    const spelt = spellingOf(text, tag, tree);
    if (spelt === sourceOf(text, tag)) return [];
    const message = `This tag is spelt unusually. Write ${spelt}.`;
    return [{ at: tag.start, message, edits: [replace(tag, spelt)] }];
  });
}

/** Where the text starts that `paddingProposals` would put a blank line above. */
export function paddedLines(document: Document, tree: ClassTree): Set<number> {
  const edits = paddingProposals(document, tree).flatMap((proposal) => proposal.edits ?? []);
  return new Set(edits.map(({ start }) => skipForward(document.text, start)));
}
