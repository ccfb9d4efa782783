/** Gives equal keys to names that mean the same section. */
export type NameNormalizer = (name: string) => string;

export function classKey(name: string): string {
  return name.toLowerCase();
}

/** Whether the name can stand as it is in a tag and in a closing comment. */
export function isClassName(name: string): boolean {
  return /^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_:./@-]*$/u.test(name);
}
