import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';

import { fix } from '../../src/index.js';
import { BROKEN, CORPUS, hasCorpus, project, REPAIRED, ROOT } from '../support/project.js';

const OFF = { transforms: { 'close-tags': false } };

describe('lookup', () => {
  test.each([
    ['.readmefixrc.json', `\uFEFF${JSON.stringify(OFF)}`],
    ['.readmefixrc.yaml', 'transforms:\n  close-tags: false\n'],
    ['readme-fix.config.js', `module.exports = ${JSON.stringify(OFF)};`],
    ['readme-fix.config.js', `export default ${JSON.stringify(OFF)};`],
    ['readme-fix.config.mjs', `export default ${JSON.stringify(OFF)};`],
    ['readme-fix.config.cjs', `module.exports = ${JSON.stringify(OFF)};`],
    ['.readmefixrc', JSON.stringify(OFF)],
    ['package.json', { readmeFix: OFF }],
  ])('%s governs the files below it', (name, content) => {
    const { cli, read } = project({
      [`a/${name}`]: content,
      'a/b/package.json': '{ broken',
      'a/b/README.md': BROKEN,
      'README.md': BROKEN,
    });
    expect(cli('--write').status).toBe(0);
    expect([read('a/b/README.md'), read('README.md')]).toEqual([BROKEN, REPAIRED]);
  });

  test('the nearest config counts alone; --config and flags beat it', () => {
    const { pipe } = project({
      '.readmefixrc.json': OFF,
      'a/.readmefixrc.json': {},
      'on.yaml': '',
    });
    const repaired = (path, ...flags) => pipe(BROKEN, '--stdin-filepath', path, ...flags).stdout;
    expect(repaired('README.md')).toBe(BROKEN);
    expect(repaired('a/README.md')).toBe(REPAIRED);
    expect(repaired('README.md', '--config', 'on.yaml')).toBe(REPAIRED);
    expect(repaired('README.md', '--enable', 'close-tags')).toBe(REPAIRED);
  });

  test('--data-config-only runs no config, and still reads those that are data', () => {
    const code = "require('node:fs').writeFileSync('ran', '');";
    const { cli, list } = project({
      'a/.readmefixrc': JSON.stringify(OFF),
      'a/README.md': BROKEN,
      'b/readme-fix.config.cjs': code,
      'b/README.md': REPAIRED,
    });
    expect(cli('--check', '--data-config-only', 'a').status).toBe(0);
    expect(cli('--check', '--data-config-only')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('this config is code'),
    });
    expect(list()).not.toContain('ran');
  });

  test('files takes other Markdown into folder walks', () => {
    const names = ['README.md', 'docs/a.md', 'docs/old/b.md', 'NOTES.md'];
    const { cli, read } = project({
      '.readmefixrc.json': { files: ['docs', '!docs/old'] },
      ...Object.fromEntries(names.map((name) => [name, BROKEN])),
    });
    expect(cli('-l', 'docs').stdout).toBe('docs/a.md\n');
    cli('--write');
    expect(names.map(read)).toEqual([REPAIRED, REPAIRED, BROKEN, BROKEN]);
  });

  test('ignore and overrides go by paths from the config', () => {
    const overrides = [
      { files: 'pkg/**', ...OFF },
      { files: ['pkg/b'], transforms: { 'close-tags': true } },
    ];
    const names = ['vendor/x', 'vendor/ours', 'pkg/a', 'pkg/b'].map(
      (folder) => `site/${folder}/README.md`,
    );
    const { cli, read } = project({
      'site/.readmefixrc.json': { ignore: ['vendor/**', '!vendor/ours'], overrides },
      'site/vendor/x/readme-fix.config.js': 'throw new Error("must not run");',
      ...Object.fromEntries(names.map((name) => [name, BROKEN])),
    });
    expect(cli('--write', '.', names[0]).status).toBe(0);
    expect(names.map(read)).toEqual([BROKEN, REPAIRED, BROKEN, REPAIRED]);
  });

  test.each([
    ['t.json', { sections: ['B', 'A'] }],
    ['t.yaml', 'by: heading\nsections: [B, A]\n'],
    ['t.md', '# Title\n\n## B\n\n## A\n'],
  ])('--template %s', (name, content) => {
    expect(
      project({ [name]: content }).pipe('# T\n\n## A\n\n## B\n', '-', '--template', name).stdout,
    ).toBe('# T\n\n## B\n\n## A\n');
  });
});

