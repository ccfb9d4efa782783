// Generators mark what they own with a pair of comments, in several conventions.
import { merged, type Span } from '../../base/text/span.js';
import { getDefinitions } from '../blocks/definitions.js';
import { getComments } from '../blocks/html.js';
import { derive, type Markup, type Outline } from '../blocks/outline.js';
import { getGeneratedRegions } from './generators.js';

export interface RegionMarker {
  comment: Markup;
  name: string;
  side: 'start' | 'end';
  style: 'tag' | 'bare' | 'keyword';
}

export interface Regions {
  /** The spans of the regions, their comments included. */
  spans: Span[];
  /** The comments that start or end a region. */
  paired: Set<Markup>;
  /** Comments that look like one side of a region but have no partner. */
  unpaired: RegionMarker[];
}

const MAX_MARKER_LENGTH = 200;

/** The first group of each pattern is the region's name. */
type Convention = [RegExp, RegionMarker['side'], RegionMarker['style']];

const TAG_CONVENTIONS: readonly Convention[] = [
  [/^<\/([a-z][\w-]*)\s*>$/i, 'end', 'tag'],
  [/^<([a-z][\w-]*)(?:\s+[\w-]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*\/?>$/i, 'start', 'tag'],
];

const PLAIN_CONVENTIONS: readonly Convention[] = [
  [/^\.?\/([\w:-]+)$/, 'end', 'bare'],
  [/^(readme-fix)-disable(?:\s|$)/, 'start', 'keyword'],
  [/^(readme-fix)-enable(?:\s|$)/, 'end', 'keyword'],
  [/^#?(?:end|stop)(?:[ :_-]+|(?=region)|$)([\w-]*)/i, 'end', 'keyword'],
  [/^(?:(?:start|begin)(?:[ :_-]+|$)|#(?=region))([\w-]*)/i, 'start', 'keyword'],
  [/^([\w-]+(?: [\w-]+){0,3}?)[ :_-]+(?:end|stop)(?:$|[ :(])/i, 'end', 'keyword'],
  [/^([\w-]+(?: [\w-]+){0,3}?)[ :_-]+(?:start|begin)(?:$|[ :(])/i, 'start', 'keyword'],
  [/^(\w+)stop$/, 'end', 'bare'],
  [/^([\w:-]+)(?:$| [\w-]+[:=])/, 'start', 'bare'],
];

const ANY_PLAIN_MARK = new RegExp(PLAIN_CONVENTIONS.map(([{ source }]) => source).join('|'), 'i');

/** The conventions that a comment's words may follow. Most comments follow none. */
function conventionsFor(body: string): readonly Convention[] {
  if (body.startsWith('<')) return TAG_CONVENTIONS;
  if (body.startsWith('/.') || body.length > MAX_MARKER_LENGTH) return [];
  return ANY_PLAIN_MARK.test(body) ? PLAIN_CONVENTIONS : [];
}

function parseRegionMarker(comment: Markup, body: string): RegionMarker | undefined {
  for (const [pattern, side, style] of conventionsFor(body)) {
    const name = pattern.exec(body)?.[1];
    if (name !== undefined) return { comment, name: name.toLowerCase(), side, style };
  }
  return undefined;
}

/** Foam and others mark their link definitions with `[//begin]: #` and `[//end]: #`. */
function definitionRegions(outline: Outline): Span[] {
  if (!outline.text.includes('[//')) return [];
  const marks = getDefinitions(outline).filter(({ label }) => /^\/\/(?:BEGIN|END)$/.test(label));
  return marks.flatMap(({ label, block }, index) => {
    const next = marks[index + 1];
    return label === '//BEGIN' && next?.label === '//END'
      ? { start: block.start, end: next.block.end }
      : [];
  });
}

export const getRegions = derive((outline: Outline): Regions => {
  const { regions, markers } = getGeneratedRegions(outline);
  const spans: Span[] = [...regions, ...definitionRegions(outline)];
  const paired = new Set(regions.flatMap(({ opener, closer }) => [opener, closer]));
  const marks: RegionMarker[] = [];
  const started = new Map<string, Markup[]>();

  for (const { comment, body } of getComments(outline)) {
    const mark = markers.has(comment) ? undefined : parseRegionMarker(comment, body);
    if (!mark) continue;
    marks.push(mark);
    const starts = started.get(mark.name) ?? [];
    started.set(mark.name, starts);
    if (mark.side === 'start') starts.push(comment);
    const start = mark.side === 'end' ? starts.pop() : undefined;
    if (start) {
      spans.push({ start: start.start, end: comment.end });
      paired.add(start).add(comment);
    }
  }
  const unpaired = marks.filter(({ comment }) => !paired.has(comment));
  return { spans: merged(spans), paired, unpaired };
});
