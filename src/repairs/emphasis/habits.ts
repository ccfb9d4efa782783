// How a document writes emphasis elsewhere, as evidence of what a stray marker meant.
import { findMatches } from '../../base/text/lines.js';
import { derive, type Outline } from '../../markdown/blocks/outline.js';
import { hasStarredNote } from './runs.js';

const MIN_USES_FOR_HABIT = 3;

/** Whether the document has bold text several times as often as italics. */
export const prefersBold = derive(({ text }: Outline) => {
  const italics = findMatches(text, /(?<![*\w])([*_])[^*_\s][^*\n]*\1(?![*\w])/g).length;
  return findMatches(text, /\*\*[^*\n]+\*\*/g).length >= MIN_USES_FOR_HABIT * (italics + 1);
});

/** Whether the document writes `**Label**:` more often than `**Label:**`. */
export const leavesColonsOut = derive(
  ({ text }: Outline) =>
    findMatches(text, /\S\*\*[:：]/g).length > findMatches(text, /[:：]\*\*/g).length,
);

export const hasItalicLinks = derive(({ text }: Outline) => /\[\*[^*\]\n]+\*\]\(/.test(text));

/** The labels that start a bold line and do not end its bold text, as in `**Answer: yes**`. */
const getLabelsWithinBold = derive(
  ({ text }: Outline) => new Set(text.match(/^\*\*[^*:\n]+(?=: [^*\n]+\*\*$)/gm)),
);

export function goesOnInBold(outline: Outline, label: string): boolean {
  return getLabelsWithinBold(outline).has(label.replace(/:$/, ''));
}

/** Whether just one line or cell has a `**` with no partner, and no note starts with a star. */
export const hasOneUnpairedBoldMarker = derive((outline: Outline) => {
  const lines = outline.text.replaceAll('\\*', '*').split(/[\n|]/);
  const unpaired = lines.filter((line) => line.split('**').length % 2 === 0);
  return unpaired.length === 1 && !hasStarredNote(outline);
});

/** Whether stars that end a heading can be neither a closer like others, nor the mark of a note. */
export const hasPlainHeadings = derive(({ text }: Outline) =>
  text.split('\n').every((line) => {
    const markers = line.replaceAll('\\*', '*').split('**').length - 1;
    return line.startsWith('#') ? markers < 2 : markers % 2 === 0;
  }),
);
