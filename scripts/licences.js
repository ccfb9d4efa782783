// A bundle of other people's code must carry their licences.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PERMISSIVE = ['MIT', 'ISC', 'BSD-2-Clause', 'BlueOak-1.0.0'];
const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

export function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json'));
  if (!PERMISSIVE.includes(license)) {
    throw new Error(`${name} is under ${license}: check its terms`);
  }
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const terms = file ? read(file) : `By ${author}, under the standard ${license} licence.`;
  return `${name} ${version}\n\n${terms}\n`;
}

/** The notices of all packages that have code in one output of esbuild's metafile. */
export function licencesOf({ inputs }) {
  const folders = Object.entries(inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => PACKAGE_FOLDER.exec(path) ?? []);
  return [...new Set(folders)].sort().map(noticeOf).join('\n---\n\n');
}
