// Text in a form that cannot drive a terminal.

/** Control characters, and those that reverse or break a line without being seen. */
const UNSAFE = /[\p{Cc}\p{Surrogate}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line of text, with whatever is unsafe spelt out. */
export function safeLine(text: string): string {
  return text.replace(UNSAFE, escaped);
}

/** The same for a document, which keeps its tabs and line breaks. */
export function safeText(text: string): string {
  return text
    .replace(/\r\n/g, '\n')
    .replace(UNSAFE, (found) => ('\t\n'.includes(found) ? found : escaped(found)));
}

/** One line that GitHub shows as it is, with no markup, mention or math. */
export function escapeMarkdown(text: string): string {
  return safeLine(text)
    .replace(/[\\`*_~[\]<>&|$#!]|:(?=\/\/)|(?<=www)\./g, '\\$&')
    .replaceAll('@', '@\u200B');
}

export function safeJson(value: unknown): string {
  return `${safeText(JSON.stringify(value, undefined, 2))}\n`;
}