const MISTAKES = [
  [{ tempalte: 'none' }, 'tempalte: unknown key. Did you mean "template"?'],
  [
    { transforms: { 'close-tag': false } },
    'transforms.close-tag: unknown key. Did you mean "close-tags"?',
  ],
  [
    { transforms: { snippets: { basedir: 'x' } } },
    'transforms.snippets.basedir: unknown key. Did you mean "baseDir"?',
  ],
  [
    { transforms: { 'sort-definitions': { algorithm: 'numeric' } } },
    'algorithm: "numeric" is not valid. Did you mean "numeric-first"?',
  ],
  [
    { template: { sections: [{ name: 'A', children: [{ name: 'B', requird: true }] }] } },
    'template.sections[0].children[0].requird: unknown key. Did you mean "required"?',
  ],
  [
    { template: { by: 'headings', sections: [] } },
    'template.by: "headings" is not valid. Did you mean "heading"?',
  ],
  [{ overrides: [{ template: 'none' }] }, 'overrides[0].files: this key is required.'],
  [{ ignore: 'vendor' }, 'ignore: expected Array, not "vendor".'],
];

describe('a mistake', () => {
  test.each([
    ...MISTAKES,
    [
      { overrides: [{ files: 'x', template: 'stdlb' }] },
      'overrides[0].template: "stdlb" is no built-in template',
    ],
    [
      { template: { extend: 'stdlib', sections: [{ name: 'x', after: 'usge' }] } },
      'Did you mean "usage"?',
    ],
    [{ template: { sections: ['Usage', 'usage!'] } }, 'names two sections'],
    [{ template: { by: 'class', sections: ['a"><b'] } }, 'cannot be a class'],
    ['{\n  "ignore": [],\n}', 'not valid JSON'],
  ])('%j exits 2 before any write', (config, message) => {
    const { cli, read } = project({
      'a/README.md': BROKEN,
      'z/README.md': BROKEN,
      'z/.readmefixrc.json': config,
    });
    const { status, stderr } = cli('--write');
    expect(status).toBe(2);
    expect(stderr).toMatch(/^readme-fix: z\/\.readmefixrc\.json: .*\n$/);
    expect(stderr).toContain(message);
    expect(read('a/README.md')).toBe(BROKEN);
  });

  test('throws from fix()', () => {
    expect(() => fix('', { templat: 'none' })).toThrow(
      'options: templat: unknown key. Did you mean "template"?',
    );
  });

  test('in a disable comment leaves the document unchanged', () => {
    expect(fix(`<!-- readme-fix-disable close-tag -->\n\n${BROKEN}`)).toMatchObject({
      changed: false,
      findings: [
        { fatal: true, line: 1, message: expect.stringContaining('Did you mean "close-tags"?') },
      ],
    });
  });

  test('is one for the JSON Schema too', () => {
    const isValid = new Ajv().compile(
      JSON.parse(readFileSync(join(ROOT, 'dist/schema.json'), 'utf8')),
    );
    expect(isValid({ template: { sections: ['A', { name: 'B', children: ['*'] }] }, ...OFF })).toBe(
      true,
    );
    expect(MISTAKES.filter(([config]) => isValid(config))).toEqual([]);
  });
});

describe('--init', () => {
  const readme = (...names) => ['# Title', ...names.map((name) => `## ${name}`)].join('\n\n');

  test('learns the order of the majority, and overwrites no config', () => {
    const { cli, read } = project({
      'a/README.md': readme('Install', 'Usage', 'FAQ', 'License'),
      'b/README.md': readme('Install', 'Usage', 'Oddity', 'License'),
      'c/README.md': readme('Usage', '📦 install', 'FAQ', 'License'),
    });
    expect(cli('--init')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1 file would change'),
    });
    const written = read('.readmefixrc.json');
    const [install, usage, license] = ['Install', 'Usage', 'License'].map((name) => ({
      name,
      required: true,
    }));
    expect(JSON.parse(written)).toEqual({
      template: { by: 'heading', sections: [install, usage, 'FAQ', license] },
    });

    expect(cli('--init', 'a')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('overwrites none'),
    });
    expect(read('.readmefixrc.json')).toBe(written);
  });

  test.runIf(hasCorpus)(
    "recovers stdlib's order and nesting from its READMEs",
    { tags: 'long' },
    () => {
      const { cli, read, run } = project();
      run('tar', ['xzf', join(CORPUS, 'clean.tar.gz')]);
      expect(cli('--init').stdout).toContain('0 files would change');
      const outline = (sections = []) =>
        sections
          .map((entry) =>
            entry.children ? `${entry.name}(${outline(entry.children)})` : (entry.name ?? entry),
          )
          .join(' ');
      // No `cli` section of these READMEs has an intro.
      expect(outline(JSON.parse(read('.readmefixrc.json')).template.sections)).toBe(
        'intro usage notes examples c(intro usage notes examples) cli(usage notes examples) references related links',
      );
    },
  );
});

test('a template that its caller changes between two calls is read anew', () => {
  const template = { sections: ['A', 'B'] };
  const text = '# T\n\n## B\n\n## A\n';
  expect(fix(text, { template }).changed).toBe(true);
  template.sections.reverse();
  expect(fix(text, { template }).changed).toBe(false);
});
