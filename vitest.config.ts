import { defineConfig } from 'vitest/config';

// Many tests start processes, which a busy machine makes slow. No test measures time.
export default defineConfig({ test: { include: ['test/*.test.ts'], testTimeout: 300_000 } });
