// How the labels of definitions are used. It goes by brackets alone, so those in code count too.
import { groupBy } from '../../base/collections.js';
import { matchesIn } from '../../base/text/lines.js';
import { getDefinitions, normalLabel } from '../blocks/definitions.js';
import { skipLabel } from '../blocks/link-syntax.js';
import { derive, type Outline } from '../blocks/outline.js';

const getMentions = derive(({ text }: Outline) =>
  groupBy(matchesIn(text, /\[([^[\]]{1,200})\]/g), ([, label = '']) => normalLabel(label)),
);

/** How often the label stands in brackets, its definition included. */
export function countMentions(outline: Outline, label: string): number {
  return getMentions(outline).get(normalLabel(label))?.length ?? 0;
}

/** The labels, as typed, of the link definitions that nothing refers to. */
export const getUnusedLabels = derive((outline: Outline): string[] => {
  const { text } = outline;
  return getDefinitions(outline)
    .filter(({ label, url }) => url && countMentions(outline, label) === 1)
    .map(({ block }) => text.slice(block.start + 1, skipLabel(text, block.start) - 1));
});
