// Tells the files of other projects, which a repository holds as copies.
import { basename, dirname, join } from 'node:path';

import { isLicenceFile, isVendorFolder } from '../../base/files/conventions.js';
import { pathFrom } from '../../base/files/paths.js';
import { readToolFile, type Lister } from '../detect-renderer.js';
import { hasOtherHolder, hasOtherLicence } from './licences.js';
import { hasOtherUpstream } from './upstream.js';

/** These hold a project's own parts as often as other projects. */
const LIBRARY_FOLDER =
  /^(?:(?:\w+[-_])?libs?|librar(?:y|ies)|bundles?|contrib|deps|dependencies|extern(?:als?)?|static|assets|themes)$/i;

/** As a download unpacks. Among a project's own pages, such a name is that of a release's notes. */
const RELEASE_FOLDER =
  /(?<!(?:docs?|blog|content)\/.*)(?<![^/])(?!version|release)[a-z][\w-]+-v?\d+\.\d+\.\d+[^/]*\//i;
const THIRD_PARTY_NOTICES = /^(?:third|3rd).?party.?(?:licen[cs]e|notice)/i;

/** The installer of skills for coding agents lists them in a file of its own. */
function isInstalledSkill(root: string, name: string): boolean {
  return readToolFile(root, join(root, 'skills-lock.json')).includes(`${JSON.stringify(name)}:`);
}

export function isVendored(root: string, path: string, listNames: Lister): boolean {
  // A licence is its steward's text, wherever it lies. A page about one is in lower case, in a folder.
  if (isLicenceFile(path) && (/^[A-Z]/.test(basename(path)) || dirname(path) === root)) return true;
  if (THIRD_PARTY_NOTICES.test(basename(path)) || basename(path) === 'NOTICE.md') return true;
  const steps = pathFrom(root, path).split('/').slice(0, -1);
  const folderAt = (depth: number): string => join(root, ...steps.slice(0, depth));
  const folders = steps.map((_, depth) => folderAt(depth + 1));
  // A README directly in such a folder is the repository's own.
  const isInFolderOfCopies = steps.slice(0, -1).some((name, depth) => {
    if (name === 'skills' && steps[depth - 1]?.startsWith('.')) {
      return isInstalledSkill(root, steps[depth + 1] ?? '');
    }
    // With no `package.json` beside it, it holds the project's own code, as stdlib's does.
    if (name === 'node_modules') return listNames(folderAt(depth)).includes('package.json');
    if (LIBRARY_FOLDER.test(name)) {
      return folders.slice(depth + 1).some((folder) => hasOtherLicence(root, folder, listNames));
    }
    return isVendorFolder(name);
  });
  return (
    isInFolderOfCopies ||
    RELEASE_FOLDER.test(pathFrom(root, path)) ||
    folders.some(
      (folder) =>
        hasOtherUpstream(root, folder, listNames) || hasOtherHolder(root, folder, listNames),
    )
  );
}
