import { describeError, errorCode } from '../../base/errors.js';
import { safeLine } from '../../base/escapes.js';
import { useBundles } from './bundles.js';
import { runFiles } from './modes/files.js';
import { EXIT, plainOptions } from './options.js';

async function main(args: string[]): Promise<number> {
  const options = plainOptions(args) ?? (await import('./flags.js')).parseFlags(args);
  if (!options) return EXIT.done;
  if (options.mode === 'init') return (await import('./modes/init.js')).runInit(options);

  if (options.mode === 'lsp') return (await import('./modes/lsp.js')).runServer(options);
  if (options.mode === 'tree') return (await import('./modes/tree.js')).runTree(options);
  if (options.isInteractive) {
    return (await import('./modes/interactive.js')).runInteractive(options);
  }
  if (options.stdin) return (await import('./modes/stdin.js')).runStdin(options);
  return runFiles(options);
}

function fail(cause: string): void {
  process.exitCode = EXIT.failure;
  process.stderr.write(`readme-fix: ${safeLine(cause)}\n`);
}

// A reader that has seen enough, as `head` has, is no failure.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') fail(`cannot write the output: ${describeError(error)}`);
});
process.stderr.on('error', () => undefined);

useBundles();
main(process.argv.slice(2)).then(
  (code) => (process.exitCode ??= code),
  (error: unknown) => {
    fail(describeError(error));
  },
);
