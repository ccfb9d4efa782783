// Tells the files that are copied or generated again, and so would lose a repair.
import { basename, dirname, extname, join } from 'node:path';

import { pathFrom } from '../base/files/paths.js';
import type { Lister } from './detect-renderer.js';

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

export function isCopy(root: string, path: string, listNames: Lister): boolean {
  return (
    VENDORED.test(pathFrom(root, path)) ||
    isInstalled(root, path, listNames) ||
    isApiReference(path, listNames) ||
    hasTemplate(path, listNames)
  );
}
