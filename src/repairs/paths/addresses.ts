// From the address of a link to a path in the repository, and back.
import { posix } from 'node:path';

import { isMarkdown } from '../../base/files/paths.js';
import type { WorkTree } from '../../base/files/work-tree.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { decodeEntities } from '../../markdown/inlines/content.js';
import { decodeUrl } from '../../markdown/links/anchors.js';

/** Where a document lies. */
export interface Location {
  tree: WorkTree;
  document: string;
}

export interface RelativeAddress {
  /** The part of the address before its query and fragment. */
  span: Span;
  /** That part, decoded. */
  typed: string;
  /** What it names, from the root. It starts with `..` if it leads out of the repository. */
  path: string;
}

const NO_PATH = /^\s*(?:[a-z][a-z\d+.-]*:(?!\d+$)|\/\/|[#?]|$)/i;
const PLACEHOLDER =
  /[{}<>$*|`]|:\/\/|%[A-Z_]{3,}%|^@\w+(?:@|$)|^(?:[A-Z]+[-_])*(?:LINK|URL|TODO)$|\.\.\.|…|^:|^~/;

export function parseRelativeAddress(
  text: string,
  url: Span,
  document: string,
): RelativeAddress | undefined {
  const address = sliceSpan(text, url);
  if (NO_PATH.test(address) || PLACEHOLDER.test(address)) return undefined;
  const [source = ''] = address.split(/[#?]/, 1);
  const isInTag = /["'=]/.test(text.charAt(url.start - 1));
  const unescaped = isInTag ? source : source.replace(/\\([_()[\]&!+-])/g, '$1');
  const typed = decodeUrl(decodeEntities(unescaped)).trim();
  return {
    span: { start: url.start, end: url.start + source.length },
    typed,
    path: resolvePath(typed, document),
  };
}

export function resolvePath(typed: string, document: string): string {
  return posix
    .join(typed.startsWith('/') ? '.' : posix.dirname(document), typed)
    .replace(/(?<=.)\/$/, '');
}

export function isInTree(tree: WorkTree, path: string): boolean {
  return !path.startsWith('..') && tree.has(path);
}

export function listFoldersAbove(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === '.' ? [folder] : [folder, ...listFoldersAbove(folder)];
}

/** GitHub's `#L15` for an editor's `kite.js:15`. A folder and rendered Markdown have no lines. */
export function findLineFragment(text: string, path: Span): string {
  const [, file = '', line] = /^(.*\.\w+):(\d+)$/.exec(sliceSpan(text, path)) ?? [];
  const hasOwnFragment = /[#?]/.test(text.charAt(path.end));
  return line === undefined || isMarkdown(file) || hasOwnFragment ? '' : `#L${line}`;
}

/** The address of another path, in the manner of the old one. */
export function printAddress(old: string, path: string, document: string): string {
  const relative = posix.relative(`/${posix.dirname(document)}`, `/${path}`);
  // Its slash stood for the document's own folder, so a dot is all that it lacks.
  const lacksDot = posix.normalize(old) === `/${relative}`;
  const hasDot = lacksDot || (/^\.[/\\]/.test(old) && !/^\.\.(?:\/|$)/.test(relative));
  const lead = relative === '' || hasDot ? './' : '';
  const startsAtRoot = !lacksDot && /^\/(?!.*\b(?:blob|tree)\/)/.test(old);
  const address = startsAtRoot ? `/${path}` : lead + relative;
  const unsafe = /%[89a-f][\da-f]/i.test(old) ? /[^\w./@+,~-]/gu : /[\s"'()<>#?%[\]\\&]/g;
  const encoded = address.replace(unsafe, (character) =>
    [...Buffer.from(character)]
      .map((byte) => `%${byte.toString(16).padStart(2, '0').toUpperCase()}`)
      .join(''),
  );
  return old.endsWith('/') && !encoded.endsWith('/') && posix.extname(path) === ''
    ? `${encoded}/`
    : encoded;
}
