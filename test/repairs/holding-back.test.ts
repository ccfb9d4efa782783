// Text that resembles a fault with a known repair, where that repair would be wrong.
import { expect, test } from 'vitest';

import { fix } from '../../src/index.js';

const LEAK = 'It is ** fast ** now.\n';

test.each(
  Object.entries({
    "an admonition's list": '!!! note "Wind"\n    - It helps.\n    - It costs nothing.\n',
    "a tab's list": '=== "Wind"\n    - It helps.\n    - It costs nothing.\n',
    'YAML with no fence':
      "Use this file:\nversion: '2'\nservices:\n  Kite:\n    image: 'kite' \n    ports:\n      - '80:80'\n",
    abbreviations: '*[KAP]: Kite aerial photography\n*[LL]: Long line\n',
    'bullets below a step that has its own':
      '1. Sail\n   - Silk\n2. Line\n   - Cotton\n- Fly in the open.\n- Avoid wires.\n',
    "TeX's quotation marks": "- Double: ```...text...''`\n",
    'a code span that may go on in a real list': 'It waits for `wind_speed\n* 2`.\n* It flies.\n',
    "a program's banner": '*** Round 1, deleting 3 entries ***\n',
    'a quoted banner': 'The log ends with "** BUILD SUCCEEDED **" then.\n',
    'a flag in a wrapped item': '- Run it with the\n-KEEP flag to keep files.\n- Land it.\n',
    'a bold phrase that may end after any word':
      '1. Open **Kites**.\n2. Click **Load sail and pick the folder.\n3. Press **Fly** then.\n',
    'a product with a pointer': 'It returns *size * 2 then.\n',
    'hashes in code behind a stop': 'Type `it.## Usage\nhere` to test it.\n',
    'an open interval before a citation': 'It lies in [0, 1 [1] now.\n\n[1]: https://kite.dev\n',
    "a tag that a link's text names": '- [Common (e.g. <div>)](https://kite.dev/common)\n',
    'a name in a deep tree': 'Files\nkite/\n│  ├── __init__.py\n│  └── sail.py\nand more\n',
    'a tag that a space is meant to show': 'Use the tag < img src="a.png"> for it.\n',
    'options behind a shell': '```bash title="Install" copy\nnpm install kite\n```\n',
    'a link to a picture behind an exclamation': '很好看！[风筝](kite.png)\n',
    'steps whose count goes on below': '1、买布\n2、剪布\n\n3、缝布\n',
    'steps with line breaks': '1、买布  \n2、剪布\n',
    'a header that is joined to a heading':
      '## Parts | A | B |\n| - | - |\n| Sail | Silk |\n| Line | Wool |\n',
    'a name and a star that is spoken of': 'On *nix shells, quote the * character.\n',
    'an interval before a reference': 'Use [start, end) ([#1]).\n\n[#1]: https://kite.dev\n',
    'two intervals': 'It takes [0,1][1,2) then.\n\n[1]: https://kite.dev\n',
    'a method and its route': '[GET][/api/kites] lists them.\n',
    'an option and its default': 'Pass --out [file] (dist/kite.js) to it.\n',
    'a number format': 'The format is 0.### (three decimals)\n',
    'two keys above and in a quote': 'Open it (Ctrl + `)\n> On a Mac, press Cmd+` instead.\n',
    "a bot's command in a link's text": 'Type !help to see all of them](https://kite.dev/a).\n',
    'an aside before an address': 'Vitamin A (retinol)(https://kite.dev/a) helps.\n',
    'stars within two names': 'The ST**_TX flag reads it from st**_tx_meta then.\n',
    'patterns in parentheses': '属于微信（wechat*）、CRM（crm_*）等系统。\n',
    'a series of notes': 'Notes:\n\n- *Sail: of silk\n- **Line: of wool\n- ***Tail: of paper\n',
    'a fence in each cell': '| A | B |\n| - | - |\n|```JSON|```JSON|\\\n',
    'a sample above its result':
      'Icons work too.\n\n    * `time` It is late\n\n* `time` It is late\n',
    'a picture between arrows': '<-- ![Kite](kite.png) -->\n',
    'commands with a line break':
      'Install it:\n\nhelm repo add kite https://kite.dev \\\nhelm install kite/box\n',
    'a level that is partly in another syntax': 'Text.\n\n##= Minor change\n\nText.\n',
    'a wildcard before a host': '#### Connect to a Kite on *.example.com?**\n',
    'bold text whose closer is escaped': 'It has **Long Lines **Beta\\*\\*\\*\\* now.\n',
    'a mistyped <br>': 'It flies.<bre>It lands.\n',
    'an opener that is indented too far':
      'Text:\n\n    ```sh\n    npm i kite\n```\n\nThen call it with a file.\n\n## More\n\nText.\n',
    'a quoted fence': 'Start the block with “```” and go on.\n',
    'an empty pair of backticks': 'Lower ``and raise`steps` a little.\n',
    'the last picture of a gallery':
      '| A | B |\n| - | - |\n| ![a](a.png) | ![b](b.png) |\n![c](c.png)\n',
    'an image named like a heading': '# Red box kite\n\n![Logo](red-box-kite)\n',
    'an alert with a line break': '> [!NOTE]<br />\n> Wind helps.\n',
    'a title that may have been bold': 'Use a Long Line**\n',
    'an element that a pipe cuts, in a generated table':
      '<!-- BEGIN_TF_DOCS -->\n| A | B |\n| - | - |\n| a | <pre>on|off</pre> |\n<!-- END_TF_DOCS -->\n',
    'a reference below other brackets':
      '> [!IMPORTANT]\n> [kite] needs wind.\n\n[kite]: https://example.com\n',
    'a lost [ among bracketed links':
      '[[One](https://example.com/1)]\n\n[Two](https://example.com/2)]\n',
    'a licence that was never filled in': 'IN NO EVENT SHALL <COPYRIGHT HOLDER> BE LIABLE.\n',
    'a message of two paragraphs in backticks':
      '`line_snapped: `<kite>` is lost\n\nIt will give a `wind_warning` too.`\n',
    'a definition below one with no address':
      'See [the guide][guide].\n\n[site]:\n[guide]: /guide.md\n',
    'globs with spaces': 'The default is [" ** /*.css", "!vendor/ ** "].\n',
    'a property in bold': 'Call kite.__lines__.map(fly) first.\n',
    'a start tag before its word': 'It follows <link>Newton and his laws.\n',
    'an object with no fence': "Pass these:\n\nname: '<your name>',\nkey: '<your key>',\n",
    "a quotation's dash":
      '<blockquote>\n<p>Wind is free.</p>\n- <cite>A flyer</cite>\n</blockquote>\n',
    'a sentence about two tags':
      'It swaps the <a href="./"> tag for <a href="index.html"> at once.\n',
    'code that leaves its quote': "> ```\n> {\n    'port': 80\n}\n",
    'a signature with no closer': '#### `fly : Kite → Sky\n',
    "an alert's title": '> [!Note] Note\n> Wind helps.\n',
    'an address with two stray brackets': '<img src="https://example.com/a.png)]">\n',
    'a space in a host': '[Kite](https://example com/kite/sail)\n',
    'a function with no section':
      '# Kite\n\nSee [`toggleLongKiteLineByEvent`](#toggleLongKiteLineByEvent).\n\n## toggleLongKiteLine\n',
    'a long formula with full-width spaces': `A ** ${'风\u3000'.repeat(60)}= 帆 ** b\n`,
    'a bracket that a sentence is about':
      'It sends "ESC, [, A" to go up (https://example.com/up).\n',
    'a bracket in an earlier sentence':
      'The range is [0, 1) in all cases. See the manual (https://example.com/up).\n',
    'two citations in a row':
      'It has two homes[1][2].\n\n[1] https://example.com\n[2] https://example.org\n',
    'a label that is defined anew each time':
      '[Sail][1]\n[1]: https://example.com/sail\n\n[Line][1]\n[1]: https://example.com/line\n',
    'an item that is typed as in another list':
      'Box:\n - Tie it.\n - Fly it.\n\nDelta:\n* Build it.\n* Tie it.\n - Fly it.\n',
    'small print that ends on its last line': '<sup>\n`kite` is free.</sup>\n\nIt flies.\n',
    'an address that fits two longer headings':
      '# Kite\n\nSee [it](#lines-from-silk).\n\n## Lines from raw silk\n\n## Lines from all silk (and how to tie them)\n',
    'titles that tildes underline':
      'Flying it in a storm\n~~~~~~~~~~~~~~~~~~~~\n\nDo not do that.\n\nLanding it\n~~~~~~~~~~\n\nPull the line in.\n\n## Care\n\nKeep it dry.\n',
    'a backtick between two full stops': '- It has more models.`.\n- It has `fly`.\n',
    'an opener below the comment on its code':
      '```js\n// Wrong\nfly(1+2);\n\n// Right\n```js\nfly(1 + 2);\n```\n\nIt flies.\n',
    'a sentence in a string of code':
      '```python\nHELP = """\nkite = 1\n\nCall `fly` like this:\n\nfly(kite)\n"""\n```\n',
    'a sentence within brackets of code':
      '```jsx\nrender(\n<Kite a={1} />;\n\nCall `fly` like this:\n\nfly(kite);\n);\n```\n',
    'a language with its settings': '```js title="a.js" {\nfly();\n```\n',
    'a backtick among keys in brackets': '| Key |\n| - |\n| Ctrl+Alt+【-12=[\\]`】 |\n',
    'a closer behind a link, beside links in bold':
      '[Kite](https://example.com)** works with **[Sail](https://example.org)** too.\n',
    'a key that is a backslash': '- Toggle it: Cmd + \\\n- Save it: Cmd + S\n',
    'an entity that is spoken of': 'It left a stray &nbsp in the output.\n',
    'tildes as an ornament': '~~ Made by Wren ~~\n',
    'two marks of notes': 'Silk ** and nylon ** are optional.\n',
    'a note in italics': '**Measured on a calm day*\n',
    'a banner with escapes': '\\*\\* BUILD SUCCEEDED \\*\\*\n',
    'keyword arguments among bold names':
      '| Name |\n| - |\n| **name** |\n| **size** |\n| **extra |\n',
    'a closer beside that of the next line':
      '**a** - One\n\n    a: 1\n*Default: on land*\n\n**b** - Two\n\n    b: 1\n*Use: on a calm day.\n*Default: on any day*\n\n**c** - Six\n\n    c: 1\n*Default: by day*\n',
    'a hashtag above a section':
      '# Kite\n\n## News\n\nFollow us!\n\n#FlyMoreKites\n\n## Licence\n\nMIT\n',
    'a line of a config': '# Kite\n\n## Use\n\nUncomment this:\n\n#Port 22\n\nThen restart.\n',
    "a bot's commands": '# Kite\n\n## Use\n\n#起飞 放风筝\n#降落 收风筝\n\nText.\n',
    'two disclaimers': '## Notes\n\n*Not made of silk.\n*All names belong to their owners.\n',
    'flags with one dash': 'Options:\n\n-Xmx4G\n-Xms1G\n',
    'a signature below a list': '- Be kind\n- Have fun\n\n-The Kite Team\n',
    'numbered files': '1.txt is the input\n2.txt is the output\n',
    'a quote that leads into new steps':
      '1. Fork\n1. Push\n\n> To release:\n\n1. Tag\n1. Publish\n',
    'dashes between centred links':
      '<p align="center">\n<a href="a.md">A</a>\n- <a href="b.md">B</a>\n- <a href="c.md">C</a>\n</p>\n',
    'a note below a table': '<table><tr><td>10*</td></tr></table>\n* Measured on a calm day\n',
    'a hash for a number': '<table><tr><th>\n# Lines\n</th></tr></table>\n',
    'a pattern for entries':
      'Entries look like this:\n\n    - [Name](https://example.com) - Words.\n',
    'a badge to copy':
      '## Badge\n\n    [![Build](https://example.com/b.svg)](https://example.com)\n',
    'notes that are hidden to the end':
      'Text.\n\n<!-- TODO\n\n- write docs\n- ask about the line\n',
    'a kaomoji': 'Sorry (;´Д`)\n',
    'a list of sources':
      'See [1] and [2].\n\nSources:  \n[1]: https://example.com/a  \n[2]: https://example.com/b\n',
    'a type before its default': '--url [string] (https://api.example.com)\n',
    'a French exclamation': 'Regardez ! [capture](kite.png)\n',
    'a sample of an info string': 'Mark it so:\n\n    ```js skip\n    fly();\n    ```\n',
    'a made-up start tag': '<left>Some words on kites.\n',
    'a table of syntax': '<table><tr><th>Markdown</th></tr><tr><td>**bold**</td></tr></table>\n',
    'a board with line breaks': '| X | O |  \n| O | X |  \n| X | O |\n',
    'commands with a star': '## Commands\n\n*help shows them\n*ping checks the line\n',
    'an address with no slashes': '[Kite](https:kites.examplecomshop-redKite)\n',
    'a backtick behind an address': 'The data is from http://example.com/data/`\n',
    'rows that a sentence has cut off': 'It was calm.\n| Box | Strong |\n| Delta | Light |\n',
    'an item with a note, among no italics': '## Lines\n\n* Cord that holds the kite*\n',
    'a line of usage with no closer': 'It cuts a part out.\n`--snip JSONPath\n',
    'a missing name in an address': '[Build](https://example.com/ /kite.svg)\n',
    'a label below a styled summary':
      '<details>\n<summary style="a">\nThe `Kite<T>` type.\n<i>click</i></summary>\n\nText.\n\n</details>\n',
    "a link's text that a marker cuts": '* [A kite for use on\n* land](https://example.com/kite)\n',
    'a sample below a whole list': '<ul><li>A</li></ul>\n\n    <li>B</li>\n',
    'a badge behind a stray ![': '![[![Visits](https://example.com/v.svg)](https://example.com)\n',
    'a signature that goes on in the next row':
      '| A |\n| - |\n| `function(line: string) => \nvoid`\n',
    'children below a tag that has left their item':
      '- Kites\n <img src="a.png" />\n\t- Box\n\t- Delta\n',
    'a title between two openers': 'Text.\n\n```\nBox Kites\n```js\nfly();\n```\n\nMore text.\n',
    'a type with one star':
      '*Wind is measured in knots.*\n\n*number: How long it may fly.\n\n*Lines are measured in metres.*\n',
    'a link that lacks the ( of its siblings':
      '* A ([@a](https://example.com/a))\n* B [@b](https://example.com/b))\n* C ([@c](https://example.com/c))\n',
    'a phrase in quotes': "Use `kite`, by the 'Single Point of Truth` rule.\n",
    'a space among hyphens': '[Options](https://example.com/wiki/Command-line options-for-kites)\n',
    'a placeholder in code below a broken heading':
      '# Kite\n\n###Options\n\tThe log goes to <dir> by default\n',
    'compiler flags': 'Flags:\n\n-DUSE_WIND\n-DLINE=20\n',
    'a comment of code': '# Kite\n\n## Use\n\n#TODO(wren): more\n\nText.\n',
    'a sentence underlined like the titles':
      '# Kite\n\nInstall it\n---\n\nText.\n\nWhy we made yet one more kite.\n---\n',
    'a first line that names its generator':
      '<!--- AUTOGENERATED BY `make docs` -->\n\nIt is ** fast ** now.\n',
    'a comment against direct edits':
      '<!-- Synced from KITE.md. Do not edit directly. -->\n\nIt is ** fast ** now.\n',
    'a face with one backtick': 'I like `kite` (o′ω`o)ノ\n',
    "two tags in a link's text":
      '[New: [Idea] [kite] A tail](https://example.com/1)\n\n[kite]: https://example.com\n',
    'a list below a key of YAML': 'It runs this:\n\nmysql:\n  ports:\n    - "3306:3306"\n',
    'the contents of a generated file':
      '<!-- Generated by make. -->\n\n- [sail](#kite-sail)\n- [line](#kite-line)\n- [tail](#kite-tail)\n\n## kite / sail\n\n## kite / line\n\n## kite / tail\n',
    'a comment that speaks of its opener': '<!-- Text behind "<!--" is hidden. -->\n\nText.\n',
    'a tag that a Japanese sentence is about':
      'この場合は<div slot="name">を選択します。その子要素ではありません。\n',
    "a cell's one line with a dash and code":
      '<table>\n<tr>\n<td>\n- Sets `view` always\n</td>\n</tr>\n</table>\n',
    'a comment of Java with no fence':
      'Kite.java:\n\t* Identifies the line of the kite, which may be of a basic type or of a composite\n\t* type. Only one may be set.\n',
    "GNU's quotations in a table":
      "| A | B |\n| - | - |\n| `speed` | A value of `n' means from `n-5' to `n+4' knots. |\n",
    'a quoted phrase with a comma': "Set `place`, such as `open field, 3rd gate'.\n",
    'paths that end in a backslash': 'Open `C:\\` or `D:\\` and `x now.\n',
    'escapes that are spoken of': 'Escape them, as in `echo \\`date\\` now` here.\n',
    'a command that goes on below its row':
      "| a | b |\n| - | - |\n| get | `curl -X POST \\\n  -d ''` |\n",
    'a bold question with its answer':
      '**It will not rise as far as I want it to, whatever the wind. Use a longer line.\n',
    'a guillemet for a closer': 'Its form is (`<kind>-YYYY-MM»), as before.\n',
    'code that may start on the line above':
      'It tells (`mode`, `parent state`, timer\nstate/counters`), and more.\n',
    "a width behind an image's address":
      '![a](https://example.com/a.png | width=100)\n\n![b](img/b.png width=200)\n',
    'a lost closer where the siblings start with one bold word':
      '1. **Fork** the kite\n2. **Clone your fork locally\n3. **Create** a branch\n',
    'a link of reStructuredText behind an exclamation mark':
      'Try it!`Demo <https://example.com>`_\n',
    'a link of reStructuredText with underscores': 'See `__main__ <https://example.com>`_.\n',
    'a sample of reStructuredText': 'Write links so in reST:\n\n* `Text <https://example.com>`_\n',
    "GNU's quotations in HTML": "<dl>\n<dd>Say `on' or `off'.</dd>\n</dl>\n",
    'two joined tables': '| A | B | | --- | --- | | a | b |\n| C | D | | --- | --- | | c | d |\n',
    'two markers for one alert': '> [!NOTE]\n> [!WARNING]\n> Wind.\n',
    "a licence's comment on the first line": '#SPDX-License-Identifier: MIT-0\n\nIt flies.\n',
    'a name with underscores whose bold a formatter has escaped':
      '- \\***\\*tests**/\\*\\* - All tests\n',
    'stars for any digits': 'See [holes for 63**, 55**](a.md).\n',
    'a file tree with no fence': 'kite/\n|-- __init__.py\n|-- sail.py\n',
    'a comment of C with no fence':
      'Fields:\n\n  size_t size; /* the size of one record, used to\n                     * locate the next one,\n                     * in any reader,\n                     * and it is\n                     * never less\n                     * than one\n                     * or two */\n',
    'a surplus opener above a sentence':
      'Text.\n\n```\nNow that it is ready, we run `kite` as before:\n\n`--high` lets it rise.\n\n```sh\nkite --high\n```\n',
    'a surplus opener above a step':
      'Do this:\n\n```sh\n1. Start the app\n```sh\nkite start\n```\n',
    'a list below a sentence that follows an item':
      '* Tie it.\n* Fly it.\nIt has two parts:\n 1. The sail\n 2. The line\n',
    "fastlane's notice":
      '# Lanes\n\nPass <your env> to it.\n\nThis README.md is auto-generated and will be re-generated every time it is run.\n',
    "OpenAPI Generator's notice":
      '# Client\n\nThis API client was generated by the [OpenAPI Generator](https://openapi-generator.tech) project.\n\nPass <your key> to it.\n',
    'bullets in a comment': '- Other fixes <!--\n  • Tie the line\n  • Fold the sail\n  -->\n',
    'a mind map of PlantUML':
      'Its parts.\n\n@startmindmap\n\n* Kite\n** Sail\n** Line\n\n@endmindmap\n',
    'a listing of Kotlin':
      'class Kite(\nval name: String, // its name\nval parts: List<Part> // its parts\n)\n',
    'a comment in a listing of variables':
      '# Settings\n\n##Wind for the kite\nKITE_WIND= "3"\nKITE_LINE= "30"\n',
    'the reference of a generated client':
      '# Kite\n\nPass <your key> to it.\n\n[[Back to Model list]](https://kite.dev/models)\n',
    'a generated footer': `${LEAK}\nAutogenerated from chart metadata using a tool.\n`,
    'a comment against edits': `<!-- DO NOT EDIT -->\n\n${LEAK}`,
    'a generated part': `<!-- BEGIN TFDOC -->\n\n${LEAK}\n<!-- END TFDOC -->\n`,
    'a template to fill in': '# The <projectName> kite\n\nIt is made by <author> alone.\n',
    'private names': 'kite._lines[0].name is its name, and\nkite._lines[0].size its size\n',
    wildcards: 'It goes * -> A, * -> D, * -> *, and C -> *. The * is any state.\n',
    'four stars': 'It runs.\n****Note**** Wind helps.\n****Note**** Rain does not.\n',
    'a second address behind the first':
      '[Kite](https://example.com/old](https://example.com/new)\n',
    'a sample in a list about code blocks':
      'It runs the code blocks:\n\n- Like this:\n\n       ```sh\n       $ kite\n       ```\n',
    'a heading that names a tag': '# Kite\n\n## <div id="sail">\n\nIt holds the sail.\n',
    'an empty <div/>': '<h1>\n<img src="a.png">\n<div />\nKite\n</h1>\n',
    "a site's subsection": 'See [it](#long-kite-lines/knots).\n\n## Long kite lines\n\n### Knots\n',
    'an id in brackets': '# Kite\n\nSee [it](#long-kite-lines).\n\n## Care [#long-kite-lines]\n',
    'a sample of a link in a sentence': 'It checks spaces.\n\n    [Kite](kite.md)is wrong\n',
    'a sibling below a full item': '- Sail:\n  - Silk\n - Line:\n   - Cotton\n',
    "a note's mark in a link": 'Install it.\n[*more steps for Windows](https://example.com)\n',
    'an address wrapped at a hyphen': '[Kite](https://example.com/2014/0\n-9/kite.html)\n',
    'a title in entities': '[Kite](https://example.com/kite &#34;Kite&#34;)\n',
    'rows that ran together': '| A |\n| - | - | - | - |\n| a | b | c | d |\n',
    'a method in bold': '- __connect__() opens it.\n',
    "a generator's notice": `${LEAK}\nThis readme.md is generated by a tool.\n\n${'Text.\n'.repeat(200)}`,
    "Lisp's backquote":
      'Pass it as :content `(("key" ,(make-line 5) :type "silk")) when in doubt.\n',
    'comments with two hashes':
      '```sh\n$ kite login\n\n## WARNING: Only do this at home, as anyone\n## with access can read it.\n\n$ kite fly\n\n## The rest is run\n## in the field.\n\n$ kite land\n```\n',
    'a pasted link with two addresses': '[Kite]([https://example.com/a](https://example.com/b))\n',
    'a shell script with no fence and no clear end':
      'export SAIL=<your sail>\nexport LINE=<your line>\nfly\n',
    'the labels of an outline': '2. Tie it.\n\n3.a Fly it.\n\n4. Land it.\n',
    'a mark with a quoted legend': '| A |\n| - |\n| `Long lines` here** |\n\n- `**` is new.\n',
    'bold text that starts with a dot': 'Make one by calling Kite**.sub()**:\n',
    'a child that is numbered as its parent': '1. Sail\n2. Line\n   3. Cotton\n',
    'a type with a lost backtick': '| A |\n| - |\n| (a: Kite, b: Line) => Promise<Flight>` |\n',
    'a link to a lost member':
      'See [it](#forceStraightLines_nodes).\n\n## forceStraightLines\n\n## forceStraightLines_strength\n',
    'a link to a class, below a heading of its name':
      '# Kite\n\n## Sails\n\n### add\n\nIt takes a [Sail](#Sail).\n',
    'a section that is commented out from its HTML heading on':
      '<!-- <h3>Old</h3>\n\nIt flew.\n\nIt fell.\n\n<!-- Later -->\n',
    'a list of signs': 'It escapes the signs (such as *~_`) that you type.\n',
    'wildcards in brackets': 'Give it the sails (s*) and lines (l*) to use.\n',
    'a wildcard behind italics': 'The files are named *kite.** there.\n',
    'a sentence about emphasis': 'Type ** bold ** for strong emphasis.\n',
    'references of reStructuredText': 'See `a <a.rst>`__ or\n`b <b.rst>`__.\n',
    'a tag that stops a link': 'Enter "https<nolink>://example.com" there.\n',
    "a licence's blank": 'Copyright (c) 2014 <copyright holders>\n',
    'an element that is called so': 'Put it in the element <div class="kite">. It flies.\n',
    'an underlined subtitle': `# Kite\n\nKite is a small toy that flies in any wind.\n${'-'.repeat(38)}\n`,
    'doubled bullets that nest': '* Sail\n* * Silk\n* Line\n* * Cotton\n',
    'a backtick in a row that a pipe cuts':
      'A|B|C\n--|--|--\nd | `Array<string|Sail>; e ` | 单值时只返回 `f`；否则返回 `f`` 和 `g`\n',
    'a backtick in a bare URL': 'See https://example.com/kite`][sail for more.\n',
    'a pattern and a glob': "Give 'h(.*)' as a pattern, or '*world' as a glob.\n",
    'an underlined link': '# A\n\n## B\n\n## C\n\n## D\n\n[2. Query it](#d)\n-----\n',
    'a mistyped hash': '# Kite\n\n##$ Flying it\n\nRun.\n',
    'a sentence in angle brackets': 'Run it. <Note that each of these calls returns an object.>\n',
    'an item below a wrapped one': '- `wind`: the default is:\n  `[]`\n - `line`: long\n',
    'a link to a class that is named as the package':
      '# kite-flyer\n\nSee [KiteFlyer](#KiteFlyer).\n',
    'an escaped backtick in code': '- `$\\`` - Inserts the text before it.\n',
    'a row that escapes some of its pipes':
      '| A | B |\n| - | - |\n| `a` | `b` \\| `c` | `d` | `e` |\n',
    'a hashtag as a heading': '# #KitesForPeace\n\nFly one.\n',
    'an escaped fence in code': 'It strips `\\`\\`\\`json` wrappers.\n',
    'the name of a key': '- **Mod-`** makes it code.\n',
    'a note in lower case': 'It has a shape.\n\n**shape of labels:\n',
    'a parenthesis behind two dollars': '[$a](a) is it (see [$b](b))\n',
    'an id with a space': '<a name="silk " href="#silk">#</a> Silk\n',
    'two samples of an opener':
      '```\n```js { "a": 1 }\n\n<Kite />\n```\nIn some cases it has to wait for the wind.\n\n```\n```js { "b": 2 }\n\n<Kite />\n```\n',
    'a closer below HTML':
      'Add this line to the page.\n\n<link href="kite.css" />\n```\n\nIt flies.\n',
    'a backtick in a value': "- `path` is '_p~iF_mqNvxq`@'\n",
    'powers of names in code': 'It waits `delay` * 2 ** `count`, or 2 ** `count` / 2.\n',
    'text of the parent below run-in items':
      '- Plugin\n    sets:\n      - the sail\n      - the line\n    and keeps the tail\n',
    'a closer below a blank line, above code with no opener':
      '```js\nfor (const kite of kites) {\n  fly(kite);\n}\n\n```\n\n### land(kite)\n让风筝降落\nkite.land(\n  function (a, done) {\n    done(1);\n  },\n  function (a, done) {\n    done(2);\n  }\n)\n\n// result: 2\n\n```\n\n## More\n',
    'a power of one-letter names': 'It gives (x**y mod n), where x is big and ** is a power.\n',
    'a replacement pattern': "It knows ($$, $&, $`, $', $n) in `json` files.\n",
    'backticks as a quoted value': "It is ` {fence: '```', span: ' `'}` at first.\n",
    'a span between two words': 'Add it under èn`in the `i18n/index.js`file.\n',
    'a union type that Prettier has cut':
      '| Name | Type      |\n| ---- | --------- | ------ |\n| from | undefined | number |\n',
    'a link between two ornaments':
      '<p align="center">\n«-(¯`v´¯)-« <a href="https://example.com">Kite</a> »-(¯`v´¯)-»\n</p>\n',
    'bullets that part a row of links':
      '[Sail](https://a.org)\n• [Line](https://b.org)\n• [Tail](https://c.org)\n',
    'code that a blank line has cut': 'Type `<array> a\n\n</array>`\n',
    'an id with a hash': '[Sails](#sails)\n\n<a name="#sails"></a>\n',
    'a badge that lacks its first bracket':
      '![Build][image]][url]\n\n[image]: a.png\n[url]: https://example.com\n',
    'a wrapped mention of a tag': 'Some hosts do not know the\n<details> element at all.\n',
    'a key between Chinese words': '按`键打开控制台。\n',
    'a backtick behind a bold key': 'Open the console with **Ctrl**` and type.\n',
    'a backslash behind a key': 'Press <kbd>Ctrl</kbd>\\\n',
    'a backslash behind a drive': 'Install it to `C:`\\\n',
    'a backslash that is spoken of': 'Which slash is it? \\\n',
    'stars that a sentence explains':
      '- [Sail](https://example.com/s)**\n- [Line](https://example.com/l)\n\nParts marked with ** need glue.\n',
    'stars that a note in parentheses explains':
      '- [Sail](https://example.com/s)**\n- [Line](https://example.com/l)\n\nNote (**): it needs glue.\n',
    'two marks that a sentence is about':
      'Wrap text in ** on both sides, so ** starts and ends it.\n',
    'a bullet with the star of a note':
      '## A\n\n*Since 1.0*\n\n## B\n\n*Since 1.1*\n\n## Plans\n\n* Unlimited wind*\n\n\\* Fair use applies.\n',
    'a sample of HTML below a colon':
      '<details>\n  <summary>Embed</summary>\n    <p>Paste this into your page:</p>\n\n    <div id="kite"></div>\n\n</details>\n',
    'a sentence that a command prints':
      '```console\n$ kite init\n\nNow run `kite up` to start it:\n\n$ kite up\n```\n',
    'a sentence in a block comment':
      '```js\n/*\nconst a = fly();\n\nYou can also call `land` like this:\n\nconst b = land();\n*/\n```\n',
    "a sentence in Ruby's block comment":
      '```ruby\n=begin\na = fly()\n\nYou can also call `land` like this:\n\nb = land()\n=end\n```\n',
    'a list that a program prints':
      'Example output:\n\n    * Checking files\n    * `config.yml` is missing\n    * Done\n',
    'a wrapped link with the word top':
      '- For the defaults, see\n[Top-level options](#top-level-options)\n\n## Top-level options\n',
    'a first item that lacks its space':
      '- Lightweight\n - Supports ESM and CommonJS\n - Written in TypeScript\n',
    "a sentence that starts with a program's name":
      'Note:\n\n  gem versions before 2.0 are not supported.\n',
    'a number that ends a wrapped sentence':
      '1. Install it.\n\nText.\n\nThe lowest version that works is\n2. Older ones do not.\n',
    'an option behind a language': '```csv delimiter=;\na;b\n```\n',
    'a hash for "number" in a cell': '<table><tr><td>\n# of kites\n</td></tr></table>\n',
    'a row of links in brackets, with two ends':
      '[ [English](en.md) | [Dansk](da.md) ] | [Norsk](no.md)]\n',
    "a link's text that may start anywhere behind another link":
      '- [Talk](https://example.com/a) | Slide 18](https://example.com/b)\n',
    'a list whose items are out of line at random':
      '* Sail\n * Line\n * Tail\n* Spar\n * Reel\n* Bag\n',
    'a link in the text of another': '[[docs](https://example.com/a)](https://example.com/b)\n',
    'two notes that start with stars': '**Needs wind\n**Needs a line\n',
    'comments of Lua': '-- `setup` comes first\n-- `opts` is optional\n',
    'a title with a pipe': 'Kite | Docs\n-----------\nIt flies in any wind.\n',
    'a heading with the mark of a note':
      '## Which kite?**\n\nThey fly.\n\n<small>Sold abroad (**) only.</small>\n',
    'an unclosed address that runs into its sentence':
      '请看[指南](https://example.com/guide了解详情。\n',
    'a flag that a list describes': '- use it so\n-verbose prints more\n\nRun `kite -verbose`.\n',
    'a step whose code would become text': '1. Fetch it.\n\n2.Run:\n\n    kite fly\n',
    'a badge of references whose first bracket is no stray':
      '[![CI[image]][ci]\n\n[image]: ci.svg\n[ci]: /ci\n',
    'a title with a pipe, above a row of links':
      'Kite | A toy\n------------\n[Docs](https://example.com/a) | [Demo](https://example.com/b)\n',
    'a heading that ends in a pointer': '## Passing a Node**\n',
    'a remark behind a link in brackets': '- Box kite [[demo](demo.gif)](2020)\n',
    'a sample of a link': 'After:\n\n    [https://example.com](https://example.com)\n',
    'an unclosed path with spaces': '[Sums](tasks/1.Two Sum.md\n',
    'tags of a changelog': '- [Bug fix][core/sail.js] It folds.\n',
    'a header that starts with "greater than"': '>90% | <50%\n---|---\nA | B\n',
    'flags below a list': '- input: the file\n- output: the folder\n\n-threads sets the workers\n',
    'a default that repeats its name': '- [TBD] (TBD)\n',
    "a citation's date": 'It is online (https://example.com/1)[accessed May 2021].\n',
    'a quoted line of a patch': 'It changes this:\n\n-## Usage\n',
    'a backtick that names its key': 'Type `exit`.` opens the console.\n',
    'a title that ends in a stop, underlined as its siblings are':
      'Kite\n\nStep 0: Look at the sky and wind.\n---\n\nIt is grey.\n\nStep 1: Open the bag\n---\n\nIt is red.\n',
    'a remark with two ends': 'It flies (see [A](a.md)) and [B](b.md)).\n',
    'two cells that each lack a backtick':
      '| Hash | Key | Use |\n| - | - | - |\n| `SHA1 | secret` | Login |\n',
    'a step that has lost its number behind the hashes':
      'It flies.\n\n##. Hold the line\n\nThen run.\n',
    'a quote that is the title of each list':
      '> May\n\n1. Sail\n1. Line\n\n> June\n\n1. Spar\n1. Tail\n',
    'an address with braces and spaces':
      '![](https://kite.dev/tex?\\dpi{150}O=\\sum_{(i,j)\\in E}w)\n',
    'one line that an invisible character keeps from being an item': 'Wind:\n\n\u200B- 5 is cold\n',
    'a direction mark before Arabic': '* Sail\n\u200F* خيط\n',
    'a label before an autolink': '[PDF]<https://kite.dev/a.pdf>\n',
    'an address that an editor has made a link': '[https://kite.dev](url)\n',
    'an opener with a language above a heading':
      '```go\n#### Fly\n\n```go\nfunc Fly() error\n```\n',
    "a table whose header has a template's pipes": '| {{Sail||name}} | b |\n| - | - |\n| 1 | 2 |\n',
    'a stray fence above a section':
      'It flies.\n~~~~\n# 应用场景\n支持浏览器无插件播放。\n支持国标级联。\n\n# 截图\n![a](a.png)\n',
    'a star that a bold label is about': '**Note: * marks a required field\n\n**单价*数量\n',
    'two sources under one label, beside a definition':
      '[Paper] https://kite.dev/1\n\n[Paper] https://kite.dev/2\n[home]: https://kite.dev\n',
    'a shown address with a placeholder for its target':
      'Clone [https://kite.dev/a.git](undefined).\n',
    'indented math and entities below a label':
      'Then:\n    $y = mx + b$\n\nUsage:\n    python run.py &lt;file&gt;\n',
    'comments and signs behind invisible characters':
      'Run:\n\n\u200B# install it\nkite\n\nSum a\n\u200B+ b\n\u200B- c\n',
    'images that a hash comments out': 'Kite\n\n#![a](a.png)\n#![b](b.png)\n\nIt flies.\n',
    'an end tag with an attribute': '<h1 align="center">\n  Kite\n</h1 align="center">\n',
    'a flag that ends a code span': '- Run it with\n-Ofair``` to fly.\n- Land it.\n',
    'a starred note in Chinese italics': '**仅接受长期赞助，信誉良好的商家*\n',
    'a header with one cell on each line': '| Sail\n| Line\n| --- | --- |\n| a\n| b\n',
    'two addresses in one link': '[Docs](../doc/index.html doc/index.html)\n',
    'three bold markers, where a fourth would nest':
      '**Kite flies now. Try **[the shop](https://kite.dev)**, or the market.\n',
    'a tag that a sentence gives as an example': 'It writes tags like <span data-x="1"> instead.\n',
    'a statement with a comment behind it': 'Example: `fly("high", true); // it is windy\n',
    'escaped backticks beside an escaped dollar sign': 'Call `post(\\`\\${base}/fly\\`)` here.\n',
    'a ballot': '[ ] +1 Release it\n[ ] -1 Keep it back\n',
    "a sample's heading above a block that may be a part of it":
      'Insert this:\n\n```markdown\n### Check the wind\n\n```bash\nkite wind\n```\n\nThen fly it.\n\n## Next\n\nIt is done.\n',
    'code in a script, below a blank line':
      "<div>\n<script>\nvar a = 1;\n\nvar b = find('x');\nfly(b);\n\n</script>\n</div>\n",
    'an address that breaks off': 'See [the docs](https://example.com/docs/get-st...\n',
    'an address that is only www': 'See [the docs](https://www.\n',
    'a tag that ends a quoted path': "* 'Kite/Retry/<code>'\n* Other\n",
    'a long sentence underlined like the titles':
      'Kite\n====\n\nInstall\n-------\n\nText.\n\nThis kite is no longer made, and you should fly the other one that the same people have built since then.\n-------\n',
    'a log that quotes code, in a long fence':
      '````text\n08:10 request with code ```\nimport math\n``` and files []\n08:11 done\n````\n\nThe log shows one request.\n\n### Start\n\nIt starts so:\n\n````text\n(worker) {```\n(worker) }\n````\n',
    'an image that is cut off in its address':
      '<img width="467" alt="Kite" src="https://example.com/42/2082-a3c5\n\nIt flies.\n',
    'a traceback of Python':
      'Traceback (most recent call last):\n  File "main.py", line 6, in <module>\n    main()\n',
    'a fence that a template takes, in HTML':
      '<div class="demo">\n{% demo() %}\n```html\n<p>\n  Kite\n</p>\n```\n{% end %}\n</div>\n\n### Wind\n',
    'a subscript': 'Drink H~2~O.\n',
    'a changelog that names its generator at the foot':
      '##Fixes\n\n_changelog generated by_ kite\n',
    'a footer that names a script': '##Usage\n\n<!--\n  Created with ./scripts/man.rb\n-->\n',
    'a tag in the plural': 'Replace the forms with <div>s\n',
    'an include directive of C': 'Start so:\n    #include <iostream>\n',
    'a link whose last character is lost to its encoding': '- [简介](#-简�?\n',
    'operators amid code whose first line slipped':
      'Syntax:\n\n   ^ Start\n    $ End\n    + More\n    * Any\n',
    'an item whose sibling stands below its code':
      '1. Set it up:\n\n * Apache\n\n```\nAlias /kite\n```\n\nThen restart.\n\n * Nginx\n\n2. Fly.\n',
    'a link with no words, in HTML': '<p>It runs on Linux[](https://example.com/43) too.</p>\n',
    'a lettered clause that is indented in its item':
      '1. You must keep:\n\n      i. identification of the creator(s) (including by pseudonym if designated);\n',
    'a lone item that ends in a wildcard': '## Requirements\n\n* Python 3.*\n',
    "a fence's label": "```node index.js\nconst a = require('a');\n```\n",
    'a sentence that is indented in its step':
      '1. Start it\n\n      go to http://localhost:3000 and log in\n',
    'bold labels below a line with less indentation':
      'Contact:\n\n   **Name**:  Kite\n    **Sail**:  Silk\n    **Line**:  Flax\n    **Tail**:  None\n',
    'an image in a link that has no tag':
      '<p align="center">[![MIT](https://example.com/a.svg)](LICENSE)</p>\n',
    'an exclamation before a link, in HTML': '<p>欢迎使用![文档](https://example.com/docs)</p>\n',
    "a sample of an image's syntax, in HTML": '<p>Write ![alt](path/to/image.png) there.</p>\n',
    'an index in HTML': '<div>\nhandlers[keys[0]](event)\n</div>\n',
    'a backtick that a Chinese sentence names as a key': '打开终端（默认按键为`）\n',
    'a misspelt link beside another': '- tails: [sails] [list]\n\n[list]: #list\n[sail]: #sail\n',
    'a sample of a comment in parentheses':
      'It writes comments (<!-- begin kite ->)\nwith the name of the file.\n',
    'a product with no spaces before one with spaces':
      '- Then row[i*D+d] += lift * wind[d]\n\n*Measured at sea.\n',
    'two reserved names in Chinese': '__NSKite__，__NSSail__调用了方法\n',
    'a dash that goes on from a term in HTML':
      '<ul>\n  <li><b>wind:</b> <code>number</code>\n    - the speed of the wind.\n  </li>\n</ul>\n',
    'a link in italics that lacks its closer':
      '*[Greek](README-el.md)\n\n# Kite\n\n* [Sails](sails.md)\n',
    'an entity that ends a sentence': 'It shows an image instead of &nbsp. That is all.\n',
    'a space among words that underscores join':
      '- [Knots](docs/Knots_of_line_and sail_corners.md)\n',
    'Python with no fence, amid a line of prose':
      '它是：\nimport torch\nclass Kite(nn.Module):\n    def __init__(self, size):\n        super(Kite, self).__init__()\n        self.size = size\n        a\n        b\n        c\n        d\n',
    'two patterns that each end a line':
      'For example:\n  path = .*\nmatches any kite.\n  path = GET:\\/kites\\/.*\nmatches some.\n',
    'an end tag that a template prints':
      '<div>\n<%\nif open\n  out << "</ol>\\n"\nend\n%>\n<ol>\n<li>Kite</li>\n<%\n  out << "</ol>\\n"\n%>\n</div>\n',
    'a note in place of an address': 'See [Setup](see README.md#install).\n',
    'a sample of a page with front matter and no language':
      '```\n---\nglobs: app/**\n---\nUse this rule to learn how to write views.\n\n- **Choosing a component**\n  - Use one where the element is reused.\n\n## Rules\n\nRun the tool to see the result.\n\n```sh\nnpm i\n```\n',
    'a comment whose end stands below a blank line':
      '<p align="center">\n<!-- [[[cog\nimport kites\n\nprint(kites.logo())\n]]] -->\n<img src="logo.png">\n<!-- [[[end]]] -->\n</p>\n',
    'crosses with no empty box': '## To do\n\n[x] A tail\n\n[x] A reel\n',
    'two wildcards before a hyphen': '在*-SNAPSHOT版本中，请使用*-SNAPSHOT\n',
    'a chain of calls with no fence':
      'It goes:\n\n  s .add <Kite> ()\n    .sail ("silk")\n    .tail ("long")\n',
    'a lost opener above more code than is searched': `# Kite\n\nIt goes on here.\n\n${'    fly(1)\n    land = 2\n'.repeat(35)}\`\`\`\n\n## Usage\n\nRun into the wind.\n`,
    'a fence above a sentence that leads on':
      'Get the repo.\n````\nA basic installation is done as:\n````bash\n> kite install\n````\nIt has options.\n',
    'two regular expressions in Japanese': '条件は 無料.*トライアル と 転職.*支援 です\n',
    'a backtick behind the sign of Shift': 'The keys are `⌘⇧` / `⌃⇧`` for the log.\n',
    'wildcards in bold text': '**All ds-* parts are moved, and no ds-* tags are left.**\n',
    'a tag that a Chinese sentence names': '前端使用<pre>标签原样展示详细错误\n',
    'a tag within a name': 'It reads provider_<code>_key from the file\n',
    'a tag that ends a quotation': 'It prints "two views: <a> / <b>".\n',
    'words behind a fence that repeats its opener':
      '# Log\n\n``` and [] files (1MB)\nfly(1)\nland(2)\n``` and [] files (1MB)\n\n## Usage\n\nRun into the wind, and let go.\n',
    'an attribute that Angular binds':
      '<div class="help"\n     placement="top"\n     [style]="{width: 50}"\n     title="Wind">\n</div>\n',
    'a space in the anchor of another file': 'See [modes](docs/Setup.md#Using kite.js) too.\n',
    'a string of JSON that goes on in Markdown':
      '```json\n{\n  "description": "Reads a file.\n\n## Usage\n\n- Give it a `path`, and it reads [that file](docs/a.md).\n\nIt can do more."\n}\n',
    'a colour in capitals on the first line': '#FDBF00\n',
    'any host before a port': 'Incoming UDP *:67 to *:68 is allowed\n',
    'an image whose text starts with a hash': '## Usage\n\n![#usage](usage)\n',
    'a fence above text that has lost its Markdown':
      '# Kite\n\n```text\nkite/\n├── sail.js\n└── line.js\n\nThe kite has these parts:\n\nelements such as <header> and <nav> for the top of the sail\nlabels for each of the spars that hold it\nelements such as <header> and <nav> for the top of the sail\nlabels for each of the spars that hold it\nelements such as <header> and <nav> for the top of the sail\nlabels for each of the spars that hold it\nelements such as <header> and <nav> for the top of the sail\nlabels for each of the spars that hold it\nelements such as <header> and <nav> for the top of the sail\nlabels for each of the spars that hold it\nelements such as <header> and <nav> for the top of the sail\nlabels for each of the spars that hold it\nelements such as <header> and <nav> for the top of the sail\nlabels for each of the spars that hold it\n',
    'a row that is wrapped behind a backslash':
      '| A | B |\n| - | - |\n| a | The type:\\\n1 = Box |\n',
    'rows that start with a number': '| 252 | the sail is torn |\n| 253 | the line is cut |\n',
    'prose behind a colon': 'Note: always pass --force` here.\n',
    'a word behind a flag that takes none': 'Use `ls -la instead of dir.\n',
    "a sentence's ! before a link": 'Welcome to Kite![Read the docs](https://www.kite.dev)\n',
    'a counter of visits': '![Views](https://eo12.m.pipedream.net)\n',
    'a heading that would move a numbered anchor in use':
      '[Last](#fixed-1)\n\n### Fixed\n\n- a\n\n###Fixed\n- b\n\n### Fixed\n\n- c\n',
    'two definitions on one line':
      '[a] and [b]\n\n[a]: https://kite.dev/a[b]: https://kite.dev/b\n',
    'a note that an editor embeds': '![How to fly](flying.md)\n',
    "a picture with a site's address": '![Logo of the kite](https://www.kite.dev)\n',
    'an interval behind a number in brackets': 'It maps [0](1] then.\n',
    "a plugin's empty block": '```toc levels\n```\n',
    'a glob behind a colon': 'DEBUG=app:** npm start\n',
    'two items that are pasted with a space': '- Alice\n- Bob\n - Carol\n - Dave\n- Eve\n',
    'flags in bold': 'Options:\n\n-<b>h</b> show help\n-<b>v</b> show version\n',
    'a flag above an indented item': '-Werror treats warnings as errors\n  - off by default\n',
    'a remark in full-width parentheses behind a label': '点击[设置]（Settings）按钮。\n',
    'subscripts that are letters': 'It gives K=Y~b~X~a~ then.\n',
    'two series of steps in one paragraph':
      '1)如何放飞？\n2)如何收线？\n答：\n1)迎风跑\n2)慢慢收\n',
    "a page's address in a bracketed image":
      'Join us on [![Slack](https://join.kite.dev/t/kites)] today.\n',
    'a note in italics that starts with its own star, behind a name':
      '- Reel **Needs a [line](line.md) for a kite of this size*\n',
    'a prime that would end a span': "It is `val = (r' * 0.3 + g * 0.59) for all of them.\n",
    'words behind a flag': 'Once you have run `kite fly --high mode once and saved it, stop.\n',
    'a word before a flag': 'You might need to add --region <region>` here.\n',
    'an address before an entity': '![Stars](https://kite.dev/stars?style=flat&nbsp;\n',
    'a link that may start with any Chinese clause': '支持八十种语言，详情](https://kite.dev/a)\n',
    'a link whose text ends in a tag': 'A method of <code>Kite</code>](https://kite.dev/a)\n',
    'stars that have paired up wrongly':
      '我是 **风筝**，**技术专家*，出过**专利**，**博客专家**。\n',

    'a header that is wrapped': '| Name | Wind\nspeed | Size |\n|---|---|---|\n| a | b | c |\n',
    'a tab directly below a sentence':
      'In your file:\n=== "C#"\n    ```csharp\n    Fly();\n    ```\n=== "VB"\n    ```vb\n    Fly()\n    ```\n',
    'rows below a line that has ended their table':
      'Text.\n\n    BZip2 | Both | \n| Tar | None | Both |\n| Gz | None | Both |\n',
    'a doubled opener of a comment': '# Kite\n\n<!--   <!-- badges: start -->\n\nIt flies.\n',
    'a letter of an index that has no section':
      '[A](#a-kites) | [B](#b-kites) | [V](#v-kites)\n\n## \\# kites\n\nOne.\n\n## A kites\n\nTwo.\n\n## B kites\n\nThree.\n',
    'a message of several blocks between backticks':
      'Say this:\n\n`KITE token is missing. Please do the following:\n1. Sign in.\n2. Open the page.\n3. Then send me the token.`\n',
    'a setting that is commented out': '# Kite\n\n## Usage\n\n#DEVICE=kite\n\nIt flies.\n',
    'a directive on the first line': '#pragma once\n',
    'a colour on the first line': '#b3b3b3 is the sail\n',
    "a command's last backslash": 'kite fetch \\\n--name=red \\\n--wind=west \\\n> kite.pem\n',
    'pointers that start Chinese sentences':
      '例如，*os.File类型实现了接口。*bytes.Buffer实现了接口。举个例子，*bytes.Buffer是io.Writer；*os.Files是io.ReadWriter。\n',
    'a member between underscores': '把它挂载到window.__Kite__上。\n',
    'a glob that two sentences name':
      'It is not a part of a\n**, though it may match. You can follow links with ** by\nsetting it.\n',
    'two pointers in a list of types': '| Type |\n| - |\n| other (float *, struct *, etc.) |\n',
    'an admonition of several paragraphs':
      '```admonish caution\nDo not fly the kite when the wind has not come up yet!\n\nThe sail has a very short life by default, to keep it from being used many times.\nIt is of no use if the pilot decides not to fly at all.\n\nYou can set it with `sail.size` and `sail.age`.\nKeep in mind that the `sail.age` should be as low as possible.\n```\n',
  }),
)('%s stays', (_name, text) => {
  expect(fix(text).output).toBe(text);
});

