// How the document's closed elements end. An unclosed one that starts like them likely ends so too.
import { countLeading } from '../../base/collections.js';
import {
  endsLine,
  indentAt,
  skipBack,
  skipBackOverMargins,
  startsLine,
} from '../../base/text/lines.js';
import { spanAt, type Span } from '../../base/text/span.js';
import { familyOf, holdsText } from '../../markdown/blocks/element-kinds.js';
import { headingsOf, markdownHeading } from '../../markdown/blocks/headings.js';
import { attributesOf } from '../../markdown/blocks/html.js';
import { leavesOf, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { elementsOf } from '../../markdown/html/elements.js';
import { pieceFrom, type Piece } from '../../markdown/html/segments.js';

/** What stands inside the end, what outside, and what the element holds. */
type Traits = [inside: string, outside: string, shape: string];

interface Habit {
  elements: number;
  counts: Map<string, number>;
}

const WEIGHTS = [1.5, 2.5, 1.5];
/** Elements of the kind that start otherwise say less. */
const WEIGHT_OF_UNLIKE = 0.4;
const MOST_SAMPLES = 200;

function kindOfTag({ kind, name }: Markup): string {
  return `${kind === 'close' ? '/' : ''}${name}`;
}

function kindOfSign(sign: string): string {
  return /[\p{L}\p{N}]/u.test(sign) ? 'word' : sign;
}

function kindOfPiece({ text }: Outline, piece: Piece | undefined): string {
  if (!piece) return 'end';
  if (piece.tag) return kindOfTag(piece.tag);
  const { block } = piece;
  if (piece.start > block.start) return kindOfSign(text.charAt(piece.start));
  if (block.kind === 'heading') return `h${markdownHeading(text, block).depth}`;
  return `${block.parent?.kind ?? ''} ${block.kind} ${/[![*]/.exec(text.charAt(block.start))?.[0] ?? ''}`;
}

function countIn(spans: readonly Span[], start: number, end: number): number {
  return (
    countLeading(spans, (span) => span.start < end) -
    countLeading(spans, (span) => span.start < start)
  );
}

/** `inner` is where the content ends, and `outer` where the text after the end tag starts. */
function traitsOf(outline: Outline, open: Markup, inner: number, outer: number): Traits {
  const { text, markup } = outline;
  const isText = holdsText(open.name);
  const lastTag = spanAt(markup, inner - 1);
  const last = spanAt(leavesOf(outline), inner - 1);
  const next = pieceFrom(outline, outer);
  const blocks = Math.min(countIn(leavesOf(outline), open.end, inner), 4);
  if (!isText) {
    const inside = lastTag ? kindOfTag(lastTag) : `${last?.parent?.kind ?? ''} ${last?.kind ?? ''}`;
    const headings = Math.min(countIn(headingsOf(outline), open.end, inner), 2);
    return [inside, kindOfPiece(outline, next), `${blocks} ${headings}`];
  }
  const content = text.slice(open.end, Math.min(inner, open.end + 300));
  const words = content.replace(/<[^<>]*>?/g, ' ').match(/\S+/g)?.length ?? 0;
  const isLast = endsLine(text, outer);
  return [
    lastTag ? kindOfTag(lastTag) : kindOfSign(text.charAt(inner - 1)),
    isLast && next?.block !== last
      ? 'end'
      : `${isLast ? '\n' : /\s/.test(text.charAt(outer)) ? ' ' : ''}${kindOfPiece(outline, next)}`,
    [
      blocks,
      countIn(markup, open.end, inner),
      Math.min(words, 2),
      content.trim().includes('\n'),
    ].join(),
  ];
}

function startOfElement(outline: Outline, open: Markup): string {
  const { text, markup } = outline;
  const leadsLine = startsLine(text, open.start, ' \t>');
  const before = spanAt(markup, skipBack(text, open.start) - 1);
  const first = pieceFrom(outline, open.end);
  return [
    holdsText(open.name)
      ? ''
      : attributesOf(text, open)
          .map(({ name }) => name)
          .join(' '),
    leadsLine
      ? indentAt(text, open.start)
      : before
        ? kindOfTag(before)
        : kindOfSign(text.charAt(skipBack(text, open.start) - 1)),
    endsLine(text, open.end),
    first?.tag ? kindOfTag(first.tag) : '',
    open.host.kind,
  ].join();
}

/** Returns what the habits of a family's elements take off the cost of an end. */
export function habitsOf(
  outline: Outline,
  family: string,
): (open: Markup) => (at: number) => number {
  const closed = elementsOf(outline).balanced.filter(({ open }) => familyOf(open.name) === family);
  const step = Math.ceil(closed.length / MOST_SAMPLES);
  const habits = new Map<string, Habit>();
  for (const { open, close } of closed.filter((_, index) => index % step === 0)) {
    const traits = traitsOf(
      outline,
      open,
      skipBackOverMargins(outline.text, close.start),
      close.end,
    );
    for (const start of [startOfElement(outline, open), '']) {
      const habit = habits.get(start) ?? { elements: 0, counts: new Map<string, number>() };
      habits.set(start, habit);
      habit.elements++;
      traits.forEach((trait, index) =>
        habit.counts.set(`${index}${trait}`, (habit.counts.get(`${index}${trait}`) ?? 0) + 1),
      );
    }
  }

  return (open) => {
    const alike = habits.get(startOfElement(outline, open));
    const habit = alike ?? habits.get('');
    if (!habit) return () => 0;
    const weight = (alike ? 1 : WEIGHT_OF_UNLIKE) / (habit.elements + 1);
    return (at) =>
      traitsOf(outline, open, at, at).reduce(
        (sum, trait, index) =>
          sum + weight * (WEIGHTS[index] ?? 0) * (habit.counts.get(`${index}${trait}`) ?? 0),
        0,
      );
  };
}
