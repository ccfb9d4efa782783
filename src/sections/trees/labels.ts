import { quoted } from '../../base/spelling.js';
import type { Section } from './section.js';

/** How a message starts that speaks of the section. */
export function describeSection({ name, depth }: Pick<Section, 'name' | 'depth'>): string {
  return name ? `Section ${quoted(name)}` : `A section with no ${depth ? 'name' : 'class'}`;
}
