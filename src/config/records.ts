// Tells the files that are kept as a record, which nobody edits.
import { pathFrom } from '../base/files/paths.js';

/** A README directly in `archive` describes that folder, or a package of that name. */
const ARCHIVE = /(?:^|\/)_?archived?\/(?!readme\.)/i;
const BACKUP = /(?:^|\/)readme[^/]*[-_.]backup\.\w+$/i;
const SAVED_CHAT = /(?:^|\/)(?:\.specstory|(?:ai|chatgpt|claude|copilot|cursor)[-_]chats)\//i;

export function isRecord(root: string, path: string): boolean {
  const relativePath = pathFrom(root, path);
  return [ARCHIVE, BACKUP, SAVED_CHAT].some((pattern) => pattern.test(relativePath));
}
