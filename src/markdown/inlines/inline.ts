import type { Span } from '../../base/text/span.js';

/** Inline syntax. All between two of them, and in a `content`, is text. */
export interface Inline extends Span {
  kind:
    | 'autolink'
    | 'code'
    | 'emphasis'
    | 'escape'
    | 'footnote'
    | 'html'
    | 'image'
    | 'link'
    | 'strikethrough'
    | 'strong';
  /** What stands between its delimiters. That of `html` and `footnote` is empty. */
  content: Span;
  /** The destination of an autolink, or of a link or image that has it written in place. */
  url?: Span;
  /** The normalized label of a reference. */
  label?: string;
}

/** Whether it is emphasis of any strength, or GFM's strikethrough, whose runs pair in the same way. */
export function isEmphasis({ kind }: Inline): boolean {
  return kind === 'emphasis' || kind === 'strong' || kind === 'strikethrough';
}

/** An inline whose delimiters take so many characters at its start and end. */
export function createInline(
  kind: Inline['kind'],
  start: number,
  end: number,
  opener: number,
  closer = opener,
): Inline {
  return { kind, start, end, content: { start: start + opener, end: end - closer } };
}
