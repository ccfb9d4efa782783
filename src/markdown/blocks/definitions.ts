import { shiftSpan, type Span } from '../../base/text/span.js';
import { unquotedSource } from './html.js';
import { parseDefinition, skipLabel } from './link-syntax.js';
import { derive, type Block, type Outline } from './outline.js';

export interface Definition {
  block: Block;
  /** The label as Markdown compares it. A footnote's starts with `^`. */
  label: string;
  /** The destination and title as typed. */
  target: string;
  /** Where its destination is written. A footnote has none. */
  url: Span | undefined;
}

export function normalLabel(label: string): string {
  if (/^[!-~]*$/.test(label)) return label.toUpperCase();
  return label
    .replace(/[ \t\n]+/g, ' ')
    .trim()
    .toLowerCase()
    .toUpperCase();
}

/** Link and footnote definitions at any nesting, in document order. */
export const getDefinitions = derive(({ text, blocks }: Outline): Definition[] =>
  blocks
    .filter(({ kind }) => kind === 'definition' || kind === 'footnote')
    .map((block) => {
      const source = unquotedSource(text, block);
      const labelEnd = block.kind === 'footnote' ? source.indexOf(']') + 1 : skipLabel(source, 0);
      const url = block.kind === 'footnote' ? undefined : parseDefinition(source, 0)?.url;
      return {
        block,
        label: normalLabel(source.slice(1, labelEnd - 1)),
        target: source.slice(labelEnd + 1).trim(),
        url: url && shiftSpan(url, block.start),
      };
    }),
);

/** The definition that each label resolves to: its first. */
export function indexDefinitions(definitions: readonly Definition[]): Map<string, Definition> {
  const byLabel = new Map<string, Definition>();
  for (const definition of definitions.toReversed()) byLabel.set(definition.label, definition);
  return byLabel;
}

export const getDefinitionsByLabel = derive((outline) => indexDefinitions(getDefinitions(outline)));
