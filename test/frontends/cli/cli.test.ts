import { describe, expect, test } from 'vitest';

import { parseFlags } from '../../../src/frontends/cli/flags.js';
import { plainOptions } from '../../../src/frontends/cli/options.js';
import { fixtures } from '../../support/fixtures.js';
import { BROKEN, CLI, project, REPAIRED } from '../../support/project.js';

const UNFIXABLE = '<!-- </toc> -->\n';
const sample = fixtures.find(({ name }) => name === 'close-sections/sample');

describe('modes', () => {
  test('a preview writes nothing, and git applies its diff', () => {
    const names = ['README.md', 'a b/[x] é/README.md', 'q"\\/README.md'];
    const contents = [sample.read('input.md'), BROKEN.replace('\n', '\r\n'), BROKEN.trim()];
    const { cli, git, read, run } = project(
      Object.fromEntries(names.map((name, index) => [name, contents[index]])),
    );
    git('init');
    const { status, stdout, stderr } = cli();
    expect(status).toBe(0);
    expect(stdout).toContain('--- a/README.md\n+++ b/README.md\n@@');
    expect(stderr).toMatch(/^README\.md:3:1 Section "usage" is never closed\. .* close-sections$/m);
    expect(stderr).toMatch(/\n3 files checked: 3 would change\.\n.*--write.*\n$/);
    expect(names.map(read)).toEqual(contents);

    expect(run('git', ['apply'], { input: stdout }).status).toBe(0);
    expect(names.map(read)).toEqual([
      sample.read('output.md'),
      REPAIRED.replace('\n', '\r\n'),
      REPAIRED.trim(),
    ]);
  });

  test('git applies a diff too large to be made short', () => {
    const { cli, read, run } = project({ 'README.md': `${BROKEN}\n`.repeat(2500).trim() });
    expect(run('git', ['apply'], { input: cli().stdout }).status).toBe(0);
    expect(read('README.md')).toBe(`${REPAIRED}\n`.repeat(2500).trim());
  });

  test('--check fails on pending changes, and shows them only with --diff', () => {
    const { cli, read } = project({ 'README.md': BROKEN });
    expect(cli('--check')).toMatchObject({ status: 1, stdout: '' });
    expect(cli('--check', '--diff')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(`+${REPAIRED}`),
    });
    expect(read('README.md')).toBe(BROKEN);
  });

  test('--write repairs, and then --check passes', () => {
    const { cli, read } = project({ 'README.md': BROKEN });
    expect(cli('-w')).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining('1 repaired'),
    });
    expect(read('README.md')).toBe(REPAIRED);
    expect(cli('-c')).toMatchObject({ status: 0, stderr: '1 file checked: nothing to repair.\n' });
  });

  test.each([[[]], [['--check']], [['--write']]])(
    'what cannot be fixed exits 1 with %j',
    (flags) => {
      expect(project({ 'README.md': UNFIXABLE }).cli(...flags).status).toBe(1);
    },
  );

  test('after --write, what remains is placed in the written file', () => {
    const { cli } = project({ 'README.md': `<details>\n\nText.\n\n## End\n\n${UNFIXABLE}` });
    expect(cli().stderr).toContain('README.md:7:1 No comment');
    expect(cli('--write').stderr).toContain('README.md:9:1 No comment');
  });

  test('--scaffold, --template, --enable and --disable', () => {
    const { pipe } = project();
    expect(pipe('# A\n', '-', '--template', 'standard-readme', '--scaffold').stdout).toContain(
      '## Install\n\n## Usage',
    );
    expect(pipe(BROKEN, '-', '--disable', 'close-tags,snippets').stdout).toBe(BROKEN);
    expect(pipe('[b]: /b\n[a]: /a\n', '--enable', 'sort-definitions', '-').stdout).toBe(
      '[a]: /a\n[b]: /b\n',
    );
  });
});

