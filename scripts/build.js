// Bundles our own modules, because Node loads a few files much faster than a hundred.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';

import { licencesOf, noticeOf } from './licences.js';
import { bundle, load } from './load.js';

const entryPoints = {
  index: 'src/index.ts',
  remark: 'src/frontends/remark/plugin.ts',
  'remark-lint': 'src/frontends/remark/lint-rule.ts',
  prettier: 'src/frontends/prettier/plugin.ts',
};

/** esbuild leaves other characters in patterns, and one of them makes V8 hold the file in two bytes a sign. */
function asAscii(code) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/[\u0080-\uFFFF]/g, escape);
}

/** As CommonJS: starting Node's ES module loader takes longer than checking one README. */
async function buildCli() {
  await build({
    ...bundle,
    entryPoints: {
      cli: 'src/frontends/cli/start/launch.ts',
      'cli-main': 'src/frontends/cli/main.ts',
      'cli-worker': 'src/frontends/cli/batch/worker.ts',
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    define: { 'import.meta.url': 'moduleUrl' },
    banner: {
      js: "'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;",
    },
  });
  for (const file of ['dist/cli-main.cjs', 'dist/cli-worker.cjs']) {
    writeFileSync(file, asAscii(readFileSync(file, 'utf8')));
  }
  chmodSync('dist/cli.cjs', 0o755);
}

function writeCodeCache() {
  const examples = readdirSync('fixtures').map((id) => `fixtures/${id}/example/input.md`);
  execFileSync(process.execPath, ['scripts/code-cache.js', ...examples], { stdio: 'pipe' });
}

async function buildLibraries(name, libraries) {
  const outfile = `dist/cli-${name}.cjs`;
  const notices = `cli-${name}.licences.txt`;
  const imports = libraries.map((library, index) => `import * as l${index} from '${library}';`);
  const entries = libraries.map((library, index) => `'${library}': l${index}`);
  const { metafile } = await build({
    ...bundle,
    stdin: {
      contents: `${imports.join('')} export const libraries = { ${entries} };`,
      resolveDir: '.',
    },
    outfile,
    packages: 'bundle',
    format: 'cjs',
    metafile: true,
    banner: { js: `// The packages in this file, and their licences: ${notices}\n'use strict';` },
  });
  writeFileSync(`dist/${notices}`, licencesOf(metafile.outputs[outfile]));
}

function copyPageStyle() {
  const folder = 'node_modules/github-markdown-css';
  const style = readFileSync(`${folder}/github-markdown.css`, 'utf8');
  writeFileSync('dist/cli-page.css', `/*\n${noticeOf(folder)}*/\n${style}`);
}

async function writeJsonSchema() {
  const { config, section } = (await load('src/config/schema.ts')).schemas();
  const schema = {
    title: 'readme-fix config',
    ...toJsonSchema(config, { definitions: { section } }),
  };
  writeFileSync('dist/schema.json', `${JSON.stringify(schema, undefined, 2)}\n`);
}

function writeTypes() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly'];
  execFileSync(process.execPath, [tsc, ...flags, '--outDir', 'dist/types'], { stdio: 'inherit' });
}

rmSync('dist', { recursive: true, force: true });
await build({ ...bundle, entryPoints, outdir: 'dist', splitting: true });
await buildCli();
for (const entry of Object.entries((await load('src/frontends/cli/bundles.ts')).BUNDLES)) {
  await buildLibraries(...entry);
}
copyPageStyle();
writeCodeCache();
await writeJsonSchema();
writeTypes();
