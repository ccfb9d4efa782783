// Tells the files that are copied or generated again, and so would lose a repair.
import { basename, dirname, extname, join } from 'node:path';

import { isReadme, pathFrom } from '../base/files/paths.js';
import { readToolFile, type Lister } from './detect-renderer.js';

const VENDORED = /(?:^|\/)(?:vendor|bower_components|third.?party)\/[^/]+\//i;
const API_GENERATOR_FOLDER = /^\.(?:openapi-generator|swagger-codegen)$/;
const TEMPLATE_ENDING = /^(?:\.md)?\.(?:gotmpl|tmpl|tpl|hbs|j2|erb|Rmd|qmd)$/;

/** A `node_modules` with no `package.json` beside it holds the project's own code, as stdlib's does. */
function isInstalled(root: string, path: string, listNames: Lister): boolean {
  const steps = pathFrom(root, path).split('/');
  const depth = steps.indexOf('node_modules');
  return depth !== -1 && listNames(join(root, ...steps.slice(0, depth))).includes('package.json');
}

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
    VENDORED.test(pathFrom(root, path)) ||
    isInstalled(root, path, listNames) ||
    isApiReference(path, listNames) ||
    hasTemplate(path, listNames) ||
    isChartReference(root, path, listNames)
  );
}
