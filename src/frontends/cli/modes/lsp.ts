import { serve } from '../../lsp/server.js';
import { EXIT, lookupFor, type Options } from '../options.js';
import { version } from '../version.js';

/** Starts the server, which ends the process itself when its client goes. */
export function runServer(options: Options): number {
  // A stranger's folder is opened far more lightly than a command is run in it.
  serve(
    (findConfig, allowsCode) =>
      lookupFor({ ...options, refusesCode: options.refusesCode || !allowsCode }, findConfig),
    version(),
  );
  return EXIT.done;
}
