// Decides which marker opens and closes which section.
import { markdownHeading, headingText } from '../markdown/headings.js';
import { topBlocksOf, type Outline } from '../markdown/outline.js';
import { startingIn, type Span } from '../markdown/span.js';
import { checkClosedNesting } from '../support/limits.js';
import { headingKey } from '../templates/names.js';
import type { Template } from '../templates/template.js';
import { evidenceFor } from './evidence.js';
import { isParentRule } from './frames.js';
import { namesSection, type Marker } from './markers.js';
import type { Step } from './moves.js';
import { recover } from './recovery.js';
import { endOf, markerTokens, tokensOf, type EndToken, type OpenToken } from './tokens.js';

export interface Reading {
  steps: Step[];
  /** Whether the markers could be taken at their word. */
  isPlain: boolean;
}

/** Whether a heading such as `## C APIs` stands here, without the section that it should start. */
function holdsParentHeading(outline: Outline, gap: Span, template: Template): boolean {
  const { text } = outline;
  return startingIn(topBlocksOf(outline), gap).some((block) => {
    if (block.kind !== 'heading') return false;
    const heading = markdownHeading(text, block);
    return template.rules.some(
      (rule) =>
        isParentRule(rule) &&
        rule.heading?.depth === heading.depth &&
        rule.heading.key === headingKey(headingText(text, heading)),
    );
  });
}

/** The markers taken at their word, if nothing speaks against that. Nearly always nothing does. */
function plainReading(
  outline: Outline,
  tokens: readonly (OpenToken | EndToken)[],
  template: Template | undefined,
): Step[] | undefined {
  const steps: Step[] = [];
  const open: Marker[] = [];
  let gapStart = 0;
  for (const token of tokens) {
    if (token.kind === 'open') {
      const gap = { start: gapStart, end: token.at };
      if (template && open.length === 0 && holdsParentHeading(outline, gap, template)) return;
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
  return open.length === 0 ? steps : undefined;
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