describe("other tools' flags", () => {
  test.each([
    [['--fix'], REPAIRED, { status: 0 }],
    [['--dry-run'], BROKEN, { status: 0, stdout: expect.stringContaining(`+${REPAIRED}`) }],
    [
      ['--fix', '--dry-run'],
      BROKEN,
      { status: 0, stdout: expect.stringContaining(`+${REPAIRED}`) },
    ],
    [['--write', '--quiet'], REPAIRED, { status: 0, stdout: '', stderr: '' }],
    [['--list-different'], BROKEN, { status: 1, stdout: 'a/README.md\n', stderr: '' }],
    [['-l', '--write'], REPAIRED, { status: 0, stdout: 'a/README.md\n' }],
    [['--write', '--ignore', 'a/**'], BROKEN, { status: 0 }],
    [['--color'], BROKEN, { stdout: expect.stringContaining('\u001B[32m+It is') }],
    [['-v'], BROKEN, { stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) }],
  ])('%j', (flags, text, result) => {
    const { cli, read } = project({ 'a/README.md': BROKEN });
    expect(cli(...flags)).toMatchObject(result);
    expect(read('a/README.md')).toBe(text);
  });

  test('--quiet still tells what is left for a person', () => {
    const { stderr } = project({ 'README.md': `${BROKEN}\n${UNFIXABLE}` }).cli('-q', '--check');
    expect(stderr).toMatch(/^README\.md:3:1 No comment .*\n$/);
  });
});

describe('stdin', () => {
  test('prints the document, repaired or not', () => {
    const { pipe } = project();
    expect(pipe(BROKEN, '-')).toMatchObject({ status: 0, stdout: REPAIRED });
    expect(pipe('', '-')).toMatchObject({ status: 0, stdout: '' });
    expect(pipe('<<<<<<< HEAD\n', '-')).toMatchObject({ status: 2, stdout: '<<<<<<< HEAD\n' });
    expect(pipe(BROKEN, '-', '--check')).toMatchObject({ status: 1, stdout: '' });
  });

  test('MDX comes back unchanged', () => {
    expect(project().pipe(BROKEN, '--stdin-filepath', 'a.mdx')).toMatchObject({
      status: 2,
      stdout: BROKEN,
      stderr: expect.stringContaining('MDX is not supported'),
    });
  });

  test('--stdin-filepath gives the name, the config and the folder', () => {
    const { pipe } = project({
      'a/.readmefixrc.json': { transforms: { 'close-tags': false } },
      'a/x.js': 'x();\n',
    });
    const { stdout, stderr } = pipe(
      `${BROKEN}\n~~~js file=./x.js\n~~~\n`,
      '--stdin-filepath',
      'a/README.md',
    );
    expect(stdout).toBe(`${BROKEN}\n~~~js file=./x.js\nx();\n~~~\n`);
    expect(stderr).toMatch(/^a\/README\.md:3:1 /);
  });
});

describe('--tree', () => {
  test('prints class sections as they were meant, with their lines', () => {
    const text =
      '<section class="c">\n\n<section class="usage">\n\nText.\n\n</section>\n\n<!-- /.c -->\n';
    expect(JSON.parse(project({ 'README.md': text }).cli('--tree', 'README.md').stdout)).toEqual([
      {
        name: 'c',
        line: 1,
        endLine: 9,
        children: [{ name: 'usage', line: 3, endLine: 5, children: [] }],
      },
    ]);
  });

  test('prints heading sections under a heading template', () => {
    const { stdout } = project().pipe(
      '# T\n\n## *Usage*\n\n### Flags\n',
      '--tree',
      '--template',
      'standard-readme',
      '-',
    );
    expect(JSON.parse(stdout)).toMatchObject([
      { name: 'Usage', line: 3, children: [{ name: 'Flags', line: 5 }] },
    ]);
  });
});

