// Reasons not to trust any parse of the section tags.
import { isBlank } from '../../base/text/lines.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { findUnclosedBlock, reportUnclosedBlock } from '../../repairs/root-causes.js';
import type { Step } from './branches.js';
import type { Marker } from './markers.js';
import type { SectionParse } from './parse.js';
import { getTokenEnd } from './tokens.js';

export interface Obstacle {
  at: number;
  message: string;
}

const MARKER_LINE = /\n {0,3}(?:<\/?section[\s>]|<!-- \/\.)/i;

/**
 * Whether each end tag has its comment and the last ends the text, so no marker can be swallowed.
 */
function isComplete({ text }: Outline, steps: readonly Step[]): boolean {
  const last = steps.at(-1);
  const isWhole = (step: Step): boolean =>
    step.kind === 'open' || (step.kind === 'close' && step.token.comment !== undefined);
  return (
    last?.kind === 'close' && isBlank(text.slice(getTokenEnd(last.token))) && steps.every(isWhole)
  );
}

export function obstacleIn(
  outline: Outline,
  { steps, isPlain }: SectionParse,
): Obstacle | undefined {
  if (isPlain && (steps.length === 0 || isComplete(outline, steps))) return undefined;
  const unclosedBlock = findUnclosedBlock(outline, MARKER_LINE);
  if (unclosedBlock) return reportUnclosedBlock(unclosedBlock, 'section markers');
  if (isPlain) return undefined;
  const tag = outline.markup.find(({ kind, name }) => kind === 'unfinished' && name === 'section');
  return tag && { at: tag.start, message: 'This section tag has no ">". Finish it by hand.' };
}

export function tangle(markers: readonly Marker[]): Obstacle {
  const message =
    'Too many section tags are broken to find a repair within the search limit. Correct them by hand.';
  return { at: markers[0]?.start ?? 0, message };
}
