// Tells the files that are copied or generated again, and so would lose a repair.
import { dirname } from 'node:path';

import { isReadme } from '../../base/files/paths.js';
import type { Repositories } from '../../includes/repositories.js';
import { isBuildOutput } from './built.js';
import { isGenerated } from './generated.js';
import { followsTemplate, hasTemplateBeside } from './rendered.js';
import { isVendored } from './vendored.js';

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
    isGenerated(root, path, listNames) ||
    isBuildOutput(root, path, text) ||
    hasTemplateBeside(path, listNames) ||
    (tree !== undefined && isReadme(path) && followsTemplate(tree, text))
  );
}
