// Guards remark against input on which its time or memory would explode.
import { InputError } from '../../base/errors.js';
import { checkNesting, MAX_BLOCK_TOKENS, MAX_NESTING } from '../../base/limits.js';
import { countLineBreaks, lineEnd, lineStart, startsLine } from '../../base/text/lines.js';
import { MARKDOWN_TAG } from '../blocks/html.js';

const MAX_SIGNS = 10_000;
const LINES_PER_SIGN = 4;
const CONTAINER_MARK = /[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])[ \t])/y;
const CONTAINER_CHARACTERS = ' \t>-+*.)0123456789';

/** remark would search on from every inline `<!--` that never ends. */
function withoutEndlessComments(source: string): string {
  const runs = source.split(/(?=\n[ \t]*\n)/);
  const defuse = (run: string): string => {
    const lastEnd = run.lastIndexOf('-->');
    return run.replaceAll('<!--', (opener, at: number) =>
      at > lastEnd && !startsLine(run, at, `${CONTAINER_CHARACTERS}:`) && run[at - 2] !== ':'
        ? '<%--'
        : opener,
    );
  };
  return runs.map(defuse).join('');
}

/** remark's time grows with the square of the brackets and emphasis marks in one paragraph. */
function withoutExcessSigns(source: string): string {
  let count = 0;
  // Only a line that starts with a letter is sure to go on with the paragraph above.
  return source.replace(/\n(?![A-Za-z])|[[\]*_&]/g, (sign) => {
    count = sign === '\n' ? 0 : count + 1;
    return count > MAX_SIGNS ? 'x' : sign;
  });
}

/** CommonMark allows a slash in an unquoted attribute value, and remark does not. */
function withoutUnquotedSlashes(source: string): string {
  if (!/=\s*[^\s"'=<>`]*\//.test(source)) return source;
  return source.replace(new RegExp(MARKDOWN_TAG.source, 'g'), (tag) =>
    tag.replace(/=\s*(?:"[^"]*"|'[^']*'|([^\s>]+))/g, (value, unquoted?: string) =>
      unquoted ? value.replaceAll('/', '_') : value,
    ),
  );
}

/** A text of the same length and blocks, in which what would stall or mislead remark is inert. */
export function defused(source: string): string {
  // remark drops a leading BOM, which would shift every offset.
  const text = withoutUnquotedSlashes(withoutEndlessComments(source.replace(/^\uFEFF/, '_')));
  return text.length > MAX_SIGNS ? withoutExcessSigns(text) : text;
}

/** Refuses a line of very many container marks before remark spends minutes on it. */
export function checkMarksPerLine(source: string, base: number): void {
  for (let start = 0; start < source.length; start = lineEnd(source, start) + 1) {
    let marks = 0;
    CONTAINER_MARK.lastIndex = start;
    while (marks <= MAX_NESTING && CONTAINER_MARK.test(source)) marks++;
    if (marks > MAX_NESTING && /[^-* \t]/.test(source.slice(start, lineEnd(source, start)))) {
      checkNesting(marks, base + start);
    }
  }
}

/** remark holds kilobytes for each sign of a block, and running out of memory would end the run. */
export function checkBlockWeight(source: string, base: number): void {
  if (source.length <= MAX_BLOCK_TOKENS) return;
  const signs = source.length - source.replace(/[<`|[\]\\]/g, '').length;
  if (signs + countLineBreaks(source, 0, source.length) / LINES_PER_SIGN > MAX_BLOCK_TOKENS) {
    // A window starts a little above such a block, and may reach far beyond it.
    const inside = base + lineStart(source, source.length >> 3);
    throw new InputError('this block is over the block limit of 200,000 markup signs', inside);
  }
}
