import { countLeading } from '../src/base/collections.js';
import { sliceSpan } from '../src/base/text/span.js';
import { getLeafBlocks, type Outline } from '../src/markdown/blocks/outline.js';
import { maskCodeSpans } from '../src/markdown/inlines/parse.js';
import { checkBlocks, type BlockSymptom } from '../src/repairs/candidates/blocks.js';
import { readsAsCode } from '../src/repairs/candidates/prose.js';
import { findBlocksWith } from '../src/repairs/candidates/scan.js';
import { findFrameAbove } from '../src/repairs/tables/frames.js';
import { findPartedRows } from '../src/repairs/tables/parted-rows.js';
import { findRawTable } from '../src/repairs/tables/raw-tables.js';
import { findBrokenRows, findRowWrappedAsCode } from '../src/repairs/tables/rows.js';
import { findUnderlinedHeader } from '../src/repairs/tables/underlined-header.js';
import type { ReadmeTransform } from './context.js';

/** A template engine takes the pipe of `{{ name | filter }}` away before the cells are counted. */
function hasTemplatePipe(source: string): boolean {
  return source.includes('{{') && /\{\{[^{}\n]*\|[^{}\n]*\}\}/.test(maskCodeSpans(source, ' '));
}

function findSymptoms(outline: Outline): BlockSymptom[] {
  const { text } = outline;
  const leaves = getLeafBlocks(outline);
  const symptoms: BlockSymptom[] = [];
  let partedUntil = 0;
  for (const block of findBlocksWith(outline, '|')) {
    if (hasTemplatePipe(sliceSpan(text, block))) continue;
    const index = countLeading(leaves, ({ start }) => start < block.start);
    if (block.kind === 'heading') {
      symptoms.push(...findUnderlinedHeader(text, block, leaves[index + 1]));
      continue;
    }
    const isText =
      block.kind === 'paragraph' && block.start >= partedUntil && !readsAsCode(outline, block);
    if (!isText && block.kind !== 'table') continue;
    const parted = findPartedRows(text, leaves, index);
    partedUntil = parted[0]?.scope.end ?? 0;
    const own = isText
      ? [...findRawTable(text, block), ...findFrameAbove(text, block, leaves[index + 1])]
      : [...findBrokenRows(outline, block), ...findRowWrappedAsCode(outline, block)];
    for (const symptom of [...own, ...parted]) symptoms.push(symptom);
  }
  return symptoms;
}

export const tables: ReadmeTransform<'tables'> = {
  id: 'tables',
  description: 'Repairs tables that show as raw pipes, or drop a cell.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) => checkBlocks(outline, findSymptoms(outline)),
};
