/**
 * The package as others get it. These tests install from the npm registry.
 * @module-tag long
 */
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { expect, test } from 'vitest';

import { checkout, commitAll, succeeded } from '../support/hosts.js';
import { BROKEN, project, REPAIRED, ROOT } from '../support/project.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const HOSTS = ['prettier', 'remark-cli', 'typescript'].map(
  (name) => `${name}@${manifest.devDependencies[name]}`,
);

const CONSUMER = `
import { fix, type Finding, type FixOptions } from 'readme-fix';
import * as prettierPlugin from 'readme-fix/prettier';
import remarkReadmeFix from 'readme-fix/remark';
import remarkLintReadmeFix from 'readme-fix/remark-lint';
import { remark } from 'remark';
import { format } from 'prettier';

const text = ${JSON.stringify(BROKEN)};
const options: FixOptions = { template: { sections: ['Usage'] }, transforms: { snippets: { baseDir: '.' } } };
const findings: Finding[] = fix(text, options).findings;
const linted = await remark().use(remarkLintReadmeFix, ['error', options]).process(text);
console.log(JSON.stringify([
  fix(text).output,
  String(await remark().use(remarkReadmeFix, options).process(text)),
  await format(text, { filepath: 'README.md', plugins: [prettierPlugin] }),
  findings[0]?.id,
  linted.messages[0]?.ruleId,
]));
// @ts-expect-error The types know the transforms.
export const wrong: FixOptions = { transforms: { 'close-tag': true } };
`;

function packed() {
  const { run, path } = checkout();
  symlinkSync(join(ROOT, 'node_modules'), path('node_modules'));
  return path(succeeded(run('npm', ['pack', '--silent'])).trim());
}

function committed() {
  return `git+${pathToFileURL(commitAll(checkout()).folder)}`;
}

test.each(Object.entries({ 'a tarball': packed, 'a git URL': committed }))(
  'installed from %s, all of it runs',
  (_name, source) => {
    const { run, read } = project({
      'package.json': { type: 'module' },
      'README.md': BROKEN,
      'use.ts': CONSUMER,
      'tsconfig.json': {
        compilerOptions: { strict: true, module: 'nodenext', target: 'es2022', types: [] },
      },
    });
    const install = (...packages) =>
      succeeded(run('npm', ['install', '--prefer-offline', '--no-audit', ...packages]));
    const npx = (...args) => succeeded(run('npx', ['--no', '--', ...args]));

    // Prettier is an optional peer, so the CLI must run without it.
    install(source());
    expect(npx('readme-fix')).toContain(`+${REPAIRED}`);
    expect(npx('readme-fix', '--version')).toBe(`${manifest.version}\n`);
    expect(JSON.parse(read('node_modules/readme-fix/dist/schema.json')).properties).toHaveProperty(
      'template',
    );

    install(...HOSTS);
    npx('tsc');
    expect(JSON.parse(succeeded(run(process.execPath, ['use.js'])))).toEqual([
      REPAIRED,
      REPAIRED,
      REPAIRED,
      'close-tags',
      'close-tags',
    ]);
    expect(npx('prettier', '--plugin', 'readme-fix/prettier', 'README.md')).toBe(REPAIRED);
    expect(npx('remark', '--use', 'readme-fix/remark', 'README.md')).toBe(REPAIRED);
  },
);

test('publint and attw find nothing', () => {
  const tarball = packed();
  const { run } = project();
  const tool = (name, ...args) => succeeded(run(join(ROOT, 'node_modules', '.bin', name), args));
  expect(tool('publint', '--strict', tarball)).toContain('All good');
  expect(tool('attw', '--profile', 'esm-only', tarball)).toContain('readme-fix/remark-lint');
});

test('npm would publish it without a warning, with its docs and no source', () => {
  const { run, path } = checkout();
  symlinkSync(join(ROOT, 'node_modules'), path('node_modules'));
  // As `npm ci` does.
  succeeded(run('npm', ['run', 'prepare']));
  const result = run('npm', ['publish', '--dry-run']);
  succeeded(result);
  const warnings = result.stderr
    .split('\n')
    .filter((line) => /^npm warn(?!.*logged in)/.test(line));
  expect(warnings).toEqual([]);
  expect(result.stderr).toMatch(/ CHANGELOG\.md\n[^]* docs\/transforms\.md\n/);
  expect(result.stderr).not.toMatch(/ (?:src|test|fixtures|editors)\//);
});
