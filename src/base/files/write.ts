// write-file-atomic and atomically are not used: both ignore a short write, so under a file size
// limit they would rename half a file into place.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';

import { describeError, errorCode, InputError } from '../errors.js';

const RENAME_WAITS_MS = [10, 30, 100, 300, 600];
const ANY_WRITE_PERMISSION = 0o222;

function keepOwner(descriptor: number, uid: number, gid: number): void {
  const created = fstatSync(descriptor);
  try {
    if (created.uid !== uid || created.gid !== gid) fchownSync(descriptor, uid, gid);
  } catch (error) {
    throw new InputError(`its owner and group cannot be kept (${describeError(error)})`);
  }
}

function fill(descriptor: number, bytes: Buffer, { uid, gid, mode }: Stats): void {
  writeFileSync(descriptor, bytes);
  keepOwner(descriptor, uid, gid);
  fchmodSync(descriptor, mode);
  fsyncSync(descriptor);
}

/** Windows refuses a rename for as long as a scanner, an indexer or an editor holds the file. */
function renamePatiently(from: string, to: string): void {
  for (const wait of process.platform === 'win32' ? RENAME_WAITS_MS : []) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!/^E(?:PERM|ACCES|BUSY)$/.test(errorCode(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  renameSync(from, to);
}

/** Replaces the file at its real path in one step, provided that it still holds `expected`. */
export function replaceFile(path: string, expected: Buffer, bytes: Buffer): void {
  const stats = statSync(path);
  // A rename would go through, and so would anything that root does.
  if (!(stats.mode & ANY_WRITE_PERMISSION)) throw new InputError('the file is read-only');
  accessSync(path, constants.W_OK);

  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporary = join(dirname(path), `.readme-fix-${unique}.tmp`);
  const descriptor = openSync(temporary, 'wx', 0o600);
  try {
    try {
      fill(descriptor, bytes, stats);
    } finally {
      closeSync(descriptor);
    }
    if (!readFileSync(path).equals(expected)) {
      throw new InputError('the file changed after it was read');
    }
    renamePatiently(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
