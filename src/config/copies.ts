// Tells the files that are copied or generated again, and so would lose a repair.
import { basename, dirname, extname, join } from 'node:path';

import { isReadme } from '../base/files/paths.js';
import { readToolFile, type Lister } from './detect-renderer.js';
import { isVendored } from './vendored.js';

const API_GENERATOR_FOLDER = /^\.(?:openapi-generator|swagger-codegen)$/;
const TEMPLATE_ENDING = /^(?:\.md)?\.(?:gotmpl|tmpl|tpl|hbs|j2|erb|Rmd|qmd)$/;

/** The generators of API clients write `docs`, and leave a folder of their own beside it. */
function isApiReference(path: string, listNames: Lister): boolean {
  const folder = dirname(path);
  return (
    basename(folder) === 'docs' &&
    listNames(dirname(folder)).some((name) => API_GENERATOR_FOLDER.test(name))
  );
}

/** As `README.md` is made from a `README.md.gotmpl` beside it. */
function hasTemplate(path: string, listNames: Lister): boolean {
  const stem = basename(path, extname(path));
  return listNames(dirname(path)).some(
    (name) => name.startsWith(stem) && TEMPLATE_ENDING.test(name.slice(stem.length)),
  );
}

/** Bitnami's generator writes a Helm chart's tables from the comments of its values. */
function isChartReference(root: string, path: string, listNames: Lister): boolean {
  const folder = dirname(path);
  const hasValues = isReadme(path) && listNames(folder).includes('values.yaml');
  return hasValues && /^#+ @param /m.test(readToolFile(root, join(folder, 'values.yaml')));
}

export function isCopy(root: string, path: string, listNames: Lister): boolean {
  return (
    isVendored(root, path, listNames) ||
    isApiReference(path, listNames) ||
    hasTemplate(path, listNames) ||
    isChartReference(root, path, listNames)
  );
}
