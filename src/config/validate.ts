import type { BaseIssue, GenericSchema } from 'valibot';

import { describeError } from '../base/errors.js';
import { library } from '../base/lazy.js';
import type { TemplateSpec } from '../sections/templates/spec.js';
import type { Config } from './config.js';
import { schemas } from './schema.js';

/** A mistake in config or in a template. Its message names the file, the key and the cause. */
class ConfigError extends Error {
  override name = 'ConfigError';
}

/** Runs the step, and puts the place in front of any error's cause. */
export function at<Value>(place: string, step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    throw new ConfigError(`${place}: ${describeError(error)}`, { cause: error });
  }
}

/** A union fails in every branch. The branch of the right type knows what is really wrong. */
function describe(issue: BaseIssue<unknown>, outerKey: string): string {
  const steps = (issue.path ?? []).map(({ key }) =>
    typeof key === 'number' ? `[${key}]` : `.${String(key)}`,
  );
  const key = outerKey + steps.join('');
  const inner = issue.issues?.find(({ path, kind }) => path ?? kind === 'validation');
  if (inner) return describe(inner, key);
  const message = issue.message.startsWith('Invalid')
    ? `expected ${issue.expected ?? 'a whole number'}, not ${issue.received}.`
    : issue.message;
  return key ? `${key.replace(/^\./, '')}: ${message}` : message;
}

export function check(schema: GenericSchema, value: unknown): void {
  if (Array.isArray(value)) throw new ConfigError('expected an object, not a list.');
  const [issue] = library('valibot').safeParse(schema, value).issues ?? [];
  if (issue) throw new ConfigError(describe(issue, ''));
}

export function validConfig(value: unknown): Config {
  check(schemas().config, value);
  return value as Config;
}

export function validTemplate(value: unknown): TemplateSpec {
  check(schemas().template, value);
  return value as TemplateSpec;
}
