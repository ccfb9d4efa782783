// The files that a dead path could have meant.
import { posix } from 'node:path';

import { groupBy } from '../../base/collections.js';
import { isCommunityFile } from '../../base/files/conventions.js';
import { isReadme } from '../../base/files/paths.js';
import type { WorkTree } from '../../base/files/work-tree.js';
import { CERTAIN, MARGIN } from '../candidates/judge.js';
import { byCost, ERROR_COST } from '../search/costs.js';
import { listFoldersAbove, resolvePath, type Location } from './addresses.js';
import { compareNames, isDistinctive } from './names.js';

const PATH_COST = {
  /** The path fits from a folder above the document's, or from that one where it starts with `/`. */
  otherStart: 100,
  /** A name that any folder may have says little from there. */
  commonName: 190,
  /** The file has moved within the document's own folder, or with the folder that the path names. */
  moved: 170,
  /** Only the name is the same. That is enough to offer it, and no more. */
  sameName: 290,
  /** The document links to it elsewhere, so a near name is more likely its lost sibling. */
  linkedAlready: 180,
  /** A translation's `readme.md` means the original, and not itself. */
  self: 290,
};

export interface PathCandidate {
  path: string;
  cost: number;
}

/** Of more files with one name, none is worth offering. */
const MAX_NAMESAKES = 5;
/** In a larger folder, only names in another letter case are looked for. */
const MAX_COMPARED_NAMES = 2000;
const MAX_OWN_DEPTH = 3;
/** A test has the name of what it tests, and a solution that of the file which the reader is to write. */
const NAMESAKE_FOLDER = /(?:^|\/)(?:tests?|specs?|__tests__|solutions?|answers)\//i;
/** Where GitHub looks for the files that speak for a repository. */
const AT_TOP = /^(?:(?:docs|\.github)\/)?[^/]+$/;
/** In `![Image](src)`, it stands for any address. As `./scripts`, any folder may have had its own. */
const PLAIN_WORD = /^(?:\.\/)?[a-z]+\/?$/;
/** What a link copied from GitHub's own address bar has before the path. */
const WEB_PREFIX = /^(?:[^/]+\/){0,2}(?:blob|tree|raw)\/[^/]+\//;

/** Follows the steps from the folder, each to the names there that are near it. */
function follow(
  tree: WorkTree,
  folder: string,
  [step, ...rest]: readonly string[],
  spent = 0,
): PathCandidate[] {
  if (step === undefined) return [{ path: folder, cost: spent }];
  const names = tree.listNames(folder);
  const compared =
    names.length > MAX_COMPARED_NAMES
      ? names.filter((name) => name.toLowerCase() === step.toLowerCase())
      : names;
  const followAll = (some: readonly string[]): PathCandidate[] =>
    some.flatMap((name) => {
      const cost = spent + compareNames(step, name);
      return cost < CERTAIN ? follow(tree, posix.join(folder, name), rest, cost) : [];
    });
  const exact = names.includes(step) ? followAll([step]) : [];
  return exact.length > 0 ? exact : followAll(compared.filter((name) => name !== step));
}

/** Where the steps lead just as they are typed, from the document's folder or one above it. */
function followFromAbove({ tree, document }: Location, steps: readonly string[]): string[] {
  return listFoldersAbove(document)
    .flatMap((folder) => follow(tree, folder, steps))
    .filter(({ cost }) => cost === 0)
    .map(({ path }) => path);
}

function countSharedEnd(steps: readonly string[], path: string): number {
  const theirs = path.toLowerCase().split('/').reverse();
  const differing = steps
    .toReversed()
    .findIndex((step, index) => step.toLowerCase() !== theirs[index]);
  return differing === -1 ? steps.length : differing;
}

/** The files of the last step's name that share most of the steps before it. */
function listNamesakes(tree: WorkTree, steps: readonly string[]): string[] {
  const byShared = groupBy(tree.findByName(steps.at(-1) ?? ''), (path) =>
    countSharedEnd(steps, path),
  );
  return byShared.get(Math.max(...byShared.keys())) ?? [];
}

/** Deep in a repository, a README that names its `CONTRIBUTING.md` was most often copied in. */
function speaksFor(document: string, name: string): boolean {
  return isCommunityFile(name) && document.split('/').length <= MAX_OWN_DEPTH;
}

