import { sliceSpan } from '../src/base/text/span.js';
import type { Outline } from '../src/markdown/blocks/outline.js';
import { checkBlocks, type BlockSymptom } from '../src/repairs/candidates/blocks.js';
import { findBlocksWith } from '../src/repairs/candidates/scan.js';
import {
  findEscapedHashes,
  findSurplusHashes,
  findUnspacedHashes,
} from '../src/repairs/headings/hashes.js';
import { findJoinedHeadings } from '../src/repairs/headings/joined.js';
import {
  findAccidentalHeading,
  findBadgesInTitle,
  findJoinedUnderline,
  findLazyTitle,
  findPartedUnderline,
  findSurplusUnderline,
} from '../src/repairs/headings/underlines.js';
import type { ReadmeTransform } from './context.js';

/** Hashes with no space after them, a sign before them, or more of them than a heading has. */
const ODD_HASHES = /^[ \t>*-]*(?:#+[^ \t\n#]|#{7}|#+ #|(?<=[-*])##|\+##|`#|##.*[^\s#]##+$)/m;

function findSymptoms(outline: Outline): BlockSymptom[] {
  const { text, blocks } = outline;
  const withHashes = findBlocksWith(outline, '#');
  const hashes = withHashes
    .filter((block) => block.kind !== 'table' && ODD_HASHES.test(sliceSpan(text, block)))
    .flatMap((block) => [
      ...findUnspacedHashes(outline, block),
      ...findSurplusHashes(outline, block),
    ]);
  const joined = withHashes.flatMap((block) => findJoinedHeadings(outline, block));
  const underlines: BlockSymptom[] = [];
  blocks.forEach((block, index) => {
    const above = text[block.start] === '=' ? blocks[index - 1] : undefined;
    if (above) underlines.push(...findPartedUnderline(outline, above, block));
    if (block.kind === 'paragraph' && text[block.end - 1] === '=') {
      underlines.push(...findJoinedUnderline(outline, block), ...findLazyTitle(outline, block));
    }
    if (block.kind !== 'heading') return;
    const [symptom] =
      text[block.start] === '#'
        ? findSurplusUnderline(outline, block, blocks[index + 1])
        : [...findBadgesInTitle(outline, block), ...findAccidentalHeading(outline, block)];
    if (symptom) underlines.push(symptom);
  });
  return [...findEscapedHashes(outline), ...hashes, ...joined, ...underlines];
}

export const headings: ReadmeTransform<'headings'> = {
  id: 'headings',
  description: 'Repairs headings that show as text, and text that shows as a heading.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) => checkBlocks(outline, findSymptoms(outline)),
};
