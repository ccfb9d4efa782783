import { posix } from 'node:path';

import { isVendorFolder } from '../src/base/files/conventions.js';
import { isReadme } from '../src/base/files/paths.js';
import { quoted } from '../src/base/spelling.js';
import { lineEnd, lineStart } from '../src/base/text/lines.js';
import { sliceSpan } from '../src/base/text/span.js';
import { getDestinations } from '../src/markdown/links/destinations.js';
import { judgeAddress, onlySuggest } from '../src/repairs/candidates/addresses.js';
import { isOwnDestination } from '../src/repairs/candidates/prose.js';
import {
  findLineFragment,
  isInTree,
  listFoldersAbove,
  parseRelativeAddress,
  printAddress,
  resolvePath,
  type Location,
  type RelativeAddress,
} from '../src/repairs/paths/addresses.js';
import { proposePaths } from '../src/repairs/paths/candidates.js';
import { findDoubt, isWrittenForRoot, listOuterOriginals } from '../src/repairs/paths/doubts.js';
import type { ReadmeTransform } from './context.js';

const TEMPLATE_FOLDER =
  /^(?:boilerplates?|skeletons?|fixtures|__\w+__|testdata)$|(?:^|[-_])templates?$|\{\{/i;
/** These may hold a project's own code, but a path in them is too often another project's. */
const DEPENDENCY_FOLDER = /^(?:node_modules|externals?)$/i;

/** An app serves these from its own root, GitHub shows those in a wiki, and a template is copied. */
const READ_ELSEWHERE = /(?:^|\/)(?:(?:src\/assets|public|wiki)\/|template\.md$)/i;

/** One step above the root stands the name of a branch. */
const USUAL_BRANCH = /^\.\.\/(?:master|main|develop)\//;

/** A template is copied elsewhere and vendored code came from there, so their paths start there. */
function isInForeignFolder(document: string): boolean {
  return posix
    .dirname(document)
    .split('/')
    .some(
      (name) => TEMPLATE_FOLDER.test(name) || DEPENDENCY_FOLDER.test(name) || isVendorFolder(name),
    );
}

/** Two steps above the root, GitHub has the repository's other pages, and above those other repositories. */
function leadsToGitHubPage({ tree }: Location, path: string): boolean {
  const isOnBranch = USUAL_BRANCH.test(path) && tree.has(path.replace(USUAL_BRANCH, ''));
  return isOnBranch || path.startsWith('../../');
}

/** A site serves `guide.md` as `guide.html`, and often as `guide`. Its root may be any folder. */
function isRoute({ tree, document }: Location, { path, typed }: RelativeAddress): boolean {
  const isPage = /\.html?$/.test(path) || (posix.extname(path) === '' && !isReadme(document));
  if (isPage && typed.startsWith('/') && !isReadme(document)) return true;
  const stem = path.replace(/\.html?$/, '');
  return (
    isPage &&
    [`${stem}.md`, `${stem}.rst`, stem.replace(/index$/, 'README.md')].some((source) =>
      tree.has(source),
    )
  );
}

/** Whether the path works where a symbolic link shows the document, on a site, or among an app's static files. */
function worksElsewhere({ tree, document }: Location, { typed }: RelativeAddress): boolean {
  if (tree.findLinksTo(document).some((link) => isInTree(tree, resolvePath(typed, link)))) {
    return true;
  }
  // A folder with a page of its own may be served as the root of a site.
  const isServed = (folder: string): boolean =>
    tree.has(posix.join(folder, 'index.html')) && tree.has(posix.join(folder, typed, '.'));
  if (typed.startsWith('/') && listFoldersAbove(document).some(isServed)) return true;
  if (isReadme(document) || posix.normalize(typed).startsWith('..')) return false;
  return listFoldersAbove(document).some((folder) =>
    ['public', 'static'].some((start) => tree.has(posix.join(folder, start, typed))),
  );
}

function isDead(location: Location, address: RelativeAddress): boolean {
  const { path } = address;
  const { tree } = location;
  if (worksElsewhere(location, address)) return false;
  if (path.startsWith('..')) return !leadsToGitHubPage(location, path) && tree.isListed;
  return !isRoute(location, address) && !tree.mayExistElsewhere(path);
}

export const paths: ReadmeTransform<'paths'> = {
  id: 'paths',
  description: 'Repairs links and images whose relative path leads to no file.',
  isOnByDefault: true,
  onlyWarns: true,
  changesTargets: true,
  run({ outline }, { files }) {
    const { text } = outline;
    const urls = getDestinations(outline).filter(
      ({ start }) => !text.startsWith('http', start) && text[start] !== '#',
    );
    const location = urls.length > 0 ? files.findInRepository() : undefined;
    if (!location) return [];
    const { tree, document } = location;
    if (isInForeignFolder(document) || READ_ELSEWHERE.test(document)) return [];
    const addresses = urls.flatMap((url) => parseRelativeAddress(text, url, document) ?? []);
    const missing = addresses.filter(
      ({ span, path }) =>
        (path.startsWith('..') || !tree.has(path)) && isOwnDestination(outline, span),
    );
    const dead = missing.filter((address) => isDead(location, address));
    if (dead.length === 0) return [];
    const linked = new Set(addresses.map(({ path }) => path));
    const read = (path: string): string => files.repositories.readOutline(tree, path)?.text ?? '';
    const originals = listOuterOriginals(location, text, read);
    const isForRoot = missing.length > 1 && isWrittenForRoot(location, addresses);
    return dead.flatMap(({ span, typed, path }) => {
      const candidates = proposePaths(location, typed, linked);
      const lineFragment = findLineFragment(text, span);
      const replacements = candidates.map((candidate) => ({
        address: printAddress(sliceSpan(text, span), candidate.path, document) + lineFragment,
        cost: candidate.cost,
      }));
      // It may be the path of a file on another branch.
      if (path.startsWith('..') && replacements.length === 0) return [];
      const diagnostic = judgeAddress(
        span,
        `No file has the path ${quoted(typed)}`,
        'Correct the link, or add the file',
        replacements,
      );
      const target = candidates[0]?.path ?? '';
      const line = text.slice(lineStart(text, span.start), lineEnd(text, span.end));
      const doubt =
        findDoubt(location, read, { line, typed, target, originals }) ??
        (isForRoot ? 'all paths here start at the root, where this file may be read' : undefined);
      return doubt ? onlySuggest(diagnostic, doubt) : diagnostic;
    });
  },
};
