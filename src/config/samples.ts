// A document's sections, as an example of the order that its authors want.
import { groupBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { normalised, skipForward } from '../base/text/lines.js';
import { spanAt } from '../base/text/span.js';
import type { Outline } from '../markdown/blocks/outline.js';
import { headingKey } from '../markdown/links/heading-key.js';
import { getHeadingName, getHeadings } from '../markdown/links/headings.js';
import { parseOutline } from '../markdown/parsers/parse.js';
import { classKey, isClassName } from '../sections/templates/names.js';
import type { SectionSpec, TemplateSpec } from '../sections/templates/spec.js';
import { headingTree } from '../sections/trees/heading-tree.js';
import { getClassTree } from '../sections/trees/lookup.js';
import type { Section } from '../sections/trees/section.js';

export interface SampleSection {
  name: string;
  key: string;
  /** The heading that a class section starts with. */
  heading: string | undefined;
  children: SampleSection[];
}

/** One document, read both ways. */
export type Sample = Record<'class' | 'heading', SampleSection[]>;

function firstHeading(outline: Outline, { body }: Section): string | undefined {
  const { text } = outline;
  const heading = spanAt(getHeadings(outline), skipForward(text, body.start));
  return heading && `${'#'.repeat(heading.depth)} ${getHeadingName(outline, heading)}`;
}

function sampled(
  outline: Outline,
  sections: readonly Section[],
  by: keyof Sample,
): SampleSection[] {
  const named = sections.filter(({ name }) => (by === 'class' ? isClassName(name) : name !== ''));
  const byKey = groupBy(named, ({ name }) => (by === 'class' ? classKey(name) : headingKey(name)));
  // A repeated name counts where it first stands.
  return [...byKey].flatMap(([key, duplicates]) =>
    duplicates.slice(0, 1).map((section) => ({
      name: section.name,
      key,
      heading: by === 'class' ? firstHeading(outline, section) : undefined,
      children: sampled(outline, section.children, by),
    })),
  );
}

export function readSample(raw: string): Sample {
  const outline = parseOutline(normalised(raw));
  return {
    class: sampled(outline, getClassTree(outline, 'auto').sections, 'class'),
    heading: sampled(outline, headingTree(outline, undefined).sections, 'heading'),
  };
}

export function templateOfSample(sample: Sample): TemplateSpec {
  const by = sample.class.length > 0 ? 'class' : 'heading';
  if (sample[by].length === 0) throw new InputError('it has no sections to make a template of.');
  const toSectionSpec = ({ name, heading, children }: SampleSection): SectionSpec => ({
    name,
    heading,
    children: children.map(toSectionSpec),
  });
  return { by, sections: sample[by].map(toSectionSpec) };
}