describe('usage', () => {
  test.each([
    [['--wirte'], 'Did you mean "--write"?'],
    [['--inline'], '--inline is no flag. See readme-fix --help.'],
    [['--dryrun'], 'Did you mean "--dry-run"?'],
    [['--wait'], 'See readme-fix --help.'],
    [['--disable', 'spelling'], 'The choices are includes, '],
    [['empty'], 'list it under "files" in the config'],
    [['page.mdx'], 'MDX is not supported'],
    [['--write', '--check'], 'do not go together'],
    [['--template'], 'template'],
    [['--template', 'stdlb'], 'Did you mean "stdlib"?'],
    [['--template', 'gone.json'], 'gone.json: no such file'],
    [['--disable', 'close-tag'], 'Did you mean "close-tags"?'],
    [['--format', 'xml'], '--format'],
    [['--config', 'gone.json'], 'gone.json: no such file'],
    [['gone.md'], 'gone.md:1:1 Cannot be read: no such file'],
    [['docs/*.md'], 'docs/*.md'],
    [['*.markdown'], 'no Markdown file matches'],
    [['empty'], 'no README file found'],
    [['--all', 'empty'], 'name it, or list it'],
    [['empty/index.js'], 'not named as Markdown'],
    [['-', 'README.md'], 'not both'],
    [['--tree', 'gone.md'], 'gone.md: no such file'],
  ])('%j gets one line and exit 2', (args, message) => {
    const { cli, read } = project({
      'README.md': BROKEN,
      'empty/index.js': '',
      'page.mdx': BROKEN,
    });
    const { status, stdout, stderr } = cli(...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(message);
    expect(stderr.trimEnd()).not.toContain('\n');
    expect(read('README.md')).toBe(BROKEN);
  });

  test('--help, --version and completion', () => {
    const { cli } = project();
    expect(cli('--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/--write[^]*close-sections/),
    });
    expect(cli('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(cli('--completion').stdout).toContain('--get-yargs-completions');
    expect(cli('--get-yargs-completions', 'readme-fix', '--sca')).toMatchObject({
      stdout: expect.stringContaining('--scaffold'),
      stderr: '',
    });
  });

  test.each([
    [[]],
    [['a', '1']],
    [['-c', 'a']],
    [['a', '--check', 'b']],
    [['-w']],
    [['--write', 'a']],
    [['--filter', '--write', 'a', '--all']],
  ])('%j is read alike with and without yargs', (args) => {
    const full = parseFlags(args);
    expect({ ...plainOptions(args), config: { transforms: {} } }).toEqual(full);
  });
});

describe('a terminal', () => {
  const inTerminal = ({ run }, environment) =>
    run('script', ['-qec', `'${process.execPath}' '${CLI}'`, '/dev/null'], {
      env: { ...process.env, TERM: 'xterm', NO_COLOR: '', ...environment },
    }).stdout;
  const onLinux = test.runIf(process.platform === 'linux');

  onLinux('gets colour, unless NO_COLOR is set', () => {
    const folder = project({ 'README.md': BROKEN });
    expect(inTerminal(folder)).toContain('\u001B[32m+It is');
    expect(inTerminal(folder, { NO_COLOR: '1' })).not.toContain('\u001B');
  });

  onLinux('shows the lines, with the fault and the place of its repair', () => {
    const shown = inTerminal(project({ 'README.md': `日本\t${BROKEN}` }), { NO_COLOR: '1' });
    expect(shown.replaceAll('\r', '')).toContain(
      [
        ' 1 | 日本    It is <b>fast.',
        '   |               ^^^',
        ' 1 | 日本    It is <b>fast.',
        '   |                       ^ the repair goes here',
      ].join('\n'),
    );
  });

  onLinux('cuts long lines to its width, and ends many findings with the summary', () => {
    const text = `${'語'.repeat(300)} <b>${'x'.repeat(300)}\n\n`.repeat(150);
    const lines = inTerminal(project({ 'README.md': text }), { NO_COLOR: '1' }).split('\r\n');
    const framed = lines.filter((line) => /^ +\d* \|/.test(line));
    expect(framed).toHaveLength(12 * 4);
    expect(framed.filter((line) => line.replaceAll('語', '..').length > 80)).toEqual([]);
    expect(lines.slice(-4, -2)).toEqual([
      expect.stringContaining('50 more findings'),
      '1 file checked: 1 would change.',
    ]);
  });

  onLinux("never gets a document's control characters", () => {
    const text = '\u001B]0;x\u0007 \u009B <b>a\n\n<!-- <include path="\u001B[2J"> -->\n';
    const shown = inTerminal(project({ '\u001B[31m/README.md': text }), { NO_COLOR: '1' });
    expect(shown).toContain('\\u001b]0;x');
    expect(shown.replace(/[\r\n\t]/g, '')).not.toMatch(/\p{Cc}/u);
  });
});

test("the README's example is what the CLI prints", async () => {
  const sample = fixtures.find(({ name }) => name === 'close-fences/sample');
  const { stdout } = project({ 'README.md': sample.read('input.md') }).cli();
  // Editors strip the space that starts an empty line of a diff.
  await expect(stdout.replace(/^ $/gm, '')).toMatchFileSnapshot(`${sample.folder}/preview.diff`);
});
