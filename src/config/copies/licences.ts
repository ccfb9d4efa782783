// Tells a folder whose licence shows that it is another project.
import { basename, join } from 'node:path';

import { isLicenceFile } from '../../base/files/conventions.js';
import { matchesIn } from '../../base/text/lines.js';
import { readToolFile, type Lister } from '../detect-renderer.js';
import { listOwners } from './upstream.js';

/** Its group is the rest of the line, behind the sign and the years. */
const COPYRIGHT_LINE = /^\P{L}*copyright +(?:\(c\)|©|\d{4})(?:\(c\)|present|[^\p{L}\n])*(.+)/gimu;
/** GNU's licences name their own authors, and a scaffold leaves a placeholder. */
const NO_HOLDER = /^(?:by )?(?:free software|various|your|name of|year|yyyy|fullname)\b/i;
const FIRST_NAME = /\b(?!(?:by|the)\b)\p{L}{2,}/iu;
const SITE_FOLDER = /^(?:docs?|(?:web)?site|www)$/i;

function readLicences(root: string, folder: string, listNames: Lister): string[] {
  return listNames(folder)
    .filter(isLicenceFile)
    .map((name) => readToolFile(root, join(folder, name)));
}

/** Years and line breaks differ between copies of one licence. */
function toLetters(text: string): string {
  return text.replace(/\P{L}/gu, '').toLowerCase();
}

export function hasOtherLicence(root: string, folder: string, listNames: Lister): boolean {
  const theirs = readLicences(root, folder, listNames).map(toLetters);
  if (theirs.length === 0) return false;
  const ours = readLicences(root, root, listNames).map(toLetters);
  return !theirs.some((licence) => ours.includes(licence));
}

/** The first word of each holder's name, in lower case. */
function listHolders(licence: string): string[] {
  return matchesIn(licence, COPYRIGHT_LINE).flatMap(([, name = '']) =>
    NO_HOLDER.test(name) ? [] : (FIRST_NAME.exec(name)?.[0].toLowerCase() ?? []),
  );
}

/** Whether the folder's licence has holders that the project's licence, name and owner all lack. */
export function hasOtherHolder(root: string, folder: string, listNames: Lister): boolean {
  // Beside a project's own pages, the licence is that of their theme.
  if (SITE_FOLDER.test(basename(folder))) return false;
  const holders = readLicences(root, folder, listNames).flatMap(listHolders);
  if (holders.length === 0) return false;
  const licences = readLicences(root, root, listNames);
  if (licences.length === 0) return false;
  const words = new Set(
    licences
      .join()
      .toLowerCase()
      .split(/\P{L}+/u),
  );
  // An account runs the words of a name together.
  const accounts = [basename(root).toLowerCase(), ...listOwners(root, listNames)].join();
  return !holders.some((holder) => words.has(holder) || accounts.includes(holder));
}
