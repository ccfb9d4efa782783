import { closeSync, constants, openSync, readSync, statSync } from 'node:fs';

import { InputError } from '../errors.js';
import { checkSize } from '../limits.js';
import { decode, type Decoded } from './encoding.js';

/** All reads share it, which spares asking for each file's size. It grows as files need. */
let buffer = Buffer.allocUnsafeSlow(64 * 1024);

/** A pipe or a device could block for ever, or never end. */
export function checkRegularFile(path: string): void {
  const stats = statSync(path);
  if (!stats.isFile()) {
    throw new InputError(stats.isDirectory() ? 'a folder' : 'not a regular file');
  }
}

/** Reads a file that is known to be regular, within the size limit. */
export function readDecoded(path: string): Decoded {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    let length = 0;
    for (;;) {
      const count = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) return decode(buffer.subarray(0, length));
      length += count;
      checkSize(length);
      if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The text of any file whose bytes need not come back. */
export function readText(path: string): string {
  checkRegularFile(path);
  const { text, encoding } = readDecoded(path);
  if (encoding === 'damaged UTF-8') throw new InputError('not valid text in any one encoding');
  return text;
}
