// A block that would hold no code once it is closed. Its fence is more likely one too many.
import { skipForward } from '../../base/text/lines.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import type { FenceError } from './branches.js';
import { MAX_COST_OF_PLAIN_CODE, MIN_COST_OF_PLAIN_PROSE } from './costs.js';
import { getLanguageProfile, isMarkdownLanguage } from './languages.js';
import { hasMarkdownSyntax, scoreLine } from './prose.js';

type MissingCloser = Extract<FenceError, { kind: 'missing closer' }>;

const TITLE = /^#+ \p{Lu}|^\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+)+$/u;
const INTRODUCTION = /^\p{Lu}\p{Ll}* .*\p{L}:$/u;
const STEP = /^\d+\. \p{Lu}/u;

/** Whether the block would hold only a heading or a title. */
function holdsOnlyHeading({ text }: Outline, error: MissingCloser): boolean {
  if (error.line.start !== error.opener.end + 1) return false;
  const { info } = error.opener;
  // A sample of Markdown may be one heading, unless a block follows that may be a part of it.
  const isAboveFence = text.startsWith('```', skipForward(text, error.line.end));
  if (isMarkdownLanguage(info) && !isAboveFence) return false;
  // In a language, one hash may start a comment.
  return (info ? /^#{2,6} / : TITLE).test(error.line.source);
}

/** The same for a block that would start with a heading, and hold sentences and no code. */
function holdsSection({ text }: Outline, error: MissingCloser): boolean {
  if (error.opener.info) return false;
  const [first = '', ...rest] = text.slice(error.opener.end + 1, error.line.end).split('\n');
  if (!/^#+ [\p{Lu}\p{Lo}]/u.test(first)) return false;
  const scores = rest
    .filter((line) => /^[^#]/.test(line))
    .map((line) => scoreLine(line, false, getLanguageProfile('')));
  const sentences = scores.filter((score) => score >= MIN_COST_OF_PLAIN_PROSE);
  const hasCode = scores.some((score) => score <= MAX_COST_OF_PLAIN_CODE);
  return !hasCode && sentences.length * 2 > scores.length;
}

/** The same for one line that is a step, a sentence with Markdown in it, or one that leads on. */
function holdsOnlyProse(error: MissingCloser): boolean {
  if (error.line.start !== error.opener.end + 1) return false;
  const { source } = error.line;
  const language = getLanguageProfile(error.opener.info);
  const isMarkdown =
    STEP.test(source) || INTRODUCTION.test(source) || hasMarkdownSyntax(source, language);
  const isProse = scoreLine(source, false, language) >= MIN_COST_OF_PLAIN_PROSE;
  return isMarkdown && isProse && language.proseWeight === 1 && /\p{L} \p{L}+ \p{L}/u.test(source);
}

/** What the block would hold in place of code, if it would hold none. */
export function describeHeldProse(outline: Outline, error: FenceError): string | undefined {
  if (error.kind !== 'missing closer') return undefined;
  if (holdsOnlyHeading(outline, error)) return 'only a heading';
  if (holdsSection(outline, error)) return 'a section of the document';
  return holdsOnlyProse(error) ? 'only a sentence' : undefined;
}