test('a start tag in an inner <details> is not turned into an end tag', () => {
  const fold = (title, content) =>
    `<details>\n<summary>${title}</summary>\n<blockquote>\n\n${content}\n\n</details>`;
  const { output } = fix(`${fold('Kites', fold('Sails', 'They are of silk.'))}\n`);
  expect(output).toContain('Sails</summary>\n<blockquote>');
});

test('a backtick behind the sign of a key is a key', () => {
  expect(fix('Run `kite`.\n\nThe log opens with ⌘` at any time.\n').findings).toEqual([]);
});

test('Markdown in a template literal is no fault', () => {
  const report = '**Sail**: silk\n\n---\n\n## Summary\n\n| A | B |\n|---|---|\n| a | b |\n\n';
  const text = `\`\`\`js\nfunction print(sail) {\n  return \`# Report\n\n${report.repeat(8)}\`;\n}\n\`\`\`\n`;
  expect(fix(text).findings).toEqual([]);
});

test('the start tag of a line is not taken for the end of the line above', () => {
  const print = (end) => `<div><img src="a.png">${end}\n\nIt flies.\n\n`.repeat(2);
  expect(fix(print('<div/>')).output).toBe(print('</div>'));
});

test('no closer is put into a template literal that holds another', () => {
  const report = '**Sail**: silk\n\n---\n\n## Summary\n\n| A | B |\n|---|---|\n| a | b |\n\n';
  const code = 'function print(n) {\n  return `# Report${n ? `s` : ""}\n\n';
  const text = `\`\`\`js\n${code}${report.repeat(8)}\`;\n}\n\`\`\`\n`;
  expect(fix(text).output).toBe(text);
});

