// The one description of valid config. It validates, and the JSON Schema is made from it.
import type { GenericSchema, ObjectEntries } from 'valibot';

import type { OptionKind, ReadmeTransform } from '../../transforms/context.js';
import { transforms } from '../../transforms/index.js';
import { library } from '../base/lazy.js';
import { suggestion } from '../base/spelling.js';
import { BUILT_IN } from '../sections/templates/built-in.js';
import { RENDERER_NAMES } from './renderers.js';

export interface Schemas {
  config: GenericSchema;
  template: GenericSchema;
  section: GenericSchema;
}

export function buildObjectSchema(
  optional: Record<string, GenericSchema>,
  required: ObjectEntries = {},
): GenericSchema {
  const v = library('valibot');
  const optionals = Object.entries(optional).map(
    ([key, schema]) => [key, v.optional(schema)] as const,
  );
  const entries = { ...required, ...Object.fromEntries(optionals) };
  return v.strictObject(entries, ({ expected, received, input }) => {
    if (expected === 'never') {
      return `unknown key. ${suggestion(String(input), Object.keys(entries))}`;
    }
    return expected === 'Object' ? `expected an object, not ${received}.` : 'this key is required.';
  });
}

function oneOf(...words: string[]): GenericSchema {
  return library('valibot').picklist(
    words,
    ({ input, received }) => `${received} is not valid. ${suggestion(String(input), words)}`,
  );
}

function templateSchemas(): Omit<Schemas, 'config'> {
  const v = library('valibot');
  const name = v.pipe(v.string(), v.regex(/\S/, 'expected a name, not empty text.'));
  const section: GenericSchema = v.union([
    name,
    buildObjectSchema(
      {
        aliases: v.array(name),
        required: v.boolean(),
        requiredFromLines: v.pipe(v.number(), v.integer(), v.minValue(1)),
        heading: name,
        ruleInside: v.boolean(),
        alsoInSlot: v.boolean(),
        companions: v.array(name),
        children: v.array(v.lazy(() => section)),
        before: name,
        after: name,
      },
      { name },
    ),
  ]);
  const builtIn = oneOf(...Object.keys(BUILT_IN));
  const by = oneOf('class', 'heading');
  const template = buildObjectSchema({
    by,
    extend: builtIn,
    extends: builtIn,
    sections: v.array(section),
  });
  return { template, section };
}

function optionSchema(kind: OptionKind): GenericSchema {
  const v = library('valibot');
  if (typeof kind !== 'string') return oneOf(...kind);
  return {
    boolean: v.boolean(),
    path: v.string(),
    depth: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(6)),
    names: v.array(v.string()),
  }[kind];
}

function transformSchema({ options }: ReadmeTransform): GenericSchema {
  const v = library('valibot');
  const levels = [v.boolean(), v.literal('warn')];
  if (!options) return v.union(levels);
  const kinds = Object.entries<OptionKind>(options.schema);
  const schemas = kinds.map(([name, kind]) => [name, optionSchema(kind)] as const);
  return v.union([...levels, buildObjectSchema(Object.fromEntries(schemas))]);
}

let built: Schemas | undefined;

/** Built on first use, because a run with no config needs none. */
export function schemas(): Schemas {
  if (built) return built;
  const v = library('valibot');
  const { template, section } = templateSchemas();
  const repair = {
    template: v.union([v.string(), template]),
    transforms: buildObjectSchema(
      Object.fromEntries(transforms.map((transform) => [transform.id, transformSchema(transform)])),
    ),
    scaffold: v.boolean(),
    renderer: oneOf('auto', ...RENDERER_NAMES),
    rootDir: v.string(),
  };
  const glob = v.pipe(v.string(), v.regex(/[^!]/, 'expected a pattern, not empty text.'));
  const config = buildObjectSchema({
    $schema: v.string(),
    ...repair,
    files: v.array(glob),
    ignore: v.array(glob),
    overrides: v.array(buildObjectSchema(repair, { files: v.union([glob, v.array(glob)]) })),
  });
  built = { config, template, section };
  return built;
}
