// Generated READMEs that are sound, and the errors that people make in them.
import fc from 'fast-check';

const PARTS = [
  'Call it with the name of a **file**, as shown here.',
  '- It is fast.\n- It is small.',
  '```sh\n# Install it\nnpm install --save kite\n```',
  '```\n$ kite --rows data.csv\n```',
  "```js\nconst rows = kite('data.csv');\n\nconsole.log(rows);\n```",
  '1. Run this command:\n\n   ```sh\n   kite init --force\n   ```\n\n2. Read what it prints.',
  '<!-- Keep this list short. -->',
  '<p align="center">\n  <a href="ci.html"><img src="ci.svg"></a>\n  <a href="npm.html"><img src="npm.svg"></a>\n</p>',
  '<table>\n  <tr><td>One</td></tr>\n  <tr><td>Two</td></tr>\n</table>',
  '| Key | Use |\n| --- | --- |\n| <kbd>Esc</kbd> | Quits |',
  '<pre>\n$ kite --help\n</pre>',
];
const FOLDS = ['', '<details>\n<summary>More</summary>\n\n- One more thing.\n\n</details>'];
const BANNERS = ['# Kite', '<div align="center">\n\n# Kite\n\n[![CI](ci.svg)](ci.html)\n\n</div>'];

const section = fc.tuple(
  fc.shuffledSubarray(PARTS, { minLength: 1, maxLength: 3 }),
  fc.constantFrom(...FOLDS),
);

export const soundReadme = fc
  .tuple(fc.constantFrom(...BANNERS), fc.array(section, { minLength: 2, maxLength: 5 }))
  .map(([banner, sections]) => {
    const blocks = sections.flatMap(([parts, fold], index) => [`## Part ${index}`, ...parts, fold]);
    return `${[banner, ...blocks, '## License', 'It is free for any use.'].filter(Boolean).join('\n\n')}\n`;
  });

const FENCE_END = /\n *```(?=\n\n)/g;

/** Each replaces one match of its pattern. */
export const DAMAGES = {
  'a lost fence end': [FENCE_END, ''],
  'a short fence end': [/```(?=\n\n)/g, '``'],
  'a glued fence end': [FENCE_END, '```'],
  'a doubled fence end': [FENCE_END, '$&$&'],
  'a lost comment end': [/ -->/g, ''],
  'a mistyped comment end': [/-->/g, '->'],
  'a lost block end': [/\n+<\/(?:details|div|table|pre)>/g, ''],
  'a lost inline end': [/<\/(?:a|kbd|summary)>/g, ''],
  'an end tag with a backslash': [/<\/(details|div|table|summary|a|kbd)>/g, '<\\$1>'],
  'an end tag turned round': [/<\/(details|div|table|summary|kbd)>/g, '<$1>'],
  'a lost start tag': [/<details>\n/g, ''],
  'a lost quote': [/(?<=\.(?:svg|html))"/g, ''],
  'a lost bracket': [/(?<=")>/g, ''],
  'a lost blank line': [/(?<=<\/(?:summary|details|div|table|p)>\n)\n(?=[-#|`])/g, ''],
};

/** The text with one error of the kind, or unchanged where it has no place for one. */
export function withDamage(text, kind, pick) {
  return replaceOne(text, DAMAGES[kind], pick);
}

export function replaceOne(text, [pattern, replacement], pick) {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const once = new RegExp(pattern.source, 'y');
  once.lastIndex = matches[pick % matches.length].index;
  return text.replace(once, replacement);
}

export const damagedReadme = fc
  .tuple(
    soundReadme,
    fc.array(fc.tuple(fc.constantFrom(...Object.keys(DAMAGES)), fc.nat()), {
      minLength: 1,
      maxLength: 4,
    }),
  )
  .map(([text, errors]) => {
    let count = 0;
    const damaged = errors.reduce((result, [kind, pick]) => withDamage(result, kind, pick), text);
    return damaged.replace(/\b(?:fast|shown|thing|One|Quits|free)\b/g, () => `w${count++}w`);
  });
