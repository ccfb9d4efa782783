// What could have been meant by a backtick that has no partner.
import { countLeading, wordSet } from '../../base/collections.js';
import { quoted, withPlace } from '../../base/spelling.js';
import { insert, replace } from '../../base/text/edits.js';
import { findMatches, startsLine } from '../../base/text/lines.js';
import { sliceSpan, spanAt, type Span } from '../../base/text/span.js';
import { isEmphasis } from '../../markdown/inlines/inline.js';
import { measureHabit } from '../candidates/habits.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, guessUnless, type Candidate } from '../candidates/judge.js';
import { endsWithModifierKey } from '../candidates/prose.js';
import { EVERYDAY_COMMAND } from '../fences/languages.js';
import { ERROR_COST } from '../search/costs.js';
import { getCodeContents, isBalanced, maskArguments, PROSE_WORD } from './evidence.js';
import { proposeLongerDelimiters } from './inner-backticks.js';

const BACKTICK_COST = {
  /** A quote for a backtick shows where the span was to end. */
  mistyped: -50,
  /** An author who typed a backtick most often wanted a code span. */
  removed: 45,
  /** A plain word may be prose, a leading `1` the backtick's neighbour key, and `$x_1` math. */
  plainWord: 45,
  /** Several words are one span only if they read as a command or an expression. */
  plainPhrase: 45,
  /** The first word of a command or of a name is not the whole span. */
  partOfCommand: 60,
  /** The document has the same span elsewhere. */
  known: -60,
  /** Only a comma or an `and` would part it from the next span. */
  enumerated: -45,
  /** A span that starts with a link's text ends with it. */
  linkText: -60,
  /** For a cell that then looks like the others of its column. */
  habit: -60,
};

/** The fault lies with one of so many runs before the one that is left over. */
const MAX_RUNS_BEFORE = 16;
const QUOTE_AFTER = /^[^`\n]*?[^\s=]['‘’´"](?![\p{L}\p{N}'">]|\](?!\())/u;
/** With a Chinese input method on, the backtick's key types a middle dot. */
const QUOTE_BEFORE =
  /(?<![\p{L}\p{N}'"(=$])(?:['‘’´"]|(?<= )·(?=[!-~][ -~]*$))(?=[^\s'"][^`\n'‘’´"]*$)/u;
/** A code span that is to show TeX's quotation marks, whose backticks run into its own. */
const TEX_QUOTES = /``[^`\s'][^`']*'{1,2}`/;
/** In a kaomoji, a backtick is an eye: beside an accent, or among a few signs in parentheses. */
const FACE =
  /´[^\w\s]{1,3}`|`[^\w\s]{1,3}´|[(（](?=[^()]{0,9}[´′°・∀ωДдε])[^()`]{0,5}`[^()`]{0,5}[)）]/;
