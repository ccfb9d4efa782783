// Markdown reads a line by its neighbours, so an edit that loses no text can still change what
// other text means. These checks find that.
import { countLeading } from '../base/collections.js';
import type { Copy } from '../base/text/edits.js';
import { exactOffset, nearestOffset, uncovered } from '../base/text/offsets.js';
import { sliceSpan, spanAt, type Span } from '../base/text/span.js';
import { hasSurplusCell } from '../markdown/blocks/cells.js';
import { getDefinitionsByLabel } from '../markdown/blocks/definitions.js';
import {
  getLeafBlocks,
  isCode,
  listContainers,
  type Block,
  type Outline,
} from '../markdown/blocks/outline.js';
import { getAnchorLinks, headingsBySlug, mayHaveAnchorLinks } from '../markdown/links/anchors.js';
import type { Change } from './change.js';
import { findPageRegression, listScopes } from './page-check.js';
import type { Diagnostic } from './transform.js';

function isReadAlike(old: Block, now: Block | undefined): boolean {
  if (old.kind === 'html') return now?.kind !== 'code';
  return now?.kind === old.kind && listContainers(now).length === listContainers(old).length;
}

function isCopyOf(old: Block, { start, end, from }: Copy, now: Block): boolean {
  const shift = from - start;
  const isSameSpan =
    old.end <= end && now.start === old.start + shift && now.end === old.end + shift;
  return (
    isSameSpan && now.kind === old.kind && (!(old.parent ?? now.parent) || isReadAlike(old, now))
  );
}

function changedBlock(
  { before, after, forward }: Change,
  owned: readonly Span[],
  scopes: readonly Span[] = [],
): string | undefined {
  const blockNowAt = (at: number): Block | undefined => spanAt(getLeafBlocks(after), at);
  const leaves = getLeafBlocks(after);
  let next = 0;
  for (const block of getLeafBlocks(before)) {
    // Nearly every block is copied whole, and is the next of the new text.
    const copy = spanAt(forward, block.start);
    const duplicate = leaves[next];
    if (copy && duplicate && isCopyOf(block, copy, duplicate)) {
      next++;
      continue;
    }
    const end = nearestOffset(forward, block.end - 1);
    next = countLeading(leaves, (leaf) => leaf.start <= end);
    if (spanAt(owned, block.start) ?? spanAt(scopes, block.end - 1)) continue;
    const ends = [block.start, block.end - 1].flatMap((at) => exactOffset(forward, at) ?? []);
    const isAlike = (at: number): boolean => {
      const now = blockNowAt(at);
      if (!now || !isReadAlike(block, now)) return block.kind === 'html' && !now;
      return !isCode(block) || sliceSpan(before.text, block) === sliceSpan(after.text, now);
    };
    if (!ends.every(isAlike)) return `a nearby block (${block.kind}) would be read differently`;
  }
  return undefined;
}

/** In a scope, a tag may turn out to be a part of a fence or a code span. */
function hiddenMarkup(
  { before, after, forward }: Change,
  scopes: readonly Span[] = [],
): string | undefined {
  const isHidden = before.markup.some(({ start, kind }) => {
    const now = kind === 'unfinished' ? undefined : exactOffset(forward, start);
    if (now === undefined || spanAt(after.markup, now)?.start === now) return false;
    return !spanAt(scopes, start) || spanAt(getLeafBlocks(after), now)?.kind === 'code';
  });
  return isHidden ? 'a nearby tag would be read as text' : undefined;
}

/** A tag that is put after a backslash, or into a comment or raw text, is no tag. */
function inertMarker({ after, backward }: Change): string | undefined {
  const added = uncovered({ start: 0, end: after.text.length }, backward);
  const isInert = added.some((span) =>
    [...sliceSpan(after.text, span).matchAll(/(?<!\\)<[!/a-z]/g)].some(
      ({ index }) => spanAt(after.markup, span.start + index)?.start !== span.start + index,
    ),
  );
  return isInert ? 'the new tag would be read as text' : undefined;
}

/** A block that runs on, as `<?php` does, would swallow each scaffold and ask for the next. */
function swallowedScaffold({ after, backward, edits }: Change): string | undefined {
  if (!edits.some(({ scaffolds }) => scaffolds)) return undefined;
  const isSwallowed = uncovered({ start: 0, end: after.text.length }, backward)
    .filter(({ start }) => after.text[start] === '\n')
    .some(({ start }) => spanAt(getLeafBlocks(after), start));
  return isSwallowed ? 'the new section would be read as part of the block above' : undefined;
}

