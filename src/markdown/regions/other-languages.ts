// Text in other languages that stands in a document with no fence, and has clear bounds.
import { findMatches } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';

const PLANTUML_DIAGRAM = /^@start([a-z]+)(?:(?!^@start)[^])*?^@end\1/gm;
/** Within other HTML, a blank line ends its block, and the rest of its code is read as Markdown. */
const SCRIPT = /^[ \t]*<(script|style)\b(?:(?!<\1|```|`<\/)[^])*?<\/\1>/gm;
const HUNK_OF_PATCH = /^@@ -[\d,]+ \+[\d,]+ @@.*(?:\n+[-+ \\].*)+/gm;
/** GitHub reads front matter only on the first line and with sound YAML, but other programs forgive more. */
const STRAY_FRONT_MATTER = /^---\n[a-z][\w-]*:(?: .*)?\n(?:.+\n){0,50}?---$/gm;
/** As in mkdocstrings' `::: kite.fly`, what follows the colons is read by a plugin. */
const DIRECTIVE = /^ *::: ?\S.*/gm;
/** A link's address in Doxygen and Documenter. */
const CROSS_REFERENCE = /(?<=\]\()[@\\](?:ref|id) [^)\n]+/g;

export function findOtherLanguages(text: string): Span[] {
  return [
    ...(text.includes('@start') ? findMatches(text, PLANTUML_DIAGRAM) : []),
    ...(/<\/(?:script|style)>/.test(text) ? findMatches(text, SCRIPT) : []),
    ...(text.includes('@@ -') ? findMatches(text, HUNK_OF_PATCH) : []),
    ...(text.includes(':::') ? findMatches(text, DIRECTIVE) : []),
    ...(/\]\([@\\]/.test(text) ? findMatches(text, CROSS_REFERENCE) : []),
    ...findMatches(text, STRAY_FRONT_MATTER),
  ];
}
