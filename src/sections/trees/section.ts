import type { Span } from '../../base/text/span.js';
import type { Level, Rule, Template } from '../templates/template.js';

/** A section, whether a class or a heading makes it. It spans its own tags or heading and text. */
export interface Section extends Span {
  /** Its class or heading text; empty for a `<section>` with no class. */
  name: string;
  /** What the template says of a section of this name in this place. */
  rule: Rule | undefined;
  /** What stands between its tags, or below its heading. */
  body: Span;
  /** The depth of the heading that makes it. */
  depth?: number;
  children: Section[];
}

export interface Tree {
  template: Template | undefined;
  sections: Section[];
  /** Outer ones first. There are none without a template. */
  groups: SiblingGroup[];
  /** Where the top-level sections may stand. */
  body: Span;
  /**
   * Headings that start no section, such as those in `<details>`. A required one is not missing.
   */
  hiddenNames: string[];
}

/** The children of one parent, or of the document, with what the template says of them. */
export interface SiblingGroup {
  parent: Section | undefined;
  sections: Section[];
  level: Level;
}

/** `all` has the sections of every level, in document order. */
export function groupSiblings(
  sections: Section[],
  all: readonly Section[],
  template: Template | undefined,
): SiblingGroup[] {
  if (!template) return [];
  const groups: SiblingGroup[] = [{ parent: undefined, sections, level: template.root }];
  for (const parent of all) {
    const level = parent.rule?.children;
    const isOfInterest = level && (level.rules.length > 0 || parent.children.length > 0);
    if (isOfInterest) groups.push({ parent, sections: parent.children, level });
  }
  return groups;
}

/** Each section, followed by its descendants. */
export function allSections<Node extends { children: Node[] }>(
  sections: readonly Node[],
  into: Node[] = [],
): Node[] {
  for (const section of sections) {
    into.push(section);
    allSections(section.children, into);
  }
  return into;
}
