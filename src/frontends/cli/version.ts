import { createRequire } from 'node:module';

export function version(): string {
  const manifest = createRequire(import.meta.url)('readme-fix/package.json') as { version: string };
  return manifest.version;
}
