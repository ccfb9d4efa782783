// A guard on the costs for those who lack the corpus. Raise a floor when its figure rises.
import fc from 'fast-check';
import { expect, test } from 'vitest';

import { fix } from '../../src/index.js';
import { DAMAGES, withDamage } from '../support/damage.js';
import { listVisibleWords } from '../support/page.js';
import { BANNER, CODE, fenced, HEADINGS, HTML, PROSE } from '../support/readme-parts.js';

const any = (list) => fc.constantFrom(...list);
const block = fc.oneof(any(PROSE), any(CODE).map(fenced), any(HTML));
const blocks = fc.array(block, { minLength: 1, maxLength: 3 });
const section = fc
  .tuple(any(HEADINGS.slice(0, 2)), blocks, fc.boolean())
  .map(([heading, content, isFolded]) => {
    const body = isFolded
      ? ['<details>\n<summary>More</summary>', ...content, '</details>']
      : content;
    return [heading, ...body];
  });
const readme = fc
  .tuple(fc.subarray(BANNER, { minLength: 1 }), fc.array(section, { minLength: 2, maxLength: 3 }))
  .map(([banner, sections]) => {
    const all = ['<div align="center">', ...banner, '</div>', ...sections.flat(), '## License'];
    return `${all.join('\n\n')}\n`;
  });
const READMES = fc.sample(readme, { seed: 1, numRuns: 80 });

test('the undamaged documents have no finding', () => {
  expect(READMES.flatMap((text) => fix(text).findings)).toEqual([]);
});

test.each([
  { subject: 'fences', kinds: /fence/, right: 0.93, wrong: 0.05 },
  { subject: 'comments', kinds: /comment/, right: 0.97, wrong: 0 },
  { subject: 'lost end tags', kinds: /lost (?:block|inline)/, right: 0.79, wrong: 0.09 },
  { subject: 'other tags', kinds: /tag|quote|bracket|blank/, right: 0.99, wrong: 0 },
])('errors in $subject: at least $right right, at most $wrong wrong', ({ kinds, right, wrong }) => {
  const render = (text) => JSON.stringify(listVisibleWords(text));
  const counts = { all: 0, right: 0, wrong: 0 };
  for (const [index, sound] of READMES.entries()) {
    const page = render(sound);
    for (const kind of Object.keys(DAMAGES).filter((name) => kinds.test(name))) {
      const damaged = withDamage(sound, kind, index);
      if (damaged === sound) continue;
      const { output } = fix(damaged);
      counts.all++;
      if (output === sound || render(output) === page) counts.right++;
      else if (output !== damaged) counts.wrong++;
    }
  }
  expect(counts.all).toBeGreaterThan(30);
  expect(counts.right / counts.all).toBeGreaterThanOrEqual(right);
  expect(counts.wrong / counts.all).toBeLessThanOrEqual(wrong);
});
