// Learns a template from what most of a project's documents do.
import { groupBy, mostCommon } from '../base/collections.js';
import {
  SLOT,
  type SectionEntry,
  type SectionSpec,
  type TemplateSpec,
} from '../sections/templates/spec.js';
import { allSections } from '../sections/trees/section.js';
import type { Sample, SampleSection } from './samples.js';

/** The share of parents that must have a section for it to be required. */
const NEARLY_ALL = 0.95;
/** The share of parents that makes a section usual. Headings vary more freely than classes. */
const USUAL = { class: 0.02, heading: 0.25 };

/** The children of one parent in one document. */
type Siblings = readonly SampleSection[];

interface LearningContext {
  by: keyof Sample;
  /** How often each name occurs, at any level. */
  totals: Map<string, number>;
}

/** Repeatedly takes the name that the fewest others mostly precede. */
function majorityOrder(keys: readonly string[], groups: readonly Siblings[]): string[] {
  const places = groups.map((group) => new Map(group.map(({ key }, index) => [key, index])));
  const lead = (first: string, second: string): number =>
    places.reduce(
      (sum, place) =>
        sum + (Math.sign((place.get(second) ?? NaN) - (place.get(first) ?? NaN)) || 0),
      0,
    );
  const predecessors = new Map(
    keys.map((key) => [key, keys.filter((other) => lead(other, key) > 0)]),
  );

  const left = new Set(keys);
  const waitsFor = (key: string): number =>
    predecessors.get(key)?.filter((other) => left.has(other)).length ?? 0;
  return keys.map(() => {
    const next = [...left].reduce((best, key) => (waitsFor(key) < waitsFor(best) ? key : best));
    left.delete(next);
    return next;
  });
}

function isUsual(
  key: string,
  count: number,
  parents: number,
  { by, totals }: LearningContext,
): boolean {
  const isRepeated = count > 1 || parents === 1;
  // A rare class is kept at the level where most sections of that class stand.
  const isAtHome = by === 'class' && count * 2 > (totals.get(key) ?? 0);
  return key !== SLOT && ((isRepeated && count / parents >= USUAL[by]) || isAtHome);
}

function learnSection(
  instances: readonly SampleSection[],
  parents: number,
  context: LearningContext,
): SectionEntry {
  const name = mostCommon(instances.map((section) => section.name)) ?? '';
  const headings = instances.flatMap((section) => section.heading ?? []);
  const heading = mostCommon(headings);
  const isHeadingUsual =
    headings.filter((other) => other === heading).length * 4 > instances.length;
  const isOneOff = context.by === 'heading' && instances.length === 1;
  const children = isOneOff
    ? []
    : learnLevel(
        instances.map((section) => section.children),
        context,
      );

  const spec: SectionSpec = { name };
  if (parents > 1 && instances.length / parents >= NEARLY_ALL) spec.required = true;
  if (heading && isHeadingUsual) spec.heading = heading;
  if (children.length > 0) spec.children = children;
  return Object.keys(spec).length > 1 ? spec : name;
}

function learnLevel(groups: readonly Siblings[], context: LearningContext): SectionEntry[] {
  const byKey = groupBy(groups.flat(), ({ key }) => key);
  const usual = [...byKey].filter(([key, { length }]) =>
    isUsual(key, length, groups.length, context),
  );
  return majorityOrder(
    usual.map(([key]) => key),
    groups,
  ).map((key) => learnSection(byKey.get(key) ?? [], groups.length, context));
}

/** By class if most documents have section tags. Nothing if the documents share no sections. */
export function learnTemplate(samples: readonly Sample[]): TemplateSpec | undefined {
  const withClasses = samples.filter((sample) => sample.class.length > 0);
  const by = withClasses.length * 2 > samples.length ? 'class' : 'heading';
  const groups = samples.map((sample) => sample[by]).filter(({ length }) => length > 0);
  const everywhere = groupBy(allSections(groups.flat()), ({ key }) => key);
  const totals = new Map([...everywhere].map(([key, { length }]) => [key, length]));
  const sections = learnLevel(groups, { by, totals });
  return sections.length > 0 ? { by, sections } : undefined;
}
