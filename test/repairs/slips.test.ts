// Slips of a line or two, each with the text that was meant.
import { expect, test } from 'vitest';

import { fix } from '../../src/index.js';

test.each([
  ['# # Kite\n', '# Kite\n'],
  ['## ## Sail\n', '## Sail\n'],
  ['It flies.\n\n#Example:\n\nRun it.\n', 'It flies.\n\n# Example:\n\nRun it.\n'],
  ['See [the shop]https://example.com now.\n', 'See [the shop](https://example.com) now.\n'],
  ['See [shop(https://example.com)].\n', 'See [shop](https://example.com).\n'],
  ['Get [it](kite.tar.gz\n', 'Get [it](kite.tar.gz)\n'],
  [
    '![CC](https://img.shields.io/badge/License-CC BY--SA-grey.svg)\n',
    '![CC](https://img.shields.io/badge/License-CC%20BY--SA-grey.svg)\n',
  ],
  [
    '![v](https://img.shields.io/npm/v/kite?label=Box Kite)\n',
    '![v](https://img.shields.io/npm/v/kite?label=Box%20Kite)\n',
  ],
  ['- Open [`sail.js](./sail.js);\n', '- Open [`sail.js`](./sail.js);\n'],
  ['Fly (see [it]((https://example.com)), too.\n', 'Fly (see [it](https://example.com)), too.\n'],
  ['Fly (see [it]((https://example.com))), too.\n', 'Fly (see [it](https://example.com)), too.\n'],
  ['```kite fly /high\n```\n', '```\nkite fly /high\n```\n'],
  ['```kite fly \\\n  --high\n```\n', '```\nkite fly \\\n  --high\n```\n'],
  ['Run:\n\n    ```\n    kite fly\n    ```\n', 'Run:\n\n```\nkite fly\n```\n'],
  ['* Sail\n*Line and tail\n* Spar\n', '* Sail\n* Line and tail\n* Spar\n'],
  ['* Sail:\n** Silk\n*** Red\n** Nylon\n', '* Sail:\n  * Silk\n    * Red\n  * Nylon\n'],
  [
    '- Sail\n- Line\n- Tail\nAll of these parts come in the box.\n',
    '- Sail\n- Line\n- Tail\n\nAll of these parts come in the box.\n',
  ],
  [
    'Parts:\n• Sail\n• Line\nAll come in a box.\n',
    'Parts:\n- Sail\n- Line\n\nAll come in a box.\n',
  ],
  ['Parts:\n• Sail\n• Line of\n  Dacron\n', 'Parts:\n- Sail\n- Line of\n  Dacron\n'],
  ['<!-- Badges →\n\nIt flies.\n', '<!-- Badges -->\n\nIt flies.\n'],
  [
    'Run:\n\n  $ kite up\n\n  Then look at it in the sky.\n',
    'Run:\n\n    $ kite up\n\n  Then look at it in the sky.\n',
  ],
  ['Name `it` "Wind Log - <day>.pdf" then.\n', 'Name `it` "Wind Log - \\<day>.pdf" then.\n'],
  [
    'It waits for `wind_speed\n* 2`. Then it flies.\n',
    'It waits for `wind_speed * 2`. Then it flies.\n',
  ],
  [
    '- It runs `kite -q\n  >/dev/null` so that\n  `land` works.\n- It lands.\n',
    '- It runs `kite -q >/dev/null` so that\n  `land` works.\n- It lands.\n',
  ],
  ['So it is `a + b\n> 0` for any wind.\n', 'So it is `a + b > 0` for any wind.\n'],
  ['1.Buy silk.\n1. Cut it.\n', '1. Buy silk.\n1. Cut it.\n'],
  ['- [Sled](sled.md)\n- Box (1893)](box.md)\n', '- [Sled](sled.md)\n- [Box (1893)](box.md)\n'],
  ['- **v3](docs/v3.md)** is out.\n', '- **[v3](docs/v3.md)** is out.\n'],
  ['!Box kite](kite.png)\n', '![Box kite](kite.png)\n'],
  ['See [docs/sail.md(docs/sail.md) now.\n', 'See [docs/sail.md](docs/sail.md) now.\n'],
  ['In [German]README.de.md) too.\n', 'In [German](README.de.md) too.\n'],
  ['See [the loop] (src/fly.cpp).\n', 'See [the loop](src/fly.cpp).\n'],
  ['See (the list)[/docs/kites].\n', 'See [the list](/docs/kites).\n'],
  ['It is made by (Wren)(https://kite.dev).\n', 'It is made by [Wren](https://kite.dev).\n'],
  ['**Sails -- they are of silk.\n', '**Sails** -- they are of silk.\n'],
  [
    'A **sail**, a **line**, a **tail**.\n\nIt needs *wind** too.\n',
    'A **sail**, a **line**, a **tail**.\n\nIt needs **wind** too.\n',
  ],
  [
    '- **Sail** — silk\n- **Line* — cotton\n- **Tail** — paper\n\nKites* fly.\n',
    '- **Sail** — silk\n- **Line** — cotton\n- **Tail** — paper\n\nKites* fly.\n',
  ],
  [
    '**Kite* is a toy.\n\n```py\nfrom kite import *\n```\n',
    '**Kite** is a toy.\n\n```py\nfrom kite import *\n```\n',
  ],
  ['See [`sail.js]`(./sail.js).\n', 'See [`sail.js`](./sail.js).\n'],
  ['See **[the sail**](sail.md).\n', 'See [**the sail**](sail.md).\n'],
  ['It flies.## Usage\n\nRun it.\n', 'It flies.\n\n## Usage\n\nRun it.\n'],
  ['| Part  Size |\n| - | - |\n| Sail | 2 |\n', '| Part | Size |\n| - | - |\n| Sail | 2 |\n'],
  ['See < a href="sail.md">the sail</a>.\n', 'See <a href="sail.md">the sail</a>.\n'],
  ['<p>\n<ahref="sail.md">Sail</a>\n</p>\n', '<p>\n<a href="sail.md">Sail</a>\n</p>\n'],
  ['< img src="kite.png" width="50%">\n', '<img src="kite.png" width="50%">\n'],
  ['```bash npm install kite\nkite fly\n```\n', '```bash\nnpm install kite\nkite fly\n```\n'],
  [
    'bash```\nnpm install kite\n```\n\nIt flies.\n',
    '```bash\nnpm install kite\n```\n\nIt flies.\n',
  ],
  ['Parts: | A | B |\n| - | - |\n| a | b |\n', 'Parts:\n\n| A | B |\n| - | - |\n| a | b |\n'],
  ['！[风筝](kite.png)\n', '![风筝](kite.png)\n'],
  ['步骤：\n1、买布\n2、剪布\n', '步骤：\n1. 买布\n2. 剪布\n'],
  ['• Sail\nIt is silk.\n• Line\nIt is wool.\n', '- Sail\nIt is silk.\n- Line\nIt is wool.\n'],
  ['Run `it`:\n\n- kite init --link <url>\n', 'Run `it`:\n\n- kite init --link \\<url>\n'],
  ['• 风筝\n• 线\n它们都在盒子里。\n', '- 风筝\n- 线\n\n它们都在盒子里。\n'],
  [
    '- [ ] Back it up:\n      ```sh\n      kite dump\n      ```\n      Keep it for a month.\n',
    '- [ ] Back it up:\n  ```sh\n  kite dump\n  ```\n  Keep it for a month.\n',
  ],
  ['## ### Sail\n', '## Sail\n'],
  ['\\# Kite\n\nIt flies.\n\n\\## Sail\n', '# Kite\n\nIt flies.\n\n## Sail\n'],
  ['`fly` now works in <Select> too.\n', '`fly` now works in `<Select>` too.\n'],
  [
    'Name | Type | Use\nwind | number | In knots\ntail | number | In metres\n',
    'Name | Type | Use\n--- | --- | ---\nwind | number | In knots\ntail | number | In metres\n',
  ],
  ['https://example.com/kite에 접속합니다.\n', 'https://example.com/kite 에 접속합니다.\n'],
  ['**Note: **<em>It folds.</em>\n', '**Note:** <em>It folds.</em>\n'],
  [
    '| A | B |\n| - | - |\n| 1 | 2 |\nIn knots.\n---\n',
    '| A | B |\n| - | - |\n| 1 | 2 |\n\nIn knots.\n\n---\n',
  ],
  ['* [Sail](#top)\n** [Silk](#top)\n', '* [Sail](#top)\n  * [Silk](#top)\n'],
  ['1. Sail\n - Silk, which\nfolds\n2. Line\n', '1. Sail\n   - Silk, which\nfolds\n2. Line\n'],
  ['1. Sail\n- Silk\n\t- Red\n2. Line\n', '1. Sail\n   - Silk\n\t   - Red\n2. Line\n'],
  [
    '1. Run:\n   ```sh\n   cat <<EOF\nwind:\n  knots: 3\nEOF\n   ```\n2. Fly.\n',
    '1. Run:\n   ```sh\n   cat <<EOF\n   wind:\n     knots: 3\n   EOF\n   ```\n2. Fly.\n',
  ],
  [
    '<details>\n<summary>\nThe `fly` options\n</summary>\n\nNone.\n\n</details>\n',
    '<details>\n<summary>\nThe <code>fly</code> options\n</summary>\n\nNone.\n\n</details>\n',
  ],
  [
    '| A | B |\n| - | - |\n| 1 | 2 |\nCare\n----\n',
    '| A | B |\n| - | - |\n| 1 | 2 |\n\nCare\n----\n',
  ],
  [
    '<p align="center">\n  Read the [guide](docs/guide.md).\n</p>\n',
    '<p align="center">\n  Read the <a href="docs/guide.md">guide</a>.\n</p>\n',
  ],
  ['# Kite\n\n## ## A\n\n## ## B\n\n## ## C\n', '# Kite\n\n## A\n\n## B\n\n## C\n'],
  ['<ul>\n<li>Sail</li>\n</ui>\n\nIt flies.\n', '<ul>\n<li>Sail</li>\n</ul>\n\nIt flies.\n'],
  ['A <b><b>red</b> kite.\n\nIt flies.\n', 'A <b>red</b> kite.\n\nIt flies.\n'],
  [
    'Run `kite`: it turns State<S> into State<T> at once.\n',
    'Run `kite`: it turns `State<S>` into `State<T>` at once.\n',
  ],
  ['Run `kite` on <folder>/*.json files.\n', 'Run `kite` on \\<folder>/*.json files.\n'],
  [
    'Run `kite` to get title{<your title>} there.\n',
    'Run `kite` to get title{\\<your title>} there.\n',
  ],
  [
    '- **Old**: one.\n- **kite/* is stale**: use `kite/*` with a shim.\n',
    '- **Old**: one.\n- **kite/\\* is stale**: use `kite/*` with a shim.\n',
  ],
  [
    'Fly.\n\n[!NOTE]\nIt needs wind,\nand a line.\n\nLand.\n',
    'Fly.\n\n> [!NOTE]\n> It needs wind,\n> and a line.\n\nLand.\n',
  ],
  ['[!WARNING]\n- No storms\n- No trees\n', '> [!WARNING]\n> - No storms\n> - No trees\n'],
  ['[!TIP] Run uphill.\n', '> [!TIP]\n> Run uphill.\n'],
  ['[!TIP]\n> Run uphill.\n', '> [!TIP]\n> Run uphill.\n'],
  ['# ![kite]assets/kite.svg) Kite\n', '# ![kite](assets/kite.svg) Kite\n'],
  ['```sh\nkite fly\n```%\n', '```sh\nkite fly\n```\n'],
  [
    '```sh\nkite fly\n```****\n\n## Usage\n\nIt flies.\n',
    '```sh\nkite fly\n```\n\n## Usage\n\nIt flies.\n',
  ],
  [
    'To build:\n    ```\n    make sail\n    make kite\n    ```\n',
    'To build:\n```\nmake sail\nmake kite\n```\n',
  ],
  ['```https://example.com/?wind=3\n```\n', '```\nhttps://example.com/?wind=3\n```\n'],
  ['- [ ] Sail\n– [ ] Tail\n- [ ] Line\n', '- [ ] Sail\n- [ ] Tail\n- [ ] Line\n'],
  [
    'Get a key at [https://kite.dev/keys] and paste it.\n',
    'Get a key at <https://kite.dev/keys> and paste it.\n',
  ],
  [
    'See the (guide)[kite-docs].\n\n[kite-docs]: https://kite.dev\n',
    'See the [guide][kite-docs].\n\n[kite-docs]: https://kite.dev\n',
  ],
  [
    '| a | b |\n|-|-|\n| 1 | 2 |\n###Usage\n\nFly.\n',
    '| a | b |\n|-|-|\n| 1 | 2 |\n\n### Usage\n\nFly.\n',
  ],
  [
    'Set `url` to http(s)://<account>.kite.dev/ first.\n',
    'Set `url` to http(s)://\\<account>.kite.dev/ first.\n',
  ],
  ['Map **`jj` / `jk**` to it.\n', 'Map **`jj` / `jk`** to it.\n'],
  ['Then run `**kite fly`** at once.\n', 'Then run **`kite fly`** at once.\n'],
  ['See [kite fly()(https://example.com/fly).\n', 'See [kite fly()](https://example.com/fly).\n'],
  ['See step (3.2)[#3-flying].\n\n## 3. Flying\n', 'See step [3.2](#3-flying).\n\n## 3. Flying\n'],
  [
    '| A | B |\n| - | - |\n| [Sail](src/sail| yes |\n',
    '| A | B |\n| - | - |\n| [Sail](src/sail)| yes |\n',
  ],
  ['- [Sail(docs/sail.md)]\n', '- [Sail](docs/sail.md)\n'],
  ['By [Wren(wren)(https://example.com/wren)].\n', 'By [Wren(wren)](https://example.com/wren).\n'],
  [
    '![v](https://example.com/badge?url=kite %2Fconfig.json)\n',
    '![v](https://example.com/badge?url=kite%2Fconfig.json)\n',
  ],
  [
    '| A | B | C | D |\n| --- | ---: | ---: |\n| a | 1 | 2 | 3 |\n',
    '| A | B | C | D |\n| --- | ---: | ---: | ---: |\n| a | 1 | 2 | 3 |\n',
  ],
  [
    '|:-:|:-:|\n| `a` | Sail |\n| `b` | Line |\n',
    '| | |\n|:-:|:-:|\n| `a` | Sail |\n| `b` | Line |\n',
  ],
  [
    '## Articles\n\n-[Flying](https://example.com/flying)\n',
    '## Articles\n\n- [Flying](https://example.com/flying)\n',
  ],
  [
    '- [Kites](https://example.com/a)\n   -[Box](https://example.com/b)\n- [Wind](https://example.com/c)\n',
    '- [Kites](https://example.com/a)\n   - [Box](https://example.com/b)\n- [Wind](https://example.com/c)\n',
  ],
  ['They are the handlers** **called by it.\n', 'They are the handlers called by it.\n'],
  ['这是风筝（玩具**）**的说明。\n', '这是风筝（玩具）的说明。\n'],
  ['**Do not fly it near wires.\n', '**Do not fly it near wires.**\n'],
  [
    '1. Add this:\n   ```js\n   function fly() {\n  lift();\n}\n   ```\n2. Run it.\n',
    '1. Add this:\n   ```js\n   function fly() {\n     lift();\n   }\n   ```\n2. Run it.\n',
  ],
  [
    '1. Build it\n\n1. Set the values\n\n- `SAIL`\n- `LINE`\n\n1. Fly it\n',
    '1. Build it\n\n1. Set the values\n\n   - `SAIL`\n   - `LINE`\n\n1. Fly it\n',
  ],
  ['**Returns: a `double**` with the rows.\n', '**Returns:** a `double**` with the rows.\n'],
  [
    '- Code:\n\n  ```yaml\n  - name: a\n    run: b\nname: c\n  ```\n',
    '- Code:\n\n  ```yaml\n  - name: a\n    run: b\n  name: c\n  ```\n',
  ],
  ['Use (`tw\\`red\\``) or `x`.\n', 'Use (`` tw`red` ``) or `x`.\n'],
  ['See [Sail`](sail.md) now.\n', 'See [`Sail`](sail.md) now.\n'],
  ['![](Screen Shot 1.png)\n', '![](Screen%20Shot%201.png)\n'],
  ['See `Kite Shop <https://example.com/a>`_.\n', 'See [Kite Shop](https://example.com/a).\n'],
  [
    '- https://example.com/a\n-https://example.com/b\n',
    '- https://example.com/a\n- https://example.com/b\n',
  ],
  [
    '<dl>\n<dt>`wind`</dt><dd>In knots.</dd>\n</dl>\n',
    '<dl>\n<dt><code>wind</code></dt><dd>In knots.</dd>\n</dl>\n',
  ],
  ['## \\***\\*Long lines\\*\\***\n', '## **Long lines**\n'],
  ['\\***\\*Otherwise:** it lands.\n', '**Otherwise:** it lands.\n'],
  [
    '1. **Sail.**\n2. **Tail.**\n3. **Line.\n4. **Spar.\n',
    '1. **Sail.**\n2. **Tail.**\n3. **Line.**\n4. **Spar.**\n',
  ],
  [
    '![](https://example.com/a.svg?style=flat&prefi x=lines)\n',
    '![](https://example.com/a.svg?style=flat&prefix=lines)\n',
  ],
  [
    '请参考[配置文件config.yml`](https://example.com)。\n',
    '请参考[配置文件`config.yml`](https://example.com)。\n',
  ],
  ['#4.1\n- Flies.\n\n# 4.0\n- Folds.\n', '# 4.1\n- Flies.\n\n# 4.0\n- Folds.\n'],
  ['[ ] Tie the line.\n\n[x] Let go.\n', '- [ ] Tie the line.\n\n- [x] Let go.\n'],
  ['* 风筝\n  　- 线\n    - 尾\n', '* 风筝\n    - 线\n    - 尾\n'],
  [
    '### Usage ```js\n\nfly();\nland();\n\n```\n\n### Wind\n\n```js\nblow();\n```\n',
    '### Usage\n```js\n\nfly();\nland();\n\n```\n\n### Wind\n\n```js\nblow();\n```\n',
  ],
  ['| A | B |\n|---|---||\n| a | b |\n', '| A | B |\n|---|---|\n| a | b |\n'],
  ['| A | B |\n| --- | --- | | |\n| a | b |\n', '| A | B |\n| --- | --- |\n| a | b |\n'],
  [
    '1. Install these:\n- - sail\n- - line\n2. Fly it.\n',
    '1. Install these:\n   - sail\n   - line\n2. Fly it.\n',
  ],
  [
    'Go to `[docs/kite`](https://kite.dev/docs).\n',
    'Go to [`docs/kite`](https://kite.dev/docs).\n',
  ],
  [
    '```sh\nkite fly\n```˜\n\n## Usage\n\nIt flies well.\n',
    '```sh\nkite fly\n```\n\n## Usage\n\nIt flies well.\n',
  ],
  [
    'Method | Description\nfly() | Starts it.\nland() | Ends it.\n',
    'Method | Description\n--- | ---\nfly() | Starts it.\nland() | Ends it.\n',
  ],
  [
    '| Name | Type        |\n| ---- | ----------- | -- |\n| size | `10         | 20` |\n',
    '| Name | Type        |\n| ---- | ----------- |\n| size | `10 \\| 20` |\n',
  ],
  ['Use `npm run build, then `npm test`.\n', 'Use `npm run build`, then `npm test`.\n'],
  [
    'It weighs ~900 in all, with sail~200 and line~180 and tail~20.\n',
    'It weighs \\~900 in all, with sail\\~200 and line\\~180 and tail\\~20.\n',
  ],
  [
    '| A | B |\n|---|---|\n| a | <ul><li>Tie it.</li><li>Check:</li><ul><li>Sail</li></ul> |\n',
    '| A | B |\n|---|---|\n| a | <ul><li>Tie it.</li><li>Check:</li><ul><li>Sail</li></ul></ul> |\n',
  ],
  ['Free it by ** *value*** alone.\n', 'Free it by ***value*** alone.\n'],
  ['See (https://example.com)[the shop] now.\n', 'See [the shop](https://example.com) now.\n'],
  ['See [it](https: //example.com/a).\n', 'See [it](https://example.com/a).\n'],
  ['See [it](http:/ /example.com).\n', 'See [it](http://example.com).\n'],
  [
    'See [it][shop].\n\n[shop]]: https://example.com\n',
    'See [it][shop].\n\n[shop]: https://example.com\n',
  ],
  ['See [shop][].\n\n[shop][]: docs/shop\n', 'See [shop][].\n\n[shop]: docs/shop\n'],
  ['[[CI](ci.svg)](https://example.com)\n', '[![CI](ci.svg)](https://example.com)\n'],
  [
    '[v](https://img.shields.io/npm/v/kite)](https://example.com)\n',
    '[![v](https://img.shields.io/npm/v/kite)](https://example.com)\n',
  ],
  ["See [`Sail'](a.html) in [`kite`](b.html).\n", 'See [`Sail`](a.html) in [`kite`](b.html).\n'],
  ['See [`Sail](a.html) in [`kite`](b.html).\n', 'See [`Sail`](a.html) in [`kite`](b.html).\n'],
  ['The default is `false`.`\n', 'The default is `false`.\n'],
  ['- **Use when:\n  ** You have wind.\n', '- **Use when:**\n  You have wind.\n'],
  ['它可以**快速起飞\n**和降落。\n', '它可以**快速起飞**\n和降落。\n'],
  ['## What does it change?**\n', '## What does it change?\n'],
  [
    '* ** Sail** is made of red silk;\n* Line is long.\n',
    '* **Sail** is made of red silk;\n* Line is long.\n',
  ],
  [
    '  It has these parts:\n    - Sail\n    - Line\n',
    '  It has these parts:\n  - Sail\n  - Line\n',
  ],
  ['It flies.\n\n-## Usage\n\nHold it.\n', 'It flies.\n\n## Usage\n\nHold it.\n'],
  [
    '> | Name | Use |\n| --- | --- |\n| Sail | Lift |\n',
    '> | Name | Use |\n> | --- | --- |\n> | Sail | Lift |\n',
  ],
  [
    '| Name | Use\n------------\n| Sail | Lift\n| Tail | Drag\n',
    '| Name | Use\n| --- | --- |\n| Sail | Lift\n| Tail | Drag\n',
  ],
  [
    '| a | b |\n| - | - |\n| 1 | 2 |\n|\n| 3 | 4 |\n',
    '| a | b |\n| - | - |\n| 1 | 2 |\n| 3 | 4 |\n',
  ],
  [
    'The docs are at:\n\n    [https://example.com](https://example.com)\n',
    'The docs are at:\n\n[https://example.com](https://example.com)\n',
  ],
  [
    'Use this key.\n\n-----BEGIN PGP PUBLIC KEY BLOCK-----\n\nmQINBF+a/9\n=Kq3x\n-----END PGP PUBLIC KEY BLOCK-----\n',
    'Use this key.\n\n```\n-----BEGIN PGP PUBLIC KEY BLOCK-----\n\nmQINBF+a/9\n=Kq3x\n-----END PGP PUBLIC KEY BLOCK-----\n```\n',
  ],
  ['See [it](https ://example.com/).\n', 'See [it](https://example.com/).\n'],
  [
    'See [Box kite (toy)(https://example.com) now.\n',
    'See [Box kite (toy)](https://example.com) now.\n',
  ],
  ['See the [LICENSE] (LICENSE) file.\n', 'See the [LICENSE](LICENSE) file.\n'],
  ['See (sail.h)[sail.h] first.\n', 'See [sail.h](sail.h) first.\n'],
  [
    'Open [http://localhost:80] (http://localhost:80).\n',
    'Open [http://localhost:80](http://localhost:80).\n',
  ],
  ['The [rules](lib/rules.txt are in the box.\n', 'The [rules](lib/rules.txt) are in the box.\n'],
  ['See [the tool]packages/cli) too.\n', 'See [the tool](packages/cli) too.\n'],
  ['- sail of silk\n-line of cotton\n- tail\n', '- sail of silk\n- line of cotton\n- tail\n'],
  ['- ✅ Sail\n-✅ Line\n', '- ✅ Sail\n- ✅ Line\n'],
  [
    '# Kite\n\n## Sail\n\nSilk.\n\n#📝 Usage\n\nFly it.\n',
    '# Kite\n\n## Sail\n\nSilk.\n\n# 📝 Usage\n\nFly it.\n',
  ],
  ['- **Box kite ** 2020 and later\n', '- **Box kite** 2020 and later\n'],
  ['It has ** 6 long tails** now.\n', 'It has **6 long tails** now.\n'],
  [
    '1.Fetch it:\n\n   ```\n   kite get\n   ```\n\n   It is small.\n\n   It is fast.\n2. Fly it.\n',
    '1. Fetch it:\n\n   ```\n   kite get\n   ```\n\n   It is small.\n\n   It is fast.\n2. Fly it.\n',
  ],
  [
    '1. Fetch it.\n\n2.Fly it:\n   - high\n   - low\n',
    '1. Fetch it.\n\n2. Fly it:\n   - high\n   - low\n',
  ],
  ['[! [CI](ci.svg)](https://example.com)\n', '[![CI](ci.svg)](https://example.com)\n'],
  ['先读 docs/sail.md](./docs/sail.md)\n', '先读 [docs/sail.md](./docs/sail.md)\n'],
  [
    'It has *silk** sails.\n\nA **red** one.\n\nA **red** one.\n\nA **red** one.\n\nA **red** one.\n\nA **red** one.\n\nA **red** one.\n\nIt is *light*.\n',
    'It has **silk** sails.\n\nA **red** one.\n\nA **red** one.\n\nA **red** one.\n\nA **red** one.\n\nA **red** one.\n\nA **red** one.\n\nIt is *light*.\n',
  ],
  [
    '- Fly:\n\n  ```js\n// high\n  fly(1);\nland();\n  pack();\n  ```\n',
    '- Fly:\n\n  ```js\n  // high\n  fly(1);\n  land();\n  pack();\n  ```\n',
  ],
  ['1.0\n[x] Sail\n[x] Line\n1.1\n[x] Tail\n', '1.0\n- [x] Sail\n- [x] Line\n\n1.1\n- [x] Tail\n'],
  [
    '* made of parts\n * Sail\n * Line\n\nAlso:\n\n* flies in wind\n * Gale\n\nAnd:\n\n* sold in shops\n * Oslo\n * Rome\n',
    '* made of parts\n  * Sail\n  * Line\n\nAlso:\n\n* flies in wind\n  * Gale\n\nAnd:\n\n* sold in shops\n  * Oslo\n  * Rome\n',
  ],
  ['#[Kite](https://example.com)\n\nIt flies.\n', '# [Kite](https://example.com)\n\nIt flies.\n'],
  [
    '有许多。例如box-kite](https://example.com/box-kite)列出了。\n',
    '有许多。例如[box-kite](https://example.com/box-kite)列出了。\n',
  ],
  [
    'Get the **[latest build](https://example.com).\n',
    'Get the **[latest build](https://example.com)**.\n',
  ],
  ['![Kite](kite.png)(https://example.com)\n', '[![Kite](kite.png)](https://example.com)\n'],
  ['| a | b |\n|:-:|\n| 1 | 2 |\n', '| a | b |\n|:-:|:-:|\n| 1 | 2 |\n'],
  ['* [Guide](./docs/Box\\ Kite.pdf)\n', '* [Guide](./docs/Box%20Kite.pdf)\n'],
  ['Sign up [here].(https://kite.dev)\n', 'Sign up [here](https://kite.dev).\n'],
  ['- Fly higher [[#12](https://kite.dev/12]\n', '- Fly higher [[#12](https://kite.dev/12)]\n'],
  [
    'We use [sails]<https://kite.dev/sails> to fly.\n',
    'We use [sails](https://kite.dev/sails) to fly.\n',
  ],
  ['![https://kite.dev/box.png]\n', '![](https://kite.dev/box.png)\n'],
  ['See [src/sail.js](src/sail.js]\n', 'See [src/sail.js](src/sail.js)\n'],
  [
    'Join our [https://kite.dev/chat](Kite), or not.\n',
    'Join our [Kite](https://kite.dev/chat), or not.\n',
  ],
  ['| Kite |\n| - |\n| !](./box.png) |\n', '| Kite |\n| - |\n| ![](./box.png) |\n'],
  [
    '[![Build] [badge]][ci]\n\n[badge]: /ci.svg\n[ci]: /ci\n',
    '[![Build][badge]][ci]\n\n[badge]: /ci.svg\n[ci]: /ci\n',
  ],
  [
    '[!CI](https://kite.dev/ci.svg)][ci]\n\n[ci]: /ci\n',
    '[![CI](https://kite.dev/ci.svg)][ci]\n\n[ci]: /ci\n',
  ],
  [
    'See [us](chat-url) and [it][chat-url].\n\n[chat-url]: /chat\n',
    'See [us][chat-url] and [it][chat-url].\n\n[chat-url]: /chat\n',
  ],
  [
    'Get [sail] and [spar].\n\n[sail] https://kite.dev\n[spar]: /spar\n',
    'Get [sail] and [spar].\n\n[sail]: https://kite.dev\n[spar]: /spar\n',
  ],
  ['Build with ´npm run build` first.\n', 'Build with `npm run build` first.\n'],
  ['- 运行 ·kite fly` 起飞。\n', '- 运行 `kite fly` 起飞。\n'],
  ['一些**大型风筝*（很大）。\n', '一些**大型风筝**（很大）。\n'],
  ['Fly it.[^a]\n\n[^a]: It is **very ** light.\n', 'Fly it.[^a]\n\n[^a]: It is **very** light.\n'],
  [
    'Built on **[Kite](https://kite.dev)**4.x and more.\n',
    'Built on **[Kite](https://kite.dev)** 4.x and more.\n',
  ],
  ['[] Tie the line\n[] Check the wind\n', '- [ ] Tie the line\n- [ ] Check the wind\n'],
  ['| a | b |\n      |---|---|\n| 1 | 2 |\n', '| a | b |\n|---|---|\n| 1 | 2 |\n'],
  ['| a | b |\n| --- | ---- -- |\n| 1 | 2 |\n', '| a | b |\n| --- | ------- |\n| 1 | 2 |\n'],
  ['##<img src="kite.png">\n', '## <img src="kite.png">\n'],
  ['#![Logo](kite.png) Kite\n', '# ![Logo](kite.png) Kite\n'],
  ['* [Sails](#sails)\n#Sails\n\nThey fly.\n', '* [Sails](#sails)\n# Sails\n\nThey fly.\n'],
  ['Kite\n\n\u200B## Sail\n', 'Kite\n\n## Sail\n'],
  ['* Sail\n\u200F* Line\n  * Silk\n', '* Sail\n* Line\n  * Silk\n'],
  ['\u200B- Sail\n-\u200B Line\n', '- Sail\n- Line\n'],
  [
    '* A sail that\n  is red.\n*Line of silk, which is\n  long.\n* Spar\n',
    '* A sail that\n  is red.\n* Line of silk, which is\n  long.\n* Spar\n',
  ],
  ['Example:\n    [kite]\n    height=12\n', 'Example:\n\n    [kite]\n    height=12\n'],
  [
    'Kite\n\n<span id="sail">\n\n## Sail\n\nIt flies.\n',
    'Kite\n\n<span id="sail"></span>\n\n## Sail\n\nIt flies.\n',
  ],
  [
    '1. Tie:\n\n```sh\ntie\n```\n\n1. Fly:\n\n```sh\nfly\n```\n',
    '1. Tie:\n\n   ```sh\n   tie\n   ```\n\n1. Fly:\n\n   ```sh\n   fly\n   ```\n',
  ],
  [
    '- [Sail](https://kite.dev/sail：适用于 PC 和手机。\n',
    '- [Sail](https://kite.dev/sail)：适用于 PC 和手机。\n',
  ],
  ['Make sure you have `python3 installed.\n', 'Make sure you have `python3` installed.\n'],
  [
    'Add `:kite/host "127.0.0.1:80" to the options.\n',
    'Add `:kite/host "127.0.0.1:80"` to the options.\n',
  ],
  [
    'Go to `Preferences` → `Settings, or press a key.\n',
    'Go to `Preferences` → `Settings`, or press a key.\n',
  ],
  ['Parts:\n*100% silk sail\n*Long red tail\n', 'Parts:\n* 100% silk sail\n* Long red tail\n'],
  ['**Why does my kite not fly?*\n', '**Why does my kite not fly?**\n'],
  ['先检查天气**。**\n', '先检查天气。\n'],
  ['Fold the sail**[DONE]**\n', 'Fold the sail **[DONE]**\n'],
  ['![Kite](kite.png "A kite"")\n', '![Kite](kite.png "A kite")\n'],
  ['- Sail (@sail)(https://kite.dev/sail)\n', '- Sail [@sail](https://kite.dev/sail)\n'],
  ['- [Sail]#(sail)\n\n## Sail\n', '- [Sail](#sail)\n\n## Sail\n'],
  [
    'Kite <img src="a.png" height"30" width="30">\n',
    'Kite <img src="a.png" height="30" width="30">\n',
  ],
  ['<a href"https://kite.dev">Kite</a>\n', '<a href="https://kite.dev">Kite</a>\n'],
  ['<img src="kite.jpg" width=250)\n', '<img src="kite.jpg" width=250>\n'],
  [
    'Kite\n\nSecurity contact ==========\n\nMail us.\n',
    'Kite\n\nSecurity contact\n==========\n\nMail us.\n',
  ],
  ['- Sail\nWriters\n=======\n- Line\n', '- Sail\n\nWriters\n=======\n- Line\n'],
  ['Kite\n\n##Sail\n\n#Thank You\n', 'Kite\n\n## Sail\n\n# Thank You\n'],
  [
    'Example:\n    from kite import (sail,\n                      line)\n',
    'Example:\n\n    from kite import (sail,\n                      line)\n',
  ],
  [
    '<blockquote>See *The Book of Kites*.</blockquote>\n',
    '<blockquote>See <em>The Book of Kites</em>.</blockquote>\n',
  ],
  ['Name | Age\n    ---|---\n    Sail | 3\n', 'Name | Age\n---|---\nSail | 3\n'],
  ['• Sail\n• Line\n\n  It is long.\n', '- Sail\n- Line\n\n  It is long.\n'],
  [
    '<ul>\n  <li>Sail</li>\n    <ul><li>Silk</li></ul>\n  <li>Line</li>\n\n# Care\n',
    '<ul>\n  <li>Sail</li>\n    <ul><li>Silk</li></ul>\n  <li>Line</li>\n</ul>\n\n# Care\n',
  ],
  [
    '![[CI](https://kite.dev/ci.svg)](https://kite.dev/ci)\n',
    '[![CI](https://kite.dev/ci.svg)](https://kite.dev/ci)\n',
  ],
  ['[Care](docs/风筝\t保养.md)\n', '[Care](docs/风筝保养.md)\n'],
  ['Kite Library [https://kite.dev/data].\n', 'Kite Library [<https://kite.dev/data>].\n'],
  [
    '# Kite\n\n## Sail\n\n<a name="care"></a>\n#Care of the line\n\nKeep it dry.\n',
    '# Kite\n\n## Sail\n\n<a name="care"></a>\n# Care of the line\n\nKeep it dry.\n',
  ],
  ['|---|---|\n| a | b |\n|---|---|\n| 1 | 2 |\n', '| a | b |\n|---|---|\n| 1 | 2 |\n'],
  [
    '| a |\n|---|\n| 1 |\n\n|---|\n| b |\n|---|\n| 2 |\n',
    '| a |\n|---|\n| 1 |\n\n| b |\n|---|\n| 2 |\n',
  ],
  [
    'Run `make format` and `make lint before committing.',
    'Run `make format` and `make lint` before committing.',
  ],
  ['集成的APP__日启动__次数', '集成的APP __日启动__ 次数'],
  ['```mkdir build\ncd build\n```', '```\nmkdir build\ncd build\n```'],
  [
    '<table><tr><td>[![Build](https://example.com/b.svg)](https://example.com)</td></tr></table>',
    '<table><tr><td><a href="https://example.com"><img alt="Build" src="https://example.com/b.svg"></a></td></tr></table>',
  ],
  ['See [pyenv]|(https://example.com/pyenv).', 'See [pyenv](https://example.com/pyenv).'],
  [
    '- [运行GPU任务](#运行GPU任务\n\n## 运行GPU任务',
    '- [运行GPU任务](#运行GPU任务)\n\n## 运行GPU任务',
  ],
  [
    '[树](https://example.com/%E7%BB%9 3%E6%9E%84/%E6%A0%91)',
    '[树](https://example.com/%E7%BB%93%E6%9E%84/%E6%A0%91)',
  ],
  [
    'See [it](https://example.com/signing#keys-po\\\nlicy) now.',
    'See [it](https://example.com/signing#keys-policy) now.',
  ],
  [
    '- [ ] [Wind](https://example.com/a)\n- [ ][Sail](https://example.com/b)',
    '- [ ] [Wind](https://example.com/a)\n- [ ] [Sail](https://example.com/b)',
  ],
  [
    '<div align="center">\n[[Models]](https://example.com)\n\n</div>',
    '<div align="center">\n\n[[Models]](https://example.com)\n\n</div>',
  ],
  ["它的`top`值不是`static'的元素。", '它的`top`值不是`static`的元素。'],
  [
    'It reads `~/.kiterc`, or %APPDATA%/kiterc` on Windows.',
    'It reads `~/.kiterc`, or `%APPDATA%/kiterc` on Windows.',
  ],
  [
    'Some (`:nodoc:`, `:yields:, and `:all:`) are allowed.',
    'Some (`:nodoc:`, `:yields:`, and `:all:`) are allowed.',
  ],
  [
    'See [*Flying with Kite *](https://example.com).',
    'See [*Flying with Kite*](https://example.com).',
  ],
  [
    '1. Install the module\n\n      npm install kite\n\n2. Fly.',
    '1. Install the module\n\n       npm install kite\n\n2. Fly.',
  ],
  [
    'Get them with:\n\n   dnf install -y make \\\n       xz zip',
    'Get them with:\n\n    dnf install -y make \\\n        xz zip',
  ],
  [
    'Syntax\n\n   ^   Start\n    $   End\n    +   More\n    *   Any',
    'Syntax\n\n    ^   Start\n    $   End\n    +   More\n    *   Any',
  ],
  [
    '<details>\n  <section>\n    <p>Kite</p>\n  <section>\n</details>\n',
    '<details>\n  <section>\n    <p>Kite</p>\n  </section>\n</details>\n',
  ],
  [
    '| Name | Use |\n|---|---|\n|`sail`|It lifts.|\n|`tail|It steers, as `trim=1` says.||\n',
    '| Name | Use |\n|---|---|\n|`sail`|It lifts.|\n|`tail`|It steers, as `trim=1` says.||\n',
  ],
  ['- [Knots](Kite Knots.md#bowline)\n', '- [Knots](Kite%20Knots.md#bowline)\n'],
  [
    '- **Fly it in any wind\n  **: It needs no tail.\n',
    '- **Fly it in any wind**: It needs no tail.\n',
  ],
  [
    'The sails can be loaded by running\n    docker compose run --rm kite load\n',
    'The sails can be loaded by running\n\n    docker compose run --rm kite load\n',
  ],
  ['- [Issues](<https://kite.dev/issues?q=open)\n', '- [Issues](https://kite.dev/issues?q=open)\n'],
  [
    '- [x] A sail\n~~- [ ] A tail~~\n- [ ] A line\n',
    '- [x] A sail\n- [ ] ~~A tail~~\n- [ ] A line\n',
  ],
  [
    '<i>\nSails <br />\nTails <br />\nLines <br />\n</li>\n',
    '<i>\nSails <br />\nTails <br />\nLines <br />\n</i>\n',
  ],
  ['It has @<!-- ->Sail and @<!-- -->Tail.\n', 'It has @<!-- -->Sail and @<!-- -->Tail.\n'],
  [
    '```\n---\ntitle: x\n---\n\n## Usage\n\nRun the tool to see the result.\n\n```sh\nnpm i\n```\n',
    '```\n---\ntitle: x\n---\n```\n\n## Usage\n\nRun the tool to see the result.\n\n```sh\nnpm i\n```\n',
  ],
  ['[Knots](notes/01_Kite Knots_2.md)\n', '[Knots](notes/01_Kite%20Knots_2.md)\n'],
  ['###　　　　By Kite\n', '### 　　　　By Kite\n'],
  [
    '````go\nfly()\n\n```\n\nIt can land too\n```go\n  land()\n```\n\nThat is all of it.\n',
    '```go\nfly()\n\n```\n\nIt can land too\n```go\n  land()\n```\n\nThat is all of it.\n',
  ],
  [
    '```console\n$ ssh kite\nlist: all kites\n\nkite> list\nkite> create red\nCreating the kite\nYou can now fly it :\nkite> list\n',
    '```console\n$ ssh kite\nlist: all kites\n\nkite> list\nkite> create red\nCreating the kite\nYou can now fly it :\nkite> list\n```\n',
  ],
  [
    'See [the fix](https://kite.dev/commit/3d7e>.\n',
    'See [the fix](https://kite.dev/commit/3d7e).\n',
  ],
  ['- Fly it <!-- 1.6 --\n', '- Fly it <!-- 1.6 -->\n'],
  [
    '> 注意：推荐流只下发 `liked` 和 `likedCount`。`commentCount`、\n> `sharedCount` 等字段虽然在响应结构里存在，取到的是空字符串。\n> 需要评论数请改用「搜索 Feeds」。\n```\n\n## 搜索\n\n根据关键词搜索。\n',
    '> 注意：推荐流只下发 `liked` 和 `likedCount`。`commentCount`、\n> `sharedCount` 等字段虽然在响应结构里存在，取到的是空字符串。\n> 需要评论数请改用「搜索 Feeds」。\n\n## 搜索\n\n根据关键词搜索。\n',
  ],
  [
    '| A | B | C |\n| - | - | - |\n| Zip | None, Shrink,\n        BZip2 | Both | \n| Tar | None | Both |\n| Gz | None | Both |\n',
    '| A | B | C |\n| - | - | - |\n| Zip | None, Shrink, BZip2 | Both | \n| Tar | None | Both |\n| Gz | None | Both |\n',
  ],
  ['```import Kite\n```\n', '```\nimport Kite\n```\n'],
  ['* **[Kites]**(/kites/README.md)\n', '* [**Kites**](/kites/README.md)\n'],
  [
    '- Kite\n  -<b>Sail</b>: silk\n  - <b>Line</b>: cotton\n',
    '- Kite\n  - <b>Sail</b>: silk\n  - <b>Line</b>: cotton\n',
  ],
  ['- Answer**:**\n', '- Answer:\n'],
  ['[风筝的前世今生]https://kite.dev/wiki\n', '[风筝的前世今生](https://kite.dev/wiki)\n'],
  [
    '1.Land it\n    ```bash\n    kite land\n    ```\n',
    '1. Land it\n   ```bash\n   kite land\n   ```\n',
  ],
  [
    'Fly it:\n    ```bash\n    kite fly\n    ```\n2. Land it:\n    ```bash\n    kite land\n    ```\n',
    'Fly it:\n```bash\nkite fly\n```\n2. Land it:\n    ```bash\n    kite land\n    ```\n',
  ],
  ['Steps:\n1.Fly it\n2. Land it\n', 'Steps:\n1. Fly it\n2. Land it\n'],
  [
    'Parts:\n\n-[Sail](https://kite.dev/a)\n  - Silk\n',
    'Parts:\n\n- [Sail](https://kite.dev/a)\n  - Silk\n',
  ],
  [
    '# A\n\n## B\n\n## C\n\n## D\n\nSee the [guide](https://kite.dev) too.\n---\n',
    '# A\n\n## B\n\n## C\n\n## D\n\nSee the [guide](https://kite.dev) too.\n\n---\n',
  ],
  ['Note:** It needs wind.\n', '**Note:** It needs wind.\n'],
  ['See [the parts]((parts/) too.\n', 'See [the parts](parts/) too.\n'],
  ['See the [MIT License](LICENSE].\n', 'See the [MIT License](LICENSE).\n'],
  ['Under (LICENSE-MIT)[LICENSE-MIT] or more.\n', 'Under [LICENSE-MIT](LICENSE-MIT) or more.\n'],
  [
    'It flies (see [#26](https://kite.dev/26]). Try it.\n',
    'It flies (see [#26](https://kite.dev/26)). Try it.\n',
  ],
  [
    'Built on [https://github.com/ann/reel](Reel).\n',
    'Built on [Reel](https://github.com/ann/reel).\n',
  ],
  [
    'You need nodejs, then run npm install -g kite`.\n',
    'You need nodejs, then run `npm install -g kite`.\n',
  ],
  [
    'Try `kite land` first. You have run kite fly --high` once.\n',
    'Try `kite land` first. You have run `kite fly --high` once.\n',
  ],
  ['- Windows：kite-0.5.msi`\n', '- Windows：`kite-0.5.msi`\n'],
  [
    "Set up '~/.kite.json`. Find a `~/.kite.json` here.\n",
    'Set up `~/.kite.json`. Find a `~/.kite.json` here.\n',
  ],
  ['Open the panel (`cmd+?) now.\n', 'Open the panel (`cmd+?`) now.\n'],
  ['- ePub（[官方](https://kite.dev/a.epub）\n', '- ePub（[官方](https://kite.dev/a.epub)）\n'],
  ['See [the tool]（ https://kite.dev/a.aspx ）.\n', 'See [the tool](https://kite.dev/a.aspx).\n'],
  [
    '![English](README_en.md) ![Get it](https://github.com/ann/kite/releases)\n',
    '[English](README_en.md) [Get it](https://github.com/ann/kite/releases)\n',
  ],
  [
    'See the [#options](options) object.\n\n## Options\n',
    'See the [options](#options) object.\n\n## Options\n',
  ],
  ['Kind:\n\n-[x] Bug\n\n-[ ] Idea\n', 'Kind:\n\n- [x] Bug\n\n- [ ] Idea\n'],
  ['![Kite](Test\\ App/kite.gif "Kite")\n', '![Kite](Test%20App/kite.gif "Kite")\n'],
  ['![Visit the site](https://www.kite.dev)\n', '[Visit the site](https://www.kite.dev)\n'],
  ['（[文档](https://kite.dev）可能过期）\n', '（[文档](https://kite.dev)可能过期）\n'],
  [
    '1.Unfold\n2.Tie\n   1)Bow\n   2)Knot\n3.Run\n',
    '1. Unfold\n2. Tie\n   1) Bow\n   2) Knot\n3. Run\n',
  ],
  ['First, run npm install -g kite`.\n', 'First, run `npm install -g kite`.\n'],
  ['Run `npm install -g kite to get it.\n', 'Run `npm install -g kite` to get it.\n'],
  [
    "```var Kite = require('kite'),\n    kite = new Kite();```\n",
    "```\nvar Kite = require('kite'),\n    kite = new Kite();\n```\n",
  ],
])('%j becomes %j', (typed, meant) => {
  expect(fix(typed).output).toBe(meant);
});

