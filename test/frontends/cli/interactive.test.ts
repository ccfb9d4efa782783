// On a pseudo-terminal, which util-linux's `script` provides.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

import { describe, expect, test } from 'vitest';

import { BROKEN, CLI, project, REPAIRED } from '../../support/project.js';

const page = (...lines) => lines.join('\n');
const THREE = page(BROKEN, BROKEN, BROKEN);

/** Answers each prompt with the next key. A function among the keys runs at its prompt. */
async function review(files, keys) {
  const folder = project(files);
  const terminal = spawn('script', ['-qec', `'${process.execPath}' '${CLI}' -i`, '/dev/null'], {
    cwd: folder.folder,
    env: { ...process.env, NO_COLOR: '1' },
  });
  const waiting = [...keys];
  let shown = '';
  terminal.stdout.on('data', (chunk) => {
    shown += chunk;
    if (!shown.endsWith('?]? ')) return;
    const key = waiting.shift() ?? 'q';
    terminal.stdin.write(typeof key === 'function' ? key(folder) : key);
  });
  const [status] = await once(terminal, 'close');
  expect(waiting).toEqual([]);
  return { ...folder, shown, status };
}

describe.runIf(process.platform === 'linux')('--interactive', () => {
  test.each([
    ['yny', page(REPAIRED, BROKEN, REPAIRED), BROKEN, 0],
    ['nay', page(BROKEN, REPAIRED, REPAIRED), REPAIRED, 0],
    ['an', page(REPAIRED, REPAIRED, REPAIRED), BROKEN, 0],
    ['y?q', page(REPAIRED, BROKEN, BROKEN), BROKEN, 0],
    ['ny\u0003', page(BROKEN, REPAIRED, BROKEN), BROKEN, 130],
  ])('writes what the keys %j accept', async (keys, first, second, expected) => {
    const { read, shown, status } = await review(
      { 'README.md': THREE, 'a/README.md': BROKEN },
      keys,
    );
    expect([read('README.md'), read('a/README.md'), status]).toEqual([first, second, expected]);
    expect(shown).toContain(`+${REPAIRED.trim()}`);
    expect(shown.includes('show this help')).toBe(keys.includes('?'));
  });

  test('takes one of several candidates, and keeps CRLF', async () => {
    const text = (anchor) => `[Windows](#${anchor})\r\n\r\n## Linux\r\n\r\n## Windows\r\n`;
    expect((await review({ 'README.md': text('linx') }, '2')).read('README.md')).toBe(
      text('windows'),
    );
  });

  test('keeps a file that was saved during the review', async () => {
    function saveAndAccept({ write }) {
      write('README.md', 'New.\n');
      return 'y';
    }
    const { read, status } = await review({ 'README.md': BROKEN }, [saveAndAccept]);
    expect([read('README.md'), status]).toEqual(['New.\n', 2]);
  });
});

test('without a terminal, it is a usage error', () => {
  const { status, stderr } = project({ 'README.md': BROKEN }).cli('--interactive');
  expect([status, stderr]).toEqual([2, expect.stringContaining('needs a terminal')]);
});
