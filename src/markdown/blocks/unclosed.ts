// A block that is never closed runs on, and the tags below it turn into its text. They then
// look missing though they are there, so adding them again would be a wrong repair.
import { byStart, sourceOf, type Span } from '../../base/text/span.js';
import { fenceOf } from './fences.js';
import { derive, type Block, type Markup, type Outline } from './outline.js';

export interface Runaway extends Span {
  what: 'code fence' | 'comment' | 'HTML block';
}

/** Languages in which tags are ordinary content. */
const MARKUP_LANGUAGE = /^\s*(?:html?|md|markdown|mdx|xml|jsx|tsx|vue|svelte)\b/i;
const UNCLOSED_RAW_TEXT =
  /^<(?:pre|script|style|textarea)\b(?![^]*<\/(?:pre|script|style|textarea)>)/i;

/** A fence that lost its end runs to the end of the file, or over the next fence's opening line. */
export function lostItsEnd(text: string, block: Block): boolean {
  // Nearly every fence has three marks, and next has them on its last line.
  const three = text.slice(block.start, block.start + 3);
  const isPlain =
    !block.parent && text[block.start + 3] !== three[0] && text[block.end - 4] === '\n';
  if (isPlain && text.indexOf(three, block.start + 3) === block.end - 3) return false;

  const { marks, infoEnd, closing } = fenceOf(text, block);
  if (!closing) return true;
  if (text.indexOf(marks, infoEnd) >= closing.start) return false;
  const margin = block.parent ? '[ \t>]*' : ' {0,3}';
  const opener = new RegExp(`\n${margin}${marks.charAt(0)}{${marks.length},}[ \t]*[^\\s\`~]`);
  return opener.test(text.slice(infoEnd, block.end));
}

function runawayFence({ text, blocks }: Outline, swallowed: RegExp): Block | undefined {
  const fences = blocks.filter(({ kind }) => kind === 'fence');
  const holders = fences.filter((block) => swallowed.test(sourceOf(text, block)));
  const lastBroken = holders.length > 0 && fences.findLast((block) => lostItsEnd(text, block));
  if (!lastBroken) return undefined;
  // A bare opening line passes for an end, so the fault may lie above the fence that shows it.
  return holders.find(
    (block) =>
      lostItsEnd(text, block) ||
      (block.start < lastBroken.start && !MARKUP_LANGUAGE.test(fenceOf(text, block).info)),
  );
}

/** Comments that lack their own `-->`, so that they end nowhere or with a later comment. */
const endlessCommentsOf = derive(({ text, markup }: Outline): Markup[] =>
  markup.filter((comment) => {
    if (comment.kind !== 'comment') return comment.name === '';
    const source = sourceOf(text, comment);
    return source.includes('\n') && /\n[ \t]*<!--/.test(source);
  }),
);

function otherRunaways(outline: Outline): Runaway[] {
  const { text, blocks } = outline;
  const runaways = endlessCommentsOf(outline)
    .filter(({ host }) => host.kind === 'html')
    .map(({ kind, start, end, host }): Runaway => ({
      start,
      end: kind === 'comment' ? end : host.end,
      what: 'comment',
    }));
  for (const block of blocks) {
    const { kind, start, end } = block;
    if (kind === 'html' && UNCLOSED_RAW_TEXT.test(sourceOf(text, block))) {
      runaways.push({ start, end, what: 'HTML block' });
    }
  }
  return runaways;
}

/** The first block that seems to have lost its end and holds text that `swallowed` matches. */
export function findRunaway(outline: Outline, swallowed: RegExp): Runaway | undefined {
  const runaways = otherRunaways(outline).filter((span) =>
    swallowed.test(sourceOf(outline.text, span)),
  );
  const fence = runawayFence(outline, swallowed);
  if (fence) runaways.push({ start: fence.start, end: fence.end, what: 'code fence' });
  return runaways.sort(byStart)[0];
}

export function runawayMessage({ what }: Runaway, swallowed: string): string {
  return `This ${what} is never closed, and swallows ${swallowed}. Close it by hand.`;
}
