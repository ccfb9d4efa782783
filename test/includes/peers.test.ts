// Snippets beside the plugins that they replace.
import { createRequire } from 'node:module';

import { remark } from 'remark';
import remarkCodeImport from 'remark-code-import';
import { expect, test } from 'vitest';

import { fix } from '../../src/index.js';
import { project } from '../support/project.js';

const remarkCodeSnippets = createRequire(import.meta.url)('remark-code-snippets').default;

const FILES = {
  'src/a.js': '\n  // from\n    one();\n\n  two();\n  // to\n\n',
  'a b.js': 'spaced();',
  'plain.js': 'before();\n// from\n  inside();\n// to\nafter();\n',
};

/** The code that each of the two puts into an empty fence. */
function filled(meta, plugin, theirOptions, ourOptions) {
  const { folder, path } = project(FILES);
  const file = { path: path('README.md'), value: `\`\`\`js ${meta}\n\`\`\`\n` };
  const theirs = remark()
    .use(plugin, { rootDir: folder, ...theirOptions })
    .processSync(file);
  const ours = fix(file.value, {
    filepath: file.path,
    rootDir: folder,
    transforms: { snippets: ourOptions },
  });
  return [String(theirs), ours.output].map((text) => remark().parse(text).children[0].value);
}

const AS_CODE_IMPORT = {
  barePaths: true,
  keepBlankLines: true,
  rangesPastEnd: true,
  removeRedundantIndentations: false,
};
const METAS = [
  'src/a.js',
  './src/a.js#L3',
  'src/a.js#L2-L4',
  'src/a.js#L3-',
  'src/a.js#L5-L99',
  '<rootDir>/plain.js',
  './a\\ b.js',
];

test.each(METAS)("with the documented options, file=%s gives remark-code-import's code", (meta) => {
  for (const options of [
    {},
    { preserveTrailingNewline: true },
    { removeRedundantIndentations: true },
  ]) {
    const [theirs, ours] = filled(`file=${meta}`, remarkCodeImport, options, {
      ...AS_CODE_IMPORT,
      ...options,
    });
    expect(theirs).not.toBe('');
    expect(ours, JSON.stringify(options)).toBe(theirs);
  }
});

test.each([
  'file=plain.js',
  'file=plain.js start=from end=to',
  'file=./plain.js start=to',
  'file=src/a.js start=from end=to',
])("%s gives remark-code-snippets' code", (meta) => {
  const [theirs, ours] = filled(meta, remarkCodeSnippets, {}, true);
  expect(theirs).not.toBe('');
  expect(ours).toBe(theirs);
});
