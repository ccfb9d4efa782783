// Makes readme-fix.vsix: the extension, and an install of the built package as its server.
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';

import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';

import { licencesOf } from '../../scripts/licences.js';

const OUTFILE = 'dist/extension.cjs';
const SERVER = 'dist/server';

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ['extension.ts'],
  outfile: OUTFILE,
  bundle: true,
  external: ['vscode'],
  platform: 'node',
  format: 'cjs',
  metafile: true,
});
writeFileSync('dist/extension.licences.txt', licencesOf(metafile.outputs[OUTFILE]));
cpSync('../../LICENSE', 'LICENSE');

mkdirSync(SERVER);
writeFileSync(`${SERVER}/package.json`, '{ "private": true }\n');
const npm = (args) => execSync(`npm --silent ${args}`, { cwd: SERVER, encoding: 'utf8' }).trim();
const tarball = npm('pack ../../../..');
npm(`install --no-save --no-audit --omit=optional ${tarball}`);
rmSync(`${SERVER}/${tarball}`);
rmSync(`${SERVER}/node_modules/.bin`, { recursive: true });

await createVSIX({
  packagePath: 'readme-fix.vsix',
  dependencies: false,
  allowMissingRepository: true,
});
