const OPENING_FENCE = /^(---|\+\+\+)[ \t]*\n/;

/**
 * Where YAML or TOML front matter ends, or 0. remark-frontmatter is not used: after a first
 * line of `---` that is never closed, it makes remark read lists and quotes as paragraphs.
 */
export function frontMatterEnd(text: string): number {
  const fence = OPENING_FENCE.exec(text)?.[1];
  if (!fence) return 0;
  const closing = (fence === '---' ? /\n---[ \t]*(?:\n|$)/ : /\n\+\+\+[ \t]*(?:\n|$)/).exec(text);
  return closing ? closing.index + 1 + fence.length : 0;
}
