// Slips of a line or two, each with the text that was meant.
import { expect, test } from 'vitest';

import { fix } from '../../src/index.js';

test.each([
  ['# # Kite\n', '# Kite\n'],
  ['## ## Sail\n', '## Sail\n'],
  ['It flies.\n#Example:\n\nRun it.\n', 'It flies.\n# Example:\n\nRun it.\n'],
  ['See [the shop]https://example.com now.\n', 'See [the shop](https://example.com) now.\n'],
  ['See [shop(https://example.com)].\n', 'See [shop](https://example.com).\n'],
  ['Get [it](kite.tar.gz\n', 'Get [it](kite.tar.gz)\n'],
  [
    '![CC](https://img.shields.io/badge/License-CC BY--SA-grey.svg)\n',
    '![CC](https://img.shields.io/badge/License-CC%20BY--SA-grey.svg)\n',
  ],
  [
    '![v](https://img.shields.io/npm/v/kite?label=Box Kite)\n',
    '![v](https://img.shields.io/npm/v/kite?label=Box%20Kite)\n',
  ],
  ['- Open [`sail.js](./sail.js);\n', '- Open [`sail.js`](./sail.js);\n'],
  ['Fly (see [it]((https://example.com)), too.\n', 'Fly (see [it](https://example.com)), too.\n'],
  ['Fly (see [it]((https://example.com))), too.\n', 'Fly (see [it](https://example.com)), too.\n'],
  ['```kite fly /high\n```\n', '```\nkite fly /high\n```\n'],
  ['```kite fly \\\n  --high\n```\n', '```\nkite fly \\\n  --high\n```\n'],
  ['Run:\n\n    ```\n    kite fly\n    ```\n', 'Run:\n\n```\nkite fly\n```\n'],
  ['* Sail\n*Line and tail\n* Spar\n', '* Sail\n* Line and tail\n* Spar\n'],
  ['* Sail:\n** Silk\n*** Red\n** Nylon\n', '* Sail:\n  * Silk\n    * Red\n  * Nylon\n'],
  [
    '- Sail\n- Line\n- Tail\nAll of these parts come in the box.\n',
    '- Sail\n- Line\n- Tail\n\nAll of these parts come in the box.\n',
  ],
])('%j becomes %j', (typed, meant) => {
  expect(fix(typed).output).toBe(meant);
});

test.each([
  '## # Of Kites\n',
  '# # Of Kites\n',
  '[PDF]https://example.com/kite.pdf\n',
  '[From the shop (https://example.com)]\n',
  '```kite live file=sail.kite\n```\n',
  '* Sail\n* Line\n*Not in the box\n',
  '> _HERO!!!_Kites are my heroes.\n',
  '- Sail\nIt is made of silk, and folds flat.\n- Line\n- Tail\nIt is made of nylon, and rolls up.\n',
  '- Sail\n- Line\n- A tail from the\nRed Kite shop, which comes in the box.\n',
])('%j stays', (text) => {
  expect(fix(text).output).toBe(text);
});
