// One slip in a sound document must give that document back, or at the least no other page.
import fc from 'fast-check';
import { expect, test } from 'vitest';

import { fix } from '../../src/index.js';
import { replaceOne } from '../support/damage.js';
import { project } from '../support/project.js';

const BLOCKS = [
  '## Usage',
  '### Known faults',
  'Read [the guide](https://example.com/guide) and [the FAQ](https://example.com/faq) first.',
  '- [North](https://example.com/north) - silk\n- [South](https://example.com/south) - paper',
  '![A kite](https://example.com/kite.png)',
  '**Note:** it needs a **light wind** to fly.',
  '**请先检查天气。** 然后再放飞。',
  'Set `wind_speed` before you call `fly()`.',
  'It reads `kite.config.js` from the folder.',
  '| Task | Command |\n| --- | --- |\n| List | `kite ls \\| sort` |\n| Land | `kite land` |',
  '1. Fetch it:\n   ```sh\n   git clone kite\n   ```\n1. Fly it.',
  '> [!TIP]\n> Use a long line.',
];

/** Each replaces one match of its pattern. */
const SLIPS = {
  'a space before the address': [/\]\(/g, '] ('],
  'a lost parenthesis': [/(?<=\/\w+)\)/g, ''],
  'a swapped link': [/(?<!!)\[([^\]]+)\]\(([^)]+)\)/g, '($1)[$2]'],
  'a lost scheme': [/https:\/\//g, ''],
  'a space inside bold': [/(?<=[:a-z])\*\*/g, ' **'],
  'a short closer': [/(?<=[:a-z])\*\*/g, '*'],
  'a closer that touches a letter': [/。\*\* /g, '。**'],
  'a lost closing backtick': [/(?<=speed|\)|js)`/g, ''],
  'a quote for a backtick': [/(?<=speed|\)|js)`/g, "'"],
  'a bare pipe': [/\\\|/g, '|'],
  'a wide delimiter row': [/- \|\n/g, '- | --- |\n'],
  'a blank line in a table': [/\n\| Land/g, '\n\n| Land'],
  'an unindented fence': [/ {3}```sh\n {3}git clone kite\n {3}/g, '```sh\ngit clone kite\n'],
  'an unspaced marker': [/- \[South/g, '-[South'],
  'unspaced hashes': [/(?<=##) /g, ''],
  'a joined alert': [/\]\n> /g, '] > '],
};

const readme = fc
  .shuffledSubarray(BLOCKS, { minLength: 4 })
  .map((blocks) => `# The \`kite\` package\n\n${blocks.join('\n\n')}\n`);
const READMES = fc.sample(readme, { seed: 1, numRuns: 25 });

test('the sound documents have no finding', () => {
  expect(READMES.flatMap((text) => fix(text).findings)).toEqual([]);
});

test.each(Object.entries(SLIPS))('%s is repaired', (_name, slip) => {
  const pairs = READMES.map((sound, index) => [sound, replaceOne(sound, slip, index)]).filter(
    ([sound, broken]) => sound !== broken,
  );
  expect(pairs.length).toBeGreaterThan(5);
  for (const [sound, broken] of pairs) expect(fix(broken).output).toBe(sound);
});

test('what cannot be repaired is a warning, and fails no run', () => {
  const { cli } = project({ 'README.md': 'Start with `hello world\n' });
  expect(cli('--check')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Warning: .* code-spans\n.*1 warning/),
  });
});
