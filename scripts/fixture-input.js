import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const copies = new Map();

/**
 * The path that a fixture's input is repaired at. A fixture with a file `in-git` is copied into a
 * repository of its own, and that file says where the input lies there.
 */
export function locateInput(folder) {
  const marker = join(folder, 'in-git');
  if (!existsSync(marker)) return join(folder, 'input.md');
  if (!copies.has(folder)) {
    const root = realpathSync(mkdtempSync(join(tmpdir(), 'readme-fix-')));
    const path = join(root, readFileSync(marker, 'utf8').trim());
    cpSync(folder, root, { recursive: true });
    cpSync(join(folder, 'input.md'), path);
    execFileSync('git', ['init', '--quiet'], { cwd: root });
    process.once('exit', () => rmSync(root, { recursive: true, force: true }));
    copies.set(folder, path);
  }
  return copies.get(folder);
}
