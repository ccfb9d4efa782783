// One pass that settles the usual document, whose tags are plainly sound, with no pairing or search.
import { MAX_NESTING } from '../../base/limits.js';
import { needsEndTag } from '../blocks/element-kinds.js';
import type { Markup, Outline } from '../blocks/outline.js';

function isCellTag(name: string): boolean {
  return name === 'td' || name === 'tr' || name === 'th';
}

/** A link in a link or a fold in a fold may be a slip, though each has an end tag. */
function mayOpen({ name }: Markup, open: readonly Markup[]): boolean {
  const isOpen = (wanted: string): boolean => open.some((outer) => outer.name === wanted);
  if (name === 'summary') return isOpen('details');
  return open.length < MAX_NESTING && !((name === 'a' || name === 'details') && isOpen(name));
}

function mayClose(text: string, tag: Markup, partner: Markup | undefined): boolean {
  if (partner?.name !== tag.name) return false;
  const isInTable = tag.host.kind === 'table' || partner.host.kind === 'table';
  return !isInTable || !/[|\n]/.test(text.slice(partner.start, tag.start));
}

/** Whether each end tag closes the innermost element, and none reaches into another table cell. */
export function nestsPlainly({ text, markup }: Outline): boolean {
  const open: Markup[] = [];
  const fits = (tag: Markup): boolean => {
    if (isCellTag(tag.name)) return open.at(-1)?.name === 'table';
    if (!needsEndTag(tag.name)) return true;
    if (tag.kind === 'close') return mayClose(text, tag, open.pop());
    return tag.kind === 'open' && mayOpen(tag, open) && open.push(tag) > 0;
  };
  return markup.every(fits) && open.length === 0;
}
