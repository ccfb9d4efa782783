import { markdownHeading } from '../markdown/headings.js';
import type { Markup, Outline } from '../markdown/outline.js';

const CELL_END = /(?<!\\)\||\n/g;
const BRACKET = /(?<!\\)[[\]]/g;
/** Link text is short, and a bounded look keeps many tags in one paragraph cheap. */
const LONGEST_LINK_TEXT = 300;

/** Where the link text ends that the offset stands in, if it stands in any. */
function linkTextEnd(text: string, from: number, limit: number): number {
  const source = text.slice(from, Math.min(limit, from + LONGEST_LINK_TEXT));
  let depth = 0;
  for (const { 0: bracket, index } of source.matchAll(BRACKET)) {
    depth += bracket === '[' ? 1 : -1;
    if (depth < 0) return /[([]/.test(source.charAt(index + 1)) ? from + index : limit;
  }
  return limit;
}

/** Where the paragraph, heading, cell or link text ends that holds the tag; `limit` at the most. */
export function inlineReach({ text }: Outline, tag: Markup, limit: number): number {
  const { host } = tag;
  let end = host.kind === 'heading' ? markdownHeading(text, host).content.end : host.end;
  if (host.kind === 'table') {
    CELL_END.lastIndex = tag.end;
    end = CELL_END.exec(text)?.index ?? end;
  }
  end = Math.min(end, limit);
  return host.kind === 'html' ? end : linkTextEnd(text, tag.end, end);
}
