// Decides which marker opens and closes which section.
import { memoize } from '../../base/lazy.js';
import { checkClosedNesting } from '../../base/limits.js';
import type { Span } from '../../base/text/span.js';
import { headingText, markdownHeading } from '../../markdown/blocks/headings.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { headingKey } from '../templates/names.js';
import type { RuleHeading, Template } from '../templates/template.js';
import type { Step } from './branches.js';
import { evidenceFor } from './evidence.js';
import { isParentRule } from './frames.js';
import { namesSection, type Marker } from './markers.js';
import { recover } from './search.js';
import { endOf, markerTokens, tokensOf, type EndToken, type OpenToken } from './tokens.js';

export interface Reading {
  steps: Step[];
  /** Whether the markers could be taken at their word. */
  isPlain: boolean;
}

const parentHeadingsOf = memoize(({ rules }: Template): RuleHeading[] =>
  rules.filter(isParentRule).flatMap(({ heading }) => heading ?? []),
);

/** Whether a heading such as `## C APIs` stands in a gap, without the section that it should start. */
function holdsParentHeading({ text, blocks }: Outline, gaps: Span[], template: Template): boolean {
  let passed = 0;
  for (const block of blocks) {
    if (block.kind !== 'heading' || block.parent) continue;
    while ((gaps[passed]?.end ?? Infinity) <= block.start) passed++;
    if (block.start < (gaps[passed]?.start ?? Infinity)) continue;

    const heading = markdownHeading(text, block);
    const isIt = ({ depth, key }: RuleHeading): boolean =>
      depth === heading.depth && key === headingKey(headingText(text, heading));
    if (parentHeadingsOf(template).some(isIt)) return true;
  }
  return false;
}

/** The markers taken at their word, if nothing speaks against that. Nearly always nothing does. */
function plainReading(
  outline: Outline,
  tokens: readonly (OpenToken | EndToken)[],
  template: Template | undefined,
): Step[] | undefined {
  const steps: Step[] = [];
  const open: Marker[] = [];
  const gaps: Span[] = [];
  let gapStart = 0;
  for (const token of tokens) {
    if (token.kind === 'open') {
      if (open.length === 0) gaps.push({ start: gapStart, end: token.at });
      open.push(token.tag);
      steps.push({ kind: 'open', token });
    } else {
      const classes = open.pop()?.names;
      if (!classes || !token.tag) return undefined;
      if (token.comment && !namesSection(token.comment, classes)) return undefined;
      steps.push({ kind: 'close', token });
      gapStart = endOf(token);
    }
  }
  if (open.length > 0) return undefined;
  return template && holdsParentHeading(outline, gaps, template) ? undefined : steps;
}

/** The likeliest reading of the markers, or nothing if they are too tangled to tell. */
export function readMarkers(
  outline: Outline,
  markers: readonly Marker[],
  template: Template | undefined,
): Reading | undefined {
  checkClosedNesting(markers);
  const tokens = markerTokens(outline.text, markers);
  const plain = plainReading(outline, tokens, template);
  const steps = plain ?? recover(evidenceFor(outline.text, tokensOf(outline, tokens)), template);
  return steps && { steps, isPlain: steps === plain };
}
