// Tables of contents beside the generators whose regions they keep fresh.
import { createRequire } from 'node:module';

import { expect, test } from 'vitest';

import { fix } from '../../src/index.js';
import { project } from '../support/project.js';

const require = createRequire(import.meta.url);
const ON = { transforms: { 'table-of-contents': true } };
const BODY =
  '\n## Install\n\n## Usage\n\n### The `--all` flag\n\n#### Deep\n\n### Files\n\n## Usage\n';

function doctoc(text) {
  const { path, read, run } = project({ 'README.md': text });
  run(process.execPath, [require.resolve('doctoc/doctoc.js'), '--github', path('README.md')]);
  return read('README.md');
}

test.each([
  ['doctoc', '<!-- START doctoc -->\n<!-- END doctoc -->', doctoc],
  ['markdown-toc', '<!-- toc -->', (text) => require('markdown-toc').insert(text)],
])(
  'after a change to the headings, the region is what %s makes of it',
  (_name, marker, generate) => {
    const fresh = generate(`# Kite\n\n${marker}\n${BODY}`);
    expect(fix(fresh, ON).findings).toEqual([]);
    const changed = `${fresh.replace('\n## Install\n', '\n## Setup\n').replace('\n### Files\n', '')}\n### Last\n`;
    expect(generate(changed)).not.toBe(changed);
    expect(fix(changed, ON).output).toBe(generate(changed));
  },
);

test('a lone marker is filled as markdown-toc fills it', () => {
  const text = `# Kite\n\n<!-- toc -->\n${BODY}`;
  expect(fix(text, ON).output).toBe(require('markdown-toc').insert(text));
});

test('--check fails on a stale list', () => {
  const { cli } = project({
    'README.md': `# Kite\n\n- [Install](#install)\n- [Old](#old)\n${BODY}`,
  });
  expect([cli('--check').status, cli('--check', '--enable', 'table-of-contents').status]).toEqual([
    0, 1,
  ]);
});

test.each(
  Object.entries({
    'an empty region below a list':
      '# Kite\n\n## Contents\n\n- [Use](#use)\n- [Care](#care)\n\n<!-- toc -->\n\n## Use\n\n## Care\n',
    'entries below that of the title':
      '<!-- toc -->\n\n- [Kite](#kite)\n  - [Use](#use)\n\n<!-- tocstop -->\n\n# Kite\n\n## Use\n',
    'a link to a site, below a title that is an image':
      '# ![](a.png)\n\n## Contents\n\n- [Use](#use)\n- [Care](#care)\n- [Wiki](https://example.com)\n\n## Use\n\n## Care\n',
    'an entry that would follow its link up':
      '# Kite\n\n- [Use](#use)\n- [Tips](#tips)\n- [Care](#care)\n\n## Use\n\n### Care\n\n## Tips\n\n## Care\n',
    'entries that are indented into text':
      '<!-- toc -->\n\n- [Use](#use)\n      - [Fly](#fly)\n  - [Tie](#tie)\n\n<!-- tocstop -->\n\n## Use\n\n### Fly\n\n### Tie\n',
    'a caption': '# Kite\n\n- [Use](#use)\n- [Care](#care)\n\n## Use\n\n## Output:\n\n## Care\n',
    'an entry whose link an earlier heading has taken':
      '# Kite\n\n- [Use](#use)\n- [Care](#care)\n\n## Use\n\n### Care\n\n## Care\n',
  }),
)('with %s, the list stays', (_name, text) => {
  expect(fix(text, ON).output).toBe(text);
});
