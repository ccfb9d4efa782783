// Guesses a file's renderer from what its project shows. A site's config is read, and never run.
import { dirname, join, resolve } from 'node:path';

import { confinedPath } from '../base/files/confined.js';
import { findGitFolder } from '../base/files/ignore-files.js';
import { isInside, isReadme, pathFrom } from '../base/files/paths.js';
import { readText } from '../base/files/read.js';
import { frontMatterEnd } from '../markdown/blocks/front-matter.js';
import type { Outline } from '../markdown/blocks/outline.js';
import { getRenderer, RENDERER_NAMES, type Renderer, type RendererName } from './renderers.js';

const LANGUAGE_ABOVE_DOCS = /(?<![^/])[a-z]{2}(?:-\w{2,4})?(?=\/docs\/)/;

/** The names in a folder. */
export type Lister = (folder: string) => readonly string[];

/** Another tool's file is only a hint, so one that cannot be read counts as empty. */
export function readToolFile(root: string, path: string): string {
  try {
    return readText(confinedPath(root, path));
  } catch {
    return '';
  }
}

/** The text of a config file, or of the `config.*` in a config folder. */
function readSiteConfig(root: string, path: string, listNames: Lister): string {
  const inner = listNames(path).find((name) => name.startsWith('config.'));
  return readToolFile(root, inner ? join(path, inner) : path);
}

/** The folders that may be the root of the file's site, nearest first. */
function listSiteRoots(root: string, path: string): string[] {
  const folders: string[] = [];
  for (let folder = dirname(path); isInside(root, folder); folder = dirname(folder)) {
    folders.push(folder, join(folder, 'website'));
    if (folder === dirname(folder)) break;
  }
  return folders;
}

function findSite(
  root: string,
  path: string,
  text: string,
  listNames: Lister,
): RendererName | undefined {
  const hasFrontMatter = frontMatterEnd(text) > 0;
  for (const folder of listSiteRoots(root, path)) {
    const names = listNames(folder);
    const found = RENDERER_NAMES.find((name) => {
      const { config, folders = [], folderSetting, rendersReadmes, syntax } = getRenderer(name);
      const file = names.find((candidate) => config?.test(candidate));
      if (!file) return false;
      if (isInside(folder, path) && (hasFrontMatter || syntax?.test(text))) return true;
      if (isReadme(path) && (!rendersReadmes || dirname(path) === root)) return false;
      const own = folderSetting?.exec(readSiteConfig(root, join(folder, file), listNames))?.[1];
      return (own ? [own] : folders).some((pages) => isInside(resolve(folder, pages), path));
    });
    if (found) return found;
  }
  return undefined;
}

/** A translation in `zh/docs` is built with the config that lies beside `en/docs`. */
function findSiteOfOriginal(
  root: string,
  relativePath: string,
  text: string,
  listNames: Lister,
): RendererName | undefined {
  const original = relativePath.replace(LANGUAGE_ABOVE_DOCS, 'en');
  return original === relativePath
    ? undefined
    : findSite(root, join(root, original), text, listNames);
}

function readOriginHost(root: string): string {
  try {
    const config = readText(join(findGitFolder(root), 'config'));
    const address = /^\[remote "origin"\][^[]*?\burl *= *(\S+)/m.exec(config)?.[1] ?? '';
    return /^(?:[\w+]+:\/\/)?(?:[^/]*@)?([\w.-]+)/.exec(address)?.[1] ?? '';
  } catch {
    return '';
  }
}

/** A mirror has the other host's settings too, so `origin` counts first. */
function findForge(root: string, listNames: Lister): RendererName {
  const names = listNames(root);
  const host = names.includes('.git') ? readOriginHost(root) : '';
  return (
    RENDERER_NAMES.find((name) => getRenderer(name).host?.test(host)) ??
    RENDERER_NAMES.find((name) => names.includes(getRenderer(name).settingsFolder ?? '')) ??
    'github'
  );
}

/** `path` is the document's real path, and `root` that of its project. */
export function detectRenderer(
  root: string,
  path: string,
  outline: Outline,
  listNames: Lister,
): RendererName {
  const { text } = outline;
  const [relativePath, frontMatter] = [pathFrom(root, path), text.slice(0, frontMatterEnd(text))];
  // With no site around it, a README is read on its repository's host, whatever it holds.
  const findBy = (test: (renderer: Renderer) => boolean | undefined): RendererName | undefined =>
    isReadme(path) ? undefined : RENDERER_NAMES.find((name) => test(getRenderer(name)));
  return (
    RENDERER_NAMES.find((name) => getRenderer(name).isInput?.(outline, relativePath)) ??
    findBy((renderer) => renderer.path?.test(relativePath)) ??
    findBy((renderer) => renderer.commands?.test(text)) ??
    findSite(root, path, text, listNames) ??
    findSiteOfOriginal(root, relativePath, text, listNames) ??
    findBy(
      (renderer) =>
        renderer.frontMatter?.test(frontMatter) === true ||
        renderer.text?.test(text) === true ||
        renderer.hasOwnSyntax?.(outline),
    ) ??
    findForge(root, listNames)
  );
}
