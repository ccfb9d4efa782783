// The ways in which a reading of the fences can go on at one line.
import {
  isBlank,
  lineEnd,
  lineStart,
  skipBack,
  skipForward,
  type Line,
} from '../../base/text/lines.js';
import type { Branch } from '../search/beam.js';
import { isInContainer, lostStartIn, type Gap } from './boundaries.js';
import { FENCE_COST } from './costs.js';
import { indentWithin, type MarkLine } from './fence-lines.js';
import { flavourOf, isKnownLanguage, isMarkdownLanguage, proseWeight } from './prose.js';

/** A slip that a reading assumes. */
export type FenceSlip =
  | { kind: 'lost end'; opener: MarkLine; line: Line }
  | { kind: 'lost start'; closer: MarkLine; line: Line }
  | { kind: 'stray' | 'mistyped start'; line: MarkLine }
  | {
      kind: 'mistyped end' | 'glued end' | 'text after end' | 'outdented' | 'nested';
      opener: MarkLine;
      line: MarkLine;
    };

export interface FenceState {
  key: string;
  /** Of the block that is open, if one is. */
  opener?: MarkLine;
  /** A slip that is paid for, and mended when the block ends. */
  owes?: 'outdented' | 'nested' | undefined;
  /** Whether a block that this one shows is open. */
  isInInner?: boolean;
}

export type FenceBranch = Branch<FenceState, FenceSlip>;

/** One mark line, or the end of the document, with the lines above it. */
export interface FenceStage {
  text: string;
  line: MarkLine | undefined;
  above: MarkLine | undefined;
  lines: Line[];
}

export const PROSE: FenceState = { key: '' };

/** So many lines above a fence are looked at for code that has lost its start. */
const LONGEST_WITHOUT_START = 60;

function inCode(opener: MarkLine, owes?: FenceState['owes'], isInInner = false): FenceState {
  return { key: [opener.start, owes, isInInner].join(), opener, owes, isInInner };
}

/** The marks that a line has, or was meant to have. */
export function marksOf({ kind, marks }: MarkLine): string {
  return kind === 'near' ? '```' : marks.source;
}

function oddnessOf({ kind, info, marks }: MarkLine): number {
  return kind !== 'fence' && !info && marks.source.startsWith('``') ? FENCE_COST.looseMarks : 0;
}

export function fromProse({ text, line, above, lines }: FenceStage): FenceBranch[] {
  const asProse = { state: PROSE, cost: 0 };
  if (!line || line.indent - line.base > 3) return [asProse];
  const isHidden = line.host?.kind === 'html';
  const opened = inCode(line);
  if (line.kind !== 'fence') {
    const isQuotes = line.marks.source === "'''" && !isHidden;
    const step = { kind: 'mistyped start', line } as const;
    return [
      { state: PROSE, cost: isQuotes ? FENCE_COST.quotesAsProse : oddnessOf(line) },
      { state: opened, cost: FENCE_COST.mistypedStart, step },
    ];
  }
  if (isHidden) return [asProse, { state: opened, cost: FENCE_COST.hiddenOpener }];
  if (line.info || line.hasBullet) return [{ state: opened, cost: 0 }];

  const isDoubled = (above && lines.every(({ source }) => isBlank(source))) ?? false;
  const isLast = skipForward(text, line.end) === text.length;
  const stray = isDoubled || isLast ? FENCE_COST.doubled : FENCE_COST.stray;
  const branches: FenceBranch[] = [
    { state: opened, cost: 0 },
    { state: PROSE, cost: stray, step: { kind: 'stray', line } },
  ];
  const start = lostStartIn(lines.slice(-LONGEST_WITHOUT_START), line);
  if (!start) return branches;
  const step = { kind: 'lost start', closer: line, line: start.line } as const;
  return [...branches, { state: PROSE, cost: FENCE_COST.lostStart + start.cost, step }];
}

/** Three quotes may end a string in Python or TOML, and fewer marks a block that the code shows. */
function endsInnerPair(text: string, opener: MarkLine, line: MarkLine): boolean {
  const marks = line.marks.source;
  return marks.length > 2 && text.slice(opener.end, line.start).split(marks).length % 2 === 0;
}

/** A line with prose above it and code directly below is no end, however many slips that would save. */
function plainlyOpens(text: string, { start, end, info }: MarkLine): boolean {
  const aboveEnd = skipBack(text, start);
  const above = text.slice(lineStart(text, aboveEnd), aboveEnd);
  const below = text.slice(end + 1, lineEnd(text, end + 1));
  const flavour = flavourOf(info);
  return (
    !isBlank(below) &&
    proseWeight(below, false, flavour) < 0 &&
    proseWeight(above, true, flavour) > 1
  );
}

