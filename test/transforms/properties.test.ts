import fc from 'fast-check';
import { remark } from 'remark';
import remarkSortDefinitions from 'remark-sort-definitions';
import { expect, test } from 'vitest';

import { fix } from '../../src/index.js';
import { anyConfig, mixedDocument, NAMED_FILES, soup } from '../support/documents.js';
import { CLI, project } from '../support/project.js';
import { expectPromisesKept } from '../support/promises.js';

const seeded = (numRuns) => ({ seed: 20_261_221, numRuns });

const HEADINGS = {
  usage: 'Usage',
  notes: 'Notes',
  examples: 'Examples',
  c: 'C APIs',
  cli: 'CLI',
  references: 'References',
};
const CONTENT = [
  'Text.',
  '- One\n- Two',
  '```html\n</section>\n```',
  '#### Detail',
  '<!-- <x> -->\n\nMade.\n\n<!-- </x> -->',
];

function section(name, depth) {
  const isParent = name === 'c' || name === 'cli';
  return fc.record({
    name: fc.constant(name),
    leadIn: fc.constantFrom([], ['<!-- About it. -->'], ['<!-- About it. -->', '* * *']),
    heading: fc.constant(HEADINGS[name] ? [`${'#'.repeat(depth)} ${HEADINGS[name]}`] : []),
    content: isParent ? fc.constant([]) : fc.array(fc.constantFrom(...CONTENT), { maxLength: 3 }),
    children: isParent
      ? family(['intro', 'usage', 'notes', 'examples'], depth + 1)
      : fc.constant([]),
  });
}

function family(names, depth) {
  const chosen = fc.subarray(names, { minLength: 2 });
  return chosen.chain((some) => fc.tuple(...some.map((name) => section(name, depth))));
}

const stdlibTree = family(
  ['intro', 'usage', 'notes', 'examples', 'c', 'cli', 'references', 'related', 'links'],
  2,
);

const ENDS = {
  whole: (name) => ['</section>', `<!-- /.${name} -->`],
  'no tag': (name) => [`<!-- /.${name} -->`],
  'no comment': () => ['</section>'],
  'no end': () => [],
  'a doubled tag': (name) => ['</section>', '</section>', `<!-- /.${name} -->`],
  'a misspelt comment': (name) => ['</section>', `<!-- ./${name} -->`],
  'no blank line': (name) => [`</section>\n<!-- /.${name} -->`],
};

function render(sections, getTokenEnd = () => 'whole') {
  const blocks = (node) => [
    ...[...node.leadIn, `<section class="${node.name}">`, ...node.heading, ...node.content],
    ...node.children.flatMap(blocks),
    ...ENDS[getTokenEnd(node)](node.name),
  ];
  return `${['# Title', ...sections.flatMap(blocks)].join('\n\n')}\n`;
}

test.each(Object.keys(ENDS).slice(1))('a section with %s gets its original back', (damage) => {
  const property = fc.property(stdlibTree, fc.nat(), (sections, pick) => {
    const all = sections.flatMap((node) => [node, ...node.children]);
    const damaged = render(sections, (node) =>
      node === all[pick % all.length] ? damage : 'whole',
    );
    expect(fix(damaged).output).toBe(render(sections));
  });
  fc.assert(property, seeded(100));
});

test('shuffled sections get their original back', () => {
  const shuffled = stdlibTree.chain((sections) =>
    fc.tuple(fc.constant(sections), fc.shuffledSubarray(sections, { minLength: sections.length })),
  );
  const property = fc.property(shuffled, ([sections, order]) => {
    const reversedInside = order.map((node) => ({ ...node, children: node.children.toReversed() }));
    expect(fix(render(reversedInside)).output).toBe(render(sections));
  });
  fc.assert(property, seeded(100));
});

test.each(Object.entries({ mixedDocument, soup }))(
  'the promises hold on any %s',
  { tags: 'long' },
  (_name, document) => {
    const { folder, path } = project(NAMED_FILES);
    const property = fc.property(document, anyConfig, (text, config) =>
      expectPromisesKept(text, { ...config, filepath: path('README.md'), rootDir: folder }),
    );
    fc.assert(property, seeded(1000));
  },
);

test.each(['alphanumeric-first', 'numeric-first'])(
  '%s is the order of remark-sort-definitions',
  (algorithm) => {
    const label = fc.oneof(
      fc.nat(200).map(String),
      fc.stringMatching(/^[a-dA-D1-9äÉñж日][a-dA-D1-9äÉñж日@/_-]{0,5}$/),
    );
    const labels = fc.uniqueArray(label, { selector: (text) => text.toLowerCase(), minLength: 2 });
    const order = (text) =>
      remark()
        .parse(text)
        .children.map(({ url }) => url);
    const property = fc.property(labels, (list) => {
      const text = list.map((name, index) => `[${name}]: /${index}\n`).join('');
      const theirs = String(remark().use(remarkSortDefinitions, { algorithm }).processSync(text));
      expect(
        order(fix(text, { transforms: { 'sort-definitions': { algorithm } } }).output),
      ).toEqual(order(theirs));
    });
    fc.assert(property, seeded(200));
  },
);

test('definitions sort alike in every locale', () => {
  const { run } = project({ 'README.md': '[z]: /z\n[ä]: /a\n' });
  const inSwedish = run(process.execPath, [CLI, '--enable', 'sort-definitions'], {
    env: { LC_ALL: 'sv_SE.UTF-8' },
  });
  expect(inSwedish.stdout).toMatch(/^[ +]\[ä\].*\n[ +]\[z\]/m);
});
