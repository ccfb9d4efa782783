import { afterEach, expect, test, vi } from 'vitest';

import { Progress } from '../../../src/frontends/cli/output/progress.js';

afterEach(() => {
  vi.restoreAllMocks();
});

function shownBy(isTTY) {
  const written = [];
  const clock = vi.spyOn(performance, 'now');
  const progress = new Progress({ isTTY, write: (text) => written.push(text) }, 3);
  for (const now of [900, 1100, 1110]) {
    clock.mockReturnValue(now);
    progress.advance();
  }
  progress.clear();
  return written;
}

test('progress shows after a second, on a terminal only, and is erased', () => {
  expect(shownBy(true)).toEqual(['\r\u001B[K2 of 3 files', '\r\u001B[K']);
  expect(shownBy(false)).toEqual([]);
});
