import { expect, test } from 'vitest';

import { fix } from '../../src/index.js';
import { BROKEN, inRepository, project } from '../support/project.js';

const BROKEN_FENCE = '```sh\nnpm install kite\n\n## Usage\n';
const TIGHT_HEADING = '<div>\n## Usage\n</div>\n';

function listRenderers(here, ...args) {
  const { files } = JSON.parse(here.cli('--format', 'json', ...args).stdout);
  return Object.fromEntries(files.map(({ path, renderer }) => [path, renderer]));
}

test.each([
  ['jekyll', '_config.yml', '', 'guide.md'],
  ['vitepress', '.vitepress/config.ts', "export default { srcDir: 'src' };", 'src/guide.md'],
  ['vuepress', 'docs/.vuepress/config.js', '', 'docs/README.md'],
  ['docusaurus', 'website/docusaurus.config.js', '', 'docs/guide.md'],
  ['mkdocs', 'mkdocs.yml', 'docs_dir: pages\n', 'pages/guide.md'],
  ['mkdocs', 'zensical.toml', '[project]\ndocs_dir = "pages"\n', 'pages/guide.md'],
  ['hugo', 'hugo.toml', '', 'content/guide.md'],
  ['hugo', 'site/archetypes/default.md', '', 'site/content/guide/README.md'],
  ['writerside', 'docs/writerside.cfg', '', 'docs/topics/guide.md'],
  ['obsidian', '.obsidian/app.json', '', 'notes/wind.md'],
  ['mkdocs', 'docs/en/mkdocs.yml', '', 'docs/zh-hant/docs/guide.md'],
  ['site', 'book.toml', '', 'src/guide.md'],
])('%s is found by %s, and the top README stays with GitHub', (name, config, content, page) => {
  const here = inRepository({ [config]: content, [page]: BROKEN_FENCE, 'README.md': BROKEN_FENCE });
  expect(listRenderers(here, page, 'README.md')).toEqual({ [page]: name, 'README.md': 'github' });
});

test("Doxygen's commands count before the config of a site beside them", () => {
  const here = inRepository({ 'doc/conf.py': '', 'doc/log.md': `@page Log\n\n${BROKEN_FENCE}` });
  expect(listRenderers(here, 'doc/log.md')).toEqual({ 'doc/log.md': 'doxygen' });
});

test('a file outside the folders of a site is read on GitHub', () => {
  const here = inRepository({ 'mkdocs.yml': '', 'notes/plan.md': BROKEN_FENCE });
  expect(listRenderers(here, 'notes/plan.md')).toEqual({ 'notes/plan.md': 'github' });
});

test.each([
  ['raw', 'AGENTS.md', ''],
  ['raw', 'tools/review/SKILL.md', ''],
  ['raw', '.trae/rules/style.md', ''],
  ['raw', 'test/fixtures/broken/README.md', ''],
  ['raw', 'src/__snapshots__/page.md', ''],
  ['raw', 'Sources/Prompts/review.md', ''],
  ['obsidian', 'wind.md', '![[Kite.png]]\n\n'],
  ['obsidian', 'wind.md', '> [!faq]- Why?\n\n'],
  ['raw', '.scratch/tickets/wind.md', ''],
  ['github', '.github/CONTRIBUTING.md', ''],
  ['raw', 'agent/system_prompts/fast.md', ''],
  ['raw', 'diagram.md', '// Paste this into the editor.\n// Green is new.\n\n'],
  ['raw', 'pilot.md', 'You are a pilot of kites.\n\n'],
  ['mdx', 'guide.md', '<Note>\nWind *helps*.\n</Note>\n\n'],
  ['github', 'guide.md', '<Center>\nWind helps.\n</Center>\n\n```jsx\n<Note>\n</Note>\n```\n\n'],
  ['github', 'test/fixtures/README.md', ''],
  ['raw', 'test/data/heading.md', ''],
  ['raw', 'e2e/assets/sample.md', ''],
  ['raw', 'docs/_includes/slide-end.md', ''],
  ['raw', 'core/templates/memory.md', ''],
  ['github', 'core/templates/README.md', ''],
  ['github', 'docs/templates/syntax.md', ''],
  ['raw', 'core/pilot_prompt.md', ''],
  ['raw', 'src/test/resources/page.md', ''],
  ['github', 'tests/DEBUGGING.md', ''],
  ['github', 'tests/data/README.md', ''],
  ['github', 'docs/tests/writing.md', ''],
  ['raw', 'docs/README.md', '<windSupport>\n\n<linkList>\n\n'],
  ['github', 'docs/README.md', '<yourName>\n\n'],
  ['doxygen', 'guide.md', 'See [the class](@ref Kite).\n\n'],
  ['doxygen', 'guide.md', '\\page guide The guide\n\n'],
  ['site', 'Kite.docc/guide.md', ''],
  ['site', 'guide.md', '---\ntitle: Guide\n---\n\n'],
  ['raw', 'review.md', '---\nallowed-tools: Read\n---\n\n'],
  ['docusaurus', 'demo.md', '<Section form={form}>\n</Section>\n\n'],
  ['jekyll', 'guide.md', '---\nlayout: page\n---\n\n'],
  ['jekyll', 'guide.md', '<div markdown="1">\nText.\n</div>\n\n'],
])('%s is found with no config, in %s that starts with %j', (name, page, start) => {
  const here = inRepository({ [page]: start + BROKEN_FENCE });
  expect(listRenderers(here, page)).toEqual({ [page]: name });
});

