// The one cheap scan that a sound document pays for all inline repairs.
import { sliceSpan, spanAt } from '../../base/text/span.js';
import { derive, getLeafBlocks, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { findMatches } from './inline-text.js';

/** A block that has a sign of inline syntax left, once all that is plainly sound is taken out. */
export interface Suspect {
  block: Block;
  rest: string;
}

const CODE_SPAN = /(?<![\w`\\])`[^`\s|](?:[^`\n|]*[^`\s|])?`(?!`)/g;
const LINK = /(?<![[\\])\[([^[\]\n|*]*)\]\([^\s()[\]|]+\)(?![)\]])/g;
const BADGE = /(?<![[\\])\[!\[[^[\]\n|]*\]\([^\s()[\]|]+\)\]\([^\s()[\]|]+\)(?![)\]])/g;
const EMPHASIS = /(?<![^\s(>])(\*\*?)([^\s*|](?:[^*\n|`[\]]*[^\s*|\\])?)\1(?![^\s.,:;)<!?])/g;
const ANY_SIGN = /[*`<[\]【】［］]|~~|(?<![^\W_])_|:\/\/|\)\(|\\$|&nbsp|\w~\w/;

export function stripPlainSyntax(source: string): string {
  return source
    .replace(CODE_SPAN, 'x')
    .replace(BADGE, 'x')
    .replace(LINK, '$1')
    .replace(EMPHASIS, '$2');
}

/** The leaf blocks in which a match of the global pattern ends. */
export function findBlocksWith(outline: Outline, pattern: RegExp): Block[] {
  const blocks = findMatches(outline.text, pattern).flatMap(
    ({ end }) => spanAt(getLeafBlocks(outline), end - 1) ?? [],
  );
  return [...new Set(blocks)];
}

export const getSuspects = derive(({ text, blocks }: Outline): Suspect[] => {
  const suspects: Suspect[] = [];
  for (const block of blocks) {
    const { kind } = block;
    if (kind !== 'paragraph' && kind !== 'heading' && kind !== 'table') continue;
    const source = sliceSpan(text, block);
    const rest = ANY_SIGN.test(source) ? stripPlainSyntax(source) : '';
    if (ANY_SIGN.test(rest)) suspects.push({ block, rest });
  }
  return suspects;
});
