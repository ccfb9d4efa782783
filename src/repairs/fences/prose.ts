// Scores one line as prose or as code.
import { clamp } from '../../base/collections.js';
import { memoizeRecent } from '../../base/lazy.js';
import { FENCE_LIKE, HEADING_WITH_TEXT, LIST_MARKER } from '../../markdown/blocks/line-syntax.js';
import { maskCodeSpans } from '../../markdown/inlines/parse.js';
import { LINE_COST } from './costs.js';
import type { LanguageProfile } from './languages.js';

type Patterns = Partial<Record<keyof typeof LINE_COST, RegExp>>;

const MAX_SCORED_LENGTH = 400;
const COMMENT = /^(?:\/\/|\/\*|--\s|;;|%|\*\/|#(?![# ]))/;
/** Its comment may be a whole sentence. */
const COMMAND_WITH_COMMENT = /^[a-z.][\w./-]*(?: \S+){0,6} +# \S/;
const UNSPACED_HEADING = /^#{2,6}\p{Lu}\p{Ll}/u;
const STRUCTURAL_TAG = /^<\/?(?:details|summary|section)/;
const README_TAG =
  /^(?:<\/?(?:details|summary|br|p|div|h[1-6]|table|t[dr]|img|a|b|section|center|hr|sub|picture|pre|ul|li)\b|<!--)/i;

const MARKDOWN_PATTERNS: Patterns = {
  link: /\[[^[\]]*\]\((?:https?:|[#./]|[\w-]+[./]|[A-Z]{4,}\))|\p{L}\]\[[\w -]+\]/u,
  definitionOrImage: /^\[[^\]]+\]: +\S+|^\[?!\[[^\]]*\]\(/,
  emphasis: /(?:^|\s)\*\*[\p{L}`[][^*]*\*\*|^_\p{L}[^_]+ [^_]+_$/u,
  codeSpan: /(?:^|\p{L}[,:]? |[^\p{ASCII}])`[^`]+`(?:[ ,.:;]|$|[^\p{ASCII}])/u,
  labelledUrl: /^\p{Lu}[\p{Ll} ]+: +<?https?:/u,
  fence: FENCE_LIKE,
  tableDelimiter: /^\|? *:?-{3,}:? *\|/,
  container: /^:{3,} ?(?:[a-z]|$)/,
  thematicBreak: /^(?:-{3,}|\* \* \*|\*{3}|={3,})$/,
  quote: /^> +(?:\[!|\*\*|\p{Lu}\p{Ll}+:? )/u,
};

const CODE_PATTERNS: Patterns = {
  prompt: /^(?:\$|>>>|PS>|❯|[a-z]\w+>) |^\$\w/,
  bracketOrSemicolon: /[;{}([\\]$|^[)\]}]/,
  operator: /\s(?:=|:=|=>|->|&&|\|\||==)\s|\w=["'\w$]|::/,
  flag: /(?:^|\s)--?[a-z][\w-]*/,
  call: /\w\([^()]*\)|\w\($/,
  key: /^"[^"]+":|^[a-z_][\w.-]*:(?: \S+)?$/,
  // A Chinese, Japanese or Korean word outside quotes and comments makes it a sentence.
  command: /^(?![^#/"']* \p{Lo})[a-z./~@][\w./~@-]*(?: \S+){0,5}(?<![.:])$/u,
  fileTree: /[│├└─]/,
};

function scorePatterns(patterns: Patterns, line: string): number {
  let sum = 0;
  let name: keyof Patterns;
  for (name in patterns) if (patterns[name]?.test(line)) sum += LINE_COST[name];
  return sum;
}

/** Whether a line that reads as prose also has syntax that a comment or help text hardly has. */
export function hasMarkdownSyntax(source: string, language: LanguageProfile): boolean {
  const line = source.trim().slice(0, MAX_SCORED_LENGTH);
  if (HEADING_WITH_TEXT.test(line)) return line.startsWith('##') || !language.mayHaveHashComments;
  if (STRUCTURAL_TAG.test(line)) return !language.hasTags;
  const { link, definitionOrImage, emphasis, codeSpan } = MARKDOWN_PATTERNS;
  return [link, definitionOrImage, emphasis, codeSpan].some((pattern) => pattern?.test(line));
}

/** A loop or a branch of Python reads much as the end of a sentence does. */
export function opensPythonBlock(source: string): boolean {
  return /^(?:for \w+(?:, \w+)* in|if|elif|while|with|def|class) .*:$|^(?:else|try):$/.test(source);
}

function scoreEnding(line: string): number {
  if (/:[*_]*$/.test(line)) return LINE_COST.finalColon;
  return /\p{L}[.?!]$/u.test(line) ? LINE_COST.finalStop : 0;
}

function scoreSentence(line: string): number {
  if (/^\P{ASCII}/u.test(line) && /\p{Lo}{2}/u.test(line)) return LINE_COST.caselessSentence;
  const words = line.match(/(?<=^|\s)[\p{L}'’]{2,}[,.:]?(?=\s|$)/gu)?.length ?? 0;
  const isMostlyWords = words * 3 >= line.split(/\s+/).length * 2;
  const isCapitalised = /^[*_"(]*\p{Lu}(?:\p{Ll}|\s)/u.test(line);
  if (isCapitalised) {
    if (!isMostlyWords) return scoreEnding(line) / 2;
    return Math.min(words * LINE_COST.word, LINE_COST.sentence) + scoreEnding(line);
  }
  if (!isMostlyWords) return 0;
  if (/^(?:or|and|then)\b.*$|^\p{L}+ .*:$/u.test(line)) return LINE_COST.continuedSentence;
  return words > 6 ? LINE_COST.lowerCaseSentence : 0;
}

function scoreHeading(line: string, isAboveBlank: boolean, language: LanguageProfile): number {
  if (!language.mayHaveHashComments) return LINE_COST.heading;
  if (line.startsWith('##')) return isAboveBlank ? LINE_COST.heading : LINE_COST.tightSubheading;
  if (/^#(?: \S+){10}/.test(line)) return LINE_COST.sentenceComment;
  if (isAboveBlank && /^# \P{Ll}/u.test(line)) return LINE_COST.titleOrComment;
  return LINE_COST.hashComment;
}

function scoreTag(line: string, { hasTags, proseWeight }: LanguageProfile): number {
  const isStructural = STRUCTURAL_TAG.test(line);
  if (hasTags) return isStructural ? LINE_COST.structuralTagInMarkup : LINE_COST.tagInMarkup;
  return (isStructural ? LINE_COST.structuralTag : LINE_COST.tag) * proseWeight;
}

/** The search scores a line for each opener that may hold it, and again in each pass. */
const scoreSigns = memoizeRecent((content) => {
  // Code spans and URLs hold any character, and are ordinary in prose.
  const bare = maskCodeSpans(content, 'Code').replace(/\]\([^()]*\)|https?:\S+/g, 'Code');
  return {
    ofProse: scorePatterns(MARKDOWN_PATTERNS, content) + scoreSentence(content),
    ofCode: scorePatterns(CODE_PATTERNS, bare),
  };
});

/** What it costs to take the line as code: above zero if it reads as prose. */
export function scoreLine(
  source: string,
  isAboveBlank: boolean,
  language: LanguageProfile,
): number {
  const line = source.trim().slice(0, MAX_SCORED_LENGTH);
  if (HEADING_WITH_TEXT.test(line) || UNSPACED_HEADING.test(line)) {
    return scoreHeading(line, isAboveBlank, language) * language.proseWeight;
  }
  if (/^\W*(?:or|and|then)\W*$/i.test(line)) return LINE_COST.conjunction;
  if (COMMENT.test(line)) return LINE_COST.comment;
  if (README_TAG.test(line)) return scoreTag(line, language);

  if (COMMAND_WITH_COMMENT.test(line) || opensPythonBlock(line)) return LINE_COST.command;

  const content = line.replace(LIST_MARKER, '');
  const isListItem = content !== line && !language.hasBullets;
  const signs = scoreSigns(content);
  const prose = (isListItem ? LINE_COST.bullet : 0) + signs.ofProse;
  const code = signs.ofCode + (prose === 0 ? LINE_COST.noProse : 0);
  const least = isListItem ? LINE_COST.listItem : LINE_COST.least;
  return clamp(prose * language.proseWeight + code, least, LINE_COST.most);
}
