import { InputError } from './errors.js';

export const MAX_FILE_BYTES = 8 * 1024 * 1024;
export const MAX_NESTING = 200;

export const MAX_INCLUDE_DEPTH = 16;
export const MAX_RENDERED_INLINES = 200_000;
export const MAX_READS = 2000;

export function checkSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new InputError('larger than the file size limit of 8 MiB');
}

export function checkNesting(depth: number, offset: number): void {
  if (depth > MAX_NESTING) {
    throw new InputError(`deeper than the nesting limit of ${MAX_NESTING} levels`, offset);
  }
}

export function checkExpansion(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new InputError('larger than the expanded size limit of 8 MiB');
}
