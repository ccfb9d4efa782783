import { insert, replace } from '../src/base/text/edits.js';
import { findMatches, skipForward } from '../src/base/text/lines.js';
import { sliceSpan, type Span } from '../src/base/text/span.js';
import { countColumns, rowAround } from '../src/markdown/blocks/cells.js';
import { listFences, parseFence } from '../src/markdown/blocks/fences.js';
import type { Outline } from '../src/markdown/blocks/outline.js';
import { checkBlocks, costUnless, type BlockSymptom } from '../src/repairs/candidates/blocks.js';
import type { InlineText } from '../src/repairs/candidates/inline-text.js';
import { checkInlines, type InlineRule } from '../src/repairs/candidates/inlines.js';
import { candidate, CERTAIN, type Symptom } from '../src/repairs/candidates/judge.js';
import { proposeCodeSpans } from '../src/repairs/code-spans/candidates.js';
import { findWrappedOperators, isCutInTwo } from '../src/repairs/code-spans/cut-spans.js';
import {
  countInsideOutEnds,
  isTangled,
  listCodeSpans,
  listStrayBackticks,
  weighCodeSpans,
} from '../src/repairs/code-spans/evidence.js';
import {
  findEnclosedPipes,
  hasSpareBacktick,
  listDroppedCells,
} from '../src/repairs/tables/pipes.js';
import type { ReadmeTransform } from './context.js';

const ADVICE = 'Put a backtick at each end of the code, or a backslash before one that is to show';
/** A role of reStructuredText, such as :ref:`name`, whose backticks are its own. */
const QUOTED_ROLE = /`:[a-z]+:`\w/;

/** A fence that shows is for close-fences, and a code span that a pipe cuts for tables. */
function hasOtherCause({ outline: { text }, block, start, source }: InlineText): boolean {
  if (block.kind === 'table') {
    const span = rowAround(text, block, start);
    const row = sliceSpan(text, span);
    const dropsCell = listDroppedCells(text, span, countColumns(text, block)).length > 0;
    return dropsCell || (findEnclosedPipes(row).length > 0 && !hasSpareBacktick(row));
  }
  return source.includes('\n') && /^\s*```|^(?![^`\n]*`[^`\n]+```\s*$).*```\s*$/m.test(source);
}

/** Behind a run that is meant to show, cmark-gfm misses all code spans but the first. */
function findHidingRun({ visible }: InlineText, [stray]: readonly Span[]): Symptom | undefined {
  if (!stray || !visible.includes('`', stray.end)) return undefined;
  const run = /``+/.exec(visible.slice(0, stray.start));
  if (!run) return undefined;
  const edits = Array.from(run[0], (_, index) => insert(run.index + index, '\\'));
  return {
    at: run.index,
    problem: 'These backticks have no partner, so later code spans show as typed',
    cost: CERTAIN,
    propose: () => [candidate('Put a backslash before each', edits)],
    advice: ADVICE,
  };
}

function findStrayBackticks(text: InlineText): Symptom[] {
  if (hasOtherCause(text) || QUOTED_ROLE.test(text.source)) return [];
  const strays = listStrayBackticks(text);
  const hiding = findHidingRun(text, strays);
  if (hiding) return [hiding];
  const symptoms = strays.map(({ start }) => ({
    at: start,
    problem: 'This backtick has no partner, so it shows as typed',
    cost: CERTAIN,
    propose: () => (isCutInTwo(text) ? [] : proposeCodeSpans(text, start)),
    advice: ADVICE,
  }));
  return symptoms.length > 0 ? symptoms : findInsideOutSpans(text);
}

/** Two lost backticks leave none over, and no single edit mends them. */
function findInsideOutSpans(text: InlineText): Symptom[] {
  const { source } = text;
  return listCodeSpans(text)
    .filter(
      (span) =>
        countInsideOutEnds(source, span) === 2 &&
        / (?:and|or|to|the|is) /.test(sliceSpan(source, span)),
    )
    .map(({ start }) => ({
      at: start,
      problem: 'This code span is inside out, so prose shows as code',
      cost: CERTAIN,
      propose: () => [],
      advice: ADVICE,
    }));
}

const RULE: InlineRule = {
  sign: /`/,
  findSymptoms: findStrayBackticks,
  weigh: weighCodeSpans,
  isTangled,
};

/** A document that was written through a shell may have every backtick escaped, fences and all. */
function findEscapedBackticks({ text }: Outline): BlockSymptom[] {
  const fence = text.includes('\\`\\`\\`') ? /^ *(?:\\`){3}\w+$/m.exec(text) : null;
  if (!fence || /(?<!\\)`/.test(text)) return [];
  const at = skipForward(text, fence.index);
  const edits = findMatches(text, /\\(?=`)/g).map((backslash) => replace(backslash));
  return [
    {
      at,
      problem: 'Every backtick is escaped, so code and its fences show as text',
      cost: CERTAIN,
      scope: { start: 0, end: text.length },
      propose: () => [candidate('Remove the backslash before each', edits)],
      weigh: ({ outline }) =>
        costUnless(listFences(outline).every((block) => parseFence(outline.text, block).closing)),
    },
  ];
}

export const codeSpans: ReadmeTransform<'code-spans'> = {
  id: 'code-spans',
  description: 'Repairs code spans with a lost, unequal, escaped or mistyped backtick.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) => [
    ...checkBlocks(outline, [...findEscapedBackticks(outline), ...findWrappedOperators(outline)]),
    ...checkInlines(outline, RULE),
  ],
};
