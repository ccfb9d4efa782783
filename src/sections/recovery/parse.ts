// Decides which marker opens and closes which section.
import { memoize } from '../../base/lazy.js';
import type { Span } from '../../base/text/span.js';
import { parseHeadingBlock } from '../../markdown/blocks/heading-block.js';
import type { Markup, Outline } from '../../markdown/blocks/outline.js';
import { checkClosedNesting, OpenElements } from '../../markdown/html/pairing.js';
import { headingKey } from '../../markdown/links/heading-key.js';
import { getHeadingName } from '../../markdown/links/headings.js';
import type { RuleHeading, Template } from '../templates/template.js';
import type { Step } from './branches.js';
import { evidenceFor } from './evidence.js';
import { isParentRule } from './frames.js';
import { namesSection, type Marker } from './markers.js';
import { recover } from './search.js';
import { getTokenEnd, markerTokens, tokenize, type EndToken, type OpenToken } from './tokens.js';

export interface SectionParse {
  steps: Step[];
  /** Whether the markers pair up as they are typed. */
  isPlain: boolean;
}

const getParentHeadings = memoize(({ rules }: Template): RuleHeading[] =>
  rules.filter(isParentRule).flatMap(({ heading }) => heading ?? []),
);

/** Whether a heading such as `## C APIs` stands in a gap, without the section that it should start. */
function holdsParentHeading(outline: Outline, gaps: Span[], template: Template): boolean {
  const { text, blocks } = outline;
  let passed = 0;
  for (const block of blocks) {
    if (block.kind !== 'heading' || block.parent) continue;
    while ((gaps[passed]?.end ?? Infinity) <= block.start) passed++;
    if (block.start < (gaps[passed]?.start ?? Infinity)) continue;

    const heading = parseHeadingBlock(text, block);
    const isIt = ({ depth, key }: RuleHeading): boolean =>
      depth === heading.depth && key === headingKey(getHeadingName(outline, heading));
    if (getParentHeadings(template).some(isIt)) return true;
  }
  return false;
}

/** A fast path: the markers as they are typed, if they pair up. Nearly always they do. */
function parseAsTyped(
  outline: Outline,
  tokens: readonly (OpenToken | EndToken)[],
  template: Template | undefined,
): Step[] | undefined {
  const steps: Step[] = [];
  const open = new OpenElements();
  const classesByTag = new Map<Markup | undefined, string[]>();
  const gaps: Span[] = [];
  let gapStart = 0;
  for (const token of tokens) {
    if (token.kind === 'open') {
      if (!open.innermost) gaps.push({ start: gapStart, end: token.at });
      open.read(token.tag.markup);
      classesByTag.set(token.tag.markup, token.tag.names);
      steps.push({ kind: 'open', token });
    } else {
      const classes = token.tag && classesByTag.get(open.read(token.tag.markup));
      if (!classes) return undefined;
      if (token.comment && !namesSection(token.comment, classes)) return undefined;
      steps.push({ kind: 'close', token });
      gapStart = getTokenEnd(token);
    }
  }
  if (open.innermost) return undefined;
  return template && holdsParentHeading(outline, gaps, template) ? undefined : steps;
}

/** The likeliest parse of the markers. Undefined if they are too tangled to tell. */
export function parseMarkers(
  outline: Outline,
  markers: readonly Marker[],
  template: Template | undefined,
): SectionParse | undefined {
  checkClosedNesting(markers.map(({ markup }) => markup));
  const tokens = markerTokens(outline.text, markers);
  const plain = parseAsTyped(outline, tokens, template);
  const steps = plain ?? recover(evidenceFor(outline.text, tokenize(outline, tokens)), template);
  return steps && { steps, isPlain: steps === plain };
}
