import { createRequire } from 'node:module';

import Ajv from 'ajv';
import { expect, test } from 'vitest';

import { TRANSFORM_IDS } from '../../../transforms/index.js';
import { BROKEN, CLI, project, REPAIRED } from '../../support/project.js';

const FILES = {
  'a b/README.md': BROKEN,
  'README.md': 'Text.\n\n<!-- </toc> -->\n',
  'c/README.md': REPAIRED,
};

test('json', () => {
  const { status, stdout, stderr } = project(FILES).cli('--format', 'json');
  const finding = {
    id: 'close-tags',
    message: expect.any(String),
    severity: 'error',
    fatal: false,
  };
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
  expect(JSON.parse(stdout)).toEqual({
    files: [
      {
        path: 'README.md',
        renderer: 'github',
        changed: false,
        findings: [
          {
            ...finding,
            path: 'README.md',
            line: 3,
            column: 1,
            endLine: 3,
            endColumn: 16,
            fixable: false,
          },
        ],
      },
      {
        path: 'a b/README.md',
        renderer: 'github',
        changed: true,
        findings: [
          {
            ...finding,
            path: 'a b/README.md',
            line: 1,
            column: 7,
            endLine: 1,
            endColumn: 10,
            fixable: true,
            edits: [
              {
                line: 1,
                column: 15,
                offset: 14,
                endLine: 1,
                endColumn: 15,
                endOffset: 14,
                text: '</b>',
              },
            ],
          },
        ],
      },
    ],
    summary: { files: 3, changed: 1, unfixable: 1, warnings: 0, failed: 0 },
  });
});

test('github', () => {
  expect(project(FILES).cli('--check', '--format', 'github').stdout.split('\n')).toEqual([
    expect.stringMatching(
      /^::error file=README\.md,line=3,col=1,title=readme-fix close-tags::No comment/,
    ),
    expect.stringMatching(/^::warning file=a b\/README\.md,line=1,col=7,/),
    '',
  ]);
});

test('neither a name nor a text can inject a workflow command', () => {
  const { cli } = project({
    'x,line=9::\n::stop-commands::y/README.md':
      '<!-- <include path="a%0A\n::add-mask::b"> -->\n<!-- </include> -->\n',
  });
  const { stdout, stderr } = cli('--format', 'github');
  expect(stderr).toBe('');
  expect(stdout).toMatch(
    /^::error file=x%2Cline=9%3A%3A%0A%3A%3Astop-commands%3A%3Ay\/README\.md,line=1,.*a%250A%0A::add-mask::b.*\n$/,
  );
});

test('sarif is valid against its schema', () => {
  const require = createRequire(import.meta.url);
  const ajv = new Ajv({ schemaId: 'auto' }).addMetaSchema(
    require('ajv/lib/refs/json-schema-draft-04.json'),
  );
  const isValid = ajv.compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));
  const log = JSON.parse(project(FILES).cli('--format', 'sarif', '.', 'gone.md').stdout);
  expect(isValid(log), JSON.stringify(isValid.errors)).toBe(true);
  const { rules } = log.runs[0].tool.driver;
  expect(rules.map(({ id }) => id)).toEqual([...TRANSFORM_IDS, 'error']);
  for (const { help, fullDescription } of rules) {
    expect([help.text, fullDescription.text]).toEqual([
      expect.stringContaining('docs/'),
      expect.stringContaining(help.text),
    ]);
  }
  expect(log.runs[0].results).toMatchObject([
    { ruleId: 'error', level: 'error' },
    { ruleId: 'close-tags', level: 'error' },
    {
      level: 'warning',
      fixes: [
        {
          artifactChanges: [
            {
              replacements: [
                {
                  deletedRegion: { startColumn: 15, endColumn: 15 },
                  insertedContent: { text: '</b>' },
                },
              ],
            },
          ],
        },
      ],
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: 'a%20b/README.md' },
            region: { startColumn: 7, endColumn: 10 },
          },
        },
      ],
    },
  ]);
});

test.each([
  ['a line', `Text.\r\n\r\n${BROKEN.trim()}\r\n`, 3, 3, [REPAIRED.trim()]],
  ['the last line', '```js\nfly();\n', 2, 2, ['fly();\n```']],
  [
    'each candidate',
    '[Windows](#linx)\n\n## Linux\n\n## Windows\n',
    1,
    1,
    ['[Windows](#linux)', '[Windows](#windows)'],
  ],
])('rdjson suggests whole lines, for %s', (_name, text, start, end, lines) => {
  const { diagnostics } = JSON.parse(
    project({ 'README.md': text }).cli('--format', 'rdjson').stdout,
  );
  const range = { start: { line: start }, end: { line: end } };
  expect(diagnostics).toMatchObject([
    { location: { path: 'README.md' }, suggestions: lines.map((line) => ({ range, text: line })) },
  ]);
});

test("markdown shows a document's words as text, in their cell", () => {
  const { stdout } = project({ 'README.md': '[a](#x|*y*@z)\n' }).cli('--format', 'markdown');
  expect(stdout).toContain(
    '| README.md:1 | Warning | No heading has the anchor "\\#x\\|\\*y\\*@\u200Bz".',
  );
});

test.each(['text', 'json', 'github', 'gitlab', 'sarif', 'rdjson', 'markdown'])(
  '%s shows no control character raw',
  (format) => {
    const { stdout, stderr } = project({
      '\u001B\u009B/README.md': '<!-- <include path="\u0007\u009B\u202E"> -->\n',
    }).cli('--check', '--format', format);
    expect(stdout + stderr).toContain('\\u009b');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202E]/u);
  },
);

test.each(['github', 'gitlab', 'sarif', 'rdjson'])(
  "%s names a file from the repository's root",
  (format) => {
    const { run, path } = project({ '.git/HEAD': '', 'packages/p/README.md': BROKEN });
    const { stdout } = run(process.execPath, [CLI, '--format', format, 'README.md'], {
      cwd: path('packages/p'),
    });
    expect(stdout).toMatch(/[="]packages\/p\/README\.md/);
  },
);

test('gitlab fingerprints differ within a file, and survive a shift of its lines', () => {
  const report = (text) =>
    JSON.parse(project({ 'README.md': text }).cli('--format', 'gitlab').stdout);
  const [first, second] = report(`${BROKEN}\n${BROKEN}`);
  expect(first).toMatchObject({
    check_name: 'close-tags',
    description: expect.stringContaining('<b>'),
    severity: 'minor',
    location: { path: 'README.md', lines: { begin: 1 } },
  });
  expect(second.fingerprint).not.toBe(first.fingerprint);
  expect(report(`# Title\n\n${BROKEN}`)[0].fingerprint).toBe(first.fingerprint);
});

test('text folds the missing sections of a file into one line, and json keeps each', () => {
  const { cli } = project({ 'README.md': '# Kite\n\nReads rows.\n' });
  const lines = cli('--template', 'standard-readme').stderr.split('\n');
  expect(lines.filter((line) => line.includes('required-sections'))).toEqual([
    expect.stringMatching(/Sections .*"Install", .*"License" are required but missing/i),
  ]);
  const { files } = JSON.parse(cli('--template', 'standard-readme', '--format', 'json').stdout);
  expect(files[0].findings.length).toBeGreaterThan(2);
});
