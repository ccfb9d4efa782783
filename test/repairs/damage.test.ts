import fc from 'fast-check';
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import { expect, test } from 'vitest';

import remarkLintReadmeFix from '../../src/frontends/remark/lint-rule.js';
import remarkReadmeFix from '../../src/frontends/remark/plugin.js';
import { fix } from '../../src/index.js';
import { damagedReadme, DAMAGES, soundReadme, withDamage } from '../support/damage.js';
import { listVisibleWords } from '../support/page.js';
import { expectPromisesKept } from '../support/promises.js';

const SEED = { seed: 20_261_221, numRuns: 20 };

test('a sound README has no finding', () => {
  for (const text of fc.sample(soundReadme, { ...SEED, numRuns: 200 })) {
    expect(fix(text).findings, text).toEqual([]);
  }
});

test.each(Object.keys(DAMAGES))(
  "%s gives one finding, and the author's page in each front end",
  (kind) => {
    const host = () => remark().use(remarkGfm);
    const samples = fc
      .sample(soundReadme, SEED)
      .map((text, index) => [text, withDamage(text, kind, index)]);
    const damaged = samples.filter(([text, broken]) => broken !== text);
    expect(damaged.length).toBeGreaterThan(3);
    for (const [text, broken] of damaged) {
      const { output, findings } = fix(broken);
      expect(findings, broken).toMatchObject([{ fixable: true }]);
      expect(listVisibleWords(output), broken).toEqual(listVisibleWords(text));
      expect(
        listVisibleWords(String(host().use(remarkReadmeFix).processSync(broken))),
        broken,
      ).toEqual(listVisibleWords(text));
      expect(host().use(remarkLintReadmeFix).processSync(broken).messages).toMatchObject([
        { line: findings[0].line },
      ]);
    }
  },
);

test('the promises hold with several errors at once', { tags: 'long' }, () => {
  fc.assert(
    fc.property(damagedReadme, (text) => expectPromisesKept(text, {})),
    { ...SEED, numRuns: 150 },
  );
});

test('a report names lines of the input, whatever is repaired above', () => {
  const { findings } = fix('<br>\n## Top\n\n```\nkite run\n\nOK\n\n## Next\n\nText.\n');
  expect(findings).toMatchObject([
    { id: 'blank-lines', fixable: true },
    { line: 4, fixable: false, message: expect.stringContaining('likeliest place is line 7') },
  ]);
});
