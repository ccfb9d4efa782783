// The `schema` option of stdlib's remark-lint-expected-html-sections.
import { library } from '../base/lazy.js';
import type { SectionSpec } from '../sections/templates/spec.js';
import type { Config } from './config.js';
import { buildObjectSchema } from './schema.js';
import { at, check } from './validate.js';

/** By parent; `root` is the document. */
export type SectionSchema = Record<string, { required?: string[]; optional?: string[] }>;

function buildSections(
  schema: SectionSchema,
  parents: readonly string[],
  others: string[] = [],
): SectionSpec[] {
  const { required = [], optional = [] } = schema[parents.at(-1) ?? ''] ?? {};
  return [...new Set([...required, ...optional, ...others])].map((name) => ({
    name,
    required: required.includes(name),
    children: parents.includes(name) ? [] : buildSections(schema, [...parents, name]),
  }));
}

/** Such a schema says what must be present, and nothing of order or of what may not be. */
export function withSchema(config: Config, schema: SectionSchema): Config {
  const v = library('valibot');
  const names = v.array(v.string());
  at('options: schema', () => {
    check(v.record(v.string(), buildObjectSchema({ required: names, optional: names })), schema);
  });
  const parents = Object.keys(schema).filter((name) => name !== 'root');
  return {
    ...config,
    template: { by: 'class', sections: buildSections(schema, ['root'], parents) },
    transforms: { ...config.transforms, 'nest-sections': false, 'order-sections': false },
  };
}
