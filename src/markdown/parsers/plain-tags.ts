// A fast path: the tags of inline content in which nothing else could hide one.
import { matchEnd } from '../../base/text/lines.js';
import { MARKDOWN_TAG } from '../blocks/html.js';

const WITHOUT_TAGS = new RegExp(
  `(?:${[
    /[^`\\<[\]!]+/,
    // A code span, unless a bare URL may take in its first backtick
    /(?<!`|(?::\/\/|www\.)[^ \n]{0,2000})`[^`]+`(?!`)/,
    // The parts of a link or image that are not parsed
    /\]\([^()<`\\"']*\)|\]\[[^[\]<`\\]*\]|!\[[^[\]<`\\]*(?=\])/,
    /\[(?!\^)|\](?![[(])|!(?!\[)/,
  ]
    .map(({ source }) => source)
    .join('|')}){1,500}`,
  'iy',
);

/** Where each tag starts, or nothing if only the inline parser can tell. */
export function findPlainTags(source: string): number[] | undefined {
  const starts: number[] = [];
  for (let at = 0; at < source.length;) {
    const isTag = source[at] === '<';
    if (isTag) starts.push(at);
    at = matchEnd(isTag ? MARKDOWN_TAG : WITHOUT_TAGS, source, at);
    if (at === 0) return undefined;
  }
  return starts;
}
