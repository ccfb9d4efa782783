import { isBlank } from '../../base/text/lines.js';
import { sourceOf } from '../../base/text/span.js';
import type { Section } from './section.js';

export function isEmpty(text: string, section: Section): boolean {
  return isBlank(sourceOf(text, section.body));
}

/**
 * The first section that has content and repeats a template name among its siblings. It may start
 * a run whose parent is lost, so nothing is sorted in among these siblings.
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
