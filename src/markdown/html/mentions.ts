// Tells tags that are mentioned in prose from tags that are markup.
import { memoize } from '../../base/lazy.js';
import { spanAt, type Span } from '../../base/text/span.js';
import { CHILDREN_OF } from '../blocks/element-kinds.js';
import { parseAttributes } from '../blocks/html.js';
import {
  derive,
  getLeafBlocks,
  isCode,
  type Block,
  type Markup,
  type Outline,
} from '../blocks/outline.js';
import { getInlines } from '../inlines/content.js';
import { getTemplateBlocks } from '../regions/template-blocks.js';

/** `<s>` starts a language model's prompt far more often than it strikes text through. */
const TOKEN = 's';
const FLAGS = /^(?:open|closed|markdown|controls|autoplay|loop|muted|hidden|border|reversed)$/;

const MAX_SENTENCE_LENGTH = 200;

/** `the element <div id="a">.`, `a <div id="a"> tag`, and a second such tag in that sentence. */
function isCalledTag(text: string, { start, end, name }: Markup): boolean {
  const before = text.slice(Math.max(0, start - MAX_SENTENCE_LENGTH), start);
  const around = `${before.slice(-10)}<>${text.slice(end, end + 10)}`;
  const earlier = /<(\w+)[^<>]*> (?:element|tag)\b(?:[^<>.\n]|\.\S)* $/.exec(before)?.[1];
  if (/\b(?:element|tag)s? (?:like|such as) $/.test(before)) return true;
  return earlier === name || /\b(?:element|tag) <>[\s.,]|\w <> (?:element|tag)\b/.test(around);
}

/** Whether an unpaired tag reads as words: `List<B>`, `the <div> element`, `<table name>`. */
export function readsAsProse(text: string, tag: Markup): boolean {
  const before = text.slice(Math.max(0, tag.start - 3), tag.start);
  if (before.endsWith('{{') || tag.name === TOKEN) return true;
  // It starts a code span whose other backtick is lost.
  if (/(?:^|\s)`$/.test(before) && tag.host.kind !== 'html') return true;
  // A heading that is one tag and no words names that tag.
  const isTitle = tag.host.kind === 'heading' && tag.end === tag.host.end && before.endsWith('# ');
  if (isTitle && tag.name !== 'a') return true;

  if (tag.kind === 'open' && isCalledTag(text, tag)) return true;
  const after = text.slice(tag.end, tag.end + 2);
  // As in `two <div>s`, it has a plural.
  if (tag.kind === 'open' && /\p{Ll} $/u.test(before) && /^s(?:$|[\s.,])/.test(after)) return true;
  // Nobody starts a box between two words of a sentence.
  const isBetweenWords = /(?:\p{Ll} |\p{Lo})$/u.test(before) && /^(?: \p{Ll}|\p{Lo})/u.test(after);
  if (/^(?:div|pre)$/.test(tag.name) && tag.host.kind !== 'html' && isBetweenWords) return true;
  const attributes = parseAttributes(text, tag);
  if (attributes.some(({ value }) => value)) return false;
  // It is quoted, alone or as the last part of a path.
  if (/["'“‘(/]$/.test(before) && /^["'”’)]/.test(after)) return true;

  // It is a part of a name, or the last word of a quotation.
  const isInName = /\w_$/.test(before) && after.startsWith('_');
  const endsQuotation = before.endsWith(' ') && /^["”][.,]/.test(after);
  if (tag.kind === 'open' && (isInName || endsQuotation)) return true;

  // It is the term that its item explains.
  if (tag.kind === 'open' && /[-*] $/.test(before) && after === ': ') return true;

  const isInSentence = /[\p{L}\p{N},:] $/u.test(before);
  const isInText = tag.host.kind !== 'html';
  // In `example.</span>com`, the tag keeps the name from becoming a link.
  const breaksAutolink = tag.name === 'span' && /\w[.@]$/.test(before) && /^[a-z]/.test(after);
  if (tag.kind === 'close') return isInText && (isInSentence || breaksAutolink);
  if (attributes.some(({ name }) => !FLAGS.test(name))) return true;
  if (tag.name === 'a') return true;
  // In `id.<span>id`, the tag keeps the words from becoming a link.
  if (tag.name === 'span' && /\S$/.test(before) && /^\S/.test(after) && isInText) return true;
  const next = /^\s*<([a-z]+)/.exec(text.slice(tag.end, tag.end + 20))?.[1] ?? '';
  if (CHILDREN_OF.get(tag.name)?.has(next)) return false;
  const standsApart = /^(?:$|\s|[.,;:!?)\]>|/=](?:$|[\s.,<>\]]))/.test(after);
  // A wrapped sentence may bring a tag to the start of a line, where it starts an HTML block.
  const isWrapped = /\p{Ll}{2}\n$/u.test(before) && tag.start === tag.host.start;
  if (!isInText) return (isInSentence || isWrapped) && /^ \p{Ll}/u.test(after);
  const isLowerCase = text.startsWith(tag.name, tag.start + 1);
  const followsMarkup = tag.start === tag.host.start || /> ?$/.test(before);
  return !isLowerCase || (standsApart && !followsMarkup);
}

const getCodeSpans = derive((outline: Outline) =>
  memoize((block: Block): Span[] =>
    getInlines(outline, block).filter(({ kind }) => kind === 'code'),
  ),
);

/** The block in which the offset is plain text: not in code, a tag, a comment or after a backslash. */
export function findTextBlock(outline: Outline, at: number): Block | undefined {
  const block = spanAt(getLeafBlocks(outline), at);
  if (!block || isCode(block) || block.kind === 'definition') return undefined;
  const markup = spanAt(outline.markup, at);
  if (markup && markup.kind !== 'unfinished') return undefined;
  if (spanAt(getTemplateBlocks(outline), at)?.isCode) return undefined;
  if (block.kind === 'html') {
    return /^<(?:script|style|!--)/i.test(outline.text.slice(block.start, block.start + 7))
      ? undefined
      : block;
  }
  const isQuoted = outline.text[at - 1] === '\\' || spanAt(getCodeSpans(outline)(block), at);
  return isQuoted ? undefined : block;
}
