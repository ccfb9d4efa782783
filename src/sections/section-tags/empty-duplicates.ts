import { groupBy } from '../../base/collections.js';
import type { Diagnostic } from '../../engine/transform.js';
import { removeAdjacent } from '../../markdown/blocks/block-edits.js';
import { parseAttributes } from '../../markdown/blocks/html.js';
import type { ClassSection, ClassTree } from '../trees/class-tree.js';
import { firstRepeat, isEmpty } from '../trees/duplicates.js';
import { describeSection } from '../trees/labels.js';

/** Of sections with one name, those that can go: empty, and with no `id` that a link could use. */
function needless(text: string, duplicates: readonly ClassSection[]): ClassSection[] {
  const kept =
    duplicates.find((duplicate) => !isEmpty(text, duplicate)) ??
    duplicates.find(({ comment }) => comment) ??
    duplicates[0];
  return duplicates.filter(
    (duplicate) =>
      duplicate !== kept &&
      isEmpty(text, duplicate) &&
      duplicate.open &&
      parseAttributes(text, duplicate.open).length === 1,
  );
}

export function checkEmptyDuplicates(text: string, tree: ClassTree): Diagnostic[] {
  const groups = [tree.sections, ...tree.all.map(({ children }) => children)];
  return groups
    .filter((siblings) => siblings.length > 1)
    .flatMap((siblings) => {
      const byName = groupBy(siblings, ({ name }) => name);
      if (byName.size === siblings.length || firstRepeat(text, siblings)) return [];
      return [...byName].flatMap(([name, duplicates]) => (name ? needless(text, duplicates) : []));
    })
    .map((section) => ({
      at: section.start,
      message: `${describeSection(section)} is an empty duplicate. Remove it.`,
      edits: removeAdjacent(text, [
        section.open?.markup,
        section.close?.markup,
        section.comment?.markup,
      ]),
    }));
}
