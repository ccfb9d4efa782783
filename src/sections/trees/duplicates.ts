import { isBlank } from '../../base/text/lines.js';
import { sliceSpan } from '../../base/text/span.js';
import type { Section } from './section.js';

export function isEmpty(text: string, section: Section): boolean {
  return isBlank(sliceSpan(text, section.body));
}

/**
 * The first section with content that has the same template name as an earlier sibling. It may
 * start a group whose parent is lost, so these siblings are not sorted.
 */
export function firstRepeat(text: string, siblings: readonly Section[]): Section | undefined {
  const seen = new Set<unknown>();
  return siblings.find((section) => {
    if (!section.rule || isEmpty(text, section)) return false;
    const isRepeat = seen.has(section.rule);
    seen.add(section.rule);
    return isRepeat;
  });
}
