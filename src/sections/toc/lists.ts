// Finds the Markdown lists that are a page's table of contents, and reads their entries.
import { countLeading } from '../../base/collections.js';
import {
  endOfTextBefore,
  groupAdjacent,
  isAloneOnLine,
  skipBack,
  skipForward,
  withTrailingSpaces,
} from '../../base/text/lines.js';
import { byStart, sliceSpan, spanAt, startingIn, type Span } from '../../base/text/span.js';
import { getComments } from '../../markdown/blocks/html.js';
import { itemTextStart } from '../../markdown/blocks/margins.js';
import {
  derive,
  getLeafBlocks,
  getTopBlocks,
  listContainers,
  type Block,
  type Outline,
} from '../../markdown/blocks/outline.js';
import { headingsBySlug } from '../../markdown/links/anchors.js';
import { getHeadings } from '../../markdown/links/headings.js';
import { getGeneratedRegions } from '../../markdown/regions/generators.js';
import { getThirdPartySpans } from '../../markdown/regions/guesses.js';
import { getRegions } from '../../markdown/regions/regions.js';
import { leadingSlug } from './tables.js';

export interface ListEntry {
  item: Block;
  level: number;
  /** Its own text, without its bullet and the entries below it. */
  own: Span;
  /** The anchor that it leads to, if it leads into the page. */
  slug: string | undefined;
  /** The link that it starts with, where that is written out. */
  link: (Span & { label: Span }) | undefined;
}

export interface TocList extends Span {
  /** In document order. A list that is yet to be written has none, and is an empty span. */
  entries: ListEntry[];
  /** The generator whose region holds it. */
  tool: string | undefined;
  /** Set below a `<!-- toc -->` that has no end marker yet. */
  lacksEnd: boolean;
}

const LINK = /\[((?:[^[\]\\]|\\.|\[[^[\]]*\])*)\]\([^()\s]*\)/;
const LABEL_OF_CONTENTS = /\b(?:contents|toc)\b|目录|目次/i;
const MAX_LABEL_LENGTH = 120;

function parseEntry(outline: Outline, item: Block, firstChild: Block | undefined): ListEntry {
  const { text } = outline;
  const start = itemTextStart(text, item);
  const own = {
    start,
    end: Math.max(start, firstChild ? skipBack(text, firstChild.start) : item.end),
  };
  const slug = leadingSlug(outline, own);
  const match = slug === undefined ? null : LINK.exec(sliceSpan(text, own));
  const at = start + (match?.index ?? 0);
  const link = match
    ? {
        start: at,
        end: at + match[0].length,
        label: { start: at + 1, end: at + 1 + (match[1]?.length ?? 0) },
      }
    : undefined;
  return { item, level: listContainers(item).length, own, slug, link };
}

function parseList(outline: Outline, top: readonly Block[]): Span & { entries: ListEntry[] } {
  const span = { start: top[0]?.start ?? 0, end: top.at(-1)?.end ?? 0 };
  const items = startingIn(outline.blocks, span).filter(({ kind }) => kind === 'item');
  const entries = items.map((item, index) => {
    const next = items[index + 1];
    return parseEntry(outline, item, next && next.start < item.end ? next : undefined);
  });
  return { ...span, entries };
}

function leadsIntoPage({ entries }: { entries: ListEntry[] }): boolean {
  return entries.filter(({ slug }) => slug !== undefined).length * 2 >= entries.length;
}

/** Whether the list stands below a label that says so, or above the first section. */
function isAnnounced(outline: Outline, list: Span & { entries: ListEntry[] }): boolean {
  const { text } = outline;
  const leaves = getLeafBlocks(outline);
  const index = countLeading(leaves, ({ start }) => start < list.start);
  const label = leaves
    .slice(Math.max(0, index - 3), index)
    .findLast(({ start }) => !text.startsWith('<!--', start));
  if (
    label &&
    label.end - label.start < MAX_LABEL_LENGTH &&
    LABEL_OF_CONTENTS.test(sliceSpan(text, label))
  ) {
    return true;
  }
  const headingsAbove = countLeading(getHeadings(outline), ({ start }) => start < list.start);
  if (headingsAbove > 1 || list.entries.length < 2) return false;
  // A few chosen links are no table of contents.
  const bySlug = headingsBySlug(outline);
  const depths = new Set(list.entries.map(({ slug }) => bySlug.get(slug ?? '')?.depth));
  const siblings = getHeadings(outline).filter(
    ({ depth, start }) => depths.has(depth) && start > list.start,
  );
  return list.entries.length * 2 > siblings.length;
}

export const getTocLists = derive((outline: Outline): TocList[] => {
  const { text } = outline;
  const tops = getTopBlocks(outline).filter(({ kind }) => kind === 'item');
  const lists = groupAdjacent(text, tops)
    .map((top) => parseList(outline, top))
    .filter(leadsIntoPage);
  const { regions, markers } = getGeneratedRegions(outline);
  // oclif and MarkdownSnippets start their lists with `<!-- toc -->` too, and write other ones.
  if (regions.some(({ tool }) => tool === 'oclif') || /<!--\s*endToc\s*-->/.test(text)) return [];

  const generated = regions
    .filter(
      ({ tool, opener }) => (tool === 'doctoc' || tool === 'markdown-toc') && !opener.host.parent,
    )
    .flatMap((region) => {
      const end = endOfTextBefore(text, region.closer.start);
      const hasOtherList = startingIn(tops, region).length > 0;
      const list =
        startingIn(lists, region)[0] ??
        (hasOtherList ? undefined : { start: end, end, entries: [] });
      return list ? { ...list, tool: region.tool, lacksEnd: false } : [];
    });
  const lone = getComments(outline).find(
    ({ body, comment }) => body === 'toc' && !comment.host.parent && isAloneOnLine(text, comment),
  )?.comment;
  if (lone && !markers.has(lone) && !getRegions(outline).paired.has(lone)) {
    const end = withTrailingSpaces(text, lone.end);
    const list = lists.find(({ start }) => start === skipForward(text, end)) ?? {
      start: end,
      end,
      entries: [],
    };
    generated.push({ ...list, tool: 'markdown-toc', lacksEnd: true });
  }

  // Other generators' lists are theirs.
  const own = lists.find(
    (list) => !spanAt(getThirdPartySpans(outline), list.start) && isAnnounced(outline, list),
  );
  // To fill an empty region would list everything twice.
  const isGenerated = generated.some(({ entries }) => entries.length > 0);
  return own && !isGenerated
    ? [{ ...own, tool: undefined, lacksEnd: false }]
    : generated.sort(byStart);
});
