// The blocks of Liquid, Jinja, Go, Hugo and ERB templates. The engine, not Markdown, reads their text.
import { countLeading } from '../../base/collections.js';
import { findMatches } from '../../base/text/lines.js';
import { spanAt, type Span } from '../../base/text/span.js';
import { derive, getLeafBlocks, type Outline } from '../blocks/outline.js';

export interface TemplateBlock extends Span {
  /** Whether the engine shows its text as code. Else it picks a branch, or repeats it. */
  isCode: boolean;
}

const STATEMENT =
  /\{%[-+]?\s*(\w+)\b[^{}]*?%\}|\{\{[-~]?\s*(?:([<%](?:\s*\/)?|[#/])\s*)?(\w+)\b[^{}]*\}\}/g;
const STARTS_BLOCK =
  /^(?:if|unless|for|case|range|with|each|block|define|macro|capture|comment|highlight|codeblock|code)$/;
/** The code of an ERB or EJS template that starts a line. It may print a tag, as a branch does. */
const SCRIPTLET = /^<%(?:(?!<%)[^]){1,5000}?%>/gm;
const SHOWS_CODE = /^(?:highlight|codeblock|code|comment)$/;

/** Whether the text has an expression or a statement of a template engine. */
export function isTemplated(source: string): boolean {
  return /\{[{%]|<%|<\?|\$\{|=\{|\s[:@#][\w.-]+=|\sv-\w|\s[[(][\w.-]+[\])]=/.test(source);
}

function findScriptlets(outline: Outline): TemplateBlock[] {
  return findMatches(outline.text, SCRIPTLET)
    .filter(({ start }) => spanAt(getLeafBlocks(outline), start)?.kind !== 'fence')
    .map((span) => ({ ...span, isCode: false }));
}

/** The outermost ones, in order. */
export const getTemplateBlocks = derive((outline: Outline): TemplateBlock[] => {
  const { text } = outline;
  if (!text.includes('{%') && !text.includes('{{')) {
    return text.includes('\n<%') ? findScriptlets(outline) : [];
  }
  const blocks: TemplateBlock[] = [];
  const open: { start: number; word: string }[] = [];

  for (const { 0: typed, 1: statement, 2: sign = '', 3: action = '', index } of text.matchAll(
    STATEMENT,
  )) {
    const host = spanAt(getLeafBlocks(outline), index);
    if (host?.kind === 'fence') continue;
    const word = statement ?? action;
    const ended = sign.endsWith('/') ? word : /^end(\w*)$/.exec(word)?.[1];
    if (ended === undefined) {
      if (STARTS_BLOCK.test(word)) open.push({ start: index, word });
      continue;
    }
    const depth = open.findLastIndex((block) => ended === '' || block.word === ended);
    const [block] = depth === -1 ? [] : open.splice(depth);
    if (!block) continue;
    blocks.length = countLeading(blocks, ({ start }) => start < block.start);
    blocks.push({
      start: block.start,
      end: index + typed.length,
      isCode: SHOWS_CODE.test(block.word),
    });
  }
  return blocks;
});
