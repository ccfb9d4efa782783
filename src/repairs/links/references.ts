// References that show as typed, because nothing defines their label.
import { groupBy } from '../../base/collections.js';
import { isOneTypoFrom } from '../../base/spelling.js';
import { declare, insert, replace } from '../../base/text/edits.js';
import { matchesIn, skipForward } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { getDefinitionsByLabel, normalLabel } from '../../markdown/blocks/definitions.js';
import { derive, type Outline } from '../../markdown/blocks/outline.js';
import type { Inline } from '../../markdown/inlines/inline.js';
import { getUnusedLabels } from '../../markdown/links/labels.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, CERTAIN, LIKELY, type Candidate, type Symptom } from '../candidates/judge.js';
import { followsOpenBracket, listUnpairedBrackets } from './brackets.js';

const REFERENCE = /(?<![\w\]])\[([^[\]\n]+)\](?:\[([^[\]\n]+)\]|(?![(:[]))/g;
/** A name of several words. `[Bug fix][Docs]` is a row of tags, and `[batch size][rows]` a shape. */
const PHRASE_AND_LABEL = /^\[(?=[^\]]*\p{Lu})[^\]]*\p{L} \p{L}[^\]]*\]\[[a-z\d_-]+\]$/u;
/** A broken reference is compared with each label, unless there are more than this. */
const MAX_COMPARED_LABELS = 200;
const MAX_LABEL_LENGTH = 60;
/** With a parenthesis or a quote, the bracket more likely starts an interval or is spoken of. */
const UNCLOSED_TEXT = /^\[[\p{L}`*][^()"\n]*[^\s("]$/u;
const ENDS_WITH_TEXT = /\[[^\]]*\p{L}{2}[^\]]*\]$/u;

function extractNumbers(label: string): string {
  return label.replace(/\D/g, '');
}

/** A label with another number is another label, however near its spelling. */
const getUnusedByNumbers = derive((outline: Outline) =>
  groupBy(getUnusedLabels(outline), extractNumbers),
);

function isNearLabel(typed: string, label: string): boolean {
  const simplify = (words: string): string => words.toLowerCase().replace(/[^\p{L}\p{N}.+]/gu, '');
  const [first, second] = [simplify(typed), simplify(label)];
  return first.length > 4 ? isOneTypoFrom(first, second) : first !== '' && first === second;
}

/** `[label]`, with nothing behind its text. */
function isShortcutLink({ kind, end, content }: Inline): boolean {
  return kind === 'link' && end === content.end + 1;
}

/** For `[text][label]`: a definition that nothing uses, with nearly that label. */
function proposeLabels({ outline, source }: InlineText, span: Span): Candidate[] {
  const typed = sliceSpan(source, span);
  const unused = getUnusedByNumbers(outline).get(extractNumbers(typed)) ?? [];
  if (unused.length > MAX_COMPARED_LABELS) return [];
  return unused
    .filter((label) => isNearLabel(typed, label))
    .map((label) =>
      candidate(`Write the label as [${label}]`, declare('address', [replace(span, label)])),
    );
}

/** In `[kites] [list]`, where `[kite]` is defined, two links may stand side by side. */
function isMisspeltLabel(outline: Outline, words: string, nextLabel: string): boolean {
  const labels = getDefinitionsByLabel(outline);
  if (labels.size > MAX_COMPARED_LABELS) return false;
  return [...labels.keys()].some(
    (label) => label !== normalLabel(nextLabel) && isNearLabel(words, label),
  );
}

/** For `[(label)]`, and for the `[text] [label]` that older parsers took. */
function proposeBrackets(
  { outline, source, inlines }: InlineText,
  { start, end }: Span,
): Candidate[] {
  const words = source.slice(start + 1, end - 1);
  if (
    /^\(.*\)$/.test(words) &&
    getDefinitionsByLabel(outline).has(normalLabel(words.slice(1, -1)))
  ) {
    const edits = [
      replace({ start, end: start + 2 }, { start: start + 1, end: start + 2 }, '['),
      replace({ start: end - 2, end }, ']', { start: end - 2, end: end - 1 }),
    ];
    return [candidate('Put the parentheses outside the brackets', edits)];
  }
  // Within a link's text, the defined label is the fault, and the space is the author's.
  if (followsOpenBracket(source, start) && source[start - 1] !== '!') return [];
  const next = inlines.find((inline) => inline.start === skipForward(source, end, ' '));
  if (!next || !isShortcutLink(next) || !/^[^[!]*\p{L}{2}/u.test(words)) return [];
  if (isMisspeltLabel(outline, words, sliceSpan(source, next.content))) return [];
  return [candidate('Remove the space before its label', replace({ start: end, end: next.start }))];
}

export function findUndefinedReferences(text: InlineText): Symptom[] {
  const { source, visible } = text;
  return matchesIn(visible, REFERENCE).flatMap(({ 0: typed, 2: own, index: start }) => {
    const end = start + typed.length;
    const label = { start: own ? end - own.length - 1 : start + 1, end: end - 1 };
    const candidates = own ? proposeLabels(text, label) : proposeBrackets(text, { start, end });
    // Brackets have many uses, but not after an exclamation mark, or with a phrase and a label.
    const isCertain =
      own !== undefined && (source[start - 1] === '!' || PHRASE_AND_LABEL.test(typed));
    if (candidates.length === 0 && !isCertain) return [];
    return {
      at: start,
      problem: `This reference shows as typed, because nothing defines [${sliceSpan(source, label)}]`,
      cost: isCertain ? CERTAIN : LIKELY,
      propose: () => candidates,
      advice: `Add a line "[${sliceSpan(source, label)}]: address"`,
    };
  });
}

/** `(text)[label]` makes a link of the label alone. A number there is a citation. */
export function findParenthesisedTexts({ source, visible, inlines }: InlineText): Symptom[] {
  return inlines.filter(isShortcutLink).flatMap(({ start, content }) => {
    if (visible[start - 1] !== ')') return [];
    if (!/^[a-z][\w -]+$/i.test(sliceSpan(source, content))) return [];
    const at = visible.slice(0, start).search(/(?<!\S)\([^()[\]\n]+\)$/);
    if (at === -1) return [];
    const edits = [
      replace({ start: at, end: at + 1 }, '['),
      replace({ start: start - 1, end: start }, ']'),
    ];
    return {
      at,
      problem: 'This link shows its label, because its text stands in parentheses',
      cost: LIKELY,
      propose: () => [candidate('Write it as [text][label]', edits)],
    };
  });
}

/** In `[text][label`, the longest run of words that is a defined label ends the reference. */
function findLabelEnd({ outline, source }: InlineText, opener: number): number | undefined {
  const rest = source.slice(opener + 1, opener + 1 + MAX_LABEL_LENGTH);
  const ends = matchesIn(rest, /\S(?=[\s.,:;)*]|$)/g).map(({ index }) => index + 1);
  const end = ends.findLast((at) =>
    getDefinitionsByLabel(outline).has(normalLabel(rest.slice(0, at))),
  );
  return end === undefined ? undefined : opener + 1 + end;
}

/** In `[text[label]`, the label has become a link of its own. */
function findTextEnd({ source, inlines }: InlineText, opener: number): number | undefined {
  const at = source.indexOf('[', opener + 1);
  const isLabel = inlines.some((inline) => inline.start === at && isShortcutLink(inline));
  return isLabel && UNCLOSED_TEXT.test(source.slice(opener, at)) ? at : undefined;
}

export function findUnclosedReferences(text: InlineText): Symptom[] {
  const { source } = text;
  return listUnpairedBrackets(text).flatMap((opener) => {
    if (source[opener] !== '[' || /[\w\\]/.test(source.charAt(opener - 1))) return [];
    const startsLabel = ENDS_WITH_TEXT.test(source.slice(0, opener));
    const at = startsLabel ? findLabelEnd(text, opener) : findTextEnd(text, opener);
    if (at === undefined) return [];
    return {
      at: opener,
      problem: 'This reference shows as typed, because it has lost a ]',
      cost: LIKELY,
      propose: () => [candidate('Write it as [text][label]', insert(at, ']'))],
    };
  });
}
