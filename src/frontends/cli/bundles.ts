import { loadFromBundle } from '../../base/lazy.js';

/**
 * The libraries that the command has in files of its own, by the name of each file. Loading their
 * many modules one by one would take longer than a repair, and an install need not fetch them.
 */
export const BUNDLES = {
  remark: ['remark', 'remark-gfm', 'unist-util-visit-parents'],
  parse5: ['parse5'],
  text: ['github-slugger', 'fastest-levenshtein', 'html-tag-names', 'micromark-util-decode-string'],
  html: ['rehype-raw', 'rehype-sanitize', 'rehype-stringify', 'remark-rehype'],
  lsp: ['vscode-languageserver/node', 'vscode-languageserver-textdocument'],
} as const;

export function useBundles(): void {
  for (const [name, libraries] of Object.entries(BUNDLES)) {
    loadFromBundle(`./cli-${name}.cjs`, libraries);
  }
}
