const OPENING_DELIMITER = /^(---|\+\+\+)[ \t]*\n/;
const KEY = /^(?:"[^"]*"|'[^']*'|[^\s#<`[{|>*!"'-][^:]*?)[ \t]*:(?:\s|$)/;
/** Below a key: a list entry, an indented line, or the end of brackets or quotes. */
const CONTINUATION = /^(?:[\s\]}"']|-(?: |$))/;

/** A rule on the first line and another further down enclose no mapping. */
function isYamlMapping(source: string): boolean {
  const lines = source.split('\n').filter((line) => !/^\s*(?:#|$)/.test(line));
  // Jekyll asks for front matter even where it is empty, but a heading is no comment.
  if (lines.length === 0) return !source.includes('\n\n');
  return (
    KEY.test(lines[0]?.trim() ?? '') &&
    lines.every((line) => KEY.test(line) || CONTINUATION.test(line))
  );
}

/** Where YAML or TOML front matter ends, or 0. */
export function frontMatterEnd(text: string): number {
  const [opener, delimiter] = OPENING_DELIMITER.exec(text) ?? [];
  if (!opener || !delimiter) return 0;
  const isYaml = delimiter === '---';
  const closer = (isYaml ? /\n---[ \t]*(?:\n|$)/ : /\n\+\+\+[ \t]*(?:\n|$)/).exec(text);
  if (!closer || (isYaml && !isYamlMapping(text.slice(opener.length - 1, closer.index + 1)))) {
    return 0;
  }
  return closer.index + 1 + delimiter.length;
}
