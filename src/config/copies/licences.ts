// Tells a folder whose licence shows that it is another project.
import { basename, join } from 'node:path';

import { isLicenceFile } from '../../base/files/conventions.js';
import { matchesIn } from '../../base/text/lines.js';
import { readToolFile, type Lister } from '../detect-renderer.js';
import { listOwners } from './upstream.js';

/** The first word of the holder's name. GNU's licences name their own authors in that way. */
const COPYRIGHT_HOLDER =
  /^\P{L}*copyright\P{L}+(?:c\P{L}+)?(?<=\d{4}\P{L}+)(?:(?:present|by|the)\P{L}+)*(?!free software|present|by |the )(\p{L}{2,})/gimu;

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

/** Whether the folder's licence names holders of its copyright, and the project names none of them. */
export function hasOtherHolder(root: string, folder: string, listNames: Lister): boolean {
  const holders = readLicences(root, folder, listNames)
    .flatMap((licence) => matchesIn(licence, COPYRIGHT_HOLDER))
    .map(([, name = '']) => name.toLowerCase());
  if (holders.length === 0) return false;
  const licences = readLicences(root, root, listNames);
  if (licences.length === 0) return false;
  const ours = toLetters([...licences, basename(root), ...listOwners(root, listNames)].join());
  return !holders.some((holder) => ours.includes(holder));
}
