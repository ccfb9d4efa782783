// Items that show as text, because no space follows their marker.
import { countLeading } from '../../base/collections.js';
import { insert, replace } from '../../base/text/edits.js';
import {
  lineEnd,
  lineStart,
  matchEnd,
  skipBack,
  skipForward,
  type Line,
} from '../../base/text/lines.js';
import { sliceSpan } from '../../base/text/span.js';
import { columnAt } from '../../markdown/blocks/margins.js';
import {
  derive,
  findBlockAfter,
  getLeafBlocks,
  type Block,
  type Outline,
} from '../../markdown/blocks/outline.js';
import { getInlines } from '../../markdown/inlines/content.js';
import type { BlockSymptom } from '../candidates/blocks.js';
import { candidate } from '../candidates/judge.js';
import { endsMidSentence } from '../candidates/prose.js';
import {
  endsInLineBreak,
  listNearbyItems,
  parseItem,
  parseParentItem,
  readItemText,
  type Item,
} from './items.js';
import { toItemSymptom } from './markers.js';

const UNSPACED_MARKER =
  /^([-+*]|\d{1,2}[.)])([\u00A0\u3000]+ *|(?=[\p{L}\p{Emoji_Presentation}[`【「『《]|\*\*\S|(?<=-)<(?:b|strong)>\p{Lu}\p{Ll}))/u;
/** A flag, a label or a name such as `3.a`, an abbreviation's `*[HTML]:`, and the start of emphasis or of a note. */
const NO_MARKER =
  /^-(?!https?:\/\/)(?:[a-z]|[A-Z][A-Z\d]*[_=]|[A-Z]\b|\w+`+(?!\w))|^\d+\.(?:[a-zX]|txt|md|js|json|csv|png|jpg)\b|^\*(?:\p{L}|\*{3}|\[[^\]]+\]:)|^\*[^*\s][^*]*\*(?!\*)|^\*\*[^*]|^\*{3}[^*]+(?:\*{3}|\*\*[^*]+\*(?!\*)|\*(?!\*))/u;
/** `-Xmx4G`, `-Recurse` and `+play`. Only real items beside them make these items. */
const FLAG_OR_COMMAND = /^-[\w.=:-]+$|^-[A-Z]\w*[\d.=:]\S|^\+[a-z]/;
const UNSPACED_TASK = /^-\[[ xX]\] [\p{L}`]/u;
const BULLETED_LINK = /^.\[(?:!\[[^*]*|[^*\]]*)\]\([^*]*$/;

const UNSPACED_PROBLEM = 'This item shows as text, with its marker';
const UNSPACED_ACTION = 'Put a plain space after the marker';

/** The bullets of the document's lists of links. */
const getLinkBullets = derive(({ text }: Outline) => new Set(text.match(/^[-*](?= \[)/gm)));

/** A lone dash before a link may sign a quotation, but not directly below a heading or an item. */
function startsListOfLinks(outline: Outline, block: Block, index: number, marker: string): boolean {
  const isUsual = getLinkBullets(outline).has(marker);
  if (index > 0) return isUsual && block.parent?.kind === 'item';
  const leaves = getLeafBlocks(outline);
  const above = leaves[countLeading(leaves, ({ start }) => start < block.start) - 1];
  const isBelowTitle =
    above?.kind === 'heading' && !/["”]/.test(outline.text.charAt(above.end - 1));
  // With no heading or text above it, a starred link is more likely one in italics.
  if (marker === '*' && !above) return false;
  return isUsual || (marker === '-' && !block.parent && isBelowTitle);
}

function areSiblings(marker: string, other: string): boolean {
  if (!/\d/.test(marker)) return marker === other;
  // Many number each step with 1, and let the page count.
  if (marker === '1.' && other === '1.') return true;
  return Math.abs(parseInt(marker, 10) - parseInt(other, 10)) === 1;
}

function readUnspacedMarker(line: Line | undefined): string {
  return !line || NO_MARKER.test(line.source) ? '' : (UNSPACED_MARKER.exec(line.source)?.[1] ?? '');
}

/** The marker of the next line that is indented no further than this one, or "". */
function findMarkerBelow(text: string, line: Line): string {
  const column = columnAt(text, line.start);
  let at = skipForward(text, line.end);
  while (at < text.length && columnAt(text, at) > column + 1) {
    at = skipForward(text, lineEnd(text, at));
  }
  const end = columnAt(text, at) === column ? matchEnd(/(?:[-+*]|\d+[.)])(?= \S)/y, text, at) : 0;
  return end > 0 ? text.slice(at, end) : '';
}

/** Whether a fence or an item follows the line, indented as its content would be. */
function isAboveOwnContent(text: string, line: Line, marker: string): boolean {
  const below = skipForward(text, line.end);
  const isIndented = columnAt(text, below) > columnAt(text, line.start) + marker.length;
  const isBlock = matchEnd(/```|[-+*] \S/y, text, below) > 0;
  // A dash before a word may be that of a flag.
  const mayBeItem = /\d/.test(marker) || BULLETED_LINK.test(line.source);
  return isIndented && isBlock && mayBeItem;
}

/** Whether the next line is the next step, which runs on with this one for want of a list. */
function isAboveNextStep(marker: string, below: Line | undefined): boolean {
  return marker === '1.' && below?.source.startsWith('2. ') === true;
}

/** Its closer may stand on a later line. */
function opensEmphasis(outline: Outline, block: Block, line: Line): boolean {
  return getInlines(outline, block).some(
    ({ kind, start }) => start === line.start && (kind === 'emphasis' || kind === 'strong'),
  );
}

/** Whether a list below the paragraph would be counted on from the line's number. */
function wouldRenumber({ text, blocks }: Outline, block: Block, line: Line): boolean {
  const next = findBlockAfter(blocks, block);
  const number = next?.kind === 'item' ? parseItem(text, next).number : undefined;
  const own = parseInt(line.source, 10);
  return number !== undefined && own > 1 && number !== own + 1;
}

/** Two series in one paragraph would become one list, and be counted on. */
function restartsCount(text: string, lines: readonly Line[]): boolean {
  const margin = columnAt(text, lines[0]?.start ?? 0);
  const outer = lines.filter(({ start }) => columnAt(text, start) === margin);
  const numbers = outer.map(({ source }) => parseInt(source, 10));
  return numbers.some((number, index) => number < (numbers[index - 1] ?? 0));
}

/** Those that the document's commands and code spans have. */
const getFlags = derive(({ text }: Outline) => new Set(text.match(/(?<=[ `])-[a-z]+/g)));

/** `-word and more` is an item too, where its siblings start in lower case and it is no known flag. */
function isLikeLowerCaseItems(outline: Outline, line: Line, siblings: readonly Item[]): boolean {
  const word = /^-[a-z]{3,}(?= [a-z]+\b|$)/.exec(line.source)?.[0];
  if (word === undefined || getFlags(outline).has(word)) return false;
  return siblings.some(
    (item) => item.sign === '-' && /^[a-z]/.test(readItemText(outline.text, item)),
  );
}

/** `-The authors`, on its own and with no item below it. */
function isSignature({ blocks }: Outline, block: Block, line: Line): boolean {
  const next = findBlockAfter(blocks, block);
  const isAlone = !block.parent && line.start === block.start && line.end === block.end;
  return (
    isAlone && next?.kind !== 'item' && /^-\p{Lu}\p{L}*(?: \p{Lu}\p{L}*){0,3}$/u.test(line.source)
  );
}

/** `-KEEP` at the start of a line, where a sentence was wrapped. */
function isWrappedFlag(above: Line | undefined, line: Line): boolean {
  return above !== undefined && endsMidSentence(above.source) && /^-\p{L}/u.test(line.source);
}

export function findUnspacedMarkers(
  outline: Outline,
  block: Block,
  lines: readonly Line[],
): BlockSymptom[] {
  if (!lines.some(({ source }) => UNSPACED_MARKER.test(source))) return [];
  const { text } = outline;
  // A number finds its sibling beyond a step's code too.
  const items = listNearbyItems(outline, block, /\d/.test(text.charAt(block.start)) ? 2 : 1);
  const runsOn = (above: Line | undefined, below: Line | undefined): boolean =>
    above !== undefined &&
    !endsInLineBreak(text, above) &&
    !FLAG_OR_COMMAND.test(above.source) &&
    areSiblings(readUnspacedMarker(above), readUnspacedMarker(below));
  const unspaced = lines.filter((line, index) => {
    const column = columnAt(text, line.start);
    if (isSignature(outline, block, line) || isWrappedFlag(lines[index - 1], line)) return false;
    const siblings = items.filter((item) => item.column === column);
    const touchesItem = index > 0 || /^\n *- /.test(text.slice(line.end, line.end + column + 3));
    if (touchesItem && isLikeLowerCaseItems(outline, line, siblings)) return true;
    const marker = readUnspacedMarker(line);
    if (marker === '' || (marker === '*' && opensEmphasis(outline, block, line))) return false;
    return (
      siblings.some((item) => areSiblings(marker, `${item.number ?? ''}${item.sign}`)) ||
      (index === 0 && areSiblings(marker, findMarkerBelow(text, line))) ||
      (BULLETED_LINK.test(line.source) && startsListOfLinks(outline, block, index, marker)) ||
      UNSPACED_TASK.test(line.source) ||
      isAboveOwnContent(text, line, marker) ||
      isAboveNextStep(marker, lines[index + 1]) ||
      runsOn(lines[index - 1], line) ||
      runsOn(line, lines[index + 1])
    );
  });
  const last = unspaced.at(-1);
  if (!last || wouldRenumber(outline, block, last) || restartsCount(text, unspaced)) return [];
  const edits = unspaced.map(({ start, source }) => {
    const [opener = '', marker = ''] = UNSPACED_MARKER.exec(source) ?? [];
    return replace({ start: start + marker.length, end: start + opener.length }, ' ');
  });
  const fix = candidate(UNSPACED_ACTION, edits);
  return toItemSymptom(outline, block, unspaced, UNSPACED_PROBLEM, fix);
}

/** Lines that each start with one star and have no other, below the text that leads into them. */
export function findUnspacedStars(
  outline: Outline,
  block: Block,
  lines: readonly Line[],
): BlockSymptom[] {
  const { text } = outline;
  const starred = lines.filter(({ source }) => /^\*[\p{L}\d["][^*]* [^*]*$/u.test(source));
  const hasOtherStars = sliceSpan(text, block).split('*').length - 1 > starred.length;
  const leadEnd = skipBack(text, starred[0]?.start ?? 0);
  // Whole sentences may be footnotes, and words in lower case below a heading a bot's commands.
  const noteOrCommand = text[lineStart(text, leadEnd)] === '#' ? /^\*[a-z]|\.$/ : /\.$/;
  const mayBeMeant = starred.every(({ source }) => noteOrCommand.test(source));
  const lead = text.charAt(leadEnd - 1);
  const isIntroduced = lead === ':' || (/\p{L}/u.test(lead) && !mayBeMeant);
  if (starred.length < 2 || hasOtherStars || !isIntroduced) return [];
  if (lines.some((line) => endsInLineBreak(text, line))) return [];
  const edits = starred.map(({ start }) => insert(start + 1, ' '));
  return toItemSymptom(
    outline,
    block,
    starred,
    UNSPACED_PROBLEM,
    candidate(UNSPACED_ACTION, edits),
  );
}

/** `*Word` between two `*` items. In lower case it may be a name, such as `*nix` or `*args`. */
export function findUnspacedStarBetweenItems(
  outline: Outline,
  block: Block,
  lines: readonly Line[],
): BlockSymptom[] {
  const { text } = outline;
  const item = parseParentItem(text, block);
  const line = lines.slice(1).find(({ source }) => /^\*\p{Lu}/u.test(source));
  if (item?.sign !== '*' || !line || columnAt(text, line.start) !== item.column) return [];
  const isBetween = text.startsWith(`\n${' '.repeat(item.column)}* `, lineEnd(text, block.end));
  if (!isBetween || sliceSpan(text, block).split('*').length > 2) return [];
  const fix = candidate(UNSPACED_ACTION, insert(line.start + 1, ' '));
  return toItemSymptom(outline, block, [line], UNSPACED_PROBLEM, fix);
}
