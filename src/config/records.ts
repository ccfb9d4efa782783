// Tells the files that are kept as a record, which nobody edits.

/** A README directly in `archive` describes that folder, or a package of that name. */
const ARCHIVE = /(?:^|\/)_?archived?\/(?!readme\.)/i;
const BACKUP = /(?:^|\/)readme[^/]*[-_.]backup\.\w+$/i;
const SAVED_CHAT = /(?:^|\/)(?:\.specstory|(?:ai|chatgpt|claude|copilot|cursor)[-_]chats)\//i;
const SAMPLE_DATA = /(?:^|\/)(?:example|sample)[-_]data\/(?!readme\.)/i;

/** The path starts at the project's root. */
export function isRecord(path: string): boolean {
  return [ARCHIVE, BACKUP, SAVED_CHAT, SAMPLE_DATA].some((pattern) => pattern.test(path));
}
