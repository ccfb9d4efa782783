import { countLeading } from '../collections.js';
import { merged, shiftSpan, type Span } from './span.js';

/** New text, or a span of the old text to be carried here. */
export type Part = string | Span;

/** What an edit declares that it changes. Verification refuses it if it changes anything else. */
export type EditKind = 'markup' | 'whitespace' | 'address' | 'move' | 'generated';

/** Replaces a span by its parts. An edit inside a carried span is carried with it. */
export interface Edit extends Span {
  parts: readonly Part[];
  /** By default `markup`: tags, fences and other syntax, with the white space around them. */
  changes?: EditKind;
  /** The old text that the error made Markdown misread. Only that may be parsed differently. */
  scope?: Span;
}

/** New text in place of a span of the old. */
export interface Splice extends Span {
  text: string;
}

/** A span of the new text that was copied from offset `from` of the old. */
export interface Copy extends Span {
  from: number;
}

export interface Edited {
  text: string;
  /** In order. All between them is new. */
  copies: Copy[];
}

/** Pass a long list of parts as it is: spread into arguments, it would overflow the stack. */
export function insert(at: number, ...parts: (Part | readonly Part[])[]): Edit {
  return { start: at, end: at, parts: parts.flat() };
}

export function replace({ start, end }: Span, ...parts: Part[]): Edit {
  return { start, end, parts };
}

/** The same edit, in a text whose offsets are so much larger. Its scope is left as it is. */
export function shiftEdit(edit: Edit, by: number): Edit {
  const parts = edit.parts.map((part) => (typeof part === 'string' ? part : shiftSpan(part, by)));
  return { ...edit, ...shiftSpan(edit, by), parts };
}

export function withScope(edit: Edit, { start, end }: Span): Edit {
  return { ...edit, scope: { start, end } };
}

export function declare(changes: EditKind, edits: readonly Edit[]): Edit[] {
  return edits.map((edit) => ({ ...edit, changes }));
}

export function listEdits(edits: readonly Edit[], kind: EditKind): Edit[] {
  return edits.filter(({ changes = 'markup' }) => changes === kind);
}

/** The spans of the old text that the edits carry to another place. */
export function listCarriedSpans(edits: readonly Edit[]): Span[] {
  return edits.flatMap(({ parts }) => parts.filter((part) => typeof part !== 'string'));
}

export function listScopes(edits: readonly Edit[]): Span[] {
  return merged(edits.flatMap(({ scope }) => (scope && scope.end > scope.start ? [scope] : [])));
}

/** Document order; at one offset, insertions come first and outer edits before inner ones. */
function inApplicationOrder(first: Edit, second: Edit): number {
  const getEnd = (edit: Edit): number =>
    edit.start === edit.end ? Number.MAX_SAFE_INTEGER : edit.end;
  return first.start - second.start || getEnd(second) - getEnd(first);
}

export function applyEdits(text: string, edits: readonly Edit[]): Edited {
  const sorted = edits.toSorted(inApplicationOrder);
  const pieces: string[] = [];
  const copies: Copy[] = [];
  let length = 0;

  function write(piece: string): void {
    pieces.push(piece);
    length += piece.length;
  }

  function copy(start: number, end: number): void {
    if (end <= start) return;
    copies.push({ start: length, end: length + end - start, from: start });
    write(text.slice(start, end));
  }

  function render(range: Span, isWhole: boolean): void {
    let at = range.start;
    for (let index = countLeading(sorted, (edit) => edit.start < at); ; index++) {
      const edit = sorted[index];
      if (!edit || edit.start > range.end) break;
      // What touches a carried span from outside, or replaces it, stays at the old place.
      const isInside =
        edit.end > range.start &&
        edit.start < range.end &&
        edit.end - edit.start < range.end - range.start;
      if (edit.start < at || edit.end > range.end || !(isWhole || isInside)) continue;
      copy(at, edit.start);
      for (const part of edit.parts) {
        if (typeof part === 'string') write(part);
        else render(part, false);
      }
      at = edit.end;
    }
    copy(at, range.end);
  }

  render({ start: 0, end: text.length }, true);
  return { text: pieces.join(''), copies };
}

/** The edits as plain changes of the text, in order, or nothing if one moves text. */
export function flattenEdits(edits: readonly Edit[]): Splice[] | undefined {
  const flat: Splice[] = [];
  for (const { start, end, parts } of edits.toSorted(inApplicationOrder)) {
    const last = flat.at(-1);
    if (!parts.every((part) => typeof part === 'string') || start < (last?.end ?? 0)) {
      return undefined;
    }
    // Programs disagree on the order of two changes that touch.
    if (last?.end === start) Object.assign(last, { end, text: last.text + parts.join('') });
    else flat.push({ start, end, text: parts.join('') });
  }
  return flat;
}

/** How many bytes of new text the edits bring. */
export function addedLength(edits: readonly Edit[]): number {
  const parts = edits.flatMap((edit) => edit.parts);
  return parts.reduce(
    (sum, part) => sum + (typeof part === 'string' ? Buffer.byteLength(part) : 0),
    0,
  );
}
