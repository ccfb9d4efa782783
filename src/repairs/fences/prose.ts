// Weighs whether a line reads as prose or as code.

/** What a language makes ordinary that would else be a sign of Markdown. */
export interface Flavour {
  /** How far signs of prose count. In an example of Markdown they say little. */
  weight: number;
  mayHaveHashComments: boolean;
  hasTags: boolean;
  hasBullets: boolean;
}

const names = (list: string): Set<string> => new Set(list.split(' '));
const MARKDOWN = names('md markdown mdx mkd gfm');
const PLAIN_TEXT = names('text txt plain plaintext rst adoc asciidoc none');
const TAGGED = names('html htm xml svg jsx tsx vue svelte astro php erb jinja liquid xaml');
const BULLETED = names('yaml yml diff patch');
const SLASH_COMMENTED = names(
  'c cpp c++ cs csharp css dart go groovy java javascript js json json5 jsonc jsx kotlin lua rs rust scala scss sql swift ts tsx typescript html xml',
);
const OTHER = names(
  'bash sh shell zsh fish console terminal cmd bat powershell ps1 python python3 py ruby rb perl r elixir haskell toml ini conf env make makefile cmake docker dockerfile hcl nix graphql http mermaid math tex latex vim',
);
const LANGUAGES = [MARKDOWN, PLAIN_TEXT, TAGGED, BULLETED, SLASH_COMMENTED, OTHER];

function languageOf(info: string): string {
  return /[\w+#-]+/.exec(info)?.[0].toLowerCase() ?? '';
}

export function isMarkdownLanguage(info: string): boolean {
  return MARKDOWN.has(languageOf(info));
}

export function isKnownLanguage(word: string): boolean {
  return LANGUAGES.some((languages) => languages.has(word.toLowerCase()));
}

export function flavourOf(info: string): Flavour {
  const language = languageOf(info);
  const isMarkdown = MARKDOWN.has(language);
  return {
    weight: isMarkdown ? 0.3 : PLAIN_TEXT.has(language) ? 0.7 : 1,
    mayHaveHashComments: !isMarkdown && !SLASH_COMMENTED.has(language),
    hasTags: TAGGED.has(language),
    hasBullets: BULLETED.has(language),
  };
}

type Sign = [pattern: RegExp, weight: number];

const LONGEST_WEIGHED = 400;
const BULLET = /^(?:[-+*]|\d{1,3}[.)]) +/;
const COMMENT = /^(?:\/\/|\/\*|--\s|;;|%|\*\/|#(?![# ]))/;
const PAGE_TAG =
  /^(?:<\/?(?:details|summary|br|p|div|h[1-6]|table|t[dr]|img|a|b|section|center|hr|sub|picture|pre|ul|li)\b|<!--)/i;

/** Markdown's own syntax. */
const MARKDOWN_SIGNS: readonly Sign[] = [
  [/\[[^[\]]*\]\((?:https?:|[#./]|[\w-]+[./])|\p{L}\]\[[\w -]+\]/u, 3],
  [/^\[[^\]]+\]: +\S+|^\[?!\[[^\]]*\]\(/, 4],
  [/(?:^|\s)\*\*[\p{L}`[][^*]*\*\*|^_\p{L}[^_]+ [^_]+_$/u, 3],
  [/(?:^|\p{L}[,:]? |[^\p{ASCII}])`[^`]+`(?:[ ,.:;]|$|[^\p{ASCII}])/u, 2],
  [/^\p{Lu}[\p{Ll} ]+: +<?https?:/u, 2.5],
  [/^(?:```|~~~)/, 4],
  [/^\|? *:?-{3,}:? *\|/, 3],
  [/^(?:-{3,}|\* \* \*|\*{3}|={3,})$/, 2],
  [/^> +(?:\[!|\*\*|\p{Lu}\p{Ll}+:? )/u, 2],
];

const CODE_SIGNS: readonly Sign[] = [
  [/^(?:\$|>>>|PS>|❯) |^\$\w/, 4],
  [/[;{}([\\]$|^[)\]}]/, 3],
  [/\s(?:=|:=|=>|->|&&|\|\||==)\s|\w=["'\w$]|::/, 2],
  [/(?:^|\s)--?[a-z][\w-]*/, 1.5],
  [/\w\([^()]*\)|\w\($/, 1],
  [/^"[^"]+":|^[a-z_][\w.-]*:(?: \S+)?$/, 2.5],
  [/^[a-z./~@][\w./~@-]*(?: \S+){0,5}(?<![.:])$/, 1.5],
  [/[│├└─]/, 3],
];

function weightOf(signs: readonly Sign[], words: string): number {
  return signs.reduce((sum, [pattern, weight]) => sum + (pattern.test(words) ? weight : 0), 0);
}

function sentenceWeight(words: string): number {
  const plain = words.match(/(?<=^|\s)[\p{L}'’]{2,}[,.:]?(?=\s|$)/gu)?.length ?? 0;
  const isMostlyWords = plain * 3 >= words.split(/\s+/).length * 2;
  if (/^\P{ASCII}/u.test(words) && /\p{Lo}{2}/u.test(words)) return 2.5;
  if (!/^[*_"(]*\p{Lu}(?:\p{Ll}|\s)/u.test(words)) {
    if (isMostlyWords && /^(?:or|and|then)\b.*$|^\p{L}+ .*:$/u.test(words)) return 2.5;
    return isMostlyWords && plain > 6 ? 1.5 : 0;
  }
  const ending = /:[*_]*$/.test(words) ? 2 : /\p{L}[.?!]$/u.test(words) ? 1 : 0;
  return isMostlyWords ? Math.min(plain * 0.4, 2) + ending : ending / 2;
}

function headingWeight(words: string, isSpaced: boolean, flavour: Flavour): number {
  if (!flavour.mayHaveHashComments) return 6;
  if (words.startsWith('##')) return isSpaced ? 6 : 2.5;
  return isSpaced && /^# \P{Ll}/u.test(words) ? 1.5 : -1;
}

/** Above zero for prose, below for code. `isSpaced` says that a blank line follows. */
export function proseWeight(source: string, isSpaced: boolean, flavour: Flavour): number {
  const line = source.trim().slice(0, LONGEST_WEIGHED);
  if (/^#{1,6} +\S/.test(line)) return headingWeight(line, isSpaced, flavour) * flavour.weight;
  if (/^\W*(?:or|and|then)\W*$/i.test(line)) return 3;
  if (COMMENT.test(line)) return -2;
  if (PAGE_TAG.test(line)) {
    if (/^<\/?(?:details|summary|section)/.test(line)) {
      return flavour.hasTags ? 1.5 : 4 * flavour.weight;
    }
    return flavour.hasTags ? -1 : 2 * flavour.weight;
  }
  const words = line.replace(BULLET, '');
  const bullet = words !== line && !flavour.hasBullets ? 1.5 : 0;
  const prose = bullet + weightOf(MARKDOWN_SIGNS, words) + sentenceWeight(words);
  // Prose quotes code, and its links hold any sign.
  const bare = words.replace(/`[^`]*`|\]\([^()]*\)|https?:\S+/g, 'Code');
  const code = weightOf(CODE_SIGNS, bare) + (prose === 0 ? 0.5 : 0);
  // A list may name fields and flags, and is prose all the same.
  return Math.max(bullet > 0 ? 0.3 : -4, Math.min(5, prose * flavour.weight - code));
}
