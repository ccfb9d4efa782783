import { remark } from 'remark';
import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import { describe, expect, test } from 'vitest';

import { locateInput } from '../../scripts/fixture-input.js';
import remarkLintReadmeFix from '../../src/frontends/remark/lint-rule.js';
import remarkReadmeFix from '../../src/frontends/remark/plugin.js';
import { fix } from '../../src/index.js';
import { fixtures } from '../support/fixtures.js';
import { BROKEN, project, REPAIRED } from '../support/project.js';

const UNFIXABLE = '<!-- </toc> -->\n';

function remarkCli(plugins, files, ...args) {
  const host = project({ '.remarkrc.json': { plugins }, ...files });
  host.link('remark-cli', 'remark-lint');
  return host.run(process.execPath, [
    'node_modules/remark-cli/cli.js',
    '--no-color',
    'README.md',
    ...args,
  ]);
}

describe('readme-fix/remark', () => {
  test.each(fixtures)('gives the repair of $name', ({ folder, read }) => {
    const host = () => remark().use(remarkGfm).use(remarkFrontmatter);
    const file = host()
      .use(remarkReadmeFix)
      .processSync({ path: locateInput(folder), value: read('input.md') });
    expect(String(file)).toBe(String(host().processSync(read('output.md'))));
  });

  test('runs from .remarkrc, with the nearest config, and warns of what it cannot fix', () => {
    const files = {
      'README.md': `${BROKEN}\n${UNFIXABLE}\n[b]: /b\n\n[a]: /a\n`,
      '.readmefixrc.json': { transforms: { 'sort-definitions': true } },
    };
    const { stdout, stderr } = remarkCli(['readme-fix/remark'], files);
    expect(stdout).toBe(`${REPAIRED}\n${UNFIXABLE}\n[a]: /a\n\n[b]: /b\n`);
    expect(stderr).toMatch(/3:1-3:16 +warning No comment starts .* close-tags +readme-fix/);
  });

  test('has one fixed point with the command, though remark restyles included text', () => {
    const part = 'Title\n=====\n\n- _One_\n- a_b\n\n| a |\n|-|\n| b |\n';
    const host = project({ 'README.md': '<!-- <include path="a.md"> -->\n', 'a.md': part });
    host.link('remark-cli', 'remark-gfm');
    const runRemark = () =>
      host.run(process.execPath, [
        'node_modules/remark-cli/cli.js',
        '-u',
        'remark-gfm',
        '-u',
        'readme-fix/remark',
        'README.md',
        '-o',
      ]);
    runRemark();
    const written = host.read('README.md');
    expect(written).toContain('* *One*');
    expect(host.cli('--check').status).toBe(0);
    runRemark();
    expect(host.read('README.md')).toBe(written);
    host.write('a.md', part.replace('One', 'Two'));
    expect(host.cli('--check').status).toBe(1);
  });

  test('keeps what earlier plugins changed, even what cannot be printed', () => {
    const tree = remark().parse(`# Old\n\n${BROKEN}\nLast.\n`);
    tree.children[0].children[0].value = 'New';
    tree.children[2].data = { mark: true };
    tree.children.push({ type: 'custom' });
    const [heading, , last, custom] = tree.children;
    const { children } = remark().use(remarkReadmeFix).runSync(tree, `# Old\n\n${BROKEN}\nLast.\n`);
    expect(children.map((node) => [heading, last, custom].indexOf(node))).toEqual([0, -1, 1, 2]);
    expect(remark().stringify({ type: 'root', children: children.slice(0, 2) })).toBe(
      `# New\n\n${REPAIRED}`,
    );
  });

  test("parses included text with the host's extensions", () => {
    const { folder, path } = project({ 'a.md': '| a |\n| - |\n| b |\n' });
    const file = { path: path('README.md'), value: '<!-- <include path="a.md"> -->\n' };
    const middleOf = (host) =>
      host.use(remarkReadmeFix, { rootDir: folder }).runSync(host.parse(file), file).children[1]
        .type;
    expect([middleOf(remark().use(remarkGfm)), middleOf(remark())]).toEqual(['table', 'paragraph']);
  });

  test('leaves a sound tree alone, and keeps no state between files', () => {
    const processor = remark().use(remarkReadmeFix);
    expect(processor.processSync(`<div>\n\n${UNFIXABLE}`).messages).not.toEqual([]);
    const tree = processor.parse(REPAIRED);
    const { children } = tree;
    expect(processor.runSync(tree, REPAIRED).children).toBe(children);
    expect(tree).toEqual(processor.parse(REPAIRED));
    expect(processor.processSync(REPAIRED).messages).toEqual([]);
  });
});

describe('readme-fix/remark-lint', () => {
  const RULE = 'readme-fix/remark-lint';

  test('reports each finding with its place and id, and changes nothing', () => {
    const text = `\n\n${BROKEN}\n</section>\n`;
    const file = remark().use(remarkLintReadmeFix).processSync(text);
    const expected = fix(text).findings.map(({ id, line, column, message }) => ({
      ruleId: id,
      line,
      column,
      reason: message,
    }));
    expect(expected).toHaveLength(2);
    expect(file.messages).toMatchObject(expected);
    expect(String(file)).toBe(text.trimStart());
  });

  test.each([
    [[], 0, /1:7-1:10 +warning .* close-tags +remark-lint/],
    [[['error']], 1, /1:7-1:10 +error /],
    [[2], 1, /1:7-1:10 +error /],
    [['error'], 1, /1:7-1:10 +error /],
    [['off'], 0, /no issues found/],
    [[[0]], 0, /no issues found/],
    [[['warn', { transforms: { 'close-tags': false } }]], 0, /no issues found/],
  ])('honours the setting %j', (setting, status, report) => {
    const result = remarkCli(['remark-lint', [RULE, ...setting]], { 'README.md': BROKEN });
    expect(result).toMatchObject({ status, stderr: expect.stringMatching(report) });
  });

  test.each(['<!--lint disable-->', '<!--lint disable close-tags-->'])('honours %s', (comment) => {
    const { stderr } = remarkCli(['remark-lint', RULE], {
      'README.md': `${BROKEN}\n${comment}\n\n${BROKEN}\n<!--lint enable-->\n`,
    });
    expect(stderr.match(/\d+:\d+/g)).toEqual(['1:7', '1:10']);
  });

  test("takes stdlib's schema option, which says nothing of order", () => {
    const section = (name, inside = '') =>
      `<section class="${name}">\n\n${inside}</section>\n\n<!-- /.${name} -->\n\n`;
    const schema = {
      root: { required: ['usage', 'examples', 'links'], optional: ['c'] },
      c: { required: ['usage'] },
    };
    const text = section('c') + section('examples') + section('usage');
    const { messages } = remark().use(remarkLintReadmeFix, { schema }).processSync(text);
    expect(messages.map(({ reason }) => reason.split(' but ')[0]).sort()).toEqual([
      'Section "links" is required',
      'Section "usage" is required in "c"',
    ]);
  });
});
