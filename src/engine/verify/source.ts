// Checks that each edit removes and adds only the kind of text that it declares.
import { memoize } from '../../base/lazy.js';
import { listEdits, listScopes, type Edit, type EditKind } from '../../base/text/edits.js';
import { matchesIn } from '../../base/text/lines.js';
import { nearestOffset, uncovered } from '../../base/text/offsets.js';
import { merged, overlapping, sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { isFenceLine } from '../../markdown/blocks/line-syntax.js';
import { skipLabel } from '../../markdown/blocks/link-syntax.js';
import { getLeafBlocks, type Block, type Markup } from '../../markdown/blocks/outline.js';
import { findUrlsIn } from '../../markdown/links/links.js';
import type { Change } from '../change.js';

/** `<\details>`, `</detail`, `/b>` and other attempts at a tag with no attributes. */
const TAG_ATTEMPT = /<a href=|[<\\][<\\/ ]*[a-z][\w-]*|\/[a-z][a-z\d]*(?=>)/gi;
/** The new text of an `<img>`. Its words and its address are copied, and so are missing here. */
const IMAGE_SYNTAX = /^(?:<img alt="|" src="">)$/;
const SECTION_MARKER = /<section\b[^<>]*>|<!--\s*[./\\<][^<>]*>?\s*-->/gi;
const ALERT_MARKER = /^\**(?:\[ ?[!！] ?|!\[|\[(?=[a-z]+!?\]$))[a-z]{3,10}[ !]?\]/i;
const FENCE_WITH_LANGUAGE = /(?:`{2,}|~{3,}|'{3})[ \t]*[\w+#,-]+[ \t]*$/gm;

function isLayout(source: string): boolean {
  return /^[ \t\n>]*$/.test(source);
}

/**
 * Whether the text has no word but the name of a tag, section or alert, or the language of a fence.
 */
function isMarkup(source: string): boolean {
  const rest = source
    .replace(SECTION_MARKER, '')
    .replace(TAG_ATTEMPT, '')
    .replace(ALERT_MARKER, '')
    .replace(FENCE_WITH_LANGUAGE, '');
  return !/[\p{L}\p{N}]/u.test(rest);
}

/** The label of a full reference stands for its address. */
function isLabel(text: string, { start, end }: Span): boolean {
  return text.startsWith('][', start - 2) && skipLabel(text, start - 1) === end + 1;
}

function excerpt(source: string): string {
  return JSON.stringify(source.trim().slice(0, 40));
}

function mayAdd(edit: Edit, source: string, owned: readonly Span[]): boolean {
  const { changes = 'markup', start, end } = edit;
  if (changes === 'generated') return start === end || spanAt(owned, start) !== undefined;
  if (changes === 'markup') return isMarkup(source) || IMAGE_SYNTAX.test(source);
  return changes === 'address' || isLayout(source);
}

function findInventedText({ edits }: Change, owned: readonly Span[]): string | undefined {
  for (const edit of edits) {
    const added = edit.parts.filter((part) => typeof part === 'string').join('');
    if (!mayAdd(edit, added, owned)) return `the text ${excerpt(added)} would be invented`;
  }
  return undefined;
}

function findLostText(
  { before, after, edits, forward }: Change,
  owned: readonly Span[],
): string | undefined {
  const isDeclared = (kind: EditKind): ((span: Span) => boolean) => {
    const spans = merged(listEdits(edits, kind));
    return ({ start }) => spanAt(spans, start) !== undefined;
  };
  const [inMarkup, inAddress, inGenerated] = [
    isDeclared('markup'),
    isDeclared('address'),
    isDeclared('generated'),
  ];
  const getUrls = memoize((block: Block) => findUrlsIn(before, block));
  const isInUrl = (span: Span): boolean => {
    const block = spanAt(getLeafBlocks(before), span.start);
    return block !== undefined && uncovered(span, getUrls(block)).length === 0;
  };

  // A closer that is a copy of its opener has no words of its own. Behind a space, they are a sentence.
  const repeatsOpener = (source: string): boolean =>
    isFenceLine(source) && !/^[`~]+\s/.test(source) && after.text.includes(source);

  for (const span of uncovered({ start: 0, end: before.text.length }, forward)) {
    const source = sliceSpan(before.text, span);
    const isAllowed =
      isLayout(source) ||
      (inMarkup(span) && (isMarkup(source) || repeatsOpener(source))) ||
      (inAddress(span) &&
        (isInUrl(span) || /^[()] *$/.test(source) || isLabel(before.text, span))) ||
      (inGenerated(span) && uncovered(span, owned).length === 0);
    if (!isAllowed) return `the text ${excerpt(source)} would be lost`;
  }
  return undefined;
}

/** A new tag is no tag after a backslash, or inside a comment. */
function findInertTag({ after, backward, edits }: Change): string | undefined {
  if (listEdits(edits, 'markup').length === 0) return undefined;
  const isInert = uncovered({ start: 0, end: after.text.length }, backward).some((span) =>
    matchesIn(sliceSpan(after.text, span), /(?<!\\)<[!/a-z]/g).some(
      ({ index }) => spanAt(after.markup, span.start + index)?.start !== span.start + index,
    ),
  );
  return isInert ? 'the new tag would be read as text' : undefined;
}

/**
 * An old tag is replaced whole or stays as it is, unless it was misread. Even then it may not
 * become indented code.
 */
function findBrokenTag({ before, after, forward, edits }: Change): string | undefined {
  const scopes = listScopes(edits);
  const addresses = merged(listEdits(edits, 'address'));
  // A quicker test, which nearly every tag passes.
  const isKept = ({ start, end, kind }: Markup): boolean => {
    const copy = spanAt(forward, start);
    if (!copy || copy.end < end) return false;
    const shift = copy.from - copy.start;
    const now = spanAt(after.markup, start + shift);
    return now?.kind === kind && now.start === start + shift && now.end === end + shift;
  };
  const isBroken = before.markup.some((tag) => {
    if (isKept(tag)) return false;
    const copied = tag.kind === 'unfinished' ? [] : overlapping(forward, tag);
    if (copied.length === 0) return false;
    const at = nearestOffset(forward, tag.start);
    const now = spanAt(after.markup, at);
    if (spanAt(scopes, tag.start)) return !now && spanAt(getLeafBlocks(after), at)?.kind === 'code';
    if (now?.start !== at || now.kind !== tag.kind) return true;
    const isSame = sliceSpan(before.text, tag) === sliceSpan(after.text, now);
    return !isSame && overlapping(addresses, tag).length === 0;
  });
  return isBroken ? 'a nearby tag would be read as text' : undefined;
}

/** A block that is never closed, such as `<?php`, would swallow each new section. */
function findSwallowedSection({ after, backward, edits }: Change): string | undefined {
  if (listEdits(edits, 'generated').length === 0) return undefined;
  const isSwallowed = uncovered({ start: 0, end: after.text.length }, backward).some(
    ({ start }) => after.text[start] === '\n' && spanAt(getLeafBlocks(after), start),
  );
  return isSwallowed ? 'the new section would be read as part of the block above' : undefined;
}

/** `owned` is the old text that the transform's directives fill. */
export function checkSource(change: Change, owned: readonly Span[]): string | undefined {
  const { forward } = change;
  if (forward.some((copy, index) => copy.start < (forward[index - 1]?.end ?? 0))) {
    return 'some text would be doubled';
  }
  return (
    findLostText(change, owned) ??
    findInventedText(change, owned) ??
    findInertTag(change) ??
    findBrokenTag(change) ??
    (owned.length === 0 ? findSwallowedSection(change) : undefined)
  );
}
