// Builds after an install. For a global install from git, which is how pre-commit installs hooks,
// npm leaves out the dev dependencies that the build needs.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/esbuild')) {
  execSync('npm ci --global=false --include=dev --ignore-scripts --no-audit', { stdio: 'inherit' });
}
await import('./build.js');