type MistakenEnd = 'mistyped end' | 'glued end' | 'text after end';

/** What it costs to take a line for the end that Markdown does not take for it. */
function mistakenEnd(
  text: string,
  opener: MarkLine,
  line: MarkLine,
): [MistakenEnd, number] | undefined {
  const isAlike = line.marks.source.startsWith(marksOf(opener));
  if (line.kind === 'glued') {
    return isAlike && !line.info ? ['glued end', FENCE_COST.gluedEnd] : undefined;
  }
  if (line.hasBullet) return undefined;
  if (!line.info) {
    if (isAlike) return ['mistyped end', FENCE_COST.indentedEnd];
    return endsInnerPair(text, opener, line) ? undefined : ['mistyped end', FENCE_COST.mistypedEnd];
  }
  if (!isAlike || plainlyOpens(text, line)) return undefined;
  if (line.info === opener.info) return ['mistyped end', FENCE_COST.repeatedLanguage];
  if (/^[\w+#-]+$/.test(line.info)) {
    // A language is dropped from the end. Any other word may be the author's, and is kept.
    const kind = isKnownLanguage(line.info) ? 'mistyped end' : 'text after end';
    return [kind, FENCE_COST.otherLanguage];
  }
  return /^[a-z{]/.test(line.info) ? undefined : ['text after end', FENCE_COST.textAfterEnd];
}

/** The ways to take a mark line inside the block of `opener`. */
function withinCode(
  text: string,
  state: FenceState,
  opener: MarkLine,
  line: MarkLine,
): FenceBranch[] {
  const { owes, isInInner } = state;
  const indent = indentWithin(line.source, opener.quotes) ?? 0;
  const isLevel = line.quotes <= opener.quotes && !line.hasBullet;
  const counts =
    line.kind === 'fence' &&
    line.marks.source.startsWith(marksOf(opener)) &&
    isLevel &&
    indent - opener.base < 4;
  const isMarkdown = isMarkdownLanguage(opener.info);
  const nesting = isMarkdown ? FENCE_COST.nestedInMarkdown : FENCE_COST.nested;
  const nested = {
    state: inCode(opener, 'nested', true),
    cost: owes === 'nested' && isMarkdown ? 0 : nesting,
  };

  if (isInInner) {
    const cost = counts && line.info ? FENCE_COST.openerAsCode : 0;
    return [{ state: counts && !line.info ? inCode(opener, owes) : state, cost }];
  }
  if (counts && !line.info) {
    const closed = { state: PROSE, cost: 0, step: owes && { kind: owes, opener, line } };
    return isMarkdown && owes !== 'outdented'
      ? [closed, { ...nested, cost: nested.cost + 4 }]
      : [closed];
  }
  const repeatsOpener = opener.kind === 'near' && line.marks.source === opener.marks.source;
  const asCode = isMarkdown ? FENCE_COST.openerAsMarkdown : FENCE_COST.openerAsCode;
  const branches: FenceBranch[] = [
    { state, cost: counts || repeatsOpener ? asCode : oddnessOf(line) },
  ];
  const mayBeInner = isMarkdown || line.marks.source === marksOf(opener);
  if (counts && mayBeInner && owes !== 'outdented') branches.push(nested);
  const end =
    !owes && (line.quotes === opener.quotes || line.kind === 'glued')
      ? mistakenEnd(text, opener, line)
      : undefined;
  if (end) branches.push({ state: PROSE, cost: end[1], step: { kind: end[0], opener, line } });
  return branches;
}

export function throughCode(
  { text, line, above }: FenceStage,
  state: FenceState,
  opener: MarkLine,
  gap: Gap,
): FenceBranch[] {
  if (!line) return [];
  const isOutdented = gap.leavesContainer || !isInContainer(line, opener);
  if (isOutdented && state.owes === 'nested') return [];
  const isNewlyOutdented = isOutdented && !state.owes;
  const from = isNewlyOutdented ? inCode(opener, 'outdented') : state;
  const outdenting = gap.leavesContainer ? FENCE_COST.outdentedCode : FENCE_COST.indentedEnd;
  const isEmpty = above === opener && gap.isBlank && line.kind !== 'glued';
  const spent =
    gap.asCode + (isNewlyOutdented ? outdenting : 0) + (isEmpty ? FENCE_COST.emptyBlock : 0);
  return withinCode(text, from, opener, line).map((branch) => ({
    ...branch,
    cost: branch.cost + spent,
  }));
}
