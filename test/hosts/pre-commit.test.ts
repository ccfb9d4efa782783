/**
 * The hooks, installed by pre-commit itself.
 * @module-tag hosts
 */
import { expect, test } from 'vitest';

import { checkout, commitAll } from '../support/hosts.js';
import { BROKEN, project, REPAIRED } from '../support/project.js';

test("the hooks install, and take the READMEs and the config's files", () => {
  const hooks = commitAll(checkout());
  const names = ['readme.md', 'docs/guide.md', 'notes.md'];
  const { run, read } = commitAll(
    project({
      ...Object.fromEntries(names.map((name) => [name, BROKEN])),
      '.readmefixrc.json': { files: ['docs/**'] },
      '.pre-commit-config.yaml': {
        default_language_version: { node: 'system' },
        repos: [
          {
            repo: hooks.folder,
            rev: hooks.git('rev-parse', 'HEAD').stdout.trim(),
            hooks: [{ id: 'readme-fix-check' }, { id: 'readme-fix' }],
          },
        ],
      },
    }),
  );
  const env = { ...process.env, PRE_COMMIT_HOME: project().folder };
  const runHooks = () => run('pre-commit', ['run', '--all-files'], { env });

  expect(runHooks().stdout).toContain(`+${REPAIRED}`);
  expect(names.map(read)).toEqual([REPAIRED, REPAIRED, BROKEN]);
  expect(runHooks().status).toBe(0);
});
