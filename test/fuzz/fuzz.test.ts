// `npm run fuzz`: fresh seeds for FUZZ_MINUTES in all. Turn each failure into a fixture.
import fc from 'fast-check';
import { expect, test } from 'vitest';

import { describeWithCmark, describeWithOurs, isComparable } from '../support/cmark.js';
import { damagedReadme } from '../support/damage.js';
import { anyConfig, mixedDocument, NAMED_FILES, soup } from '../support/documents.js';
import { project } from '../support/project.js';
import { expectPromisesKept } from '../support/promises.js';

const directive = fc
  .tuple(soup, soup)
  .map(([first, second]) => `<!-- <include ${first}> -->\n\n${second}`);
const fence = soup.map((meta) => `\`\`\`js file=${meta.replaceAll('\n', ' ')}\nold\n\`\`\`\n`);
const INPUTS = {
  'mixed documents': mixedDocument,
  tags: soup,
  'damaged READMEs': damagedReadme,
  'directives and fence meta': fc.oneof(directive, fence),
};
const milliseconds = (Number(process.env.FUZZ_MINUTES ?? 10) * 60_000) / Object.keys(INPUTS).length;

test.each(Object.entries(INPUTS))('%s', { tags: 'fuzz' }, (name, input) => {
  const { folder, path } = project(NAMED_FILES);
  let runs = 0;
  const property = fc.property(input, anyConfig, (text, config) => {
    runs++;
    if (isComparable(text)) expect(describeWithOurs(text)).toEqual(describeWithCmark(text));
    expectPromisesKept(text, { ...config, filepath: path('README.md'), rootDir: folder });
  });
  for (const end = Date.now() + milliseconds; Date.now() < end;) {
    fc.assert(property, { numRuns: 200 });
  }
  console.log(`${name}: ${runs} inputs`);
});
