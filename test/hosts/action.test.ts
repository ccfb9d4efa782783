/**
 * The GitHub Action's steps, run as a runner would run them, and the workflows in the docs.
 * @module-tag hosts
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { expect, test } from 'vitest';
import { parse } from 'yaml';

import { ACTIONLINT, checkout, succeeded } from '../support/hosts.js';
import { BROKEN, project, REPAIRED, ROOT } from '../support/project.js';

const source = readFileSync(join(ROOT, 'action.yml'), 'utf8');
const action = parse(source);

function runStep({ run, env = {} }, actionPath, workspace, inputs = {}) {
  const valueOf = (_expression, name) => inputs[name] ?? action.inputs[name].default;
  const variables = Object.entries(env).map(([name, value]) => [
    name,
    value.replace(/\$\{\{ inputs\.(\S+) \}\}/, valueOf),
  ]);
  workspace.write('step.sh', run);
  return workspace.run('bash', ['--noprofile', '--norc', '-eo', 'pipefail', 'step.sh'], {
    env: {
      ...process.env,
      ...Object.fromEntries(variables),
      GITHUB_ACTION_PATH: actionPath,
      GITHUB_STEP_SUMMARY: workspace.path('summary'),
    },
  });
}

test('from a bare checkout, it annotates, writes a summary and fails', () => {
  const { folder } = checkout();
  const workspace = project({ 'README.md': REPAIRED, 'docs/guide.md': BROKEN });
  const [build, check] = action.runs.steps;
  succeeded(runStep(build, folder, workspace));
  succeeded(runStep(check, folder, workspace));

  const { status, stdout } = runStep(check, folder, workspace, { args: '--all\ndocs' });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^::warning file=docs\/guide\.md,line=1,col=7,/);
  expect(workspace.read('summary')).toContain(
    '| docs/guide.md:1 | Fixable | This \\<b\\> is never closed',
  );
});

test('neither an input nor a config runs as code unasked', () => {
  const workspace = project({
    'README.md': REPAIRED,
    'readme-fix.config.cjs': "require('fs').writeFileSync('ran', ''); module.exports = {};",
  });
  const check = (inputs) => runStep(action.runs.steps[1], ROOT, workspace, inputs);
  expect(check({ args: '. $(touch ran)' }).stderr).toContain('this config is code');
  expect(workspace.list()).not.toContain('ran');
  succeeded(check({ 'allow-config-code': 'true' }));
  expect(workspace.list()).toContain('ran');
});

test('actionlint finds nothing in the workflows of the docs', () => {
  const page = readFileSync(join(ROOT, 'docs', 'pull-requests.md'), 'utf8');
  const workflows = [...page.matchAll(/```yaml\n(on:[^]*?)```/g)].map(([, workflow]) => workflow);
  expect(workflows).toHaveLength(2);
  for (const workflow of workflows) {
    // Only for a local action does actionlint check the inputs.
    const { run, git } = project({
      '.github/workflows/readme.yml': workflow.replace(/OWNER\/readme-fix@\S+/, './'),
      'action.yml': source,
    });
    git('init');
    succeeded(run(ACTIONLINT, []));
  }
});
