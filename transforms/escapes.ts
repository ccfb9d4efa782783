import { insert, replace } from '../src/base/text/edits.js';
import { findMatches, skipBack } from '../src/base/text/lines.js';
import { checkBlocks } from '../src/repairs/candidates/blocks.js';
import type { InlineText } from '../src/repairs/candidates/inline-text.js';
import { checkInlines, type InlineRule } from '../src/repairs/candidates/inlines.js';
import { candidate, LIKELY, type Symptom } from '../src/repairs/candidates/judge.js';
import { endsWithModifierKey } from '../src/repairs/candidates/prose.js';
import { findBlockedMarkers } from '../src/repairs/invisible-characters.js';
import type { ReadmeTransform } from './context.js';

const ENDS_SENTENCE = /(?:[\p{L}\p{N}\uFFFC][.!?)\]]+ ?|\uFFFC)\\$/u;
/** A line of a shell's command, which the backslash continues. */
const ENDS_IN_FLAG = /(?:^|\s)--?[a-z][^\n`]* \\$/;
const DRIVE = /\b[A-Z]:[*_`]+$/;
/** As a word of a sentence, it is the entity that is spoken of. */
const UNENDED_ENTITY = /&nbsp(?![;\w])(?<!\p{Ll} &nbsp(?= \p{Ll}|[.,]))/gu;

/** A backslash breaks a line, but not the last one of its paragraph. */
function findFinalBackslash({ block, source, visible }: InlineText): Symptom[] {
  if (block.kind !== 'paragraph' || /\\.|\n\\$|slash\b/.test(source)) return [];
  if (ENDS_IN_FLAG.test(source)) return [];
  // Elsewhere it may be the key or the sign that the sentence is about.
  const isLineBreak =
    ENDS_SENTENCE.test(visible) || (visible.endsWith(' \\') && source.includes('\\\n'));
  const at = source.length - 1;
  const before = source.slice(0, at);
  if (!isLineBreak || endsWithModifierKey(before) || DRIVE.test(before)) return [];
  return [
    {
      at,
      problem: 'This backslash shows, because no line follows that it could start',
      cost: LIKELY,
      propose: () => [
        candidate('Remove it', replace({ start: skipBack(source, at), end: at + 1 })),
      ],
    },
  ];
}

function findUnendedEntities({ visible }: InlineText): Symptom[] {
  return findMatches(visible, UNENDED_ENTITY).map(({ start, end }) => ({
    at: start,
    problem: 'This &nbsp shows as typed, because it lacks its semicolon',
    cost: LIKELY,
    propose: () => [candidate('Write &nbsp;', insert(end, ';'))],
  }));
}

const RULE: InlineRule = {
  sign: /^[\\&]/m,
  findSymptoms: (text) => [...findUnendedEntities(text), ...findFinalBackslash(text)],
};

export const escapes: ReadmeTransform<'escapes'> = {
  id: 'escapes',
  description: 'Repairs a backslash or &nbsp that shows, and a marker with an invisible character.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) => [
    ...checkBlocks(outline, findBlockedMarkers(outline)),
    ...checkInlines(outline, RULE),
  ],
};
