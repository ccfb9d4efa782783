import type { Section } from './section.js';

const LONGEST_NAME = 60;

/** A document's words inside a message. */
export function quoted(words: string): string {
  return `"${words.length > LONGEST_NAME ? `${words.slice(0, LONGEST_NAME)}…` : words}"`;
}

/** How a message starts that speaks of the section. */
export function labelOf({ name, depth }: Pick<Section, 'name' | 'depth'>): string {
  return name ? `Section ${quoted(name)}` : `A section with no ${depth ? 'name' : 'class'}`;
}
