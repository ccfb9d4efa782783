import { wordSet } from '../src/base/collections.js';
import { insert } from '../src/base/text/edits.js';
import {
  findMatches,
  matchesIn,
  skipBack,
  skipForward,
  startsLine,
} from '../src/base/text/lines.js';
import { sliceSpan, spanAt, type Span } from '../src/base/text/span.js';
import { isElementName } from '../src/markdown/blocks/element-kinds.js';
import { derive, type Outline } from '../src/markdown/blocks/outline.js';
import type { Inline } from '../src/markdown/inlines/inline.js';
import { getHeadings } from '../src/markdown/links/headings.js';
import type { InlineText } from '../src/repairs/candidates/inline-text.js';
import { checkInlines, type InlineRule } from '../src/repairs/candidates/inlines.js';
import {
  candidate,
  LIKELY,
  type Candidate,
  type Symptom,
} from '../src/repairs/candidates/judge.js';
import type { ReadmeTransform } from './context.js';

/** `<your name>`, `<VERSION>`, and the `<string>` of `Array<string>`. A sentence is a comment. */
const PLACEHOLDER = /^<([a-z][a-z\d-]*)(?: [\w.-]+){0,7}>$/i;
/** A component that a sentence names, such as `<Button />`. */
const COMPONENT = /^<([A-Z][a-z]+[A-Za-z\d]*) ?\/>$/;
/** As in `List<Frame>` and `State<S>`, though these are the names of elements. */
const TYPE_ARGUMENT = /^\w<[A-Z][a-z]{2}|^[a-z]<[A-Z]>(?!\p{L})/u;
/** Any tag with no values but the everyday ones. */
const ODD_TAG =
  /<(?!(?:br|b|i|p|hr|sub|sup|kbd|code|li|ul|em|strong) ?\/?>)[a-z][a-z\d-]*(?: [\w.-]+)*(?: ?\/)?>/i;
/** Tags, and the signs of names, paths and addresses. */
const WORD = /(?:<[a-z][\w .-]*\/?>|[\w$@%~#/.:=?+<>-])+/gi;
/** Tags that other programs read. */
const DIRECTIVE = /^(?:toc|more|think|endoftext|cr|lf)$/i;
/** A `<br>` with a slip in it, which nobody wants to see. */
const MISTYPED_BREAK = /^(?:br[a-z]|be)$/;

/** One argument as code would leave the rest of the command as prose. */
const COMMAND_WITH_FLAG = /^\s*(?:[a-z][\w-]* --?|[a-z.][\w./\\-]*(?: [a-z][\w-]*){0,2} --)[a-z]/im;

/** An e-mail address that hides from spammers is no code. Its brackets are its author's. */
const DISGUISED_ADDRESS = /^<\S+ at \S+(?:\.| dot )\w/i;

/** As JavaScript and Python print one. */
const STACK_FRAME = /^\s*at .*:\d+:\d+\)?$|File "[^"\n]+", line \d+, in /m;

const LICENCE = /^Copyright|\bIN NO EVENT\b|endorse or promote/;

const getClosedNames = derive(
  ({ text }: Outline) =>
    new Set(matchesIn(text, /<\/([a-z][a-z\d-]*)/gi).map(([, name = '']) => name.toLowerCase())),
);

/** Elements that GitHub drops, and whose names are everyday placeholders. */
const EVERYDAY_NAMES = wordSet(
  'address base command content data dir image input label link menu object option output path param slot source template time',
);

/** With a capital, these are the components of a library, and GitHub drops their elements too. */
const COMPONENT_TAG = /^<(?:Button|Dialog|Form|Progress|Select)\b/;

function vanishes({ outline, source }: InlineText, tag: Span): boolean {
  const typed = sliceSpan(source, tag);
  const name = (PLACEHOLDER.exec(typed) ?? COMPONENT.exec(typed))?.[1]?.toLowerCase();
  if (name === undefined || DIRECTIVE.test(name) || getClosedNames(outline).has(name)) return false;
  if (MISTYPED_BREAK.test(name)) return false;
  // Between two code spans, it was meant to stand in one.
  if (source[tag.start - 1] === '`' && source[tag.end] === '`') return false;
  // In `https<x>://`, the tag keeps an address from becoming a link.
  if (/^\w<.*>:\/\/$/.test(source.slice(tag.start - 1, tag.end + 3))) return false;
  const isTypeArgument = TYPE_ARGUMENT.test(source.slice(tag.start - 1, tag.end + 1));
  // An element's name directly before a word is a start tag.
  const startsWords = /^\s\p{L}$/u.test(source.charAt(tag.start - 1) + source.charAt(tag.end));
  // So is any name that starts a line in that way, such as `<left>`.
  if (startsLine(source, tag.start) && /^\p{Lu}\p{Ll}+\s/u.test(source.slice(tag.end))) {
    return false;
  }
  return (
    isTypeArgument ||
    ((EVERYDAY_NAMES.has(name) || COMPONENT_TAG.test(typed)) && !startsWords) ||
    !isElementName(name)
  );
}

