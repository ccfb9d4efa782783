// Tells the files that a known generator writes, by what it leaves beside them.
import { basename, dirname, join } from 'node:path';

import { hasGitAttribute } from '../../base/files/git.js';
import { isReadme, pathFrom } from '../../base/files/paths.js';
import { hasGeneratedFooter } from '../../markdown/regions/notices.js';
import { readToolFile, type Lister } from '../detect-renderer.js';

const API_GENERATOR_FOLDER = /^\.(?:openapi-generator|swagger-codegen)$/;
const GENERATED_PATH = /(?:^|[/_-])generated_*\/|\.generated\.\w+$/i;
/** A README there describes the folder. Any other document is one of the results, except in the docs. */
const OUTPUT_FOLDER = /(?<!\bdocs?\/.*)(?<![^/])(?:outputs?|results?)\//;
const TRANSLATED_README = /^README[._-][a-z]{2}(?:[_-][A-Z\d]+)?\.md$/;
/** GitHub folds the diffs of a file that has it. `linguist-vendored` is also set to hide a language. */
const GENERATED_ATTRIBUTE = 'linguist-generated';

/** The generators of API clients write `docs`, and leave a folder of their own beside it. */
function isApiReference(path: string, listNames: Lister): boolean {
  const folder = dirname(path);
  return (
    basename(folder) === 'docs' &&
    listNames(dirname(folder)).some((name) => API_GENERATOR_FOLDER.test(name))
  );
}

/** OpenAPI Generator lists what it writes, and so leaves out a README that the project keeps. */
function isListedByApiGenerator(root: string, path: string, listNames: Lister): boolean {
  const folder = dirname(path);
  if (!listNames(folder).includes('.openapi-generator')) return false;
  const listing = readToolFile(root, join(folder, '.openapi-generator', 'FILES'));
  return listing.split(/\r?\n/).includes(basename(path));
}

/** TypeDoc copies the documents that an API's comments link to into `_media`. */
function isTypeDocMedia(path: string): boolean {
  return basename(dirname(path)) === '_media';
}

/** Bitnami's generator writes a Helm chart's tables from the comments of its values. */
function isChartReference(root: string, path: string, listNames: Lister): boolean {
  const folder = dirname(path);
  const hasValues = isReadme(path) && listNames(folder).includes('values.yaml');
  return hasValues && /^#+ @param /m.test(readToolFile(root, join(folder, 'values.yaml')));
}

/** git-cliff writes the changelog anew from the commits. */
function isCliffChangelog(path: string, listNames: Lister): boolean {
  return basename(path) === 'CHANGELOG.md' && listNames(dirname(path)).includes('cliff.toml');
}

/** The program that writes `README.md` writes `README_de.md` too, with its notice in German. */
function isTranslationOfGenerated(root: string, path: string): boolean {
  if (!TRANSLATED_README.test(basename(path))) return false;
  return hasGeneratedFooter(readToolFile(root, join(dirname(path), 'README.md')));
}

/** git is asked only where the answer may be yes. */
function isMarkedAsGenerated(root: string, path: string, listNames: Lister): boolean {
  return (
    listNames(root).includes('.gitattributes') &&
    readToolFile(root, join(root, '.gitattributes')).includes(GENERATED_ATTRIBUTE) &&
    hasGitAttribute(root, pathFrom(root, path), GENERATED_ATTRIBUTE)
  );
}

export function isGenerated(root: string, path: string, listNames: Lister): boolean {
  const relativePath = pathFrom(root, path);
  return (
    GENERATED_PATH.test(relativePath) ||
    (!isReadme(path) && OUTPUT_FOLDER.test(relativePath)) ||
    isApiReference(path, listNames) ||
    isListedByApiGenerator(root, path, listNames) ||
    isTypeDocMedia(path) ||
    isTranslationOfGenerated(root, path) ||
    isCliffChangelog(path, listNames) ||
    isChartReference(root, path, listNames) ||
    isMarkedAsGenerated(root, path, listNames)
  );
}
