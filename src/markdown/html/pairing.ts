// The one place where an end tag finds its start tag.
import { countLeading } from '../../base/collections.js';
import { checkNesting, MAX_NESTING } from '../../base/limits.js';
import type { Span } from '../../base/text/span.js';
import { isSameElement } from '../blocks/element-kinds.js';
import type { Markup } from '../blocks/outline.js';

export interface Element extends Span {
  open: Markup;
  close: Markup;
}

export interface Elements {
  balanced: Element[];
  unpaired: Markup[];
}

/** The start tags that await their end tags, as tags are read from left to right. */
export class OpenElements {
  /** Outermost first. */
  readonly stack: Markup[] = [];

  get innermost(): Markup | undefined {
    return this.stack.at(-1);
  }

  has(name: string): boolean {
    return this.stack.some((open) => open.name === name);
  }

  /** An end tag closes the nearest element of its name and all inside it. Returns that start tag. */
  read(tag: Markup): Markup | undefined {
    if (tag.kind === 'open') this.stack.push(tag);
    if (tag.kind !== 'close') return undefined;
    const index = this.stack.findLastIndex((open) => isSameElement(open, tag));
    return index === -1 ? undefined : this.stack.splice(index)[0];
  }
}

/** Pairs the tags of one element name. The elements come in the order of their end tags. */
export function pairTags(tags: readonly Markup[]): Elements {
  const elements = new OpenElements();
  const balanced: Element[] = [];
  const strays: Markup[] = [];
  for (const tag of tags) {
    const open = elements.read(tag);
    if (open) balanced.push({ start: open.start, end: tag.end, open, close: tag });
    else if (tag.kind === 'close') strays.push(tag);
  }
  return { balanced, unpaired: [...strays, ...elements.stack] };
}

/** Refuses closed elements that nest too deeply. Unclosed ones may well be meant as siblings. */
export function checkClosedNesting(tags: readonly Markup[]): void {
  if (tags.length < MAX_NESTING) return;
  const outermost: { start: number; height: number }[] = [];
  for (const { start, close } of pairTags(tags).balanced) {
    const children = outermost.splice(countLeading(outermost, (other) => other.start < start));
    const height = 1 + children.reduce((most, child) => Math.max(most, child.height), 0);
    checkNesting(height, close.start);
    outermost.push({ start, height });
  }
}