/** The name, path or address that the tag is a part of, unless it has other syntax. */
function findWord({ source, inlines }: InlineText, tag: Span): Span | undefined {
  const word = spanAt(findMatches(source, WORD), tag.start);
  if (!word) return undefined;
  const start = skipForward(source, word.start, ':');
  const end = skipBack(source, word.end, '.:?');
  const isPlain = (inline: Inline): boolean =>
    inline.kind === 'autolink' ||
    (inline.kind === 'html' && isPlaceholder(sliceSpan(source, inline))) ||
    inline.end <= start ||
    inline.start >= end ||
    (inline.content.start <= start && end <= inline.content.end);
  // Half of a call in backticks reads worse than none of it.
  const isWhole =
    !/[\\`&{}]/.test(source.charAt(start - 1)) && !/^(?:[\\`&([{]|\*\.\w)/.test(source.slice(end));
  const isBalanced =
    sliceSpan(source, word).split('<').length === sliceSpan(source, word).split('>').length;
  // The same goes for the last word of a quoted file name.
  const endsQuotation = end > tag.end && source[end] === '"' && source[start - 1] !== '"';
  const lacksScheme = source.startsWith('//', start);
  return isWhole && !endsQuotation && isBalanced && !lacksScheme && inlines.every(isPlain)
    ? { start, end }
    : undefined;
}

function isPlaceholder(tag: string): boolean {
  return (PLACEHOLDER.test(tag) || COMPONENT.test(tag)) && ODD_TAG.test(tag);
}

/** A title such as `# <name>` is for a program or a person to fill in, and so are the other tags. */
const isTemplate = derive((outline: Outline) => {
  const [title] = getHeadings(outline);
  const words = title?.depth === 1 ? sliceSpan(outline.text, title.content) : '';
  return /(?<![\w`\\])<(?!br>)[a-z][\w -]{3,}>(?!.*<\/)/i.test(words);
});

/** Most authors write a placeholder as code, but not those who escape others or use no code spans. */
const prefersBackticks = derive(
  ({ text }: Outline) => /(?<!`)`[^`\n]+`/.test(text) && !/(?:&lt;|\\<)[a-z]/i.test(text),
);

function findPlaceholders(text: InlineText): Symptom[] {
  if (isTemplate(text.outline)) return [];
  const { source, inlines, visible } = text;
  // With a lost backtick, the tag may be code. In a licence, it was never filled in.
  if (visible.includes('`') || LICENCE.test(source)) return [];
  // Once its heading has a space, this is code, where a backslash would show.
  if (/^#+\S.*\n(?: {4}|\t)/.test(source)) return [];
  // A stack trace lacks a fence.
  if (STACK_FRAME.test(source)) return [];
  // A tag with no word beside it is markup for some other program.
  if (!/\p{L}/u.test(visible) && text.block.kind !== 'table') return [];
  const tags = inlines.filter((inline) => inline.kind === 'html' && vanishes(text, inline));
  const propose = (tag: Span): Candidate => {
    // One text should not mix both ways.
    const isCode =
      prefersBackticks(text.outline) &&
      !COMMAND_WITH_FLAG.test(visible) &&
      !DISGUISED_ADDRESS.test(sliceSpan(source, tag)) &&
      tags.every((other) => findWord(text, other));
    const word = isCode ? findWord(text, tag) : undefined;
    return word
      ? candidate('Put it in backticks', [insert(word.start, '`'), insert(word.end, '`')])
      : candidate('Put a backslash before the <', insert(tag.start, '\\'));
  };
  return tags.map((tag) => ({
    at: tag.start,
    problem: `${sliceSpan(source, tag)} is read as an unknown tag, and vanishes from the page`,
    cost: LIKELY,
    propose: () => [propose(tag)],
    advice: 'Put it in backticks',
  }));
}

const RULE: InlineRule = {
  sign: ODD_TAG,
  findSymptoms: findPlaceholders,
};

export const placeholders: ReadmeTransform<'placeholders'> = {
  id: 'placeholders',
  description: 'Makes a <placeholder> show that vanishes as an unknown tag.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) => checkInlines(outline, RULE),
};
