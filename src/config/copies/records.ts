// Tells the files that are kept as a record, which nobody edits.
import { pathFrom } from '../../base/files/paths.js';

/** A site's `archives` are its pages by date, and as live as any other. */
const ARCHIVE = /(?:^|\/)_?archived?\/|(?:^|\/)readme.*[-_.]backup\.\w+$/i;
const SAVED_CHAT = /(?:^|\/)(?:\.specstory|[a-z]+[-_]chats|chat[-_](?:history|logs))\//i;

export function isRecord(root: string, path: string): boolean {
  const relativePath = pathFrom(root, path);
  return ARCHIVE.test(relativePath) || SAVED_CHAT.test(relativePath);
}
