import { startsLine } from '../src/base/text/lines.js';
import { sliceSpan } from '../src/base/text/span.js';
import type { Block, Outline } from '../src/markdown/blocks/outline.js';
import { checkBlocks, type BlockSymptom } from '../src/repairs/candidates/blocks.js';
import {
  findCommandInItem,
  findRunInCode,
  findSlippedFirstLine,
  findUnderindented,
} from '../src/repairs/indentation/code-as-text.js';
import { findHtmlAsCode } from '../src/repairs/indentation/html-as-code.js';
import {
  findIndentedRows,
  findOverindented,
  findProseBesideItem,
} from '../src/repairs/indentation/markdown-as-code.js';
import type { ReadmeTransform } from './context.js';

const INDENTED_LINE = /\n(?: {4}|\t)/;
const CODE_FINDERS = [findIndentedRows, findProseBesideItem, findOverindented, findHtmlAsCode];

function findInParagraph(outline: Outline, block: Block, index: number): BlockSymptom[] {
  const { text } = outline;
  const { parent, start } = block;
  if (parent) {
    const isBelowItemText = parent.kind === 'item' && startsLine(text, start);
    return isBelowItemText ? findCommandInItem(outline, block, parent) : [];
  }
  const hasIndentedLine = INDENTED_LINE.test(sliceSpan(text, block));
  const slipped = hasIndentedLine ? findSlippedFirstLine(outline, block) : [];
  if (slipped.length > 0) return slipped;
  return [
    ...(text[start - 1] === ' ' ? findUnderindented(outline, index, block) : []),
    ...(hasIndentedLine ? findRunInCode(outline, block) : []),
  ];
}

function findSymptoms(outline: Outline): BlockSymptom[] {
  const symptoms: BlockSymptom[] = [];
  outline.blocks.forEach((block, index, blocks) => {
    if (block.kind === 'code') {
      const found = CODE_FINDERS.flatMap((find) => find(outline, block, blocks[index - 1]));
      symptoms.push(...found.slice(0, 1));
    } else if (block.kind === 'paragraph') {
      symptoms.push(...findInParagraph(outline, block, index));
    }
  });
  return symptoms;
}

export const indentation: ReadmeTransform<'indentation'> = {
  id: 'indentation',
  description: 'Repairs indentation that shows Markdown as code, or code as text.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) => checkBlocks(outline, findSymptoms(outline)),
};
