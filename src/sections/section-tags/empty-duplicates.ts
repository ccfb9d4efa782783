import { groupBy } from '../../base/collections.js';
import type { Proposal } from '../../engine/transform.js';
import { removeAdjacent } from '../../markdown/blocks/block-edits.js';
import { attributesOf } from '../../markdown/blocks/html.js';
import type { ClassSection, ClassTree } from '../trees/class-tree.js';
import { firstRepeat, isEmpty } from '../trees/duplicates.js';
import { labelOf } from '../trees/labels.js';

/** Of sections of one name, those that can go: empty, with no attribute that may be linked to. */
function needless(text: string, twins: readonly ClassSection[]): ClassSection[] {
  const kept =
    twins.find((twin) => !isEmpty(text, twin)) ?? twins.find(({ comment }) => comment) ?? twins[0];
  return twins.filter(
    (twin) =>
      twin !== kept &&
      isEmpty(text, twin) &&
      twin.open &&
      attributesOf(text, twin.open).length === 1,
  );
}

export function emptyDuplicateProposals(text: string, tree: ClassTree): Proposal[] {
  const families = [tree.sections, ...tree.all.map(({ children }) => children)];
  return families
    .filter((siblings) => siblings.length > 1)
    .flatMap((siblings) => {
      const byName = groupBy(siblings, ({ name }) => name);
      if (byName.size === siblings.length || firstRepeat(text, siblings)) return [];
      return [...byName].flatMap(([name, twins]) => (name ? needless(text, twins) : []));
    })
    .map((section) => ({
      at: section.start,
      message: `${labelOf(section)} is an empty duplicate. Remove it.`,
      edits: removeAdjacent(text, [
        section.open?.markup,
        section.close?.markup,
        section.comment?.markup,
      ]),
    }));
}
