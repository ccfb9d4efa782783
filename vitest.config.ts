import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    maxWorkers: '100%',
    // Many tests start processes, which a busy machine makes slow. No test measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    tags: [
      {
        name: 'long',
        description: 'Takes many seconds, or needs more than `npm ci` installs.',
        timeout: 900_000,
      },
      { name: 'hosts', description: 'Drives VS Code, Wine, pre-commit or the GitHub Action.' },
      { name: 'fuzz', description: 'Runs for as long as FUZZ_MINUTES says.', timeout: 0 },
    ],
  },
});
