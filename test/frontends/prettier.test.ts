import { cpSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

import { describe, expect, test } from 'vitest';

import { fixtures } from '../support/fixtures.js';
import {
  BROKEN,
  CLI,
  corpusSample,
  hasCorpus,
  project,
  REPAIRED,
  ROOT,
} from '../support/project.js';

const PLUGIN = 'readme-fix/prettier';
const MISREAD_BY_OLDEST = [
  // It takes the first block for a code span.
  'no-empty-block-is-left',
  // It retypes `__a, __b` with stars.
  'emphasis/sound',
  // It widens a row of dashes.
  'tables/dropped-cell',
  // It joins an alert's marker to bold text on the next line.
  'alerts/sample',
  // It needs two runs for indented code below a list.
  'text-beside-its-step',
];

describe('prettier', () => testsOf('prettier'));
describe('prettier-oldest', { tags: 'long' }, () => testsOf('prettier-oldest'));

function testsOf(version) {
  function setUp(files, config = {}) {
    const host = project({ '.prettierrc': { plugins: [PLUGIN], ...config }, ...files });
    // A copy, because the plugin must load the Prettier that runs it, not the one beside its source.
    for (const part of ['dist', 'package.json']) {
      cpSync(join(ROOT, part), host.path(`node_modules/readme-fix/${part}`), { recursive: true });
    }
    symlinkSync(join(ROOT, 'node_modules', version), host.path('node_modules/prettier'));
    const env = { ...process.env, NODE_PATH: join(ROOT, 'node_modules') };
    const prettier = (args, input) =>
      host.run(process.execPath, ['node_modules/prettier/bin/prettier.cjs', ...args], {
        env,
        input,
      });
    const format = (text, ...flags) => prettier(['--stdin-filepath', 'README.md', ...flags], text);
    return { ...host, prettier, format };
  }

  function expectFixedPoint({ prettier, run }) {
    expect(prettier(['--write', '**/README.md']).stderr).toBe('');
    expect(prettier(['--list-different', '**/README.md'])).toMatchObject({ status: 0, stdout: '' });
    const { files, summary } = JSON.parse(
      run(process.execPath, [CLI, '--check', '--format', 'json']).stdout,
    );
    expect(files.filter(({ changed }) => changed)).toEqual([]);
    return summary;
  }

  test('repairs, then formats, and keeps CRLF if asked', () => {
    const { prettier, read } = setUp(
      { 'README.md': '* a\r\n\r\n<div>\r\n\r\nb\r\n' },
      { endOfLine: 'auto' },
    );
    expect(prettier(['--check', 'README.md']).status).toBe(1);
    expect(prettier(['--write', 'README.md']).status).toBe(0);
    expect(read('README.md')).toBe('- a\r\n\r\n<div>\r\n\r\nb\r\n\r\n</div>\r\n');
  });

  test('touches READMEs that the config allows, or any Markdown with its option', () => {
    const { prettier, read } = setUp({
      'GUIDE.md': BROKEN,
      'a/README.md': BROKEN,
      '.readmefixrc.json': { ignore: ['a'] },
    });
    prettier(['--write', '.']);
    expect([read('GUIDE.md'), read('a/README.md')]).toEqual([BROKEN, BROKEN]);
    expect(prettier(['--plugin', PLUGIN, '--readme-fix-all-markdown', 'GUIDE.md']).stdout).toBe(
      REPAIRED,
    );
  });

  test('leaves Markdown inside fences and scripts alone', () => {
    const { prettier, format } = setUp(
      { 'a.js': 'md`\n  It is <b>fast.\n`;\n' },
      { readmeFixAllMarkdown: true },
    );
    expect(format(`\`\`\`md\n${BROKEN}\`\`\`\n`).stdout).toBe(`\`\`\`md\n${BROKEN}\`\`\`\n`);
    expect(prettier(['a.js']).stdout).toBe('md`\n  It is <b>fast.\n`;\n');
  });

  test('skips a range, and moves the cursor', () => {
    const { format } = setUp();
    const text = `${BROKEN}\nLast word.\n`;
    expect(format(text, '--range-start', '16').stdout).toBe(text);
    const { stdout, stderr } = format(text, '--cursor-offset', String(text.indexOf('ord')));
    expect(stdout.slice(Number(stderr))).toBe('ord.\n');
  });

  test("honours Prettier's ignore comments", () => {
    const ignored = `<!-- prettier-ignore -->\n${BROKEN}\n<!-- prettier-ignore-start -->\n\n${BROKEN}\n<!-- prettier-ignore-end -->\n\n`;
    expect(setUp().format(ignored + BROKEN).stdout).toBe(ignored + REPAIRED);
  });

  test('keeps the words of a paragraph whose stray backtick it cannot repair', () => {
    const stray = 'Call fly({ a: 1 })` and `land()`\n';
    const { stdout } = setUp().format(
      `${stray}\n* ${stray}\n> ${stray}\n* Press the *a* or \` key.\n`,
    );
    expect(stdout).toBe(`${stray}\n- ${stray}\n> ${stray}\n- Press the _a_ or \` key.\n`);
  });

  test('chains to a plugin before it', () => {
    const earlier = `import { parsers as base } from 'prettier/plugins/markdown';
      export const parsers = { markdown: { ...base.markdown, preprocess: (text) => text.replace('fast', 'quick') } };`;
    const { format } = setUp({ 'earlier.mjs': earlier }, { plugins: ['./earlier.mjs', PLUGIN] });
    expect(format(BROKEN).stdout).toBe('It is <b>quick.</b>\n');
  });

  test('repairs with --insert-pragma, with the parser remark, and what the config lists', () => {
    const { format, prettier } = setUp({
      'docs/a.md': BROKEN,
      '.readmefixrc.json': { files: ['docs'] },
    });
    expect(format(BROKEN, '--insert-pragma').stdout).toBe(`<!-- @format -->\n\n${REPAIRED}`);
    expect(format(BROKEN, '--parser', 'remark').stdout).toBe(REPAIRED);
    expect(prettier(['docs/a.md']).stdout).toBe(REPAIRED);
  });

  test('keeps every part of the printer before it', () => {
    const earlier = `import { printers as base } from 'prettier/plugins/markdown';
      const preprocess = (tree, options) => base.mdast.preprocess({ ...tree, children: tree.children.slice(0, -1) }, options);
      export const printers = { mdast: { ...base.mdast, preprocess, insertPragma: (text) => '<!-- own -->\\n\\n' + text } };`;
    const { format } = setUp(
      { 'earlier.mjs': earlier, 'a.js': 'a( )\n' },
      { plugins: ['./earlier.mjs', PLUGIN] },
    );
    const snippet = '```js file=./a.js\na( )\n```\n';
    expect(format(`${BROKEN}\n${snippet}\nDropped.\n`, '--insert-pragma').stdout).toBe(
      `<!-- own -->\n\n${REPAIRED}\n${snippet}`,
    );
  });

  test('formats in spite of findings that it cannot fix', () => {
    const { format } = setUp();
    expect(format('* a\n\n<!-- </toc> -->\n')).toMatchObject({
      status: 0,
      stdout: '- a\n\n<!-- </toc> -->\n',
    });
    expect(format('* a\n\n<<<<<<< HEAD\n')).toMatchObject({
      status: 0,
      stdout: '- a\n\n<<<<<<< HEAD\n',
    });
  });

  test('formats nothing while a fault that is left misreads several fences', () => {
    const text = `* a\n\n${fixtures.find(({ name }) => name.endsWith('mid-code-is-reported')).read('input.md')}`;
    expect(setUp().format(text).stdout).toBe(text);
  });

  test('reaches a fixed point with the CLI on every fixture', { tags: 'long' }, () => {
    const host = setUp();
    const misreadByPrettier = [
      // It adds a line to a <pre> that its list item ends, on every run.
      'pre-cut-short-by-its-item',
      // It formats all between two rules as YAML.
      'rule-on-first-line-is-no-front-matter',
      ...(version === 'prettier-oldest' ? MISREAD_BY_OLDEST : []),
    ];
    const changesTargets = /^(?:anchors|link-addresses|paths)\//;
    const settling = fixtures.filter(
      ({ name }) =>
        !changesTargets.test(name) && !misreadByPrettier.some((end) => name.endsWith(end)),
    );
    for (const { name, folder } of settling) {
      cpSync(folder, host.path(name), { recursive: true });
      renameSync(host.path(`${name}/input.md`), host.path(`${name}/README.md`));
    }
    expect(expectFixedPoint(host)).toMatchObject({ files: settling.length, failed: 0 });
  });

  test.runIf(hasCorpus)('reaches a fixed point on damaged real READMEs', { tags: 'long' }, () => {
    const damaged = corpusSample(40).map((text, index) => [
      `${index}/README.md`,
      text.replace('</section>\n\n', ''),
    ]);
    expect(expectFixedPoint(setUp(Object.fromEntries(damaged)))).toEqual({
      files: damaged.length,
      changed: 0,
      unfixable: 0,
      warnings: 0,
      failed: 0,
    });
  });
}