test.each([
  '## # Kites\n',
  '## ## 和 # 运算符\n',
  '# C\n\n## ## Operator\n',
  '# # Of Kites\n',
  '[PDF]https://example.com/kite.pdf\n',
  '[From the shop (https://example.com)]\n',
  '```kite live file=sail.kite\n```\n',
  '* Sail\n* Line\n*Not in the box\n',
  '> _HERO!!!_Kites are my heroes.\n',
  '- Sail\nIt is made of silk, and folds flat.\n- Line\n- Tail\nIt is made of nylon, and rolls up.\n',
  '- Sail\n- Line\n- A tail from the\nRed Kite shop, which comes in the box.\n',
  '\\# starts a comment.\n\n## Use\n',
  '[A](#top) | [B](#top) | [C](#top)\n[D](#top) | [E](#top) | [F](#top)\n[G](#top) | [H](#top) | [I](#top)\n',
  '- May\n1. New sails\n    - Silk\n- April\n1. New lines\n    - Nylon\n2. Fixes\n- March\n1. Tails\n',
  'See [the paper](https://papers.kite.\n',
  '# Kite\n\nFly it.\n\n#FLY 🚀\n\n# Care\n\nFold it.\n',
  'Run `kite`.\n\nRefer to box-kite values.yaml` for the defaults.\n',
  '```\nmake kite\ncd kite\nls\n**sail  line**    These are the files that it makes\n\necho 10 > sail        Set the sail and the line.  Both are in metres.\necho 20 > line\n',
  'Log in as wren@kites.example.</span>com now.\n',
  '__init__方法定义参数。\n',
  '(operand "=f,m,*r,o")\n(operand "fm,f,G,*r,o")\n',
  'You typed wren@kite**.nl**’, which is not there. Did you mean wren@kite**.com**?”\n',
  '6. Copies.\n\nIt keeps the terms added under section\n7.  This changes the rest.\n',
  'Run `kite`.\n\n노드 X`로 이동한다.\n',
  'Run `kite`.\n\n- `[in] index: The place in the row.\n',
  '1. Edit it:\n-        <wind value="high"/>\n2. Fly.\n',
  '![Sail](C:\\Users\\My Files\\sail.png)\n',
  'Try:\n[GET] : https://example.com/a\n[GET] : https://example.com/b\n',
  '其中__GFP_DMA, __GFP_HIGH是掩码\n',
  '- **It is small**\n- **Shadows — shadow-* and ring-* merge into one**\n- **It is quick**\n',
  '"`302`인지 `401`인지`부터 헷갈려요"\n',
  'Run `kite`.\n\n# To start it:`\\\n',
  'By Wren.\n\n](https://example.com/wren)\n',
  '<table><tr><td>\n- kite.Sail\n</td></tr></table>\n',
  '<table><tr><td>\n- Sail<br>\n- Line<br>\n- Tail\n- Spar\n</td></tr></table>\n',
  '<!-- 该文件根据 api.yaml 自动生成 -->\n\n##Usage\n',
  '- It reads these files:\n - `sails.csv`\n- `lines.csv`\n- `tails.csv`\n',
  '- [Use](#use)\n- [Sails](#sails)\n- [Lines](#lines)\n- [Tails](#tails)\n\n## Use\n\n## Help\n\n## Licence\n\n## Thanks\n',
  '- a\n- b\n- Works with Visual Studio\nCode and any other editor that speaks the protocol.\n',
  '- `--help`\n- `--wind`\n- `--force`\nIf the file is there already, it is overwritten.\n',
  '* Needs root\n** Needs Linux\n*** Needs a GPU\n',
  '* Runs on Windows and most\n*nix systems\n* Is small\n',
  'type: string | number | boolean\nsize: small | medium | large\nalign: left | center | right\n',
  'Wrap the log like so:\n\n    ```\n    the log\n    ```\n',
  'Tag it with one of:\n#Bug\n#Features\n#Question\n',
  '\\# is what starts a comment.\n',
  '```include src/main.rs\n```\n',
  'https://ko.example.com/wiki/에서\n',
  '```shell\nkite fly\n```\n\nIt fails:\n```shell\nfailed to fly with frontend kite.v0: failed to make a plan: no match for the wind in the list: not found\n\n```\nplatform 을 지정\n```shell\n# platform 지정\nkite fly -t high . --platform linux\n```\n',
  'Run `kite`.\n\nPress ``ctrl-```, or use the menu.\n',
  '- 增加规则限速，*单连接限速，*单IP限速。\n',
  '| Name | Type |\n| - | - |\n| `sail` | `any` |\n| `parent` | [`Parent`](https://example.com) | `null` | `undefined` |\n',
  '1. Fly:\n   ```python\n   ```\n\n# Set the mode\n\nkite.set_mode(3)\n\n# Let it rise\n\nkite.rise("high")\n\n```\n\n---\n\n## Example\n\n```python\nimport kite\n```\n',
  '=== "Kotlin"\n\n    ```kotlin\n    val kite = Kite()\n    ```\n',
  'See (`:ref:`wind_speed`) and `sail`.\n',
  '- It has no sail.\n- It does not keep "the newest N" of a key, since that is the\n  S3 `KeepNewerVersions` feature, which needs versioning we deliberately\n  do not offer (see `docs/versions-vs-s3-versions.md`). This is\n  newest-N *objects in a prefix*, which is the backup-cleanup shape.\n```\n',
  '### title\n\nIt is <the first heading> by default.\n\nDefined in: [src/kite.ts:12](https://example.com/kite.ts#L12)\n',
  '[!NOTE]\n\nIt needs wind.\n',
  '[!NOTE]\nIt needs wind.\n## Usage\n',
  '1. Open it\n2. run the command ```bash\nconda activate kite\nkite\n```\n3. Go on\n',
  'To build:\n    ```\n    make kite\n    ```\n',
  'It fails with host[https://kite.dev] or [https://example.com].\n',
  'It flies (Smith 2020)[1].\n\n[1]: https://kite.dev\n',
  '- `https://kite.dev/a` => the issuer\n- `https://kite.dev/b => tokens are opaque\n',
  '文档在 https://kite。com/docs\n',
  '- Sail (`v6`) is needed - `<https://kite.dev/download>\n',
  'class Kite(Toy):\n    def __init__(self, name):\n        Toy.__init__(self)\n        self.name = name\n',
  'We used sveval [https://doi.org/10.1186/s13059] for it.\n',
  '| **Rotation** | ❌ Not yet | N/A |\n| **Lifetime** | A session | A request |\n| **Window** | A session | Seconds |\n',
  '[Report]("docs/Wind report.pdf")\n',
  '> Wind is free.\n\n-[Wren](https://example.com/wren)\n',
  '> **Note: it is being rewritten. Read more in\n>\n> the wiki.\n**\n',
  '| A | B |\n| - | - |\n| **Sail** | Silk cloth** |\n\n**Only where the wind is light.\n',
  '**Note: it is being rewritten.\n\nRead more in the wiki.**\n',
  '| A | B |\n| - | - |\n| x** | y** |\n\n**Measured in a light wind.\n',
  '使用** **包裹文字表示加粗。\n',
  '- Run the compiler with\n -Wall and check the output\n',
  '## Flags\n\n-[no-]color: see the [docs](https://example.com)\n',
  '### "Wind is free."\n-[Wren](https://example.com)\n',
  '|-----|------|\n| CSN | PC12 |\n| IRQ | PB4  |\n| SCK | PE2  |\n',
  '| Name | Value |\n<!-- rows -->\n|---|---|\n| `a` | 1 |\n| `b` | 2 |\n',
  '- Linux\n\n1. Download\n1. Run\n\n- macOS\n- Windows\n\n1. Download it\n1. Run it\n',
  'Usage: kite [input(README.md)]\n',
  'Fixed the crash [BUG] (#12-related)\n',
  'Use ```text to keep the lines.\n',
  'In reST, write `Shop <https://example.com>`_ instead.\n',
  '[x] marks a kite that flies.\n\nSee below.\n',
  '[ ] Yes [ ] No\n\n[ ] Red [ ] Blue\n',
  '* [The API](../../wiki/F# API)\n',
  'It lands in `out` unless you pass `--output-path\n<dir>` to redirect.\n',
  '1. Run:\n`\nnpm install\nnpm test\n`\nthen check the output\n1. Done\n',
  '`make\nsudo make install\n`\n',
  '[Conference 2020][[paper]][[code]]\n\n[paper]: https://kite.dev/a\n[code]: https://kite.dev/b\n',
  '1. Install these:\n- - sail\n- - - silk\n2. Fly it.\n',
  'Name | Red kite\nSail | Silk\nLine | Hemp\n',
  'for gust in wind:\n    lift(gust)\n',
  'The wind gives:\n\n[\n\\frac{L}{a} = \\sqrt{2}\n]\n\nSo it flies.\n',
  'See also:\n\nkite(1), sail(5),\nwind(8), line(8)\n',
  'It needs alpha * area = 0.04. They name alpha*area first.\n\n*Measured in May.\n',
  '*kite_name*** as **\nsail ** or\n',
  'The fee goes ~$58→**~$54**, and the rest stays.\n',
  '| Property | Error | Limit |\n|---|---|---|\n| ||A - B|| | 3 | 9 |\n',
  '| Flag | Meaning |\n|---|---|\n| `--mode` | One of: `union` (default) | `swap` | `both`. See below. |\n',
  '| Pack | |b|/a | Pass |\n|---|---|---|\n',
  'The amount is always a `nat\\, even for `bytes`.\n',
  'Use `Kite` here.\n\n`Kite Runner service is started.\n',
  'Show the user.\n```[whoami](/man/whoami)```\n',
  'Set `rule=Host(`<host>`)` there.\n',
  '- **usecase:* modules**: Pure logic. **Stale**, as no `usecase:*` is left.\n',
  '| Test | ||A - B|| | Pass |\n|---|---|---|\n',
])('%j stays', (text) => {
  expect(fix(text).output).toBe(text);
});

