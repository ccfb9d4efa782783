// One fault makes Markdown misread what follows, where others then seem to be. Only a fault that
// lies in no other's reach is a cause.
import { byStart, spanAt } from '../base/text/span.js';
import type { Proposal } from '../engine/transform.js';
import { derive } from '../markdown/blocks/outline.js';
import { findRunaway, runawayMessage } from '../markdown/blocks/unclosed.js';
import { elementsOf } from '../markdown/html/elements.js';
import { fenceFaults } from './fences/diagnostics.js';
import { commentFaults } from './html-blocks/comments.js';
import { preFaults } from './html-blocks/pre.js';
import { rawMarkdownFaults } from './html-blocks/raw-markdown.js';
import type { Fault, Reader } from './search/diagnose.js';

const FINDERS = {
  fence: fenceFaults,
  comment: commentFaults,
  pre: preFaults,
  'raw Markdown': rawMarkdownFaults,
};

export interface Cause extends Fault {
  kind: keyof typeof FINDERS;
}

const foundIn = derive((): { causes?: Cause[] } => ({}));

function findCauses(reader: Reader): Cause[] {
  const faults: Cause[] = [];
  for (const kind of Object.keys(FINDERS) as Cause['kind'][]) {
    for (const fault of FINDERS[kind](reader)) faults.push({ ...fault, kind });
  }
  let reached = 0;
  return faults.sort(byStart).filter(({ start, end }) => {
    if (start < reached) return false;
    reached = end;
    return true;
  });
}

/** In document order. */
export function causesOf(reader: Reader): Cause[] {
  return (foundIn(reader.outline).causes ??= findCauses(reader));
}

export function proposalsOfKind(reader: Reader, ...kinds: Cause['kind'][]): Proposal[] {
  return causesOf(reader).flatMap(({ kind, proposals }) => (kinds.includes(kind) ? proposals : []));
}

const OWNERS = {
  fence: 'close-fences',
  comment: 'close-tags',
  pre: 'close-tags',
  'raw Markdown': 'blank-lines',
};

/** Whether a transform that is on tells of the fault that makes Markdown misread the offset. */
export function isReported(reader: Reader, at: number, enabled: readonly string[]): boolean {
  const cause = spanAt(causesOf(reader), at);
  return cause !== undefined && enabled.includes(OWNERS[cause.kind]);
}

/** Where close-fences is off, a fence that swallows an end tag is still worth a word. */
export function unreportedFences(reader: Reader, enabled: readonly string[]): Proposal[] {
  if (enabled.includes(OWNERS.fence)) return [];
  const { outline } = reader;
  return elementsOf(outline)
    .unpaired.filter(({ kind }) => kind === 'open')
    .slice(0, 1)
    .flatMap(({ name }) => {
      const runaway = findRunaway(outline, new RegExp(`</${name}[\\s>]`, 'i'));
      return runaway?.what === 'code fence'
        ? [{ at: runaway.start, message: runawayMessage(runaway, `a </${name}>`) }]
        : [];
    });
}

/** Whether a fault that is told of hides a part of the page, and perhaps headings with it. */
export function hidesPage(reader: Reader, enabled: readonly string[]): boolean {
  return causesOf(reader).some(
    ({ kind }) => kind !== 'raw Markdown' && enabled.includes(OWNERS[kind]),
  );
}