function changedReference(
  { before, after, forward }: Change,
  scopes: readonly Span[] = [],
): string | undefined {
  const winners = getDefinitionsByLabel(after);
  for (const [label, { block, target }] of getDefinitionsByLabel(before)) {
    const winner = winners.get(label);
    if (spanAt(scopes, block.start)) continue;
    const isSame = winner?.block.start === exactOffset(forward, block.start);
    if (!winner || (!isSame && winner.target !== target)) {
      return `the reference [${label.toLowerCase()}] would resolve to another definition`;
    }
  }
  return undefined;
}

/** The anchors whose heading gets another anchor by the change, each with its new one. */
export function renamedAnchors({ before, after, forward }: Change): Map<string, string> {
  const renamed = new Map<string, string>();
  if (!mayHaveAnchorLinks(before.text)) return renamed;
  const slugAt = new Map([...headingsBySlug(after)].map(([slug, { start }]) => [start, slug]));
  for (const [slug, { start }] of headingsBySlug(before)) {
    const newSlug = slugAt.get(exactOffset(forward, start) ?? -1);
    if (newSlug !== undefined && newSlug !== slug) renamed.set(slug, newSlug);
  }
  return renamed;
}

function changedAnchor(change: Change): string | undefined {
  const { before, after, forward } = change;
  const renamed = renamedAnchors(change);
  if (renamed.size === 0) return undefined;
  const slugAt = new Map(getAnchorLinks(after).map(({ url, slug }) => [url.start, slug]));
  const lost = getAnchorLinks(before).find(
    ({ url, slug }) =>
      slugAt.get(exactOffset(forward, url.start) ?? -1) !== (renamed.get(slug) ?? slug),
  );
  return lost && `the link to #${lost.slug} would lead to another heading`;
}

/** A table that showed as it is typed shows, once it renders, only the columns of its header. */
function droppedCell({ before, after, backward }: Change): string | undefined {
  const drops = after.blocks.some((table) => {
    if (table.kind !== 'table') return false;
    const old = spanAt(getLeafBlocks(before), exactOffset(backward, table.start) ?? -1);
    // What a comment or a <pre> has run over was never meant to be seen that way.
    const wasRaw = old?.kind === 'html' && !/^<(?:!|pre)/i.test(sliceSpan(before.text, old));
    return wasRaw && hasSurplusCell(after.text, table);
  });
  return drops ? 'a cell that its table has no column for would be hidden' : undefined;
}

/** A repair of the page is there to have its scope read differently, and nothing else. */
function findSideEffectOfPageRepair(change: Change): string | undefined {
  const scopes = listScopes(change.edits);
  return (
    changedBlock(change, scopes, scopes) ??
    hiddenMarkup(change, scopes) ??
    inertMarker(change) ??
    changedReference(change, scopes) ??
    droppedCell(change) ??
    findPageRegression(change)
  );
}

/** How the change would alter the meaning of text outside `owned`, if it would. */
export function findSideEffect(change: Change, owned: readonly Span[] = []): string | undefined {
  if (change.edits.every(({ reveals }) => reveals)) {
    return changedReference(change) ?? droppedCell(change);
  }
  if (change.edits.some(({ scope }) => scope)) return findSideEffectOfPageRepair(change);
  const reading = changedBlock(change, owned) ?? hiddenMarkup(change);
  // A directive brings the headings and definitions that its file has.
  if (reading !== undefined || owned.length > 0) return reading;
  return (
    inertMarker(change) ??
    swallowedScaffold(change) ??
    changedReference(change) ??
    changedAnchor(change)
  );
}

/** A move may bring together two markers that were no pair, and all between them would be replaced. */
export function widenedClaim(
  { before, after, backward }: Change,
  claimsOf: (outline: Outline) => readonly Span[],
): string | undefined {
  const old = claimsOf(before);
  const oldClaimAt = (at: number): Span | undefined => spanAt(old, nearestOffset(backward, at));
  const isWidened = claimsOf(after).some(
    ({ start, end }) => oldClaimAt(start) !== oldClaimAt(end - 1),
  );
  return isWidened ? 'other text would come between the markers of a directive' : undefined;
}

/** Whether one of the faults is found again, at its new place. */
export function remains(
  fixed: readonly Diagnostic[],
  again: readonly Diagnostic[],
  change: Change,
): boolean {
  // What follows a comma tells what the reader sees, which any edit may change.
  const keyOf = (at: number | undefined, message: string): string =>
    [at, message.split(/[,.] /, 1)].join();
  const found = new Set(again.map(({ at, message }) => keyOf(at, message)));
  return fixed.some(({ at, message }) =>
    found.has(keyOf(exactOffset(change.forward, at), message)),
  );
}
