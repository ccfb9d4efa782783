// GitHub makes an alert of a quote that starts with a line such as `[!NOTE]`, after rendering.
import { matchEnd, skipForward } from '../../base/text/lines.js';
import type { Block } from './outline.js';

export const ALERT_KINDS = ['NOTE', 'TIP', 'IMPORTANT', 'WARNING', 'CAUTION'];

const MARKER = new RegExp(
  String.raw`\\?\[\\?!(?:${ALERT_KINDS.join('|')})\\?\][ \t]*\\?(?=\n|$)`,
  'iy',
);

/** Whether the paragraph is the first block of a quote that stands in no other container. */
export function startsTopQuote(text: string, { kind, start, parent }: Block): boolean {
  return (
    kind === 'paragraph' &&
    parent?.kind === 'quote' &&
    !parent.parent &&
    skipForward(text, parent.start, '> \t\n') === start
  );
}

/** Where the alert's marker ends, if the block starts with one that works. Else 0. */
export function skipAlertMarker(text: string, block: Block): number {
  const end = startsTopQuote(text, block) ? matchEnd(MARKER, text, block.start) : 0;
  return end < (block.parent?.end ?? 0) ? end : 0;
}
