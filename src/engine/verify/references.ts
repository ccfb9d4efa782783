// References and anchors join distant parts of a document, so they are checked on all of it.
import { listEdits, listScopes } from '../../base/text/edits.js';
import { exactOffset, nearestOffset } from '../../base/text/offsets.js';
import {
  merged,
  overlapping,
  sliceSpan,
  spanAt,
  startingIn,
  type Span,
} from '../../base/text/span.js';
import { getDefinitionsByLabel } from '../../markdown/blocks/definitions.js';
import { getLeafBlocks, type Outline } from '../../markdown/blocks/outline.js';
import { getInlines } from '../../markdown/inlines/content.js';
import { getAnchorLinks, getAnchorTargets, headingsBySlug } from '../../markdown/links/anchors.js';
import { getHeadings } from '../../markdown/links/headings.js';
import type { Change } from '../change.js';

function checkDefinitions({ before, after, forward, edits }: Change): string | undefined {
  const scopes = listScopes(edits);
  const definitions = getDefinitionsByLabel(after);
  for (const [label, { block, target }] of getDefinitionsByLabel(before)) {
    if (spanAt(scopes, block.start)) continue;
    const now = definitions.get(label);
    const isSame = now?.block.start === exactOffset(forward, block.start);
    const isReaddressed = (): boolean =>
      overlapping(merged(listEdits(edits, 'address')), block).length > 0;
    // A footnote's text is on the page, and is checked with the page.
    const mayDiffer = (): boolean => isSame && (block.kind === 'footnote' || isReaddressed());
    if (!now || (now.target !== target && !mayDiffer())) {
      return `the reference [${label.toLowerCase()}] would resolve to another definition`;
    }
  }
  return undefined;
}

function listReferences(outline: Outline, other: Outline): Span[] {
  const labels = getDefinitionsByLabel(other);
  if ([...getDefinitionsByLabel(outline).keys()].every((label) => labels.has(label))) return [];
  return getLeafBlocks(outline)
    .flatMap((block) => getInlines(outline, block))
    .filter(({ label }) => label !== undefined && !labels.has(label));
}

/** The old text that becomes a link, or stops being one, as its definition comes or goes. */
export function findAffectedReferences({ before, after, backward }: Change): Span[] {
  const revived = listReferences(after, before).map(({ start, end }) => ({
    start: nearestOffset(backward, start),
    end: nearestOffset(backward, end - 1) + 1,
  }));
  return [...revived, ...listReferences(before, after)];
}

function hasSameHeadings({ before, after, forward }: Change): boolean {
  const [old, now] = [getHeadings(before), getHeadings(after)];
  return (
    old.length === now.length &&
    old.every((heading, index) => {
      const other = now[index] ?? heading;
      const isSameText =
        sliceSpan(before.text, heading.content) === sliceSpan(after.text, other.content);
      return isSameText && exactOffset(forward, heading.start) === other.start;
    })
  );
}

/** The anchors whose heading gets another by the change, each with the new one. */
export function findRenamedAnchors(change: Change): Map<string, string> {
  const { before, after, forward } = change;
  const renamed = new Map<string, string>();
  if (hasSameHeadings(change)) return renamed;
  const slugAt = new Map([...headingsBySlug(after)].map(([slug, { start }]) => [start, slug]));
  for (const [slug, { start }] of headingsBySlug(before)) {
    const newSlug = slugAt.get(exactOffset(forward, start) ?? -1);
    if (newSlug !== undefined && newSlug !== slug) renamed.set(slug, newSlug);
  }
  return renamed;
}

/** After a move or a new section, each link must still lead to its heading. */
function checkAnchorLinks(change: Change): string | undefined {
  const { before, after, forward } = change;
  if (getAnchorLinks(before).length === 0) return undefined;
  const renamed = findRenamedAnchors(change);
  const slugAt = new Map(getAnchorLinks(after).map(({ url, slug }) => [url.start, slug]));
  const lost = getAnchorLinks(before).find(
    ({ url, slug }) =>
      renamed.has(slug) && slugAt.get(exactOffset(forward, url.start) ?? -1) !== renamed.get(slug),
  );
  return lost && `the link to #${lost.slug} would lead to another heading`;
}

/** Only a heading that its author typed, and that a block had swallowed, may take another's anchor. */
function checkAnchors(change: Change): string | undefined {
  const { before, after, backward } = change;
  for (const slug of findRenamedAnchors(change).keys()) {
    const taker = headingsBySlug(after).get(slug);
    if (!taker) {
      const isLinked = getAnchorLinks(before).some((link) => link.slug === slug);
      if (isLinked) return `the link to #${slug} would lead nowhere`;
      continue;
    }
    const old = spanAt(getLeafBlocks(before), exactOffset(backward, taker.start) ?? -1);
    if (!old || old.kind === 'paragraph') return `another heading would take the anchor #${slug}`;
  }
  return undefined;
}

/**
 * The `id` or `name` of a tag is gone if the tag comes to show in a code span. A fence may hold it
 * for a while, until the fences below are repaired too.
 */
function checkNamedAnchors({ before, after, forward, edits }: Change): string | undefined {
  const isInCodeSpan = (at: number): boolean =>
    !spanAt(after.markup, at) && spanAt(getLeafBlocks(after), at)?.kind !== 'fence';
  const mayLoseTag = listScopes(edits).some((scope) =>
    startingIn(before.markup, scope).some(({ start }) =>
      isInCodeSpan(nearestOffset(forward, start)),
    ),
  );
  if (!mayLoseTag) return undefined;
  const isLost = (slug: string): boolean =>
    spanAt(before.markup, getAnchorTargets(before).get(slug) ?? -1) !== undefined &&
    !getAnchorTargets(after).has(slug);
  const lost = getAnchorLinks(after).find(({ slug }) => isLost(slug));
  return lost && `the link to #${lost.slug} would lead nowhere`;
}

export function checkReferences(change: Change): string | undefined {
  const rearranges = change.edits.some(
    ({ changes }) => changes === 'move' || changes === 'generated',
  );
  return (
    checkDefinitions(change) ??
    checkNamedAnchors(change) ??
    (rearranges ? checkAnchorLinks(change) : checkAnchors(change))
  );
}
