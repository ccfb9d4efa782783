import { insert, type Edit } from '../../base/text/edits.js';
import {
  endsLine,
  isFollowedByText,
  startsLine,
  withTrailingSpaces,
} from '../../base/text/lines.js';
import { spanAt } from '../../base/text/span.js';
import { holdsText } from '../../markdown/blocks/element-kinds.js';
import { continuedLines, getLinePrefix } from '../../markdown/blocks/margins.js';
import { getLeafBlocks, type Markup, type Outline } from '../../markdown/blocks/outline.js';

/** Closes the element after the text that ends at `end`, laid out as its opening tag is. */
export function insertClosingTag(outline: Outline, tag: Markup, end: number): Edit {
  const { text } = outline;
  const { name, host } = tag;
  const closer = `</${name}>`;
  const last = spanAt(getLeafBlocks(outline), end - 1) ?? host;
  const leadsLine = tag.start === host.start || startsLine(text, tag.start, ' \t>');
  const isOneLine = holdsText(name) && !endsLine(text, tag.end);
  if (last === host && (host.kind !== 'html' || !leadsLine || isOneLine)) {
    return insert(end, closer);
  }
  if (!endsLine(text, end)) return insert(end, closer);

  const at = withTrailingSpaces(text, end);
  const isInHtml =
    last.kind === 'html' &&
    last.parent === host.parent &&
    !/^<(?:!|pre\b)/.test(text.slice(last.start, last.start + 5));
  const margin = getLinePrefix(
    text,
    isInHtml && last === host ? { ...host, start: tag.start } : host,
  );
  const lines = isInHtml ? [closer] : ['', closer];
  // The tag starts an HTML block, which would take in a heading directly below it.
  const needsGap = !isInHtml && isFollowedByText(text, at) && (host.parent?.end ?? Infinity) > at;
  return insert(at, continuedLines(needsGap ? [...lines, ''] : lines, margin));
}
