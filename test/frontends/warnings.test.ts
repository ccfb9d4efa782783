import { remark } from 'remark';
import { expect, test } from 'vitest';

import lintRule from '../../src/frontends/remark/lint-rule.js';
import plugin from '../../src/frontends/remark/plugin.js';
import { fix } from '../../src/index.js';
import { BROKEN, project, REPAIRED } from '../support/project.js';

const WARN = { transforms: { 'close-tags': 'warn' } };
const warning = () => project({ 'README.md': BROKEN, '.readmefixrc.json': WARN });

test('a transform at "warn" reports, changes nothing and fails no run', () => {
  const { cli, read } = warning();
  for (const mode of ['--check', '--write']) {
    expect(cli(mode)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^README.md:1:7 Warning: .*\n1 file checked: 1 warning.\n$/),
    });
  }
  expect(read('README.md')).toBe(BROKEN);
});

test('--enable and an override take "warn" back', () => {
  const { cli, read } = warning();
  cli('--write', '--enable', 'close-tags');
  expect(read('README.md')).toBe(REPAIRED);
  const overrides = [{ files: 'a.md', transforms: { 'close-tags': true } }];
  expect(fix(BROKEN, { ...WARN, overrides, filepath: 'a.md' }).output).toBe(REPAIRED);
  expect(fix(BROKEN, { ...WARN, overrides, filepath: 'b.md' }).output).toBe(BROKEN);
});

test('--max-warnings fails a run with more', () => {
  const { cli } = warning();
  expect(cli('--max-warnings', '1').status).toBe(0);
  expect(cli('--max-warnings=-1').status).toBe(0);
  expect(cli('--max-warnings', '0')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('1 warning, and --max-warnings is 0.'),
  });
  expect(cli('--max-warnings', 'few')).toMatchObject({
    status: 2,
    stderr: 'readme-fix: --max-warnings: expected a whole number, not "few".\n',
  });
});

test('each format shows the severity', () => {
  const { cli } = warning();
  const report = (format) => cli('--format', format).stdout;
  expect(JSON.parse(report('json'))).toMatchObject({
    files: [{ changed: false, findings: [{ severity: 'warning', fixable: false }] }],
    summary: { unfixable: 0, warnings: 1 },
  });
  expect(report('github')).toMatch(/^::warning /);
  expect(JSON.parse(report('gitlab'))).toMatchObject([{ severity: 'minor' }]);
  expect(JSON.parse(report('sarif')).runs[0].results).toMatchObject([
    { level: 'warning', properties: { severity: 'warning' } },
  ]);
  expect(report('html')).toContain('<b>Warning</b>');
});

test('the API gives each finding a severity', () => {
  expect(fix(BROKEN).findings).toMatchObject([{ severity: 'error', fixable: true }]);
  expect(fix(BROKEN, WARN).findings).toMatchObject([{ severity: 'warning', fixable: false }]);
});

test('in remark a warning is an info, on which not even --frail fails', async () => {
  for (const processor of [remark().use(plugin, WARN), remark().use(lintRule, ['error', WARN])]) {
    const { messages } = await processor.process(BROKEN);
    expect(messages.map(({ ruleId, fatal }) => [ruleId, fatal])).toEqual([
      ['close-tags', undefined],
    ]);
  }
});
