// The config as people write it. These types are public.
import type { TemplateSpec } from '../templates/spec.js';

export const TRANSFORM_IDS = [
  'includes',
  'snippets',
  'close-sections',
  'closing-comments',
  'close-tags',
  'nest-sections',
  'order-sections',
  'required-sections',
  'sort-definitions',
] as const;

export type TransformId = (typeof TRANSFORM_IDS)[number];

export interface IncludesOptions {
  /** Paths are relative to this folder, not to the document. */
  dir?: string;
  /** The project root for this transform. */
  rootDir?: string;
}

export interface SnippetsOptions {
  /** Paths are relative to this folder, not to the document, and every `file=` is a directive. */
  baseDir?: string;
  /** The project root for this transform, and the meaning of `<rootDir>/`. */
  rootDir?: string;
  /** Say nothing of a missing file, and keep the old code. */
  ignoreMissingFiles?: boolean;
  /** Keep a whole file's last line break as an empty last line. */
  preserveTrailingNewline?: boolean;
  /** Remove common indentation. On by default. */
  removeRedundantIndentations?: boolean;
  /** Accepted from remark-code-import's config. Reads stay inside the root all the same. */
  allowImportingFromOutside?: boolean;
  /** Accepted from remark-code-import's config. It has no effect. */
  async?: boolean;
}

export interface SortDefinitionsOptions {
  algorithm?: 'alphanumeric-first' | 'numeric-first';
  placement?: 'end' | 'in-place';
}

export interface TransformOptions {
  includes: IncludesOptions;
  snippets: SnippetsOptions;
  'sort-definitions': SortDefinitionsOptions;
}

/** `false` turns a transform off; `true` or its options turn it on. */
export type TransformsConfig = {
  [Id in TransformId]?:
    boolean | (Id extends keyof TransformOptions ? TransformOptions[Id] : never);
};

export interface RepairConfig {
  /** `auto`, `none`, `stdlib`, `standard-readme`, a file's path, or the template itself. */
  template?: string | TemplateSpec;
  transforms?: TransformsConfig;
  /** Insert required sections that are missing. */
  scaffold?: boolean;
  /** Includes and snippets read nothing outside this folder. */
  rootDir?: string;
}

export interface Override extends RepairConfig {
  files: string | string[];
}

export interface Config extends RepairConfig {
  $schema?: string;
  ignore?: string[];
  /** Later ones win. */
  overrides?: Override[];
}
