// Tells an author's prose, where stray syntax is a fault, from other text that Markdown reads.
import { wordSet } from '../../base/collections.js';
import { skipBack, skipForward } from '../../base/text/lines.js';
import { merged, spanAt, type Span } from '../../base/text/span.js';
import { unquotedSource } from '../../markdown/blocks/html.js';
import { derive, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { getElements } from '../../markdown/html/elements.js';
import { isDestination } from '../../markdown/links/destinations.js';
import { getAdmonitions } from '../../markdown/regions/admonitions.js';
import { getGeneratedRegions } from '../../markdown/regions/generators.js';
import { getDisplayMath } from '../../markdown/regions/math.js';
import { getGeneratedParts, isGeneratedFile } from '../../markdown/regions/notices.js';
import { findOtherLanguages } from '../../markdown/regions/other-languages.js';
import { getTemplateBlocks } from '../../markdown/regions/template-blocks.js';
import { getRootCauses } from '../root-causes.js';

const MAX_SCORED_LENGTH = 2000;
const PUNCTUATION = '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~';
/** Brackets, quotes and stops stand beside any markup, and so do not count. */
const LISTED_SIGN = /[!#$%&*+;=?@\\^_`|~]/g;
const MIN_LISTED_SIGNS = 4;
const LITERAL_ELEMENTS = wordSet('pre code kbd samp tt');

const LINE_OF_CODE =
  /(?<!&#?\w{1,8})[;{}]\s*$|^\s*(?:[$>] |\/[/*]|\*\/|[a-z_]+: \S+ *$|\w+: ['"].*['"],$|export \w+=|#include [<"]|[A-Z]+_\w+=|(?:const|val|var) \w+(?::| =) )|^\s+[a-z_]+:$|^\s*(?:def|class) \w+\(.*\):$|\w := /;
/** Python has no brace or semicolon to show for a statement. */
const PYTHON_STATEMENT =
  /^\s*(?:(?:from [\w.]+ )?import [\w.]+(?: as \w+)?$|self\.\w+ = |super\(.*\)\.\w+\()/;
/** One call of a chain. */
const CHAINED_CALL = /^\s*\.[a-z]\w* ?(?:<.*> ?)?\(.*\)$/;
const FILE_TREE = /^[\s│]*(?:\|-- \S|[├└]─)/;
/** A comment of C, whose later lines start with a star. */
const BLOCK_COMMENT = /\s\/\* .*(?:\n *\* .*)+\*\/$/m;
const JSON_MEMBER = /^\s*"[^"]+": \S.*,$/;
/** A sentence with a code span or a link, which may end in a semicolon as code does. */
const SENTENCE_WITH_MARKUP = /^\p{Lu}\p{Ll}+(?:(?: \p{Ll}+){3,} `| .*\]\((?:https?:|\.\/))/u;
/** The items of a list may each end in one too. */
const CLAUSE_OF_LIST = /^[^=]*(?: [\p{L}-]+){3};$/u;

/** What another program owns, what another fault makes Markdown misread, and what is shown as code. */
const getForeignSpans = derive((outline: Outline): Span[] =>
  merged([
    ...getRootCauses(outline),
    ...getGeneratedRegions(outline).regions,
    ...getGeneratedParts(outline),
    ...getDisplayMath(outline),
    ...getAdmonitions(outline),
    ...findOtherLanguages(outline.text),
    ...getTemplateBlocks(outline).filter(({ isCode }) => isCode),
    ...getElements(outline).balanced.filter(({ open }) => LITERAL_ELEMENTS.has(open.name)),
  ]),
);

export function isAuthorsText(outline: Outline, at: number): boolean {
  return !isGeneratedFile(outline) && !spanAt(getForeignSpans(outline), at);
}

export function isOwnDestination(outline: Outline, url: Span): boolean {
  return isDestination(outline, url) && isAuthorsText(outline, url.start);
}

/** Whether the offset stands in a row of different signs, which a sentence lists. */
export function isAmongSigns(source: string, at: number): boolean {
  const row = source.slice(skipBack(source, at, PUNCTUATION), skipForward(source, at, PUNCTUATION));
  return new Set(row.match(LISTED_SIGN)).size >= MIN_LISTED_SIGNS;
}

/** Whether the text ends with a key such as Ctrl, in any markup, so that a sign behind it is a key too. */
export function endsWithModifierKey(source: string): boolean {
  return /\b(?:ctrl|cmd|mod|alt|shift|meta)(?:(?:[*_`]+|<\/kbd>)(?: ?[-+] ?)?| ?[-+] ?)$|[⌘⌃⌥⇧]$/i.test(
    source,
  );
}

/** Whether the text ends with a word that no sentence, title or label ends with. */
export function endsMidSentence(source: string): boolean {
  return /(?:^| )(?:an?|the|and|or|but|so|is|are|of|to|by|with|than)$/.test(source);
}

/** A line of ASCII art has many signs, and no word. */
export function isDrawing(source: string): boolean {
  return /\\ .*\|/.test(source) && !/\p{L}{2}/u.test(source);
}

/** Code that never had a fence is full of signs that only look like Markdown. */
export function readsAsCode({ text }: Outline, block: Block): boolean {
  if (block.kind !== 'paragraph') return false;
  const source = unquotedSource(text, block, {
    start: block.start,
    end: Math.min(block.end, block.start + MAX_SCORED_LENGTH),
  });
  if (BLOCK_COMMENT.test(source)) return true;
  const lines = source.split('\n');
  const isSentence = (line: string): boolean =>
    SENTENCE_WITH_MARKUP.test(line) || (block.parent?.kind === 'item' && CLAUSE_OF_LIST.test(line));
  const code = lines.filter(
    (line) =>
      [LINE_OF_CODE, PYTHON_STATEMENT, CHAINED_CALL, JSON_MEMBER, FILE_TREE].some((pattern) =>
        pattern.test(line),
      ) && !isSentence(line),
  );
  return code.length * 3 > lines.length;
}
