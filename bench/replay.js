// Parses each file and verifies its recorded repairs. See floor.js.
import { readFileSync } from 'node:fs';

import { readDecoded } from '../src/base/files/read.ts';
import { SavedForm } from '../src/base/text/saved-form.ts';
import { createChange } from '../src/engine/change.ts';
import { verify } from '../src/engine/verify/verify.ts';
import { useBundles } from '../src/frontends/cli/bundles.ts';
import { tuneV8 } from '../src/frontends/cli/modes/tuning.ts';
import { parseOutline } from '../src/markdown/parsers/parse.ts';

const recorded = JSON.parse(readFileSync(process.argv[2], 'utf8'));
useBundles();
tuneV8(recorded.length);

for (const [name, passes] of recorded) {
  let outline = parseOutline(new SavedForm(readDecoded(name).text).text);
  for (const edits of passes) {
    const change = createChange(outline, edits);
    const problem = verify(change);
    if (problem !== undefined) {
      console.error(`${name}: ${problem}`);
      process.exit(2);
    }
    outline = change.after;
  }
}
