// Where two pages look different.
import type { Nodes, Root } from 'hast';

import { wordSet } from '../../../base/collections.js';
import { library } from '../../../base/lazy.js';

/** A word, an image or a rule, with the elements around it that show. */
interface Sight {
  look: string;
  line: number;
}

export interface Difference {
  /** The lines, in the old text and in the new. */
  before: number;
  after: number;
}

const UNSEEN = wordSet('div span p section picture tbody thead');
const WITHOUT_TEXT = wordSet('img hr input');
/** The search for the shortest diff grows with the square of this. */
const MAX_CHANGED_SIGHTS = 1000;

function listSights(tree: Root): Sight[] {
  const sights: Sight[] = [];
  let line = 1;
  function visit(node: Nodes, around: string): void {
    line = node.position?.start.line ?? line;
    if (node.type === 'text') {
      for (const [index, words] of node.value.split('\n').entries()) {
        for (const word of words.match(/\S+/g) ?? []) {
          sights.push({ look: `${around} ${word}`, line: line + index });
        }
      }
    }
    if (!('children' in node)) return;
    const { align = '', href, start = '' } = node.type === 'element' ? node.properties : {};
    const name = node.type === 'element' ? node.tagName : '';
    const shows = align !== '' || (name === 'a' ? href !== undefined : !UNSEEN.has(name));
    const own = shows ? `${around}/${name}${align}${String(start)}` : around;
    if (WITHOUT_TEXT.has(name) || name === 'li') sights.push({ look: own, line });
    for (const child of node.children) visit(child, own);
  }
  visit(tree, '');
  return sights;
}

/** In order. Where a link leads is not seen, so it is no difference. */
export function findDifferences(oldTree: Root, newTree: Root): Difference[] {
  const [old, now] = [listSights(oldTree), listSights(newTree)];
  const toDifference = (oldIndex: number, newIndex: number): Difference => ({
    before: (old[oldIndex] ?? old.at(-1))?.line ?? 1,
    after: (now[newIndex] ?? now.at(-1))?.line ?? 1,
  });
  const [oldLooks = [], newLooks = []] = [old, now].map((sights) => sights.map(({ look }) => look));
  const changes = library('diff').diffArrays(oldLooks, newLooks, {
    maxEditLength: MAX_CHANGED_SIGHTS,
  });
  if (!changes) {
    const first = oldLooks.findIndex((look, index) => look !== newLooks[index]);
    return [first === -1 ? toDifference(old.length, old.length) : toDifference(first, first)];
  }
  const differences: Difference[] = [];
  let [oldIndex, newIndex] = [0, 0];
  let isInChange = false;
  for (const { added, removed, count: length } of changes) {
    if ((added || removed) && !isInChange) differences.push(toDifference(oldIndex, newIndex));
    isInChange = added || removed;
    if (!added) oldIndex += length;
    if (!removed) newIndex += length;
  }
  return differences;
}
