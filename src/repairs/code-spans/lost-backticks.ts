// Where a lost or mistyped backtick may belong.
import { quoted, withPlace } from '../../base/spelling.js';
import { insert, replace } from '../../base/text/edits.js';
import { startsLine } from '../../base/text/lines.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import { isEmphasis } from '../../markdown/inlines/inline.js';
import type { InlineText } from '../candidates/inline-text.js';
import { candidate, guessUnless, type Candidate } from '../candidates/judge.js';
import { EVERYDAY_COMMAND } from '../fences/languages.js';
import { ERROR_COST } from '../search/costs.js';
import { BACKTICK_COST } from './costs.js';
import { getCodeContents, isBalanced, maskArguments, PROSE_WORD } from './evidence.js';

const QUOTE_AFTER = /^[^`\n]*?[^\s=]['‘’´"](?![\p{Ll}\p{Lu}\p{N}'">]|\](?!\())/u;
/** With a Chinese input method on, the backtick's key types a middle dot. */
const QUOTE_BEFORE =
  /(?<![\p{L}\p{N}'"(=$])(?:['‘’´"]|(?<= )·(?=[!-~][ -~]*$))(?=[^\s'"][^`\n'‘’´"]*$)/u;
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
/** Alone, `run` may be a part of the command, as in `npm run`. */
const LEADS_TO_COMMAND = /(?:,|\b(?:then|have|just|simply|now|first)) run |\busing /;
/** A plain word that is no everyday command, and that no operator follows. */
const STARTS_AS_PROSE = new RegExp(
  String.raw`^(?!${EVERYDAY_COMMAND} (?!sure))\p{Ll}+,? (?![=|<>] )`,
  'u',
);
/** They may be the sentence's own, unless one word follows a flag of one letter. */
const WORDS_BEHIND_FLAG = / (?!-\w [a-z]+$)--?\w\S*(?: [a-z]+)+$/;
const NAME = /^\p{Lu}\p{L}+ \p{Lu}/u;
/** Signs alone will do, but no colon, no line break and no opener of a template's tag. */
const MAY_BE_CODE = /\w|^(?![:\\_]$|[<{][%{])[!-~]{1,3}$/;
/** A lost opener is the less likely slip, so the text before a backtick must show more. */
const STARTS_AND_ENDS_AS_CODE = /^(?=[\w$%@./<[{#-]).*[\w)\]}>/]$/;
/** Around such words, it may be the backtick that stands for a quote. */
const PLAIN_PHRASE = /^\p{L}+(?:,? [\p{L}\d]+){2,}$/u;
const END_OF_CLAUSE = /[.;] |, (?:then|but|so|e\.g|i\.e)\b| [-–—] |\*\*|\]\(|<br/;
const ENUMERATES = /^(?:,|,? and|,? or) `[^\s`]+`/;
const FOLLOWS_SPAN = /`[^`]+`(?:,|,? and|,? or| [+>→]) $/;
const OPERATOR = /^ +[:=+/<>|&→]/;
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
  // A directive such as `:nodoc:` ends as it starts.
  const bare = /^:\w+:(?=\W*$)/.exec(code)?.[0] ?? code.trimEnd().replace(SENTENCE_END, '');
  return bare.includes('(') ? bare : bare.replace(/\)$/, '');
}

/** A backtick with no space on either side may be a part of a value, such as a password. */
function isInWord(source: string, run: Span): boolean {
  return /\S/.test(source.charAt(run.start - 1)) && /[\w@]/.test(source.charAt(run.end));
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
export function findBounds({ source, inlines }: InlineText, run: Span): Span {
  const around = inlines
    // The tildes of two paths pair up where the backticks do not.
    .filter((inline) => isEmphasis(inline) && !source.startsWith('~/', inline.start))
    .map(({ content }) => content)
    .filter(({ start, end }) => start <= run.start && run.end <= end);
  return {
    start: Math.max(0, ...around.map(({ start }) => start)),
    end: Math.min(source.length, ...around.map(({ end }) => end)),
  };
}

export function proposeClosers(text: InlineText, run: Span, bounds: Span): Candidate[] {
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
        after.startsWith('; //') ||
        // The backslash may be the mistyped closer.
        /\w\\$/.test(code) ||
        // `Ctrl+` and `<name` go on.
        /[a-z]\+$|<\w*$/.test(code) ||
        / (?:=>?|[-+|&\\]+)$/.test(code) ||
        (run.start > 0 && /^: [a-z]/.test(after)) ||
        (code.endsWith(']') && /^ \w+: /.test(after));
      // A line that starts with a backtick and has no word of prose may be code to its end.
      const mayFillLine =
        startsLine(source, run.start) && code !== phrase && phrase === rest.trimEnd();
      const mayEndEarlier =
        WORDS_BEHIND_FLAG.test(code) &&
        /^ \S/.test(after) &&
        !getCodeContents(text.outline).has(code);
      const isListed =
        ENUMERATES.test(source.slice(run.end + code.length)) ||
        (FOLLOWS_SPAN.test(source.slice(0, run.start)) && /^(?:$|[,.])/.test(after));
      const evidence = isListed ? BACKTICK_COST.enumerated : 0;
      const closer = close(code, weighContent(text, code, phrase) + evidence);
      return guessUnless(isBalanced(code) && !mayGoOn && !mayFillLine && !mayEndEarlier, closer);
    });
  const quoteEnd = QUOTE_AFTER.exec(rest)?.[0].length;
  const isLoneQuote = quoteEnd && !rest.slice(0, quoteEnd - 1).includes(rest.charAt(quoteEnd - 1));
  if (!isLoneQuote) return inserted;
  const retyped = retype(source, run.end + quoteEnd - 1, marker, run.end + quoteEnd);
  const code = rest.slice(0, quoteEnd - 1);
  return [...inserted, guessUnless(!PLAIN_PHRASE.test(code) && isBalanced(code), retyped)];
}

export function proposeOpeners(text: InlineText, run: Span, bounds: Span): Candidate[] {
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
  const clause = rest.split(/[.;:] |：| [-–—] |\*\*|<br\/?>/).at(-1) ?? '';
  const words = (clause.split(PROSE_WORD).at(-1) ?? '').replace(/^\s*(?:\p{Lu}\p{Ll}+ )?/u, '');
  const phrase = words.split(LEADS_TO_COMMAND).at(-1) ?? '';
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
      const mayStartAbove = /[\w/\\]\n\s*$/.test(source.slice(0, at));
      // Within a sentence, only a verb such as "run" shows that a plain word is a program.
      const isIntroduced = at === 0 || /\b(?:run|execute|type|using) $/i.test(source.slice(0, at));
      const mayBeProse = !isIntroduced && STARTS_AS_PROSE.test(code);
      const isClear =
        !followsSpan && !mayStartAbove && !isLink && !mayBeProse && !WORD_BEFORE_FILE.test(code);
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
