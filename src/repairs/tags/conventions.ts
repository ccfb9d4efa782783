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
import { holdsText, normalizeTagName } from '../../markdown/blocks/element-kinds.js';
import { parseHeadingBlock } from '../../markdown/blocks/heading-block.js';
import { maskTags, parseAttributes } from '../../markdown/blocks/html.js';
import { getLeafBlocks, type Markup, type Outline } from '../../markdown/blocks/outline.js';
import { getElements } from '../../markdown/html/elements.js';
import { nextSegment, type Segment } from '../../markdown/html/segments.js';
import { getHeadings } from '../../markdown/links/headings.js';
import { TAG_COST, TAG_WEIGHT, type ElementEnd } from './costs.js';

/** What stands before an element's end tag, what stands after it, and how much the element holds. */
type Features = Record<'sameLastContent' | 'sameNextContent' | 'sameSize', string>;

interface Tally {
  elements: number;
  /** How many of them have each feature, by its name and value. */
  counts: Map<string, number>;
}

const MAX_SAMPLES = 200;

function describeTag({ kind, name }: Markup): string {
  return `${kind === 'close' ? '/' : ''}${name}`;
}

function describeCharacter(character: string): string {
  return /[\p{L}\p{N}]/u.test(character) ? 'word' : character;
}

function describeSegment({ text }: Outline, segment: Segment | undefined): string {
  if (!segment) return 'end';
  const { tag, block, start } = segment;
  if (tag) return describeTag(tag);
  if (start > block.start) return describeCharacter(text.charAt(start));
  if (block.kind === 'heading') return `h${parseHeadingBlock(text, block).depth}`;
  return [block.parent?.kind, block.kind, /[![*]/.exec(text.charAt(start))?.[0]].join(' ');
}

function countStarts(spans: readonly Span[], start: number, end: number): number {
  const countBefore = (at: number): number => countLeading(spans, (span) => span.start < at);
  return countBefore(end) - countBefore(start);
}

/** `inner` is where the content ends, and `outer` where the text after the end tag starts. */
function describeEnd(outline: Outline, open: Markup, inner: number, outer: number): Features {
  const { text, markup } = outline;
  const lastTag = spanAt(markup, inner - 1);
  const lastBlock = spanAt(getLeafBlocks(outline), inner - 1);
  const next = nextSegment(outline, outer);
  const blocks = Math.min(countStarts(getLeafBlocks(outline), open.end, inner), 4);
  if (!holdsText(open.name)) {
    const headings = Math.min(countStarts(getHeadings(outline), open.end, inner), 2);
    return {
      sameLastContent: lastTag
        ? describeTag(lastTag)
        : [lastBlock?.parent?.kind, lastBlock?.kind].join(' '),
      sameNextContent: describeSegment(outline, next),
      sameSize: `${blocks} ${headings}`,
    };
  }

  const content = text.slice(open.end, Math.min(inner, open.end + 300));
  const words = Math.min(maskTags(content, ' ').match(/\S+/g)?.length ?? 0, 2);
  const isLineEnd = endsLine(text, outer);
  const gap = isLineEnd ? '\n' : text.charAt(outer).replace(/\S/, '');
  return {
    sameLastContent: lastTag ? describeTag(lastTag) : describeCharacter(text.charAt(inner - 1)),
    sameNextContent:
      isLineEnd && next?.block !== lastBlock ? 'end' : gap + describeSegment(outline, next),
    sameSize: [
      blocks,
      countStarts(markup, open.end, inner),
      words,
      content.trim().includes('\n'),
    ].join(),
  };
}

/** Equal for elements that start alike: with the same attributes, layout and neighbours. */
function describeStart(outline: Outline, open: Markup): string {
  const { text, markup } = outline;
  const attributes = holdsText(open.name)
    ? []
    : parseAttributes(text, open).map(({ name }) => name);
  const previous = skipBack(text, open.start) - 1;
  const previousTag = spanAt(markup, previous);
  const before = previousTag ? describeTag(previousTag) : describeCharacter(text.charAt(previous));
  const firstTag = nextSegment(outline, open.end)?.tag;
  return [
    attributes.join(' '),
    startsLine(text, open.start, ' \t>') ? indentAt(text, open.start) : before,
    endsLine(text, open.end),
    firstTag && describeTag(firstTag),
    open.host.kind,
  ].join();
}

/** By `describeStart`. The empty key counts all elements of the name. */
function tallyEnds(outline: Outline, name: string): Map<string, Tally> {
  const closed = getElements(outline).balanced.filter(
    ({ open }) => normalizeTagName(open.name) === name,
  );
  const step = Math.ceil(closed.length / MAX_SAMPLES);
  const tallies = new Map<string, Tally>();
  for (const { open, close } of closed.filter((_, index) => index % step === 0)) {
    const inner = skipBackOverMargins(outline.text, close.start);
    const keys = Object.entries(describeEnd(outline, open, inner, close.end)).map(String);
    for (const start of [describeStart(outline, open), '']) {
      const tally = tallies.get(start) ?? { elements: 0, counts: new Map<string, number>() };
      tallies.set(start, tally);
      tally.elements++;
      for (const key of keys) tally.counts.set(key, (tally.counts.get(key) ?? 0) + 1);
    }
  }
  return tallies;
}

/** Returns a function that lowers the cost of each end by how usual such an end is here. */
export function learnConventions(
  outline: Outline,
  name: string,
): (open: Markup, ends: ElementEnd[]) => ElementEnd[] {
  const tallies = tallyEnds(outline, name);
  return (open, ends) => {
    const alike = tallies.get(describeStart(outline, open));
    const tally = alike ?? tallies.get('');
    if (!tally) return ends;
    const weight = (alike ? 1 : TAG_WEIGHT.unlikeStart) / (tally.elements + 1);
    return ends.map((end) => {
      let { cost } = end;
      for (const feature of Object.entries(describeEnd(outline, open, end.at, end.at))) {
        const matches = tally.counts.get(String(feature)) ?? 0;
        if (matches > 0) cost += weight * matches * TAG_COST[feature[0] as keyof Features];
      }
      return { ...end, cost };
    });
  };
}
