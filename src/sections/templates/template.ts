// A template in the form that the transforms consult.
import { InputError } from '../../base/errors.js';
import { memoize } from '../../base/lazy.js';
import { headingKey } from '../../markdown/links/heading-key.js';
import { BUILT_IN } from './built-in.js';
import { extended } from './extend.js';
import { classKey, isClassName, type NameNormalizer } from './names.js';
import {
  SLOT,
  toSectionSpec,
  type BuiltInTemplate,
  type SectionEntry,
  type SectionSpec,
  type TemplateSpec,
} from './spec.js';

export interface RuleHeading {
  depth: number;
  text: string;
  key: string;
}

/** What a template says of one section. */
export interface Rule extends Omit<SectionSpec, 'heading' | 'children'> {
  /** Its place among its siblings. */
  rank: number;
  heading: RuleHeading | undefined;
  children: Level;
}

/** The sections that one parent, or the document, may hold. */
export interface Level {
  rules: Rule[];
  /** The rank of sections that it does not name, if it has a `*`. */
  slot: number | undefined;
  /** Whether that `*` is a built-in template's, which only counts under the `strict` option. */
  isSlotLoose?: boolean;
  find(name: string): Rule | undefined;
}

export interface Template {
  by: 'class' | 'heading';
  root: Level;
  /** The rules of all levels. */
  rules: Rule[];
  /** Whether any level names the section. */
  names(name: string): boolean;
}

/** `auto` decides for each document. */
export type TemplateChoice = Template | 'auto' | 'none';

function ruleHeading(source: string, nesting: number): RuleHeading {
  const marks = /^#{1,6}(?= )/.exec(source)?.[0] ?? '';
  const text = source.slice(marks.length).trim();
  return { depth: marks.length || Math.min(nesting + 2, 6), text, key: headingKey(text) };
}

function compileLevel(
  entries: readonly SectionEntry[],
  normalize: NameNormalizer,
  nesting: number,
): Level {
  const all = entries.map(toSectionSpec).map((spec, rank): Rule => ({
    ...spec,
    rank,
    heading: spec.heading === undefined ? undefined : ruleHeading(spec.heading, nesting),
    children: compileLevel(spec.children ?? [], normalize, nesting + 1),
  }));
  const byKey = new Map<string, Rule>();
  for (const rule of all) {
    for (const name of [rule.name, ...(rule.aliases ?? [])]) {
      if ((byKey.get(normalize(name)) ?? rule) !== rule) {
        throw new InputError(`"${name}" names two sections of one level. Keep one.`);
      }
      byKey.set(normalize(name), rule);
    }
  }
  const slot = byKey.get(SLOT)?.rank;
  byKey.delete(SLOT);
  return {
    rules: all.filter(({ name }) => name !== SLOT),
    slot,
    find: (name) => (byKey.size > 0 ? byKey.get(normalize(name)) : undefined),
  };
}

function allRules({ rules }: Level): Rule[] {
  return rules.flatMap((rule) => [rule, ...allRules(rule.children)]);
}

export function compileTemplate(spec: TemplateSpec): Template {
  const baseName = spec.extend ?? spec.extends;
  const base = baseName && BUILT_IN[baseName];
  const by = base?.by ?? spec.by ?? 'heading';
  if (spec.by && spec.by !== by) {
    throw new InputError(`"by" is "${spec.by}", but the template that it extends is by "${by}".`);
  }
  if (!base && !spec.sections) throw new InputError('a template needs "sections" or "extend".');

  const isBuiltInSpec = Object.values(BUILT_IN).includes(spec);
  const normalize = by === 'class' ? classKey : headingKey;
  const own = spec.sections ?? [];
  const root = compileLevel(
    base ? extended(base.sections ?? [], own, normalize) : own,
    normalize,
    0,
  );
  const hasOwnSlot = !isBuiltInSpec && own.some((entry) => toSectionSpec(entry).name === SLOT);
  root.isSlotLoose = root.slot !== undefined && !hasOwnSlot;
  const rules = allRules(root);
  const odd = by === 'class' && rules.find(({ name }) => !isClassName(name));
  if (odd) throw new InputError(`"${odd.name}" cannot be a class. Use letters, digits and "-".`);
  const keys = new Set(
    rules.flatMap(({ name, aliases = [] }) => [name, ...aliases].map(normalize)),
  );
  return { by, root, rules, names: (name) => keys.has(normalize(name)) };
}

// Only our own specs are remembered, because a caller may change theirs between two calls.
const compiledOnce = memoize(compileTemplate);

export function builtInTemplate(name: BuiltInTemplate): Template {
  return compiledOnce(BUILT_IN[name]);
}
