import type { Root } from 'mdast';
import type { Plugin, Transformer } from 'unified';
import { lintRule, type Label, type Severity } from 'unified-lint-rule';
import type { VFile } from 'vfile';

import type { Config } from '../../config/config.js';
import { withSchema, type SectionSchema } from '../../config/section-schema.js';
import type { Finding } from '../../findings.js';
import { addMessage, repairTree } from './tree-repair.js';

export interface LintOptions extends Config {
  /** The option of remark-lint-expected-html-sections, in place of a template. */
  schema?: SectionSchema;
}

type Level = Label | Severity;
type Setting = LintOptions | Level | [Level | boolean, LintOptions?];

/** Reports each finding under the id of its transform, and changes nothing. */
const remarkLintReadmeFix: Plugin<[Setting?], Root> = function (setting) {
  const findings = new WeakMap<VFile['messages'][number], Finding>();
  const rule = lintRule(
    'remark-lint:readme-fix',
    (tree: Root, file, options?: LintOptions | null) => {
      const { schema, ...config } = options ?? {};
      const repair = repairTree(tree, file, this, schema ? withSchema(config, schema) : config);
      if (!repair) return;
      for (const finding of repair.findings) {
        findings.set(addMessage(file, repair.before, finding), finding);
      }
    },
  );
  // unified-lint-rule knows a level only as the first of a list.
  const isLevel = typeof setting === 'string' || typeof setting === 'number';
  const lint = rule(isLevel ? [setting] : setting) as Transformer<Root> | undefined;
  if (!lint) return undefined;

  // unified-lint-rule gives all messages one id and one severity.
  return (tree, file, next) => {
    void lint(tree, file, (error) => {
      for (const message of file.messages) {
        const finding = findings.get(message);
        if (finding) message.ruleId = finding.id;
        if (finding?.severity === 'warning') message.fatal = undefined;
      }
      next(error);
    });
  };
};

export default remarkLintReadmeFix;
