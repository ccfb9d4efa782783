// The manual's entry for each transform, from the docs that come with the package.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

import { describeError, InputError } from '../base/errors.js';

const PAGE = new URL('../docs/transforms.md', import.meta.url);

export function linkToEntry(id: string): string {
  return `${PAGE.href}#${id}`;
}

function readPage(): string {
  try {
    return readFileSync(PAGE, 'utf8');
  } catch (error) {
    throw new InputError(`cannot read the manual ${fileURLToPath(PAGE)}: ${describeError(error)}`);
  }
}

/** As Markdown, without its heading and the paths that its examples come from. */
export function readEntry(id: string): string {
  const entries = readPage()
    .replaceAll('\r', '')
    .split(/^## (?=[a-z-]+\n)/m);
  const entry = entries.find((text) => text.startsWith(`${id}\n`)) ?? '';
  return entry
    .slice(id.length)
    .replace(/^(`{3,}\w+) file=.*/gm, '$1')
    .trim();
}
