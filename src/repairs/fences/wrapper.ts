// A whole document inside one `markdown` fence, as a chat program prints it.
import { replace, withScope } from '../../base/text/edits.js';
import { isFollowedByText, lineStart, skipBack, skipForward } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { removeBlocks } from '../../markdown/blocks/block-edits.js';
import { parseFence } from '../../markdown/blocks/fences.js';
import { closesFence } from '../../markdown/blocks/line-syntax.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import type { MisreadSpan } from '../search/diagnose.js';
import { isMarkdownLanguage } from './languages.js';
import { isUnclosedFence } from './symptoms.js';

const STARTS_DOCUMENT = /^\s*(?:# |<(?:div|p|h1|img|a)\b|\[?!\[)/;

/** The last line of the document, if it is a fence with no language. */
function findFinalFence(text: string): Span | undefined {
  const end = skipBack(text, text.length);
  const line = { start: lineStart(text, end), end };
  return closesFence(sliceSpan(text, line), '```') ? line : undefined;
}

export function findWrapper(outline: Outline): MisreadSpan[] {
  const { text } = outline;
  const [block] = outline.blocks;
  if (block?.kind !== 'fence') return [];
  const { info, infoEnd, closing } = parseFence(text, block);
  if (
    !isMarkdownLanguage(info) ||
    info.includes('=') ||
    !STARTS_DOCUMENT.test(text.slice(infoEnd))
  ) {
    return [];
  }

  // A sample at the top of a document is closed, and has a blank line and more text below it.
  const final = findFinalFence(text);
  const isSample = closing && closing.end !== final?.end && !isFollowedByText(text, closing.end);
  if (isSample && !isUnclosedFence(text, block)) return [];

  const opener = { start: 0, end: lineStart(text, skipForward(text, infoEnd)) };
  const unwrapped = outline.parse(text.slice(opener.end));
  const isFinalSpare =
    final && unwrapped.blocks.at(-1)?.start === skipForward(text, final.start) - opener.end;
  const scope = { start: 0, end: text.length };
  const edits = [replace(opener), ...(isFinalSpare ? removeBlocks(text, [final]) : [])];
  const message = 'This fence wraps the whole document, so that shows as code. Remove it.';
  const diagnostic = {
    at: block.start,
    message,
    edits: edits.map((edit) => withScope(edit, scope)),
  };
  return [{ ...scope, diagnostics: [diagnostic] }];
}
