// Generated documents, for the property tests and the fuzzer.
import fc from 'fast-check';

const NAMES = ['intro', 'usage', 'notes', 'examples', 'c', 'related', 'links', 'other'];

/** Each `%` becomes a word of its own, so that lost, doubled and invented text all show. */
const LINES = [
  ...NAMES.flatMap((name) => [`<section class="${name}">`, `<!-- /.${name} -->`]),
  ...Array(6).fill('</section>'),
  ...[
    '<section>',
    "<SECTION class = 'usage' id=%>",
    '<!-- ./usage -->',
    '% </section>',
    '</section',
  ],
  ...['# %', '## Usage', '## Install', '## License', '## C APIs', '### Usage', '## %', '### Flags'],
  ...['Install\n-------', '<h2>License</h2>', '## Table of Contents', '<a name="%"></a>'],
  ...[
    '%',
    '% %',
    '% [a] and [b]',
    '[%](#usage) [%](#install)',
    '[%](#flags-1)',
    '% `</section>` %',
  ],
  ...['[a]: /%', '[b]: /% "%"', '[B]: /%', '[2]: /%', '[^n]: %', '[//]: # (%)'],
  ...[
    '```',
    '```js',
    '~~~',
    '```\n%\n```',
    '$$',
    '``',
    '% | %\n-|-',
    '%```',
    '````md',
    '<\\details>',
    '</detail>',
    '<detials>',
    'details>',
    '%/b>',
    '<img src="%>',
    '<li>%</li>',
    '</ul>',
    '* * *',
    '---',
    '===',
    '| % | % |\n| - | - |\n| <b>% | % |',
  ],
  ...[
    '<details>',
    '</details>',
    '<summary>%',
    '<summary>%</summary>',
    '<div align="center">',
    '<div>',
  ],
  ...[
    '</div>',
    '% <b>%',
    '%</b> %',
    '<b>%<b>',
    '<a href="%">%',
    '<table>',
    '<tr><td>%</td></tr>',
    '<pre>',
  ],
  ...['<!-- % -->', '<!--', '-->', '<!-- <toc> -->', '<!-- </toc> -->', '<img src="%">'],
  ...['<!-- <include path="part.md"> -->', '<!-- </include> -->', '```js file=./code.js\n```'],
  ...['** % **', '**%*', '%**', '**%:**%', '`% %', "`%'", '`%` %`', '% <name> %', '%.\\'],
  ...[
    '[%] (https://a.org)',
    '[%](https://a.org',
    '(%)[https://a.org]',
    '[%](www.a.org)',
    '[%] [a]',
  ],
  ...['##%', '#% %', '> [!NOTE] %', '-[%](/a)', '2.%', '• %\n• %', '- [] %', '$ %'],
  ...['| % | % |', '|-|-|-|', '| `%|%` | % |', '<summary>`%` **%**</summary>'],
  ...['<!-- readme-fix-disable -->', '<!-- readme-fix-enable -->'],
];
const MARGINS = [...Array(14).fill(''), '- ', '1. ', '> ', '  ', '   ', '    ', '\t'];
const ENDINGS = [...Array(6).fill('\n\n'), '\n', '\n', '\n', ' ', '  \n\n', '\n\n\n'];

function withWords(text) {
  let count = 0;
  return text.replaceAll('%', () => `w${count++}w`);
}

function joined(...lists) {
  const line = fc.tuple(...lists.map((list) => fc.constantFrom(...list)));
  return fc.array(line, { maxLength: 30, size: 'max' }).map((lines) => lines.flat().join(''));
}

/** Any mix of Markdown, HTML and markers. */
export const mixedDocument = joined(MARGINS, LINES, ENDINGS).map(withWords);

const SIGNS = [
  ...'<>!-/="\'`~*_#$[]()\\|:^ \t\n\n\na1.'.split(''),
  ...[
    '<!--',
    '-->',
    '<b',
    '</b>',
    '<b>',
    '<div',
    '<section',
    ' class=',
    '<pre>',
    '</pre>',
    '<http://a>',
  ],
  ...[
    '```',
    '\n\n',
    '\n- ',
    '\n> ',
    '\n2. ',
    '\n    ',
    '\n  ',
    '](',
    ']: ',
    '![',
    '| a |\n| - |\n',
    '\u00A0',
    '😀',
  ],
  ...[
    '<include',
    '</include>',
    ' path="part.md"',
    ' shift=',
    ' file=',
    './code.js',
    '#L1',
    ' start=',
    'readme-fix-',
  ],
];

/** Syntax in no sensible order, for the tag, directive and fence-meta readers. */
export const soup = joined(SIGNS, SIGNS);

const configs = [
  {},
  { template: 'stdlib', scaffold: true },
  { template: 'standard-readme', scaffold: true, transforms: { 'sort-definitions': true } },
  { template: 'standard-readme' },
  { template: 'standard-readme', transforms: { 'order-sections': { strict: true } } },
  { template: 'none', transforms: { 'sort-definitions': { placement: 'in-place' } } },
  { transforms: { 'sort-definitions': true } },
];
export const anyConfig = fc.constantFrom(...configs);

/** The files that generated directives name. */
export const NAMED_FILES = { 'part.md': 'Included.\n\n- One\n', 'code.js': 'run();\n' };
