// The config as people write it. These types are public.
import type { ListedTransform } from '../../transforms/index.js';
import type { TemplateSpec } from '../sections/templates/spec.js';
import type { RendererName } from './renderers.js';

type OptionsOf<Listed extends ListedTransform> = NonNullable<Listed['options']>['defaults'];

/** `false` turns a transform off; `true` or its options turn it on; with `warn` it only reports. */
export type TransformsConfig = {
  [Listed in ListedTransform as Listed['id']]?:
    boolean | 'warn' | (keyof OptionsOf<Listed> extends never ? never : OptionsOf<Listed>);
};

export interface RepairConfig {
  /** `auto`, `none`, `stdlib`, `standard-readme`, a file's path, or the template itself. */
  template?: string | TemplateSpec;
  transforms?: TransformsConfig;
  /** Insert required sections that are missing. */
  scaffold?: boolean;
  /** The program that renders the document. By default, `auto` guesses it from the project. */
  renderer?: RendererName | 'auto';
  /** Includes and snippets read nothing outside this folder. */
  rootDir?: string;
}

export interface Override extends RepairConfig {
  files: string | string[];
}

export interface Config extends RepairConfig {
  $schema?: string;
  /** Markdown files that folder walks and the Prettier plugin take in beside READMEs. */
  files?: string[];
  ignore?: string[];
  /** Later ones win. */
  overrides?: Override[];
}
