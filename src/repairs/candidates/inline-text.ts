// One paragraph, heading or cell, with what a reader sees of it as plain text.
import { findMatches } from '../../base/text/lines.js';
import { merged, type Span } from '../../base/text/span.js';
import { getDefinitionsByLabel } from '../../markdown/blocks/definitions.js';
import { unquotedSource } from '../../markdown/blocks/html.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import { listSyntaxSpans } from '../../markdown/inlines/content.js';
import type { Inline } from '../../markdown/inlines/inline.js';
import { parseInlines } from '../../markdown/inlines/parse.js';

/** Stands for each character that is syntax, code or math. */
export const HIDDEN = '\uFFFC';

export interface InlineText {
  outline: Outline;
  block: Block;
  /** Where `source` starts in the document. All other offsets count from there. */
  start: number;
  source: string;
  inlines: Inline[];
  /** `source`, with `HIDDEN` for all but plain text. Markup that is left in it has leaked. */
  visible: string;
}

/** Math, the tags of template engines, kramdown's attributes, and elements that show code. */
const LITERAL = new RegExp(
  [
    String.raw`\$\$[^$]+\$\$|\$(?=\S)[^$\n]*[^\s$]\$(?!\d)`,
    String.raw`\{\{[^{}]*\}\}|\{%[^{}]*%\}|\{:[^{}]*\}|<%[^<>]*%>`,
    String.raw`<(code|kbd|pre|samp|tt)\b[^<>]*>[^<]*</\1>`,
  ].join('|'),
  'gi',
);

function hide(source: string, spans: readonly Span[]): string {
  let [hidden, at] = ['', 0];
  for (const { start, end } of merged(spans)) {
    hidden += source.slice(at, start) + HIDDEN.repeat(end - start);
    at = end;
  }
  return hidden + source.slice(at);
}

/** Reads `source` as if it stood at that place of the document. */
export function readInlineText(
  { outline, block, start }: Pick<InlineText, 'outline' | 'block' | 'start'>,
  source: string,
): InlineText {
  const inlines = parseInlines(source, getDefinitionsByLabel(outline));
  const opaque = inlines.filter(
    (inline) => inline.kind === 'code' || inline.kind === 'escape' || isBracketedUrl(inline),
  );
  const literals = /[${<]/.test(source) ? findMatches(hide(source, opaque), LITERAL) : [];
  const visible = hide(source, [...opaque, ...literals, ...listSyntaxSpans(inlines)]);
  return { outline, block, start, source, inlines, visible };
}

function isBracketedUrl({ kind, start, content }: Inline): boolean {
  return kind === 'autolink' && content.start > start;
}

export function readSpan(outline: Outline, block: Block, span: Span): InlineText {
  return readInlineText(
    { outline, block, start: span.start },
    unquotedSource(outline.text, block, span),
  );
}
