// Markers that show as text, because a character of no width stands beside them.
import { replace } from '../base/text/edits.js';
import { findMatches, type Line } from '../base/text/lines.js';
import { shiftSpan, spanAt, type Span } from '../base/text/span.js';
import { listLines } from '../markdown/blocks/margins.js';
import { getLeafBlocks, type Block, type Outline } from '../markdown/blocks/outline.js';
import { costUnless, type BlockSymptom, type Excerpt } from './candidates/blocks.js';
import { candidate, LIKELY } from './candidates/judge.js';
import { findItemScope, listNearbyItems, startsContainer } from './lists/items.js';

/** Editors leave zero-width spaces and direction marks, and joined files a byte order mark. */
const INVISIBLE = /[\u200B\u200E\u200F\u2060\uFEFF]+/g;
const MARKER = /^(#{1,6}|[-+*]|\d{1,2}\.) +\S/;
/** Beside such letters, a direction mark is meant. */
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}]/u;

interface BlockedMarker {
  line: Line;
  marker: string;
  characters: Span[];
}

function readBlockedMarker(line: Line): BlockedMarker[] {
  const { source, start } = line;
  const marker = MARKER.exec(source.replace(INVISIBLE, ''))?.[1];
  if (!marker || MARKER.test(source) || RIGHT_TO_LEFT.test(source)) return [];
  const characters = findMatches(source.slice(0, source.indexOf(' ')), INVISIBLE);
  return [{ line, marker, characters: characters.map((span) => shiftSpan(span, start)) }];
}

function startsBlock({ outline: { text }, blockAt }: Excerpt, line: Line): boolean {
  const block = blockAt(line.end - 1);
  if (block?.kind === 'heading') return true;
  return block?.parent?.kind === 'item' && startsContainer(text, block);
}

function findInParagraph(outline: Outline, block: Block): BlockSymptom[] {
  const { text } = outline;
  const all = listLines(text, block).flatMap(readBlockedMarker);
  // Some type the character to keep a sign or a shell's comment from becoming a marker.
  const bullets = new Set(all.map(({ marker }) => marker.replace(/\d+/, '')));
  const isList =
    (all.length > 1 && bullets.size === 1) || listNearbyItems(outline, block).length > 0;
  const blocked = all.filter(({ marker, line }) =>
    marker.startsWith('#') ? !/^\P{L}*\p{Ll}/u.test(line.source) : isList,
  );
  const [first, last] = [blocked[0], blocked.at(-1)];
  if (!first || !last) return [];
  const edits = blocked.flatMap(({ characters }) => characters.map((span) => replace(span)));
  return [
    {
      at: first.line.start,
      problem: `This ${first.marker} shows as text, because an invisible character stands beside it`,
      cost: LIKELY,
      scope: findItemScope(outline, block, last.line.start),
      propose: () => [candidate('Remove that character', edits)],
      weigh: (excerpt) => costUnless(blocked.every(({ line }) => startsBlock(excerpt, line))),
    },
  ];
}

export function findBlockedMarkers(outline: Outline): BlockSymptom[] {
  const blocks = findMatches(outline.text, INVISIBLE).flatMap(
    ({ start }) => spanAt(getLeafBlocks(outline), start) ?? [],
  );
  return [...new Set(blocks)]
    .filter(({ kind }) => kind === 'paragraph')
    .flatMap((block) => findInParagraph(outline, block));
}