/** Whether the path lies in a package or an example that is not the document's, and that the link does not name. */
function belongsToOther({ tree, document }: Location, path: string, namedSteps: number): boolean {
  const own = listFoldersAbove(document);
  return listFoldersAbove(path)
    .slice(namedSteps - 1)
    .some(
      (folder) =>
        !own.includes(folder) &&
        !/^(?:docs?|\.github)$/.test(folder) &&
        tree.listNames(folder).some(isReadme),
    );
}

function proposeMoves(location: Location, steps: readonly string[]): PathCandidate[] {
  const { tree, document } = location;
  const name = steps.at(-1) ?? '';
  const namesakes = listNamesakes(tree, steps);
  if (namesakes.length > MAX_NAMESAKES) return [];
  // A common name has not moved with its folder then.
  const isFolderStillThere = (): boolean =>
    followFromAbove(location, steps.slice(0, -1)).length > 0;
  return namesakes.map((path) => {
    const shared = countSharedEnd(steps, path);
    // Below another folder's name, the link meant that part's own file.
    const isAtTop =
      speaksFor(document, name) && [path, steps.join('/')].every((one) => AT_TOP.test(one));
    const isNearby =
      posix.dirname(document) === '.' || path.startsWith(`${posix.dirname(document)}/`);
    const isNamed = isDistinctive(name)
      ? isNearby || shared > 1
      : (shared > 2 || (shared > 1 && isNearby && !isReadme(name))) && !isFolderStillThere();
    const isNamesake = NAMESAKE_FOLDER.test(path) && !NAMESAKE_FOLDER.test(steps.join('/'));
    const isOwn = !isNamesake && !belongsToOther(location, path, shared);
    const isMoved = isAtTop || (isNamed && namesakes.length === 1 && isOwn);
    return { path, cost: isMoved ? PATH_COST.moved : PATH_COST.sameName };
  });
}

/** `linked` are the paths that the document's working links lead to. */
export function proposePaths(
  location: Location,
  typed: string,
  linked: ReadonlySet<string>,
): PathCandidate[] {
  const { tree, document } = location;
  const slashed = typed.replaceAll('\\', '/');
  const resolved = resolvePath(slashed, document);
  const inPlace = resolved.startsWith('..') ? [] : follow(tree, '.', resolved.split('/'));
  const steps = posix
    .normalize(slashed)
    .replace(/^(?:\.{0,2}\/)+|\/$/g, '')
    .replace(WEB_PREFIX, '')
    .split('/');
  const name = steps.at(-1) ?? '';
  const isRare = !PLAIN_WORD.test(typed) && listNamesakes(tree, steps).length <= 1;
  // Nearly any folder has a README or an index, so a bare `../README.md` fits by chance.
  const isInAnyFolder = steps.length === 1 && (isReadme(name) || name.startsWith('index.'));
  const hasMiscountedSteps = slashed.startsWith('../') && !isInAnyFolder;
  const isTelling =
    steps.length > 2 ||
    hasMiscountedSteps ||
    (isCommunityFile(name) ? speaksFor(document, name) : isRare);
  const startCost = PATH_COST.otherStart + (isTelling ? 0 : PATH_COST.commonName);
  const fromOtherStart = followFromAbove(location, steps).map((path) => ({
    path,
    cost: startCost,
  }));
  // A near name where the path leads makes any file elsewhere less likely than that.
  const [nearest] = inPlace.toSorted(byCost);
  const least = nearest ? nearest.cost + MARGIN : 0;
  const isMisspelt = compareNames(name, posix.basename(nearest?.path ?? name)) > ERROR_COST;
  // But one of just the typed name, a little further down or beside the document, is as likely.
  const isRival = ({ path, cost }: PathCandidate): boolean =>
    cost <= PATH_COST.moved &&
    posix.basename(path) === name &&
    (path.startsWith(`${posix.dirname(resolved)}/`) ||
      (isMisspelt && posix.dirname(path) === posix.dirname(document)));
  const elsewhere = [...fromOtherStart, ...proposeMoves(location, steps)].map((other) => ({
    path: other.path,
    cost: nearest && isRival(other) ? nearest.cost : Math.max(other.cost, least),
  }));
  const all = [...inPlace, ...elsewhere].map(({ path, cost }) => {
    const isSibling = linked.has(path) && compareNames(name, posix.basename(path)) > ERROR_COST;
    const isSelf = path === document && steps.length === 1;
    return {
      path,
      cost: cost + (isSibling ? PATH_COST.linkedAlready : 0) + (isSelf ? PATH_COST.self : 0),
    };
  });
  return [...groupBy(all.sort(byCost), ({ path }) => path).values()].flatMap((alike) =>
    alike.slice(0, 1),
  );
}
