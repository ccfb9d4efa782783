// Strings of several lines, in which code may hold Markdown and lines that look like fences.
import { lineStart, matchesIn } from '../../base/text/lines.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import type { FenceError } from './branches.js';

/** What stands before a string's quotes in a program, with a prefix such as Python's `r`. */
export const BEFORE_STRING = String.raw`(?:[=(:,]|=>|\breturn)[ \t]*[a-z]*`;
const OPENS_STRING = new RegExp(
  String.raw`${BEFORE_STRING}(?:\x60|"""|''')\s*$|^(?:\s*"[^"]+": )?"[^"]+$`,
);
/** A template literal of JavaScript. */
const OPENS_TEMPLATE = new RegExp(String.raw`${BEFORE_STRING}\x60`);

/** Its group is the word that ends it. PHP's has three angle brackets, and Ruby's may have a tilde. */
export const HERE_DOCUMENT = /<<[-~]? ?["']?([A-Z][A-Z_]+)\b/g;

/** Whether the code starts a here-document that ends only in the text below it. */
function isInHereDocument(code: string, below: string): boolean {
  const word = matchesIn(code, HERE_DOCUMENT).at(-1)?.[1];
  if (word === undefined) return false;
  const end = new RegExp(`^[ \t]*${word}$`, 'm');
  return !end.test(code) && end.test(below);
}

/** Whether the new closer would stand within a string or a quotation, which may hold Markdown. */
export function endsInString({ text }: Outline, error: FenceError): boolean {
  if (error.kind !== 'missing closer') return false;
  const code = text.slice(error.opener.end, error.line.end);
  if (isInHereDocument(code, text.slice(error.line.end))) return true;
  const isInTemplate = OPENS_TEMPLATE.test(code) && code.split(/(?<!\\)`/).length % 2 === 0;
  return OPENS_STRING.test(error.line.source) || isInTemplate || code.split('"""').length % 2 === 0;
}

/** Whether three quotes that seem to be a mistyped fence end a string that starts above. */
export function retypesEndOfString({ text }: Outline, { kind, line }: FenceError): boolean {
  if (!kind.startsWith('mistyped') || line.source.trim() !== "'''") return false;
  const opener = text.lastIndexOf("'''", line.start - 1);
  return /[=(:,] *[a-z]?$/.test(text.slice(lineStart(text, opener), Math.max(0, opener)));
}
