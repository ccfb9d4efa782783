// What each slip of a fence is called, and the edits that mend it.
import { insert, replace, type Edit } from '../../base/text/edits.js';
import {
  breaksAfter,
  breaksBefore,
  linesIn,
  skipBack,
  skipForward,
} from '../../base/text/lines.js';
import { linesBetween } from '../../base/text/positions.js';
import type { Span } from '../../base/text/span.js';
import { removeBlocks } from '../../markdown/blocks/block-edits.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import type { Mend } from '../search/diagnose.js';
import { isInContainer } from './boundaries.js';
import { marksOf, type FenceSlip } from './branches.js';
import { indentWithin, type MarkLine } from './fence-lines.js';

/** What a further line of the block must start with. */
function marginOfLine({ source, start, marks, kind }: MarkLine): string {
  const typed =
    kind === 'glued' ? (/^[ \t>]*/.exec(source)?.[0] ?? '') : source.slice(0, marks.start - start);
  return typed.replace(/[^>\t]/g, ' ');
}

/** How many lines below `line` the block shows as code, as words that go on a sentence. */
function swallowed(outline: Outline, { host }: MarkLine, line: Span): string {
  const lines = host?.kind === 'fence' ? linesBetween(outline, line.end, host.end) : 0;
  if (lines === 0) return '';
  return `, so the next ${lines === 1 ? 'line shows' : `${lines} lines show`} as code`;
}

function indentations(text: string, opener: MarkLine, closer: MarkLine): Edit[] {
  const margin = marginOfLine(opener);
  const code = linesIn(text, { start: opener.end + 1, end: closer.start });
  const least = code.reduce(
    (width, { source }) => Math.min(width, indentWithin(source, opener.quotes) ?? Infinity),
    Infinity,
  );
  const padding = least < opener.base ? ' '.repeat(opener.indent - least) : '';
  const edits = code.flatMap(({ source, start, end }) => {
    const indent = indentWithin(source, opener.quotes);
    if (indent === undefined) return [insert(start, source ? margin : margin.trimEnd())];
    const inner = opener.quotes > 0 ? end - source.replace(/^[ \t]*> ?/, '').length : start;
    return padding && indent < Infinity ? [insert(inner, padding)] : [];
  });
  const isAligned = isInContainer(closer, opener);
  return isAligned
    ? edits
    : [...edits, replace({ start: closer.start, end: closer.marks.start }, margin)];
}

function grown(text: string, opener: MarkLine, closer: MarkLine): Edit[] {
  const mark = opener.marks.source.charAt(0);
  const runs = text.slice(opener.end, closer.start).match(new RegExp(`${mark}{3,}`, 'g')) ?? [];
  const marks = mark.repeat(runs.reduce((longest, run) => Math.max(longest, run.length), 3) + 1);
  return [replace(opener.marks, marks), replace(closer.marks, marks)];
}

function retypedEnd(outline: Outline, opener: MarkLine, line: MarkLine): Omit<Mend, 'place'> {
  const marks = marksOf(opener);
  const effect = swallowed(outline, opener, line);
  const typed = line.marks.source;
  const showsFence = outline.text.slice(opener.end, line.start).includes(typed);
  if (
    line.kind === 'fence' &&
    typed.length < marks.length &&
    marks.startsWith(typed) &&
    !showsFence
  ) {
    const fault = `This fence has more marks than its end${effect}`;
    return {
      at: opener.marks.start,
      fault,
      remedy: `Write ${typed}`,
      edits: [replace(opener.marks, typed)],
    };
  }
  const fault = `This line does not close the fence above${effect}`;
  const isIndented = !line.info && typed.startsWith(marks);
  const edit = isIndented
    ? replace({ start: line.start, end: line.marks.start }, marginOfLine(opener))
    : replace({ start: line.marks.start, end: skipBack(outline.text, line.end) }, marks);
  const remedy = isIndented ? 'Indent it as that is' : `Write ${marks}`;
  return { at: line.marks.start, fault, remedy, edits: [edit] };
}

function removal(text: string, line: MarkLine): Edit[] {
  const isWedged = breaksBefore(text, line.start) < 2 && breaksAfter(text, line.end) < 2;
  // The line alone may part two paragraphs, or a paragraph from a rule.
  if (isWedged || line.quotes > 0) return [replace(line, marginOfLine(line).trimEnd())];
  return removeBlocks(text, [line]);
}

/** Breaks the line at `at`, and goes on below with the margin. */
function broken(text: string, at: number, margin: string): Edit {
  return replace(
    { start: skipBack(text, at, ' \t'), end: skipForward(text, at, ' \t') },
    `\n${margin}`,
  );
}

function mendOfStart(
  text: string,
  slip: Exclude<FenceSlip, { opener: MarkLine }>,
): Omit<Mend, 'place'> {
  if (slip.kind === 'lost start') {
    const { closer, line } = slip;
    const edits = [insert(line.start, `${marginOfLine(closer)}${marksOf(closer)}\n`)];
    const fault = 'This fence ends code that no fence opens, so the text below shows as code';
    return {
      at: closer.marks.start,
      fault,
      remedy: `Insert ${marksOf(closer)} above the code`,
      edits,
    };
  }
  const { kind, line } = slip;
  const at = line.marks.start;
  if (kind === 'stray') {
    return {
      at,
      fault: 'This fence opens a block that nothing is meant for',
      remedy: 'Remove it',
      edits: removal(text, line),
    };
  }
  const fault = 'This line opens no fence, so its code shows as text';
  return line.kind === 'glued'
    ? {
        at,
        fault,
        remedy: 'Put the fence on a line of its own',
        edits: [broken(text, at, marginOfLine(line))],
      }
    : { at, fault, remedy: 'Write ```', edits: [replace(line.marks, '```')] };
}

function mendOfEnd(
  outline: Outline,
  slip: Extract<FenceSlip, { opener: MarkLine }>,
): Omit<Mend, 'place'> {
  const { text } = outline;
  const { opener } = slip;
  const at = opener.marks.start;
  const margin = marginOfLine(opener);
  const effect = swallowed(outline, opener, slip.line);
  switch (slip.kind) {
    case 'lost end': {
      const edits = [insert(slip.line.end, `\n${margin}${marksOf(opener)}`)];
      return {
        at,
        fault: `This fence is never closed${effect}`,
        remedy: `Insert ${marksOf(opener)}`,
        edits,
      };
    }
    case 'mistyped end':
      return retypedEnd(outline, opener, slip.line);
    case 'glued end':
    case 'text after end': {
      const { start, end } = slip.line.marks;
      const edits = [broken(text, slip.kind === 'glued end' ? start : end, margin)];
      const fault = `This fence shares its line and closes nothing${effect}`;
      return { at: start, fault, remedy: 'Put it on a line of its own', edits };
    }
    case 'outdented': {
      const fault = "This block's lines leave its list item or quote, so the block ends too early";
      return {
        at,
        fault,
        remedy: 'Indent them as the fence is',
        edits: indentations(text, opener, slip.line),
      };
    }
    case 'nested': {
      const fault = 'This block shows a fence, whose end closes it too early';
      return {
        at,
        fault,
        remedy: 'Give the outer fence more marks',
        edits: grown(text, opener, slip.line),
      };
    }
  }
}

export function mendOfFence(outline: Outline, slip: FenceSlip): Mend {
  const mend = 'opener' in slip ? mendOfEnd(outline, slip) : mendOfStart(outline.text, slip);
  return { ...mend, place: slip.line.start };
}
