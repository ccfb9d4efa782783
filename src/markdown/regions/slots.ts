// Tags that are no HTML, and that a script replaces with text.
import { sliceSpan } from '../../base/text/span.js';
import type { Outline } from '../blocks/outline.js';

/** Nobody writes an element in camel case, and a component starts with a capital. */
const SLOT = /^<[a-z]+[A-Z]\w*>$/;
/** A single one may be a placeholder for the reader to fill. */
const MIN_SLOTS = 2;

/** Whether blocks start with tags such as `<linkList>`, which have no end tag anywhere. */
export function hasSlots({ text, markup }: Outline): boolean {
  const closed = new Set(markup.filter(({ kind }) => kind === 'close').map(({ name }) => name));
  const slots = markup.filter(
    (tag) =>
      tag.host.kind === 'html' &&
      tag.start === tag.host.start &&
      !closed.has(tag.name) &&
      SLOT.test(sliceSpan(text, tag)),
  );
  return new Set(slots.map(({ name }) => name)).size >= MIN_SLOTS;
}
