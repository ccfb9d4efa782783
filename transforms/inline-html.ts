import { replace } from '../src/base/text/edits.js';
import { matchesIn } from '../src/base/text/lines.js';
import { merged, shiftSpan, sliceSpan, spanAt, type Span } from '../src/base/text/span.js';
import type { Diagnostic } from '../src/engine/transform.js';
import type { Block, Outline } from '../src/markdown/blocks/outline.js';
import type { Inline } from '../src/markdown/inlines/inline.js';
import { readSpan, type InlineText } from '../src/repairs/candidates/inline-text.js';
import { checkText, type InlineRule } from '../src/repairs/candidates/inlines.js';
import {
  candidate,
  LIKELY,
  type Candidate,
  type Symptom,
} from '../src/repairs/candidates/judge.js';
import { findRawLines, needsTags } from '../src/repairs/html-blocks/raw-lines.js';
import type { ReadmeTransform } from './context.js';

const TAGS: Partial<Record<Inline['kind'], string>> = {
  code: 'code',
  emphasis: 'em',
  strong: 'strong',
};
/** An element that holds one line of text, and that line. */
const TEXT_ELEMENT =
  /(<(summary|h[1-6]|p|td|th|li|dt|dd|blockquote|(?:fig)?caption)\b[^<>]*>\n?)((?:(?!<\/?\2\b).){1,2000})(?:\n *)?<\/\2>/gi;
const PLAIN_ADDRESS = /^\]\((?:https?:|#|[\w.-]*[./])[^\s"\\]*\)$/;
const SAMPLE_ADDRESS = /\bpath\/to\b/;
const SIGN = /[*`]|\]\(/;
/** A table with such a column shows its Markdown on purpose. */
const SYNTAX_COLUMN = /<th[^<>]*>\s*(?:markdown|you type)\b/i;
/** In code and math, these signs are text. */
const HAS_LITERAL = /<(?:code|pre|kbd)\b[^<>]*>[^<]*[*`[]|\$.*\$/i;

function hasTag({ kind }: Inline): boolean {
  return kind === 'link' || kind === 'image' || kind in TAGS;
}

function isPlainImage(source: string, { content, end }: Inline): boolean {
  const tail = source.slice(content.end, end);
  const fitsAttribute = !/["<>[]/.test(sliceSpan(source, content));
  return fitsAttribute && PLAIN_ADDRESS.test(tail) && !SAMPLE_ADDRESS.test(tail);
}

function isPlainlyMeant(source: string, inline: Inline): boolean {
  const { kind, start, end, content } = inline;
  const standsApart = !/[\w*/]/.test(source.charAt(start - 1) + source.charAt(end));
  const words = sliceSpan(source, content);
  if (kind === 'link') return words !== '' && PLAIN_ADDRESS.test(source.slice(content.end, end));
  // Behind a word, the `!` may end a sentence. Behind a `[`, the image is a part of a link.
  if (kind === 'image') {
    return !/[\p{L}[]/u.test(source.charAt(start - 1)) && isPlainImage(source, inline);
  }
  // In GNU's way of quoting, each quotation opens with a backtick and ends with an apostrophe.
  const joinsQuotations = words.includes("'") && /\w/.test(source.charAt(end));
  if (kind === 'code') return !/[<&]/.test(words) && !joinsQuotations;
  return (
    standsApart &&
    source[start] === '*' &&
    !/[<>]/.test(words) &&
    (kind === 'strong' || /^\p{L}.* /u.test(words))
  );
}

function proposeTags(source: string, inline: Inline): Candidate {
  const { kind, start, end, content, url } = inline;
  const [opener, closer] = [
    { start, end: content.start },
    { start: content.end, end },
  ];
  if (url && kind === 'image') {
    return candidate('Write it with <img>', [
      replace(opener, '<img alt="'),
      replace(closer, '" src="', url, '">'),
    ]);
  }
  if (url) {
    return candidate('Write it with <a href>', [
      replace(opener, '<a href="', url, '">'),
      replace(closer, '</a>'),
    ]);
  }
  const isBoldAlready = kind === 'strong' && /<(?:b|strong)>$/i.test(source.slice(0, start));
  if (isBoldAlready) return candidate('Remove the stars', [replace(opener), replace(closer)]);
  const tag = TAGS[kind] ?? '';
  return candidate(`Write it with <${tag}>`, [
    replace(opener, `<${tag}>`),
    replace(closer, `</${tag}>`),
  ]);
}

function findMarkdown({ source, inlines, visible }: InlineText): Symptom[] {
  // With a backtick left over, the others may pair wrongly.
  if (HAS_LITERAL.test(source) || visible.includes('`')) return [];
  const meant = inlines.filter((inline) => hasTag(inline) && isPlainlyMeant(source, inline));
  return meant.flatMap((inline) => {
    // A badge's link and its image are rewritten together, or not at all.
    const image = inlines.find(({ kind, start }) => kind === 'image' && start === inline.start + 1);
    if (image && !isPlainImage(source, image)) return [];
    return {
      at: inline.start,
      problem: 'This Markdown shows as typed, because its line is HTML',
      cost: LIKELY,
      propose: () => {
        const own = proposeTags(source, inline);
        const inner = image ? proposeTags(source, image).edits : [];
        return [{ ...own, edits: [...own.edits, ...inner] }];
      },
    };
  });
}

const RULE: InlineRule = { sign: SIGN, findSymptoms: findMarkdown };

function listElementLines(outline: Outline, block: Block): Span[] {
  const matches = matchesIn(sliceSpan(outline.text, block), TEXT_ELEMENT);
  return matches.flatMap(({ 1: tag = '', 3: line = '', index }) => {
    const at = block.start + index;
    const isElement = spanAt(outline.markup, at)?.kind === 'open';
    return isElement ? shiftSpan({ start: 0, end: line.length }, at + tag.length) : [];
  });
}

function checkHtmlBlock(outline: Outline, block: Block): Diagnostic[] {
  if (SYNTAX_COLUMN.test(sliceSpan(outline.text, block))) return [];
  const rawLines = findRawLines(outline, block)
    .filter((run) => needsTags(outline, run))
    .flatMap(({ lines }) => lines);
  return merged([...listElementLines(outline, block), ...rawLines])
    .filter((span) => SIGN.test(sliceSpan(outline.text, span)))
    .flatMap((span) => checkText(readSpan(outline, block, span), RULE));
}

export const inlineHtml: ReadmeTransform<'inline-html'> = {
  id: 'inline-html',
  description: 'Rewrites Markdown that shows as typed in a <summary> or another line of HTML.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) =>
    outline.blocks
      .filter((block) => block.kind === 'html' && SIGN.test(sliceSpan(outline.text, block)))
      .flatMap((block) => checkHtmlBlock(outline, block)),
};
