import { resolveRealPath } from './base/files/paths.js';
import type { Config } from './config/config.js';
import { optionsLayer } from './config/lookup.js';
import { settingsUnder } from './config/settings.js';
import type { FixResult } from './findings.js';
import { repair } from './repair.js';

export type { TransformId } from '../transforms/index.js';
export type { Config } from './config/config.js';
export type { Finding, FixResult, TextEdit } from './findings.js';
export type { SectionSpec, TemplateSpec } from './sections/templates/spec.js';

export interface FixOptions extends Config {
  /** Where the text lives. Includes, snippets, `ignore` and `overrides` go by it. */
  filepath?: string;
}

/**
 * Repairs one document. It writes nothing and looks up no config file.
 * A fault in the text is a finding; only a mistake in the options throws.
 */
export function fix(text: string, options: FixOptions = {}): FixResult {
  const { filepath, ...config } = options;
  // Callers in JavaScript easily pass the Buffer that readFileSync gave them.
  if (typeof text !== 'string') throw new TypeError('fix() takes the document as a string.');
  const path = filepath === undefined ? undefined : resolveRealPath(filepath);
  const settings = settingsUnder([optionsLayer(config)], path);
  if (!settings) return { output: text, changed: false, findings: [] };
  const { output, changed, findings } = repair(text, { settings, path, attachesEdits: true });
  return { output, changed, findings };
}
