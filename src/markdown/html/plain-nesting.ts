// A fast path: one pass that shows that the tags of the usual document need no search.
import { MAX_NESTING } from '../../base/limits.js';
import { isCellTag, needsEndTag } from '../blocks/element-kinds.js';
import type { Markup, Outline } from '../blocks/outline.js';
import { OpenElements } from './pairing.js';

/** A link in a link, or `<details>` in `<details>`, may be an error though each has an end tag. */
function mayOpen({ name }: Markup, open: OpenElements): boolean {
  if (name === 'summary') return open.has('details');
  return (
    open.stack.length < MAX_NESTING && !((name === 'a' || name === 'details') && open.has(name))
  );
}

function mayClose(text: string, tag: Markup, partner: Markup | undefined): boolean {
  if (partner?.name !== tag.name) return false;
  const isInTable = tag.host.kind === 'table' || partner.host.kind === 'table';
  return !isInTable || !/[|\n]/.test(text.slice(partner.start, tag.start));
}

/** Whether each end tag closes the innermost element, and no element spans two table cells. */
export function nestsPlainly({ text, markup }: Outline): boolean {
  const open = new OpenElements();
  for (const tag of markup) {
    const { kind, name } = tag;
    if (isCellTag(tag) && open.innermost?.name !== 'table') return false;
    if (!needsEndTag(name)) continue;
    const fits =
      kind === 'open'
        ? mayOpen(tag, open)
        : kind === 'close' && mayClose(text, tag, open.innermost);
    if (!fits) return false;
    open.read(tag);
  }
  return open.stack.length === 0;
}
