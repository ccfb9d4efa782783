import { resolve } from 'node:path';

import { InputError } from '../base/errors.js';
import { isMarkdown } from '../base/files/paths.js';
import { readText } from '../base/files/read.js';
import { suggestion } from '../base/spelling.js';
import { BUILT_IN, isBuiltIn } from '../sections/templates/built-in.js';
import type { TemplateSpec } from '../sections/templates/spec.js';
import {
  builtInTemplate,
  compileTemplate,
  type TemplateChoice,
} from '../sections/templates/template.js';
import { readDataFile } from './data-files.js';
import { readSample, templateOfSample } from './samples.js';
import { at, validTemplate } from './validate.js';

function readTemplate(path: string): TemplateSpec {
  if (isMarkdown(path)) return templateOfSample(readSample(readText(path)));
  return validTemplate(readDataFile(path));
}

/** The template that a config value stands for. A path is relative to `folder`. */
export function loadTemplate(value: string | TemplateSpec, folder: string): TemplateChoice {
  if (typeof value !== 'string') return compileTemplate(value);
  if (value === 'auto' || value === 'none') return value;
  if (isBuiltIn(value)) return builtInTemplate(value);
  if (!/\.(?:json|ya?ml)$/i.test(value) && !isMarkdown(value)) {
    const hint = suggestion(value, ['auto', 'none', ...Object.keys(BUILT_IN)]);
    throw new InputError(
      `"${value}" is no built-in template, nor a .json, .yaml or .md file. ${hint}`,
    );
  }
  return at(value, () => compileTemplate(readTemplate(resolve(folder, value))));
}
