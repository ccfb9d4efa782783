// Where code starts whose opening fence is lost. `§` marks the place.
import { expect, test } from 'vitest';

import { fix } from '../../src/index.js';

const REST = '```\n\nThen hold the line, and run.\n';

test.each(
  Object.entries({
    'below a wrapped sentence':
      'The kite needs a steady wind, and you can run the following command to\ninstall:\n\n§kite up --high\n',
    'above a command with a comment':
      'Run:\n\n§make setup   # Install the tools that you need, once.\nmake up --all\n',
    'above a branch of Python': 'Run:\n\n§if wind is None:\n    wind = read()\n',
  }),
)('the opener goes %s', (_name, text) => {
  expect(fix(text.replace('§', '') + REST).output).toBe(text.replace('§', '```\n') + REST);
});

test.each([
  ['long code', `Run:\n\n${'kite.fly(sail);\n\n'.repeat(31)}land();\n`, 'start further up'],
  ['a comment', '## Sail\n\n## Use\n\n# In a gale\n\nkite fly --low\n', 'start further up'],
  [
    'a label',
    '- Fly:\n    - Example: ```\n    kite fly --high --wind 5\n    ',
    'ends in an opener',
  ],
])('no opener is put below %s', (_name, text, reason) => {
  const { changed, findings } = fix(text + REST);
  expect(changed).toBe(false);
  expect(findings[0].message).toContain(reason);
});
