/** A fault in what the user gave us. Its message is shown as it is, without a stack. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(
    message: string,
    /** Where in the document, if the fault has a place. */
    readonly offset = 0,
  ) {
    super(message);
  }
}

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EBUSY: 'another program holds it',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file size limit was reached',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a circle',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no such file',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'no such file',
  EPERM: 'not permitted',
  EROFS: 'the file system is read-only',
};

export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Why something failed, in one line. */
export function describeError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return SYSTEM_CAUSES[errorCode(error)] ?? message.split(/:?\n/, 1).join('');
}
