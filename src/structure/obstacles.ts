// Reasons not to trust any reading of the section tags.
import type { Outline } from '../markdown/outline.js';
import { findRunaway, runawayMessage } from '../markdown/runaways.js';
import type { Marker } from './markers.js';

export interface Obstacle {
  at: number;
  message: string;
}

const MARKER_LINE = /\n {0,3}(?:<\/?section[\s>]|<!-- \/\.)/i;

export function obstacleIn(
  outline: Outline,
  markers: readonly Marker[],
  isBalanced: boolean,
): Obstacle | undefined {
  if (markers.length === 0) return undefined;
  const runaway = findRunaway(outline, MARKER_LINE);
  if (runaway) return { at: runaway.start, message: runawayMessage(runaway, 'section markers') };
  if (isBalanced) return undefined;
  const tag = outline.markup.find(({ kind, name }) => kind === 'unfinished' && name === 'section');
  return tag && { at: tag.start, message: 'This section tag has no ">". Finish it by hand.' };
}

export function tangle(markers: readonly Marker[]): Obstacle {
  const message = 'The section tags are too tangled for the search limit. Mend them by hand.';
  return { at: markers[0]?.start ?? 0, message };
}
