// The comments with which a document turns transforms off.
import { InputError } from '../base/errors.js';
import { suggestion } from '../base/spelling.js';
import { lineEnd, lineStart, skipForward } from '../base/text/lines.js';
import { FAR_END, merged, spanAt, type Span } from '../base/text/span.js';
import { getComments } from '../markdown/blocks/html.js';
import { derive, getTopBlocks, type Outline } from '../markdown/blocks/outline.js';

interface ConfigComment extends Span {
  action: 'ignore-file' | 'disable' | 'disable-next-line' | 'enable';
  /** The next line that is not blank. */
  nextLine: Span;
  /** The transforms that it names. None means all. */
  ids: string[];
}

const CONFIG_COMMENT = /^readme-fix-(ignore-file|disable|disable-next-line|enable)(?:\s([^]*))?$/;

export const getInlineConfig = derive((outline: Outline): ConfigComment[] => {
  const configComments: ConfigComment[] = [];
  for (const { comment, body } of getComments(outline)) {
    const match = body.startsWith('readme-fix-') ? CONFIG_COMMENT.exec(body) : null;
    if (!match) continue;
    const action = match[1] as ConfigComment['action'];
    const ids = match[2]?.split(' -- ', 1)[0]?.match(/[^\s,[\]]+/g) ?? [];
    const next = skipForward(outline.text, lineEnd(outline.text, comment.end), ' \t\n');
    const nextLine = { start: lineStart(outline.text, next), end: lineEnd(outline.text, next) };
    configComments.push({ start: comment.start, end: comment.end, action, ids, nextLine });
  }
  return configComments;
});

/** Where one transform is off. A comment in included (`foreign`) text governs only that text. */
export function disabledSpans(
  configComments: readonly ConfigComment[],
  id: string,
  foreign: readonly Span[],
): Span[] {
  const spans: Span[] = [];
  const lines: Span[] = [];
  for (const { action, ids, start, end, nextLine } of configComments) {
    if (action === 'ignore-file' && !spanAt(foreign, start)) return [{ start: 0, end: FAR_END }];
    if (ids.length > 0 && !ids.includes(id)) continue;
    if (action === 'disable-next-line') lines.push(nextLine);
    const last = spans.at(-1);
    const running = last && start < last.end ? last : undefined;
    const home = spanAt(foreign, start);
    if (action === 'disable' && !running) spans.push({ start, end: home?.end ?? FAR_END });
    if (action === 'enable' && running && spanAt(foreign, running.start) === home) {
      running.end = end;
    }
  }
  return [...spans, ...lines];
}

/** What `prettier-ignore` and its `-start`/`-end` form protect. */
export function prettierIgnoredSpans(outline: Outline): Span[] {
  const { blocks } = outline;
  const spans: Span[] = [];
  let rangeStart: number | undefined;

  for (const { comment, body } of getComments(outline)) {
    if (body === 'prettier-ignore-start') rangeStart ??= comment.start;
    if (body === 'prettier-ignore-end' && rangeStart !== undefined) {
      spans.push({ start: rangeStart, end: comment.end });
      rangeStart = undefined;
    }
    if (body !== 'prettier-ignore') continue;

    const { parent } = comment.host;
    const siblings = parent
      ? blocks.filter((block) => block.parent === parent)
      : getTopBlocks(outline);
    let last = siblings.indexOf(comment.host) + 1;
    // Prettier skips the next node, and a whole list is one.
    while (siblings[last]?.kind === 'item' && siblings[last + 1]?.kind === 'item') last++;
    spans.push({ start: comment.start, end: siblings[last]?.end ?? comment.end });
  }
  return merged(spans);
}

/** A misspelt id would leave unprotected what the author meant to protect. */
export function checkInlineConfig(outline: Outline, known: readonly string[]): void {
  for (const { ids, action, start } of getInlineConfig(outline)) {
    const unknown = /^(?:en|dis)able$/.test(action)
      ? ids.find((id) => !known.includes(id))
      : undefined;
    if (unknown === undefined) continue;
    throw new InputError(`"${unknown}" is no transform. ${suggestion(unknown, known)}`, start);
  }
}
