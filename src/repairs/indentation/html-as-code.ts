// Indented HTML that shows as code, because a blank line above it has ended its block.
import { declare, replace } from '../../base/text/edits.js';
import { findMatches, indentAt, lineStart, matchEnd, skipForward } from '../../base/text/lines.js';
import { shiftSpan, sliceSpan, spanAt } from '../../base/text/span.js';
import { CHILDREN_OF } from '../../markdown/blocks/element-kinds.js';
import { maskTags } from '../../markdown/blocks/html.js';
import type { Block, Markup, Outline } from '../../markdown/blocks/outline.js';
import { expectBlock, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY } from '../candidates/judge.js';

const ROW_OR_ITEM = /<(?:tr|td|th|thead|tbody|li)[\s>]/iy;
/** What lays out a page, as against what a sample of HTML starts with. */
const README_TAG = /^<(?:\/?(?:a|br|div|hr|img|p|h[1-6]|picture)[\s/>])/i;
const BLANK_LINES = /(?:\n[ \t]*)+(?=\n)/g;

/** Whether only a row, a cell or an item can follow the tag, and so no sample of code. */
function expectsChild({ name, kind }: Markup): boolean {
  const isPart = ['table', 'ul'].some((parent) => CHILDREN_OF.get(parent)?.has(name));
  return kind === 'close' ? isPart : /^(?:table|thead|tbody|tr|ul|ol)$/.test(name);
}

/** Whether the code is HTML that ends a cell which it has not started. */
function endsOpenCell(code: string): boolean {
  return code.startsWith('<') && /<\/?t[dh][\s>]/i.exec(code)?.[0][1] === '/';
}

/** Whether the code is HTML that stands as far in as the line of tags above it. */
function linesUpWith(text: string, tag: Markup, code: Block): boolean {
  const line = skipForward(text, lineStart(text, tag.start));
  const source = sliceSpan(text, code);
  return (
    text[line] === '<' &&
    indentAt(text, line) === indentAt(text, code.start) &&
    README_TAG.test(source) &&
    source.endsWith('>')
  );
}

/** Behind a colon, the HTML may be a sample to copy. */
function endsInColon(text: string, block: Block): boolean {
  return /[:：]$/.test(maskTags(sliceSpan(text, block), '').trimEnd());
}

export function findHtmlAsCode(
  { text, markup }: Outline,
  block: Block,
  above: Block | undefined,
): BlockSymptom[] {
  if (above?.kind !== 'html' || block.parent || above.parent) return [];
  const tag = spanAt(markup, above.end - 1);
  const startsRow = tag && expectsChild(tag) && matchEnd(ROW_OR_ITEM, text, block.start) > 0;
  const goesOn = tag !== undefined && linesUpWith(text, tag, block) && !endsInColon(text, above);
  if (!startsRow && !goesOn && !endsOpenCell(sliceSpan(text, block))) return [];
  const span = { start: above.end, end: block.end };
  const gaps = findMatches(sliceSpan(text, span), BLANK_LINES);
  const edits = declare(
    'whitespace',
    gaps.map((gap) => replace(shiftSpan(gap, span.start))),
  );
  return [
    {
      at: block.start,
      problem: 'This HTML is indented below a blank line, so it shows as code',
      cost: LIKELY,
      scope: { start: above.start, end: block.end },
      propose: () => [candidate('Remove the blank line', edits)],
      weigh: expectBlock('html', block.start),
    },
  ];
}