test("the words behind a badge's address are not encoded into it", () => {
  expect(fix('![b](https://img.shields.io/npm/v/kite.svg npm version)\n').output).not.toContain(
    '%20',
  );
});

test('a step in Chinese below a lost closer is not indented into the code', () => {
  const steps = (closer) =>
    `1. 下载\n    \`\`\`\n    cd kite\n    unzip kite.zip\n${closer}\n2. 下载数据\n    \`\`\`\n    按照如下步骤运行程序\n${closer}\n### 运行\n`;
  expect(fix(steps('')).output).toBe(steps('    ```\n'));
});

test('no quote is put into a tag that stands in a value', () => {
  const value = 'alt="A <i>kite</i> from <a href="https://kite.dev">';
  expect(fix(`<div>\n<img src="a.png" ${value}May</a>">\n</div>\n`).output).toContain(value);
});

test('a sample of Markdown gets a longer fence, however many blocks it holds', () => {
  const part = '## Part\n\nThe kite flies in any wind, and it is easy to fold.\n\n';
  const sample = `${part}\`\`\`sh\nkite fly\n\`\`\`\n\n`.repeat(25) + part.trimEnd();
  const print = (marker) =>
    `# Plan\n\nWrite this:\n\n${marker}markdown\n${sample}\n${marker}\n\nThen commit it.\n`;
  expect(fix(print('```')).output).toBe(print('````'));
});

const BADGE = '[![CI](https://kite.dev/ci.svg)](LICENSE)\n';

test.each(Array.from(BADGE.matchAll(/[[\]()]/g), ({ index }) => index).slice(0, -1))(
  'a badge gets back the bracket that it lost at offset %i',
  (at) => {
    expect(fix(BADGE.slice(0, at) + BADGE.slice(at + 1)).output).toBe(BADGE);
  },
);

const WITH_REFERENCE =
  'See [the shop][2] now.\n\n[1]: https://kite.dev\n[2]: /shop\n[3]: https://kite.dev/wind\n';

test.each([
  ['[2] now', '[2 now'],
  ['shop][', 'shop['],
  ['[2]:', '[2]'],
])('a reference is repaired in which %j was typed as %j', (meant, typed) => {
  expect(fix(WITH_REFERENCE.replace(meant, typed)).output).toBe(WITH_REFERENCE);
});
