import { insert } from '../src/base/text/edits.js';
import { sliceSpan } from '../src/base/text/span.js';
import type { Inline } from '../src/markdown/inlines/inline.js';
import { checkBlocks } from '../src/repairs/candidates/blocks.js';
import { HIDDEN, type InlineText } from '../src/repairs/candidates/inline-text.js';
import { checkInlines, type InlineRule } from '../src/repairs/candidates/inlines.js';
import { candidate, CERTAIN, LIKELY, type Symptom } from '../src/repairs/candidates/judge.js';
import { findItalicsAsBullets } from '../src/repairs/emphasis/bullets.js';
import { proposeEmphasis } from '../src/repairs/emphasis/candidates.js';
import { findEscapedBold } from '../src/repairs/emphasis/escaped.js';
import { findStrayRuns, weighStrayRun } from '../src/repairs/emphasis/runs.js';
import type { ReadmeTransform } from './context.js';

const SPEAKS_OF_MARKERS = /\b(?:asterisk|emphasis|underscore|wildcard)s?\b/i;
/** Python's files and methods. Any other name between underscores may be meant in bold. */
const SPECIAL_NAME = /^__(?:[a-z]+__\.py[ci]?\b|(?:init|main|name|str|repr)__\()/;

/** Many renderers lower the number in `H~2~O`. Where a text has one such pair, all its tildes may be so meant. */
const SUBSCRIPT = /[a-z]~-?[a-z\d]+~/i;

/** Signs that pair up by accident: `2*3 or 4*5`, `2~3 or 4~5`, and `__init__.py`. */
function isAccidental(source: string, { kind, start, end, content }: Inline): boolean {
  if (kind === 'strong') {
    return SPECIAL_NAME.test(source.slice(start, end + '.pyi'.length + 1));
  }
  const neighbours = [start - 1, content.start, content.end - 1, end];
  if (kind === 'strikethrough') {
    if (SUBSCRIPT.test(source)) return false;
    // `~200` is an estimate, where the closer stands between a name and a number.
    const touching = /^\d\d$/.test(source.charAt(content.start) + source.charAt(end))
      ? neighbours.slice(1)
      : neighbours;
    return (
      content.start === start + 1 && touching.every((at) => /[\da-z%]/i.test(source.charAt(at)))
    );
  }
  return kind === 'emphasis' && neighbours.every((at) => /\d/.test(source.charAt(at)));
}

function findAccidents({ source, inlines, visible }: InlineText): Symptom[] {
  return inlines
    .filter((inline) => isAccidental(source, inline) && visible[inline.content.start] !== HIDDEN)
    .map(({ start, end, content }) => {
      const marks = [start, content.start - 1, content.end, end - 1];
      const edits = [...new Set(marks)].map((at) => insert(at, '\\'));
      return {
        at: start,
        problem: `This ${source.slice(start, content.start)} vanishes, because it is read as emphasis`,
        cost: LIKELY,
        propose: () => [candidate(`Put a backslash before each ${source.charAt(start)}`, edits)],
      };
    });
}

function findLeaks(text: InlineText): Symptom[] {
  const strays = SPEAKS_OF_MARKERS.test(text.visible) ? [] : findStrayRuns(text);
  return strays.flatMap((stray) => {
    const cost = weighStrayRun(text, stray);
    if (cost === 0) return [];
    return {
      at: stray.start,
      problem: `This ${sliceSpan(text.source, stray)} shows as typed, and makes no emphasis`,
      cost,
      propose: () => proposeEmphasis(text, strays, stray, cost === CERTAIN),
      advice: 'Give it a like partner, with no space inside either, or put a backslash before it',
    };
  });
}

function hasBoldInBold({ inlines }: InlineText): boolean {
  const bold = inlines.filter(({ kind }) => kind === 'strong');
  return bold.some(({ start }, index) => start < (bold[index - 1]?.end ?? 0));
}

const RULE: InlineRule = {
  sign: /^[*~_]/m,
  findSymptoms: (text) => [...findAccidents(text), ...findEscapedBold(text), ...findLeaks(text)],
  // Neither counts as a symptom, and neither is a repair.
  isTangled: (text) => text.source.includes('****') || hasBoldInBold(text),
};

export const emphasis: ReadmeTransform<'emphasis'> = {
  id: 'emphasis',
  description: 'Repairs bold and italics whose markers show.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) => [
    ...checkBlocks(outline, findItalicsAsBullets(outline)),
    ...checkInlines(outline, RULE),
  ],
};
