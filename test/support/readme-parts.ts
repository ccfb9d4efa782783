// Pieces of an invented project's README, varied enough that a repair must weigh its evidence.

export const PROSE = [
  'Call it with the name of a **file**, as shown here.',
  'The options are in the [manual](docs/manual.md).',
  'Use `--rows` to see `n` rows',
  'Then start the server:',
  'then run it again:',
  'or',
  'It reads the whole file first.',
  'and it keeps the rows in memory until the server stops',
  '安装之后即可使用。',
  '**Note** needs Node 20',
  'Homepage: https://example.com/kite',
  '![The rows](docs/rows.png)',
  '[manual]: docs/manual.md',
  '> Note: rows are cached',
  '- fast\n- small',
  '- `rows(file)` reads it\n- `--all` shows more',
  '| key | use |\n| --- | --- |\n| q | quit |',
  '---',
  '<img src="docs/rows.png">',
  'See [api](docs/api.md)',
  'Output',
];

export const HEADINGS = ['## Usage', '### Options', '# Kite', '## 2. Build\nmake first'];

export const CODE = [
  ['sh', 'npm install kite'],
  ['sh', '# Install it\nnpm install --save kite\n\n# Start it\nkite serve'],
  ['sh', 'cd kite\n\nmake install'],
  ['sh', 'kite init\n\nKite --rows --all'],
  ['sh', 'kite serve \\\n\n  Rows'],
  ['console', '$ kite data.csv\nRead all the rows of the file.\n\n$ Kite stop now'],
  ['', 'kite data.csv'],
  ['', 'kite/\n\n├── Source files\n└── Test files'],
  ['js', "const rows = kite('data.csv');\n\nconsole.log(rows);"],
  ['js', 'kite();\n\n// Then read the rows.\n\nRows of kite;'],
  ['js', 'kite({\n  rows: 1,\n\n  All\n})'],
  ['python', 'def fly():\n    lift()\n\n    # Turn it\n\n    steer()'],
  ['python', 'import kite\n\nKite = Flyer\n\nKite.fly(rows)'],
  ['yaml', 'rows:\n  - name: first\n\ncache: true'],
  ['html', '<div>\n\n<p>Rows</p>\n\n</div>'],
  ['text', 'Rows were read.\n\nNothing failed'],
  ['md', '# Title\n\nSome **bold** words.'],
];

export const HTML = [
  '<!-- Keep this list short. -->',
  '<!--\nOld notes.\n\nMore old notes.\n-->',
  '<!-- Keep the order\nof these rows -->',
  '<p align="center">\n  <a href="ci.html"><img src="ci.svg"></a>\n  <a href="npm.html"><img src="npm.svg"></a>\n</p>',
  '<p><a href="docs.html">Docs</a> | <a href="chat.html">Chat</a></p>',
  '<table>\n  <tr><td>One</td></tr>\n  <tr><td>Two</td></tr>\n</table>',
  'Press <kbd>Page Down</kbd> to see more.',
  '<b>Note:</b> it needs Node 20.',
  'Set <code>rows</code> to a number.',
  'It is fast<sup>1</sup> and small.',
  'Read the <a href="docs/manual.md">manual</a>, which has more.',
  '<pre>\n$ kite --help\n</pre>',
];

export const BANNER = [
  '<img src="logo.png">',
  '# Kite',
  '### Rows at once',
  'Reads rows quickly.',
  '[![CI](ci.svg)](ci.html)',
];

export function fenced([language, code]) {
  return `\`\`\`${language}\n${code}\n\`\`\``;
}