test.each(['raw', 'vitepress', 'vuepress', 'docusaurus'])('%s keeps its HTML', (renderer) => {
  expect(fix(`${TIGHT_HEADING}\n${BROKEN}`, { renderer }).findings).toEqual([]);
  expect(fix(BROKEN_FENCE, { renderer }).changed).toBe(true);
});

test.each(['jekyll', 'mkdocs'])('%s gets its tags closed, and no blank line', (renderer) => {
  expect(fix(TIGHT_HEADING, { renderer }).changed).toBe(false);
  expect(fix(BROKEN, { renderer }).changed).toBe(true);
});

test("a broken fence in a test's input is only a warning", () => {
  const { cli, read } = inRepository({ 'test/command/fence.md': BROKEN_FENCE });
  const { status, stderr } = cli('--write', 'test/command/fence.md');
  expect([status, read('test/command/fence.md')]).toEqual([0, BROKEN_FENCE]);
  expect(stderr).toContain('Warning');
});

test("a page with front matter keeps an anchor that a site's rule makes", () => {
  const page = '# Kite\n\nSee [why](#does-it-fly%3F).\n\n## Does it fly?\n';
  expect(fix(page).changed).toBe(true);
  expect(fix(`---\nnav: Kite\n---\n\n${page}`).findings).toMatchObject([{ severity: 'warning' }]);
});

test('a shortcode may write the end tag', () => {
  const page = '<div class="note">\n\nText.\n\n{{< end-note >}}\n';
  expect(fix(page, { renderer: 'hugo' }).findings).toEqual([]);
});

test('the config overrides the guess, and the flag overrides the config', () => {
  const here = inRepository({
    '.readmefixrc.json': { overrides: [{ files: 'AGENTS.md', renderer: 'github' }] },
    'AGENTS.md': BROKEN_FENCE,
  });
  expect(listRenderers(here, 'AGENTS.md')).toEqual({ 'AGENTS.md': 'github' });
  expect(listRenderers(here, 'AGENTS.md', '--renderer', 'hugo')).toEqual({ 'AGENTS.md': 'hugo' });
});

test.each([
  ['github', ['headings', 'link-syntax', 'placeholders']],
  ['vitepress', ['headings', 'link-syntax']],
  ['mkdocs', ['link-syntax']],
  ['raw', []],
])("%s gets the repairs of Markdown's syntax that suit it", (renderer, ids) => {
  const { findings } = fix('##Usage\n\nSee [it] (https://example.com) and <Kite>.\n', { renderer });
  expect(findings.map(({ id }) => id)).toEqual(ids);
});

test('an unknown renderer is a usage error', () => {
  const { status, stderr } = project({ 'README.md': BROKEN }).cli('--renderer', 'jekyl');
  expect(status).toBe(2);
  expect(stderr).toContain('jekyl');
});

test.each([
  ['https://codeberg.org/wren/kite.git', {}, 'sails-lines'],
  ['git@codeberg.org:wren/kite.git', {}, 'sails-lines'],
  ['https://example.com/kite.git', { '.forgejo/workflows/test.yml': '' }, 'sails-lines'],
  ['https://github.com/wren/codeberg.org.git', {}, 'sailslines'],
  ['https://example.com/wren/forgejo.js/', {}, 'sailslines'],
  ['git@github.com:wren/kite.git', { '.forgejo/workflows/test.yml': '' }, 'sailslines'],
])('with the origin %s and the files %j, an anchor ends as #%s', (origin, files, slug) => {
  const page = (anchor, path) => `[Read on](#${anchor}) or [there](${path}).\n\n## Sails/lines\n`;
  const { cli, git, read } = inRepository({
    ...files,
    'guide.md': 'Text.\n',
    'README.md': page('sails-lines', 'Guide.md'),
  });
  git('remote', 'add', 'origin', origin);
  cli('--write');
  expect(read('README.md')).toBe(page(slug, 'guide.md'));
});

test('a submodule or worktree has the origin of the folder that its .git file names', () => {
  const text = '[Read on](#sails-lines).\n\n## Sails/lines\n';
  const { cli, git, read } = inRepository({ 'README.md': text });
  git('remote', 'add', 'origin', 'https://codeberg.org/wren/kite.git');
  git('init', '--quiet', '--separate-git-dir', 'elsewhere.git');
  cli('--write');
  expect(read('.git')).toContain('gitdir:');
  expect(read('README.md')).toBe(text);
});

test.each([
  ['github', true],
  ['vitepress', false],
  ['hugo', false],
  ['obsidian', false],
  ['site', false],
])("for %s, whether an alert's title moves below its marker is %s", (renderer, changed) => {
  expect(fix('> [!TIP] Light wind\n> Use a long tail.\n', { renderer }).changed).toBe(changed);
});

test("a site's cards get no closing comments", () => {
  const text = '<section class="card">\n\nKite\n\n</section>\n';
  expect(fix(text, { renderer: 'site' }).findings).toEqual([]);
  expect(fix(text).changed).toBe(true);
});
