import type { Root } from 'mdast';
import type { Plugin } from 'unified';

import type { Config } from '../../config/config.js';
import { addMessage, repairTree } from './tree-repair.js';
import { repairedNodes } from './tree-update.js';

/** Repairs the tree. Its options are laid over the nearest config file. */
const remarkReadmeFix: Plugin<[(Config | null)?], Root> = function (options) {
  return (tree, file) => {
    const repair = repairTree(tree, file, this, options ?? {});
    if (!repair) return;
    if (repair.changed) tree.children = repairedNodes(repair, this);
    for (const finding of repair.findings) {
      if (!finding.fixable) addMessage(file, repair.before, finding);
    }
  };
};

export default remarkReadmeFix;
