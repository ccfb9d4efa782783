// Delimiter runs of `*`, `_` and `~`, and the spec's procedure that pairs them.
import { skipBack, skipForward } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { createInline, type Inline } from './inline.js';

/** It shrinks as its characters are used. */
export interface DelimiterRun extends Span {
  character: string;
  /** As typed. */
  length: number;
  canOpen: boolean;
  canClose: boolean;
}

const WHITE_SPACE = /^[\p{Zs}\t\n\f]?$/u;
const PUNCTUATION = /[\p{P}!-/:-@[-`{-~]/u;

function characterBefore(source: string, at: number): string {
  return /[^]?$/u.exec(source.slice(Math.max(0, at - 2), at))?.[0] ?? '';
}

function characterAfter(source: string, at: number): string {
  return /^[^]?/u.exec(source.slice(at, at + 2))?.[0] ?? '';
}

/** Whether a run with these neighbours is flanking on the `inner` side. */
export function isFlanking(inner: string, outer: string): boolean {
  if (WHITE_SPACE.test(inner)) return false;
  return !PUNCTUATION.test(inner) || WHITE_SPACE.test(outer) || PUNCTUATION.test(outer);
}

export function scanDelimiterRun(source: string, start: number): DelimiterRun {
  const character = source.charAt(start);
  const end = skipForward(source, start, character);
  // cmark-gfm looks past tildes for the neighbours of `*` and `_`.
  const before = characterBefore(source, skipBack(source, start, '~'));
  const after = characterAfter(source, skipForward(source, end, '~'));
  let [canOpen, canClose] = [isFlanking(after, before), isFlanking(before, after)];
  if (character === '_') {
    [canOpen, canClose] = [
      canOpen && (!canClose || PUNCTUATION.test(before)),
      canClose && (!canOpen || PUNCTUATION.test(after)),
    ];
  }
  if (character === '~' && end - start > 2) canOpen = canClose = false;
  return { start, end, character, length: end - start, canOpen, canClose };
}

function mayPair(opener: DelimiterRun, closer: DelimiterRun): boolean {
  if (opener.character !== closer.character) return false;
  const isAmbiguous = opener.canClose || closer.canOpen;
  return !isAmbiguous || closer.length % 3 === 0 || (opener.length + closer.length) % 3 !== 0;
}

/** Uses up the inner characters of both runs. Tildes pair only in runs of equal length. */
function pair(opener: DelimiterRun, closer: DelimiterRun, found: Inline[]): void {
  const used = Math.min(2, opener.end - opener.start, closer.end - closer.start);
  if (opener.character === '~') {
    if (opener.length === closer.length) {
      found.push(createInline('strikethrough', opener.start, closer.end, used));
    }
    [opener.end, closer.start] = [opener.start, closer.end];
    return;
  }
  opener.end -= used;
  closer.start += used;
  found.push(createInline(used === 2 ? 'strong' : 'emphasis', opener.end, closer.start, used));
}

/** Adds the emphasis that the runs make to `found`. */
export function pairDelimiterRuns(runs: readonly DelimiterRun[], found: Inline[]): void {
  const openers: DelimiterRun[] = [];
  // For each kind of closer, the offset below which no opener fits. It keeps the time linear.
  const floors = new Map<string, number>();
  for (const run of runs) {
    const key = `${run.character}${run.length % 3}`;
    while (run.canClose && run.start < run.end) {
      const floor = floors.get(key) ?? 0;
      const index = openers.findLastIndex((other) => other.start < floor || mayPair(other, run));
      const opener = openers[index];
      if (!opener || opener.start < floor) {
        floors.set(key, run.start);
        break;
      }
      pair(opener, run, found);
      openers.length = opener.start < opener.end ? index + 1 : index;
    }
    if (run.canOpen && run.start < run.end) openers.push(run);
  }
}
