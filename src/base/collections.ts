/** How many items at the start pass the test, in a list where all that pass come first. */
export function countLeading<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Like `find` on a slice, without the copy. */
export function findFrom<Item>(
  items: readonly Item[],
  first: number,
  test: (item: Item) => boolean,
): Item | undefined {
  for (let index = first; index < items.length; index++) {
    if (test(items[index] as Item)) return items[index];
  }
  return undefined;
}

/** The items from `first` on, as long as they pass the test. */
export function takeWhile<Item>(
  items: readonly Item[],
  first: number,
  test: (item: Item) => boolean,
): Item[] {
  let end = first;
  while (end < items.length && test(items[end] as Item)) end++;
  return items.slice(first, end);
}

/** The first result that is not undefined. */
export function firstDefined<Item, Result>(
  items: Iterable<Item>,
  compute: (item: Item) => Result | undefined,
): Result | undefined {
  for (const item of items) {
    const result = compute(item);
    if (result !== undefined) return result;
  }
  return undefined;
}

export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The words of a list that has white space between them. */
export function wordSet(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/));
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

export function mostCommon<Item>(items: Iterable<Item>): Item | undefined {
  const groups = [...groupBy(items, (item) => item).values()];
  return groups.sort((first, second) => second.length - first.length)[0]?.[0];
}

/** Cuts the list between each two neighbours for which `parts` is true. */
export function splitWhere<Item>(
  items: readonly Item[],
  parts: (first: Item, second: Item) => boolean,
): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && !parts(run.at(-1) as Item, item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
