// An unclosed fence or comment makes Markdown misread what follows, and tags there then seem to be
// missing. So an error is reported only if it lies in no span that another error misreads.
import { byStart, sliceSpan, spanAt, startingIn } from '../base/text/span.js';
import type { Diagnostic } from '../engine/transform.js';
import { derive, getLeafBlocks, type Outline } from '../markdown/blocks/outline.js';
import { findFenceErrors } from './fences/diagnostics.js';
import { findUnclosedComments, withFreedComments } from './html-blocks/comments.js';
import { findUnclosedPre, findUnclosedScripts } from './html-blocks/pre.js';
import { findRawMarkdown } from './html-blocks/raw-markdown.js';
import type { MisreadSpan } from './search/diagnose.js';

const FINDERS = {
  fence: (outline: Outline) =>
    findFenceErrors(outline).map((span) => withFreedComments(outline, span)),
  comment: findUnclosedComments,
  pre: findUnclosedPre,
  script: findUnclosedScripts,
  'raw Markdown': findRawMarkdown,
};

/** The transform that reports each kind. */
const REPORTERS = {
  fence: 'close-fences',
  comment: 'close-tags',
  pre: 'close-tags',
  script: 'close-tags',
  'raw Markdown': 'blank-lines',
};

export interface RootCause extends MisreadSpan {
  kind: keyof typeof FINDERS;
}

/** In document order. */
export const getRootCauses = derive((outline: Outline): RootCause[] => {
  const found: RootCause[] = [];
  for (const kind of Object.keys(FINDERS) as RootCause['kind'][]) {
    for (const span of FINDERS[kind](outline)) found.push({ ...span, kind });
  }
  let misreadUntil = 0;
  return found.sort(byStart).filter(({ start, end }) => {
    if (start < misreadUntil) return false;
    misreadUntil = end;
    return true;
  });
});

export function listDiagnostics(outline: Outline, ...kinds: RootCause['kind'][]): Diagnostic[] {
  return getRootCauses(outline).flatMap(({ kind, diagnostics }) =>
    kinds.includes(kind) ? diagnostics : [],
  );
}

/** Whether an enabled transform reports the error that makes Markdown misread the offset. */
export function isReported(outline: Outline, at: number, enabled: readonly string[]): boolean {
  const cause = spanAt(getRootCauses(outline), at);
  return cause !== undefined && enabled.includes(REPORTERS[cause.kind]);
}

/** Whether a reported error hides a part of the page, and perhaps headings with it. */
export function hidesPage(outline: Outline, enabled: readonly string[]): boolean {
  return getRootCauses(outline).some(
    ({ kind }) => kind !== 'raw Markdown' && enabled.includes(REPORTERS[kind]),
  );
}

/** The first unclosed fence, comment or `<pre>` that has swallowed text which the pattern matches. */
export function findUnclosedBlock(outline: Outline, swallowed: RegExp): RootCause | undefined {
  for (const cause of getRootCauses(outline)) {
    if (cause.kind === 'raw Markdown') continue;
    const holder = startingIn(getLeafBlocks(outline), cause).find(
      (block) =>
        block.kind === (cause.kind === 'fence' ? 'fence' : 'html') &&
        swallowed.test(sliceSpan(outline.text, block)),
    );
    if (holder) return { ...cause, start: holder.start };
  }
  return undefined;
}

export function reportUnclosedBlock({ kind, start }: RootCause, swallowed: string): Diagnostic {
  const noun = kind === 'fence' ? 'code fence' : kind === 'comment' ? kind : 'HTML block';
  const message = `This ${noun} is never closed, and swallows ${swallowed}. Close it by hand.`;
  return { at: start, message };
}
