import type { Span } from '../markdown/span.js';
import type { Level, Rule, Template } from '../templates/template.js';

/** A section, whether a class or a heading makes it. It spans its own tags or heading and text. */
export interface Section extends Span {
  /** Its class or heading text; empty for a `<section>` with no class. */
  name: string;
  /** What the template says of a section of this name in this place. */
  rule: Rule | undefined;
  /** All that moves with it: its lead-in, and loose content below it. */
  extent: Span;
  /** What stands between its tags, or below its heading. */
  body: Span;
  /** The depth of the heading that makes it. */
  depth?: number;
  children: Section[];
}

export interface Tree {
  template: Template | undefined;
  sections: Section[];
  /** Where the top-level sections may stand. */
  body: Span;
  /** Headings that start no section, such as those in `<details>`. They count as present. */
  hiddenNames: string[];
}

/** The children of one parent, or of the document, with what the template says of them. */
export interface Family {
  parent: Section | undefined;
  sections: Section[];
  level: Level;
}

export function familiesOf({ template, sections }: Tree): Family[] {
  const below = (parent: Section): Family[] =>
    parent.rule
      ? [
          { parent, sections: parent.children, level: parent.rule.children },
          ...parent.children.flatMap(below),
        ]
      : [];
  if (!template) return [];
  return [{ parent: undefined, sections, level: template.root }, ...sections.flatMap(below)];
}

export function allSections<Node extends { children: Node[] }>(sections: readonly Node[]): Node[] {
  return sections.flatMap((section) => [section, ...allSections(section.children)]);
}
