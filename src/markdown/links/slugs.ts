// The anchors that other renderers make of a heading, where they differ from GitHub's.

export type SlugRule = (heading: string) => string;

function withoutAccents(words: string): string {
  return words.normalize('NFKD').replace(/[\u0300-\u036F]/g, '');
}

/** VitePress and VuePress part words at any ASCII punctuation, and start no anchor with a digit. */
export const vueSlug: SlugRule = (heading) => {
  const words =
    withoutAccents(heading)
      .toLowerCase()
      .match(/[^\s!-/:-@[-`{-~“”‘’]+/g) ?? [];
  return words.join('-').replace(/^(?=\d)/, '_');
};

/** Python-Markdown keeps only ASCII, and no run of hyphens. */
export const pythonSlug: SlugRule = (heading) =>
  withoutAccents(heading)
    .replace(/[^\w\s-]/g, '')
    .trim()
    .toLowerCase()
    .replace(/[-\s]+/g, '-');

/** Forgejo parts words at anything but a letter, a number or an underscore. */
export const forgejoSlug: SlugRule = (heading) =>
  (heading.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? []).join('-');