/** Up to a space that stands in no parentheses. */
const WORD = /(?:\([^()]*\)|[^\s`\p{Lo}，。；：、（）])+/u;
const COMMAND = new RegExp(
  [
    String.raw`^\S+ [\w./-]+\.[a-z]{1,4}$|^\$?(?:|${EVERYDAY_COMMAND}|require) `,
    String.raw`\s(?:--?[a-z]|[=|<>]|=>|&&)|[,:] \S+[)}\]]$|^<\w+ .*>$|^'.*'$`,
    String.raw`^[a-z]+(?:-[a-z]+)+ [a-z]+(?:-[a-z]+)+$|^[\w-]+: (?:["']|true$|false$)|^\S+ "\S[^"]*"$`,
  ].join('|'),
);
/** A reason for doubt: the word may be a program that runs the file, or only say whose it is. */
const WORD_BEFORE_FILE = new RegExp(
  String.raw`^(?!${EVERYDAY_COMMAND} )[\w-]+ [\w./-]+\.[a-z]{1,4}$`,
);
/** The noun that a sentence puts behind its code, or a remark in parentheses. */
const AFTERTHOUGHT =
  / (?:command|option|flag|function|method|directory|folder|installed|enabled|available)$| \(#\d.*/;
const REST_OF_LINK_TEXT = /^[^`[\]]+(?=\][([])/;
const START_OF_LINK_TEXT = /(?<=\[)[\w$@./:#<>()-]+$/;
const NAME = /^\p{Lu}\p{L}+ \p{Lu}/u;
/** Signs alone will do, but no colon, no line break and no opener of a template's tag. */
const MAY_BE_CODE = /\w|^(?![:\\]$|[<{][%{])[!-~]{1,3}$/;
/** A lost opener is the less likely slip, so the text before a backtick must show more. */
const STARTS_AND_ENDS_AS_CODE = /^(?=[\w$@./<[{#-]).*[\w)\]}>/]$/;
/** Such a span is sound, whatever else is wrong. */
const SPAN_OF_ONE_WORD = /(?<![^\s(])`[^\s`]+`(?![^\s.,:;)])/g;
/** Around such words, it may be the backtick that stands for a quote. */
const PLAIN_PHRASE = /^\p{L}+(?:,? [\p{L}\d]+){2,}$/u;
const END_OF_CLAUSE = /[.;] |, (?:then|but|so|e\.g|i\.e)\b| [-–—] |\*\*|\]\(|<br/;
const ENUMERATES = /^(?:,|,? and|,? or) `[^\s`]+`/;
const FOLLOWS_SPAN = /`[^`]+`(?:,|,? and|,? or| [+>→]) $/;
const OPERATOR = /^ +[:=+/<>|&→]/;
const CODE_START = /[^\s.,:;)）\p{Lo}]/u;
const END_OF_PROSE = /(?:(?<!\S)\p{L}+[.!?]|。| \(\p{L}+ [^()]+\)|\S` \p{Ll}+)$/u;
const MAX_REMARK_LENGTH = 80;
const MARKUP = wordSet('link strong');
const SENTENCE_END = /[.,;:!?]+$/;

function weighContent({ outline, source }: InlineText, code: string, phrase: string): number {
  const mayGoOn = COMMAND.test(phrase) || (code !== phrase && NAME.test(phrase));
  if (getCodeContents(outline).has(code) && !mayGoOn) return BACKTICK_COST.known;
  const hasCodeBeside = /[^\p{L}\s,.()'’]|\w\.\w/u.test(phrase.replace(code, ''));
  if (code !== phrase && (hasCodeBeside || mayGoOn)) {
    return BACKTICK_COST.partOfCommand;
  }
  if (/\s/.test(code.replace(/\([^()]*\)/g, ''))) {
    return COMMAND.test(code) ? 0 : BACKTICK_COST.plainPhrase;
  }
  // A Latin word among Chinese or Japanese ones stands out as it is.
  if (/^[a-z]+$/i.test(code) && /\p{Lo}/u.test(source)) return 0;
  return /^\p{L}\p{Ll}*$|^1[a-z]|^\$\w*[_^{\\]/u.test(code) ? BACKTICK_COST.plainWord : 0;
}

/** Without the punctuation and the unopened bracket of the sentence around it. */
function trimCode(code: string): string {
  const bare = code.trimEnd().replace(SENTENCE_END, '');
  return bare.includes('(') ? bare : bare.replace(/\)$/, '');
}

/** A backtick with no space on either side may be a part of a value, such as a password. */
function isInWord(source: string, run: Span): boolean {
  return /\S/.test(source.charAt(run.start - 1)) && /[\w@]/.test(source.charAt(run.end));
}

/** A backtick that touches no word may be the sign itself, which the sentence is about. */
function standsAlone(source: string, at: number): boolean {
  const [before, after] = [source.slice(Math.max(0, at - 2), at), source.slice(at + 1, at + 3)];
  const isEmphasised = /(?:^|\s)[*_]$/.test(before) && /^[*_](?![\w`])/.test(after);
  return isEmphasised || (/\s$/.test(before) && /^[.,;](?!\S)/.test(after));
}

/** The clause up to its first word of prose. */
function takeCommand(clause: string, word: string): string {
  const tag = /^<\w+ [^<>]*>(?= |$)/.exec(clause)?.[0];
  if (tag) return tag;
  // An address takes no arguments.
  if (/^https?:\/\//.test(word)) return word;
  const length = maskArguments(clause).slice(word.length).split(PROSE_WORD, 1)[0]?.length ?? 0;
  return trimCode(trimCode(clause.slice(0, word.length + length)).replace(AFTERTHOUGHT, ''));
}

/** How far the run's code can reach. Past the emphasis around it, it would swallow a delimiter. */
function findBounds({ source, inlines }: InlineText, run: Span): Span {
  const around = inlines
    .filter(isEmphasis)
    .map(({ content }) => content)
    .filter(({ start, end }) => start <= run.start && run.end <= end);
  return {
    start: Math.max(0, ...around.map(({ start }) => start)),
    end: Math.min(source.length, ...around.map(({ end }) => end)),
  };
}

function proposeClosers(text: InlineText, run: Span, bounds: Span): Candidate[] {
  const { source } = text;
  const marker = sliceSpan(source, run);
  const [rest = ''] = source.slice(run.end, bounds.end).split(/[`\n]/, 1);
  // As code, an autolink would stop being a link.
  if (/^<https?:/.test(rest)) return [];
  if (!/^\S/.test(rest) || /\w/.test(source.charAt(run.start - 1)) || marker.length > 1) return [];
  const close = (code: string, cost: number): Candidate => {
    const at = run.end + code.length;
    const action = withPlace(`Insert ${marker}`, source, at);
    return candidate(action, insert(at, marker), ERROR_COST + cost);
  };
  const linkText = source[run.start - 1] === '[' && REST_OF_LINK_TEXT.exec(source.slice(run.end));
  if (linkText && /^[^ '"]+$/.test(linkText[0])) {
    return [close(linkText[0], BACKTICK_COST.linkText)];
  }
  const [clause = ''] = rest.split(END_OF_CLAUSE, 1);
  const word = trimCode(WORD.exec(clause)?.[0] ?? '');
  const phrase = takeCommand(clause, word);
  const inserted = [...new Set([word, phrase])]
    .filter((code) => MAY_BE_CODE.test(code) && rest.startsWith(code))
    .filter((code) => source[run.end + code.length] !== '`')
    .map((code) => {
      const after = rest.slice(code.length);
      // Within a sentence, a colon more often goes on with a value or a message.
      // In `[in] name: words`, the name may be a part of the code.
      const mayGoOn =
        OPERATOR.test(after) ||
        // The backslash may be the mistyped closer.
        /\w\\$/.test(code) ||
        / (?:=>?|[-+|&\\]+)$/.test(code) ||
        (run.start > 0 && /^: [a-z]/.test(after)) ||
        (code.endsWith(']') && /^ \w+: /.test(after));
      // A line that starts with a backtick and has no word of prose may be code to its end.
      const mayFillLine =
        startsLine(source, run.start) && code !== phrase && phrase === rest.trimEnd();
      const isListed =
        ENUMERATES.test(source.slice(run.end + code.length)) ||
        (FOLLOWS_SPAN.test(source.slice(0, run.start)) && /^(?:$|[,.])/.test(after));
      const evidence = isListed ? BACKTICK_COST.enumerated : 0;
      const closer = close(code, weighContent(text, code, phrase) + evidence);
      return guessUnless(isBalanced(code) && !mayGoOn && !mayFillLine, closer);
    });
  const quoteEnd = QUOTE_AFTER.exec(rest)?.[0].length;
  const isLoneQuote = quoteEnd && !rest.slice(0, quoteEnd - 1).includes(rest.charAt(quoteEnd - 1));
  if (!isLoneQuote) return inserted;
  const retyped = retype(source, run.end + quoteEnd - 1, marker, run.end + quoteEnd);
  return [...inserted, guessUnless(!PLAIN_PHRASE.test(rest.slice(0, quoteEnd - 1)), retyped)];
}

function proposeOpeners(text: InlineText, run: Span, bounds: Span): Candidate[] {
  const { source } = text;
  const marker = sliceSpan(source, run);
  const rest = source.slice(bounds.start, run.start).split(/[`\n]/).at(-1) ?? '';
  if (!/\S$/.test(rest) || marker.length > 2 || isInWord(source, run)) return [];
  const linkText = source.startsWith('](', run.end) && START_OF_LINK_TEXT.exec(rest)?.[0];
  if (linkText) {
    const action = `Insert ${marker} before ${quoted(linkText)}`;
    const edit = insert(run.start - linkText.length, marker);
    return [candidate(action, edit)];
  }
  const clause = rest.split(/[.;:] | [-–—] |\*\*|<br\/?>/).at(-1) ?? '';
  const phrase = (clause.split(PROSE_WORD).at(-1) ?? '').replace(/^\s*(?:\p{Lu}\p{Ll}+ )?/u, '');
  const word = phrase.split(/[\s：、（]/).at(-1) ?? '';
  const codes = [...new Set([word, phrase])].map((code) =>
    code.includes(')') ? code : code.replace(/^\(/, ''),
  );
  const inserted = codes
    .filter((code) => STARTS_AND_ENDS_AS_CODE.test(code) && isBalanced(code))
    .filter((code) => source[run.start - code.length - 1] !== '`')
    .map((code) => {
      const at = run.start - code.length;
      const cost = ERROR_COST + weighContent(text, code, phrase);
      const opener = candidate(`Insert ${marker} before ${quoted(code)}`, insert(at, marker), cost);
      // Beside another span, the backtick between the two may be the surplus one.
      const followsSpan = source.slice(Math.max(0, at - 2), at) === '` ';
      // As code, an address would stop being a link.
      const isLink = /^https?:/.test(code);
      // Where a paragraph is wrapped, the code may start on the line above.
      const mayStartAbove = /[\w/]\n\s*$/.test(source.slice(0, at));
      const isClear = !followsSpan && !mayStartAbove && !isLink && !WORD_BEFORE_FILE.test(code);
      return guessUnless(isBalanced(phrase) && isClear, opener);
    });
  const quote = QUOTE_BEFORE.exec(rest)?.index;
  if (quote === undefined) return inserted;
  const at = run.start - rest.length + quote;
  if (source[at - 1] === '`') return inserted;
  const retyped = retype(source, at, marker, at - 1);
  const mayQuote = /['‘’"]/.test(source.charAt(at)) && PLAIN_PHRASE.test(rest.slice(quote + 1));
  return [...inserted, guessUnless(!mayQuote, retyped)];
}

function retype(source: string, at: number, marker: string, outside: number): Candidate {
  const edit = replace({ start: at, end: at + 1 }, marker);
  const action = `Type ${marker} for the ${source.charAt(at)}`;
  // A delimiter has the span's outside on one side. Between other signs, the quote is one of them.
  const isAtEdge = /[\s.,:;!?()[\]*\p{Lo}，。：]/u.test(source.charAt(outside) || ' ');
  // It has a partner, with which it quotes the words around the code.
  const isPaired = source[at] === '"' && source.split('"').length % 2 === 1;
  return guessUnless(
    isAtEdge && !isPaired,
    candidate(action, edit, ERROR_COST + BACKTICK_COST.mistyped),
  );
}

function proposeEqualRuns(source: string, first: Span, second: Span | undefined): Candidate[] {
  if (!second) {
    // In ```code''', three quotes stand for the closer.
    const at = first.end - first.start === 3 ? source.indexOf("'''", first.end) : -1;
    const edit = replace({ start: at, end: at + 3 }, '```');
    return at === -1 ? [] : [candidate("Type ``` for the '''", edit)];
  }
  const surplus = first.end - first.start - (second.end - second.start);
  const { start, end } = surplus > 0 ? first : second;
  if (surplus === 0) return [];
  const isQuotedValue = /^(['"])\1$/.test(source.charAt(start - 1) + source.charAt(end));
  // Where the code lacks a quote or a key, or is blank, the surplus backtick may be a part of it.
  const code = source.slice(first.end, second.start);
  const isWhole =
    code.trim() !== '' && isBalanced(code) && !isQuotedValue && !endsWithModifierKey(code);
  const edit = replace({ start: end - Math.abs(surplus), end });
  return [guessUnless(isWhole, candidate('Type as many backticks at both ends', edit))];
}

/** Whether the offset lies behind a sentence, a link, bold text, a remark or the noun after a span. */
function endsProse({ source, inlines }: InlineText, at: number): boolean {
  const endsMarkup = inlines.some(({ kind, end }) => end === at && MARKUP.has(kind));
  // Without spaces, only the end of a clause shows that the backtick is no word of it.
  const endsClause = /^\p{Lo}`[，。）]?$/u.test(source.slice(at - 1, at + 2));
  const followsFinalSpan = source.slice(at - 2) === '`.`';
  return (
    endsMarkup ||
    followsFinalSpan ||
    endsClause ||
    END_OF_PROSE.test(source.slice(Math.max(0, at - MAX_REMARK_LENGTH), at))
  );
}

/** It takes a character from the page, so it is sure only where no code could start or end. */
function proposeRemoval(text: InlineText, run: Span, bounds: Span): Candidate[] {
  const { source } = text;
  // A longer run is spoken of, or has lost its code. So has one beside an escaped backtick.
  if (run.end - run.start > 1 || source.includes('\\`')) return [];
  if (spanAt(findMatches(source, SPAN_OF_ONE_WORD), run.start)) return [];
  const next = run.end < bounds.end ? source.charAt(run.end) : '';
  // Between two like signs, one of those is surplus too.
  const isSurplus =
    endsProse(text, run.start) && !CODE_START.test(next) && next !== source[run.start - 1];
  const action = withPlace('Remove the `', source, run.start);
  const removal = candidate(action, replace(run), ERROR_COST + BACKTICK_COST.removed);
  return [guessUnless(isSurplus, removal)];
}

function withHabit(text: InlineText, proposed: Candidate): Candidate {
  // Many sentences start with words and go on with code, so their likeness says nothing.
  if (text.block.kind !== 'table') return proposed;
  const habit = BACKTICK_COST.habit * measureHabit(text, proposed.edits);
  return { ...proposed, cost: proposed.cost + habit };
}

/** One lost backtick makes all later ones pair wrongly, so any run before this one may be at fault. */
export function proposeCodeSpans(text: InlineText, at: number): Candidate[] {
  const { source } = text;
  // A backslash escapes nothing in code, so no one backtick would mend a span that shows several.
  if (source.split('\\`').length > 2) return proposeLongerDelimiters(source);
  // Where a translation has moved the spaces, every span is inside out.
  if (source.includes('`,` ')) return [];
  // The backtick may stand for the end tag.
  if (source.split('<code>').length > source.split('</code>').length) return [];
  if (FACE.test(source) || TEX_QUOTES.test(source) || standsAlone(source, at)) return [];
  const runs = findMatches(source, /(?<![\\`])`+/g);
  const last = countLeading(runs, ({ start }) => start <= at);
  return runs.flatMap((run, index) => {
    if (index > last || index < last - MAX_RUNS_BEFORE) return [];
    const bounds = findBounds(text, run);
    return [
      ...proposeEqualRuns(source, run, runs[index + 1]),
      ...[...proposeClosers(text, run, bounds), ...proposeOpeners(text, run, bounds)].map(
        (proposed) => withHabit(text, proposed),
      ),
      ...proposeRemoval(text, run, bounds),
    ];
  });
}
