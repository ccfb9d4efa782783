// Tells the files that are copied or generated again, and so would lose a repair.
import { basename, dirname, join } from 'node:path';

import { isReadme } from '../base/files/paths.js';
import type { Repositories } from '../includes/repositories.js';
import { readToolFile, type Lister } from './detect-renderer.js';
import { followsTemplate, hasTemplateBeside } from './rendered.js';
import { isVendored } from './vendored.js';

const API_GENERATOR_FOLDER = /^\.(?:openapi-generator|swagger-codegen)$/;

/** The generators of API clients write `docs`, and leave a folder of their own beside it. */
function isApiReference(path: string, listNames: Lister): boolean {
  const folder = dirname(path);
  return (
    basename(folder) === 'docs' &&
    listNames(dirname(folder)).some((name) => API_GENERATOR_FOLDER.test(name))
  );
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

export function isCopy(
  root: string,
  path: string,
  text: string,
  repositories: Repositories,
): boolean {
  const { listNames } = repositories;
  const tree = repositories.findTree(dirname(path));
  return (
    isVendored(root, path, listNames) ||
    isApiReference(path, listNames) ||
    isTypeDocMedia(path) ||
    hasTemplateBeside(path, listNames) ||
    isChartReference(root, path, listNames) ||
    (tree !== undefined && isReadme(path) && followsTemplate(tree, text))
  );
}
