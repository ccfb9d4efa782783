// A block that is never closed runs on, and the tags below it turn into its text. They then
// look missing though they are there, so adding them again would be a wrong repair.
import { fenceOf } from './fences.js';
import type { Block, Markup, Outline } from './outline.js';
import { byStart, sourceOf, type Span } from './span.js';

export interface Runaway extends Span {
  what: 'code fence' | 'math block' | 'comment' | 'HTML block';
}

/** Languages in which tags are ordinary content. */
const MARKUP_LANGUAGE = /^\s*(?:html?|md|markdown|mdx|xml|jsx|tsx|vue|svelte)\b/i;

/** A fence that lost its end runs to the end of the file, or over the next fence's opening line. */
function lostItsEnd(text: string, block: Block): boolean {
  const { marks, infoEnd, closing } = fenceOf(text, block);
  const opener = new RegExp(`\n {0,3}${marks.charAt(0)}{${marks.length},}[ \t]*\\w`);
  return !closing || opener.test(text.slice(infoEnd, block.end));
}

function runawayFences({ text, blocks }: Outline): Runaway[] {
  const fences = blocks.filter(({ kind }) => kind === 'fence');
  const broken = fences.map((block) => lostItsEnd(text, block));
  const lastBroken = broken.lastIndexOf(true);
  // A bare opening line passes for an end, so the fault may lie above the fence that shows it.
  const isSuspect = (block: Block, index: number): boolean =>
    broken[index] === true ||
    (index < lastBroken && !MARKUP_LANGUAGE.test(fenceOf(text, block).info));
  return fences.filter(isSuspect).map(({ start, end }) => ({ start, end, what: 'code fence' }));
}

/** Whether a comment lacks its own `-->`, so that it ends nowhere or with a later comment. */
export function isEndlessComment(text: string, markup: Markup): boolean {
  if (markup.name) return false;
  return markup.kind === 'unfinished' || /\n[ \t]*<!--/.test(sourceOf(text, markup));
}

function runawayOthers({ text, blocks, markup }: Outline): Runaway[] {
  const runaways: Runaway[] = [];
  for (const comment of markup) {
    if (comment.host.kind !== 'html' || !isEndlessComment(text, comment)) continue;
    const end = comment.kind === 'comment' ? comment.end : comment.host.end;
    runaways.push({ start: comment.start, end, what: 'comment' });
  }
  for (const block of blocks) {
    const { kind, start, end } = block;
    const source = kind === 'math' || kind === 'html' ? sourceOf(text, block) : '';
    if (kind === 'math' && !/\n[ \t>]*\$\$+$/.test(source)) {
      runaways.push({ start, end, what: 'math block' });
    }
    if (
      /^<(?:pre|script|style|textarea)\b(?![^]*<\/(?:pre|script|style|textarea)>)/i.test(source)
    ) {
      runaways.push({ start, end, what: 'HTML block' });
    }
  }
  return runaways;
}

/** The first block that seems to have lost its end and holds text that `swallowed` matches. */
export function findRunaway(outline: Outline, swallowed: RegExp): Runaway | undefined {
  return [...runawayFences(outline), ...runawayOthers(outline)]
    .sort(byStart)
    .find((runaway) => swallowed.test(sourceOf(outline.text, runaway)));
}

export function runawayMessage({ what }: Runaway, swallowed: string): string {
  return `This ${what} is never closed, and swallows ${swallowed}. Close it by hand.`;
}
