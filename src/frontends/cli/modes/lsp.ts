import { serve } from '../../lsp/server.js';
import { EXIT, lookupFor, type Options } from '../options.js';
import { version } from '../version.js';

/** Starts the server, which ends the process itself when its client goes. */
export function runServer(options: Options): number {
  // People open a stranger's folder far more readily than they run a command in it.
  serve(
    (findConfig, allowsCode) =>
      lookupFor({ ...options, refusesCode: options.refusesCode || !allowsCode }, findConfig),
    version(),
  );
  return EXIT.done;
}
