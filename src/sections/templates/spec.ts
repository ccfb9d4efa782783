// A template as people write it. These types are public.

export type BuiltInTemplate = 'stdlib' | 'standard-readme';

/** A name alone is an optional section. `*` is where unnamed sections belong. */
export type SectionEntry = string | SectionSpec;

export interface SectionSpec {
  /** The section's class, or the text of its heading. */
  name: string;
  aliases?: string[];
  required?: boolean;
  /** Required in documents of at least this many lines. */
  requiredFromLines?: number;
  /** The heading that a class section starts with, such as `## Usage`. */
  heading?: string;
  /** A thematic break above the heading belongs inside the section, not to its lead-in. */
  ruleInside?: boolean;
  /** The section may also stand in the `*` slot. */
  alsoInSlot?: boolean;
  /** Sections that the template does not name, and that move with this one where they stand beside it. */
  companions?: string[];
  children?: SectionEntry[];
  /** With `extend`: the section that this one goes directly above. */
  before?: string;
  /** With `extend`: the section that this one goes directly below. */
  after?: string;
}

export interface TemplateSpec {
  /** Whether `<section class>` tags or headings make the sections. Headings by default. */
  by?: 'class' | 'heading';
  /** The built-in template that `sections` adds to. */
  extend?: BuiltInTemplate;
  /** Another spelling of `extend`. */
  extends?: BuiltInTemplate;
  sections?: SectionEntry[];
}

export const SLOT = '*';

export function toSectionSpec(entry: SectionEntry): SectionSpec {
  return typeof entry === 'string' ? { name: entry } : entry;
}
