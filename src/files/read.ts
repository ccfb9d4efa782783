import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';

import { InputError } from '../support/errors.js';
import { checkSize } from '../support/limits.js';

/** Reads a regular file within the size limit. A pipe or a device could block for ever. */
export function readRegularFile(path: string): Buffer {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile())
      throw new InputError(stats.isDirectory() ? 'a folder' : 'not a regular file');
    checkSize(stats.size);
    const bytes = Buffer.allocUnsafe(stats.size);
    let length = 0;
    while (length < bytes.length) {
      const count = readSync(descriptor, bytes, length, bytes.length - length, length);
      if (count === 0) break;
      length += count;
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}
