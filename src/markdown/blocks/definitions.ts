import { unquotedSource } from './html.js';
import { derive, type Block, type Outline } from './outline.js';

export interface Definition {
  block: Block;
  /** The label as Markdown compares it. A footnote's starts with `^`. */
  label: string;
  /** The destination and title as typed. */
  target: string;
}

const LABEL = /^\[((?:[^\\\]]|\\.)*)\]:/s;

export function normalLabel(label: string): string {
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
      const [head = '', label = ''] = LABEL.exec(source) ?? [];
      return { block, label: normalLabel(label), target: source.slice(head.length).trim() };
    }),
);

/** The definition that each label resolves to: its first. */
export function indexDefinitions(definitions: readonly Definition[]): Map<string, Definition> {
  return new Map(definitions.toReversed().map((definition) => [definition.label, definition]));
}

export const getDefinitionsByLabel = derive((outline) => indexDefinitions(getDefinitions(outline)));
