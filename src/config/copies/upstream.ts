// Tells a folder that names a repository of its own, which belongs to somebody else.
import { basename, join } from 'node:path';

import { matchesIn } from '../../base/text/lines.js';
import { readToolFile, type Lister } from '../detect-renderer.js';

interface Repository {
  owner: string;
  name: string;
}

const { raw } = String;

const README = /^readme\.(?:md|markdown)$/i;
const MANIFEST =
  /^(?:(?:package|bower|composer|library)\.json|library\.properties|(?:Cargo|pyproject)\.toml|pubspec\.yaml)$/;

const SLUG = raw`([\w.-]+)/([\w.-]+)`;
const ON_GITHUB = raw`github\.com[/:]${SLUG}`;
const IN_MANIFEST = [ON_GITHUB, raw`"repository": *"(?:github:)?${SLUG}"`].map(
  (source) => new RegExp(source, 'g'),
);
/** A plain link may lead to any project. These are what a project says of itself. */
const IN_README = [
  raw`(?:travis-ci\.(?:org|com)|(?:codecov\.io|circleci\.com)/gh|coveralls\.io/(?:r|github))/${SLUG}`,
  raw`${ON_GITHUB}/(?:actions/)?workflows/`,
  raw`git clone [^\n]{0,60}${ON_GITHUB}`,
].map((source) => new RegExp(source, 'g'));

/** What a download or an address adds to a repository's name. */
const NAME_SUFFIX = /(?:[-_](?:master|main|v?\d+\.[\d.]*)|\.(?:git|js|svg|png))$/;

function toKey(name: string): string {
  return name
    .toLowerCase()
    .replace(NAME_SUFFIX, '')
    .replace(/[^a-z\d]/g, '');
}

/** The repositories that a folder's README and manifests give as their own. */
function listRepositories(root: string, folder: string, listNames: Lister): Repository[] {
  const findIn = (files: RegExp, patterns: readonly RegExp[]): Repository[] =>
    listNames(folder)
      .filter((name) => files.test(name))
      .map((name) => readToolFile(root, join(folder, name)))
      .flatMap((text) => patterns.flatMap((pattern) => matchesIn(text, pattern)))
      .map(([, owner = '', name = '']) => ({ owner: owner.toLowerCase(), name: toKey(name) }));
  return [...findIn(README, IN_README), ...findIn(MANIFEST, IN_MANIFEST)];
}

export function listOwners(root: string, listNames: Lister): string[] {
  return listRepositories(root, root, listNames).map(({ owner }) => owner);
}

/** The remote is not asked, since a fork must get the same repairs as its original. */
export function hasOtherUpstream(root: string, folder: string, listNames: Lister): boolean {
  // A folder of downloads is no project, and what it holds are no copies.
  if (!listNames(root).some((name) => README.test(name))) return false;
  const key = toKey(basename(folder));
  // A repository's main package often has its name.
  if (key === toKey(basename(root))) return false;
  const upstreams = listRepositories(root, folder, listNames).filter(({ name }) => name === key);
  if (upstreams.length === 0) return false;
  const ours = listOwners(root, listNames);
  return !upstreams.some(({ owner }) => ours.includes(owner));
}
