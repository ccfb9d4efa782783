// What a transform is, and what it may know beside the document.
import type { Transform } from '../src/engine/transform.js';
import type { ProjectFiles } from '../src/includes/project-files.js';
import type { SlugRule } from '../src/markdown/links/slugs.js';
import type { TemplateChoice } from '../src/sections/templates/template.js';

/** What an option takes: a kind of value, or one of some words. A path is made absolute. */
export type OptionKind = 'boolean' | 'path' | 'depth' | 'names' | readonly string[];

export type OptionValues = Readonly<Record<string, unknown>>;

/** What config says of one document. All paths in it are absolute. */
export interface Settings {
  template: TemplateChoice;
  /** The ids of the transforms that are on. */
  enabled: readonly string[];
  /** Those of them that only warn, and change nothing. */
  warned: readonly string[];
  scaffold: boolean;
  /** The name of the program that renders the document, or `auto` to guess it. */
  renderer: string;
  rootDir: string | undefined;
  /** By the id of their transform. Read them with `optionsOf`. */
  options: Readonly<Record<string, OptionValues>>;
}

export interface Context extends Settings {
  files: ProjectFiles;
  /** How the site that renders the document makes anchors, if not as GitHub does. */
  slugRule?: SlugRule | undefined;
}

export interface ReadmeTransform<
  Id extends string = string,
  Options extends object = object,
> extends Transform<Context> {
  id: Id;
  isOnByDefault: boolean;
  /** Whether it changes where links lead, which no formatter may do while someone is typing. */
  changesTargets?: true;
  /** The schema is plain data, so that a run with no config loads no validator. */
  options?: { schema: Record<keyof Options, OptionKind>; defaults: Options };
}

export function getOptions<Options extends object>(
  { id }: ReadmeTransform<string, Options>,
  { options }: Settings,
): Options {
  return options[id] as Options;
}

/** The folder that reads stay inside. `own` is the reading transform's option. */
export function projectRoot(context: Context, own: string | undefined): string {
  const { rootDir, options, files } = context;
  const { includes, snippets } = options as Partial<
    Record<string, Partial<Record<string, string>>>
  >;
  const named = own ?? rootDir ?? snippets?.rootDir ?? includes?.rootDir;
  return named ?? files.defaultRoot(includes?.dir ?? snippets?.baseDir);
}
