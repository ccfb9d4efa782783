// Reasons to only suggest a file that fits a dead path.
import { basename, posix } from 'node:path';

import { isLicenceFile } from '../../base/files/conventions.js';
import { isReadme } from '../../base/files/paths.js';
import { toLetters } from '../../base/spelling.js';
import {
  isInTree,
  listFoldersAbove,
  resolvePath,
  type Location,
  type RelativeAddress,
} from './addresses.js';
import { namesOtherLicence } from './licences.js';
import { compareNames } from './names.js';

export interface PathRepair {
  /** The line of the link. */
  line: string;
  typed: string;
  /** The likeliest file, from the root. */
  target: string;
  /** The document's `listOuterOriginals`. */
  originals: readonly string[];
}

/** A file's text, or nothing if it cannot be read. */
type Reader = (path: string) => string;

/** The tabs of a repository on GitHub, reached by too few or too many steps up. */
const GITHUB_PAGE = /^(?:\.\.\/){2,}(?:actions|discussions|issues|pulls?|releases|wiki)(?:\/|$)/;
/** What a build writes there is seldom in the repository. */
const UNTRACKED_OUTPUT = /(?:^|\/)(?:_?build|dist|out|target)\//;
/** A copy may be older than its original. */
const MIN_SHARE_COPIED = 0.8;

/** The document's namesake in a folder of the same name. */
function listTwins({ tree, document }: Location): string[] {
  const depth = document.split('/').length;
  return tree
    .findByName(posix.basename(posix.dirname(document)))
    .map((folder) => posix.join(folder, posix.basename(document)))
    .filter((other) => other.split('/').length === depth);
}

function listWordings(text: string): string[] {
  return text
    .split('\n')
    .map(toLetters)
    .filter((letters) => letters !== '');
}

function isCopyOf(text: string, original: string): boolean {
  const [own, theirs] = [listWordings(text), new Set(listWordings(original))];
  return own.filter((line) => theirs.has(line)).length >= own.length * MIN_SHARE_COPIED;
}

/** The namesakes and READMEs further up, which hold nearly all of its lines. */
export function listOuterOriginals(
  { tree, document }: Location,
  text: string,
  read: Reader,
): string[] {
  // A build may join a README from parts that have other names.
  const names = [...new Set([posix.basename(document), 'README.md'])];
  return listFoldersAbove(document)
    .slice(1)
    .flatMap((folder) => names.map((name) => posix.join(folder, name)))
    .filter((outer) => tree.has(outer) && isCopyOf(text, read(outer)));
}

/** A document from which the path works, and of which this one may be a copy. */
function findOriginal(location: Location, { typed, originals }: PathRepair): string | undefined {
  const { tree } = location;
  const twins = typed.startsWith('../') ? listTwins(location) : [];
  return [...twins, ...originals].find(
    (other) => tree.has(other) && isInTree(tree, resolvePath(typed, other)),
  );
}

/** `/workbench/kite` may be a page of the app that shows the README, where no folder has that name. */
function mayBeRoute({ tree }: Location, { typed, target }: PathRepair): boolean {
  // A repository's folders are seldom linked from the root with a final slash, and a site's are.
  if (/^\/[^.]+\/$/.test(typed) && `/${target.replace(/\.md$/, '')}/`.endsWith(typed)) return true;
  const [, first] = /^\/([^/]+)\/[^.]+$/.exec(typed) ?? [];
  if (first === undefined || tree.findByName(first).length > 0) return false;
  return compareNames(first, target.split('/', 1).join('')) === Infinity;
}

/** The folder from which the path works, if a site's icon shows that it is served as the site's root. */
function findSiteRoot(
  { tree, document }: Location,
  { typed, target }: PathRepair,
): string | undefined {
  const served = `/${typed.replace(/^\.?\//, '')}`;
  if (isReadme(document) || !target.endsWith(served)) return undefined;
  const folder = target.slice(0, -served.length);
  // A site's pages lie beside that folder, and the project's own documents further up.
  const isPage = document.startsWith(`${posix.dirname(folder)}/`);
  return isPage && tree.has(`${folder}/favicon.ico`) ? folder : undefined;
}

/** `../sail/docs/a.md` from the root names a checkout beside this one, unless that is its own name. */
function leadsToOtherCheckout(
  { tree, document }: Location,
  { typed, target }: PathRepair,
): boolean {
  const [, checkout] = /^\.\.\/([^/.][^/]*)\/./.exec(resolvePath(typed, document)) ?? [];
  if (checkout === undefined) return false;
  return [basename(tree.root), ...target.split('/')].every(
    (name) => compareNames(checkout, name) === Infinity,
  );
}

/** Where the target lacks one folder of the typed path, a file that lacks another of them instead. */
function findRivalFolder(
  { tree, document }: Location,
  { typed, target }: PathRepair,
): string | undefined {
  const steps = resolvePath(typed, document).split('/');
  const shortened = steps.slice(0, -1).map((_, index) => steps.toSpliced(index, 1).join('/'));
  if (!shortened.includes(target)) return undefined;
  return shortened.find((path) => path !== target && tree.has(path));
}

export function findDoubt(
  location: Location,
  read: Reader,
  repair: PathRepair,
): string | undefined {
  const { line, typed, target } = repair;
  if (isLicenceFile(target) && namesOtherLicence(line, read(target))) {
    return 'that file holds another licence than this line names';
  }
  if (GITHUB_PAGE.test(typed) && !target.includes(typed.replaceAll('../', ''))) {
    return 'the path may be meant for one of the pages that GitHub has for the repository';
  }
  if (
    UNTRACKED_OUTPUT.test(typed) &&
    !UNTRACKED_OUTPUT.test(target) &&
    posix.extname(target) === ''
  ) {
    return 'the path may lead to what a build writes';
  }
  if (mayBeRoute(location, repair)) return "the path may be a route of the project's site";
  const siteRoot = findSiteRoot(location, repair);
  if (siteRoot) return `the path works if ${siteRoot} is the root of a site`;
  if (leadsToOtherCheckout(location, repair)) return 'the path may lead into another repository';
  const rival = findRivalFolder(location, repair);
  if (rival) return `${rival} fits as well`;
  const original = findOriginal(location, repair);
  return original && `the path works in ${original}, of which this may be a copy`;
}

/** A build may copy such a document from the root, or join it into one there. */
export function isWrittenForRoot(
  { tree }: Location,
  addresses: readonly RelativeAddress[],
): boolean {
  const works = (path: string): boolean => isInTree(tree, path);
  const fromRoot = new Set(addresses.map(({ typed }) => resolvePath(typed, '.')));
  return (
    fromRoot.size > 1 && [...fromRoot].every(works) && !addresses.some(({ path }) => works(path))
  );
}