test.each([
  [
    'the code would end inside a string',
    "```bash\ncat >> kite.md <<'EOF'\n\n## Flying it\n\nRun into the wind, and let the line go.\n\n```js\nfly();\n```\n\nIt lands by itself.\nEOF\n",
  ],
  [
    'nothing shows where the sample ends',
    '# Kite\n\n````\n\n**GitHub:**\n```markdown\n```mermaid\n<paste diagram content>\n````\n\n````\n\n---\n\n## Legend\n\n```bash\nfly\n```\n````\n',
  ],
  ['Put a backtick at each end', 'Run it with mvn install \\\n  -Dfile=kite.jar`\n'],
])('with the advice "%s", the text is only reported', (advice, text) => {
  const { changed, findings } = fix(text);
  expect(changed).toBe(false);
  expect(findings[0].message).toContain(advice);
});

test('a tag that its item explains is no element that lacks an end', () => {
  const text =
    'The format has:\n\n- <table>: The root\n\t- fit: Its width\n- <tr>: A row\n\nThat is all.\n';
  expect(fix(text).findings).toEqual([]);
});

test('a block of an unknown language that starts with Markdown is a sample', () => {
  const section =
    '## Kinds of kites\n\n- **Box** kites fly in a [strong wind](wind.md).\n\nSled kites need little.\n\n';
  expect(
    fix(`# Kite\n\n\`\`\`example\n${section.repeat(4)}\`\`\`\n\nThat is all.\n`).findings,
  ).toEqual([]);
});
