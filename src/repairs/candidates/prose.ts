// Tells an author's prose, where stray syntax is a fault, from other text that Markdown reads.
import { wordSet } from '../../base/collections.js';
import { merged, spanAt, type Span } from '../../base/text/span.js';
import { getComments, unquotedSource } from '../../markdown/blocks/html.js';
import { derive, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { getElements } from '../../markdown/html/elements.js';
import { isDestination } from '../../markdown/links/destinations.js';
import { getGeneratedRegions } from '../../markdown/regions/generators.js';
import { getTemplateBlocks } from '../../markdown/regions/template-blocks.js';
import { getRootCauses } from '../root-causes.js';

const MAX_SCORED_LENGTH = 2000;
const LITERAL_ELEMENTS = wordSet('pre code kbd samp tt');

const MAX_HEAD_LENGTH = 600;
const GENERATED_FILE =
  /(?:do not|don't) (?:\w+ )?(?:edit|modify) this (?:file|readme)|(?:file|readme) (?:is|was|has been) (?:auto(?:matically)?.?)?generated|auto.?generated (?:file|readme)/i;
const GENERATED_PART = /^(?:begin(?:ning)?|start)\b.*(?:docs|generated)/i;

/** Whether the document says that a program writes all of it, which would undo any repair. */
export const isGeneratedFile = derive(({ text }: Outline) =>
  GENERATED_FILE.test(text.slice(0, MAX_HEAD_LENGTH)),
);

/** From a comment such as `BEGINNING OF … DOCS HOOK` to the next one that ends something. */
function findGeneratedParts(outline: Outline): Span[] {
  const parts: Span[] = [];
  let start: number | undefined;
  for (const { comment, body } of getComments(outline)) {
    if (GENERATED_PART.test(body)) start ??= comment.start;
    if (start === undefined || !/^end/i.test(body)) continue;
    parts.push({ start, end: comment.end });
    start = undefined;
  }
  return parts;
}

/** What a generator owns, what another fault makes Markdown misread, and what is shown as code. */
const getForeignSpans = derive((outline: Outline): Span[] =>
  merged([
    ...getRootCauses(outline),
    ...getGeneratedRegions(outline).regions,
    ...findGeneratedParts(outline),
    ...getTemplateBlocks(outline).filter(({ isCode }) => isCode),
    ...getElements(outline).balanced.filter(({ open }) => LITERAL_ELEMENTS.has(open.name)),
  ]),
);

export function isAuthorsText(outline: Outline, at: number): boolean {
  return !isGeneratedFile(outline) && !spanAt(getForeignSpans(outline), at);
}

export function isOwnDestination(outline: Outline, url: Span): boolean {
  return isDestination(outline, url) && isAuthorsText(outline, url.start);
}

/** Code that never had a fence is full of signs that only look like Markdown. */
export function readsAsCode({ text }: Outline, block: Block): boolean {
  if (block.kind !== 'paragraph') return false;
  const lines = unquotedSource(text, block, {
    start: block.start,
    end: Math.min(block.end, block.start + MAX_SCORED_LENGTH),
  }).split('\n');
  const code = lines.filter((line) =>
    /(?<!&#?\w{1,8})[;{}]\s*$|^\s*(?:[$>] |\/[/*]|\*\/|!!! |[a-z_]+: \S+$)|^\s+[a-z_]+:$/.test(
      line,
    ),
  );
  return code.length * 3 > lines.length;
}
