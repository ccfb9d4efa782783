// A `<pre>` or `<script>` starts an HTML block that only its end tag ends. Without that tag,
// no Markdown below it is rendered.
import { insert, replace, withScope } from '../../base/text/edits.js';
import { breaksBefore, endsLine, isBlank, linesIn, startsLine } from '../../base/text/lines.js';
import { linesBetween } from '../../base/text/positions.js';
import { sliceSpan, type Span } from '../../base/text/span.js';
import type { Diagnostic } from '../../engine/transform.js';
import { attribute } from '../../markdown/blocks/html.js';
import { findHtmlBlockEnd, isFenceLine } from '../../markdown/blocks/line-syntax.js';
import { getLinePrefix } from '../../markdown/blocks/margins.js';
import type { Markup, Outline } from '../../markdown/blocks/outline.js';
import { FENCE_CLOSE_CALL } from '../fences/costs.js';
import { getLanguageProfile } from '../fences/languages.js';
import { scoreLine } from '../fences/prose.js';
import { diagnoseCheapest, type Fix, type MisreadSpan } from '../search/diagnose.js';
import { PRE_COST } from './costs.js';

/** Empty where the end tag is missing, and else the mistyped tag. */
interface PreEnd extends Span {
  cost: number;
}

const MISTYPED_END_TAG = /<\\pre>|<\/ pre>|<pre\/?>(?=[ \t]*$)|<\/pre(?![>\w])|(?<!<)\/pre>/i;
const CUT_SHORT =
  'Markdown ends this <pre> above its </pre> on line {line}, so what lies between is not shown as code. Correct it by hand.';

function listPreEnds(text: string, tag: Markup, limit: number): PreEnd[] {
  const lines = linesIn(text, { start: tag.end, end: limit });
  const language = getLanguageProfile('');
  const ends: PreEnd[] = [];
  let held = 0;
  let isInFence = false;
  for (const [index, { source, start, end }] of lines.entries()) {
    if (isBlank(source)) continue;
    const typo = MISTYPED_END_TAG.exec(source);
    if (typo) {
      const at = start + typo.index;
      return [{ start: at, end: at + typo[0].length, cost: 0 }];
    }
    // A fenced block that the <pre> starts with ends inside it.
    const wasInFence: boolean = isInFence;
    if (isFenceLine(source)) isInFence = !isInFence;
    if (isInFence && (wasInFence || ends.length === 0)) continue;

    const isAboveBlank = isBlank(lines[index + 1]?.source ?? '');
    if (ends.length > 0 && !wasInFence) {
      held += scoreLine(source, isAboveBlank, language) + PRE_COST.line;
    }
    if (end <= limit) ends.push({ start: end, end, cost: held });
  }
  return ends;
}

function buildPreFix(outline: Outline, tag: Markup, end: PreEnd): Fix {
  const { text } = outline;
  const { host } = tag;
  const lines = linesBetween(outline, end.end, host.end);
  const needsOwnLine = end.start === end.end && endsLine(text, tag.end);
  const edit = replace(end, needsOwnLine ? `\n${getLinePrefix(text, host)}</pre>` : '</pre>');
  const effect = lines > 1 ? `, so the next ${lines} lines show as code` : '';
  return {
    at: tag.start,
    problem: `This <pre> is never closed${effect}`,
    action: 'Insert </pre>',
    place: end.start,
    edits: [withScope(edit, host)],
  };
}

function diagnosePre(
  outline: Outline,
  tag: Markup,
  next?: Markup,
  afterNext?: Markup,
): Diagnostic[] {
  const { text } = outline;
  if (next?.kind === 'close') {
    return [{ at: tag.start, message: CUT_SHORT, mentions: [next.start] }];
  }
  let limit = tag.host.end;
  if (next?.host === tag.host) {
    const mayLackSlash = afterNext?.kind !== 'close' && breaksBefore(text, next.start) < 2;
    limit = mayLackSlash ? next.end : next.start;
  }
  return diagnoseCheapest(outline, listPreEnds(text, tag, limit), FENCE_CLOSE_CALL, (end) =>
    buildPreFix(outline, tag, end),
  );
}

export function findUnclosedPre(outline: Outline): MisreadSpan[] {
  const { text, markup } = outline;
  const tags = markup.filter(({ name, kind }) => name === 'pre' && kind !== 'unfinished');
  const found: MisreadSpan[] = [];
  for (const [index, tag] of tags.entries()) {
    const { host } = tag;
    const next = tags[index + 1];
    const isClosed = next?.kind === 'close' && next.host === host;
    if (tag.kind !== 'open' || host.kind !== 'html' || isClosed) continue;

    const outer = found.at(-1)?.start === host.start ? found.at(-1) : undefined;
    // One that an unclosed <pre> has swallowed would otherwise start a block of its own.
    const wouldStartBlock = breaksBefore(text, tag.start) > 1 && startsLine(text, tag.start);
    if (host.start !== tag.start && !(outer && wouldStartBlock)) continue;

    const diagnostics = diagnosePre(outline, tag, next, tags[index + 2]);
    if (outer) outer.diagnostics.push(...diagnostics);
    else found.push({ start: host.start, end: host.end, diagnostics });
  }
  return found;
}

/** The spec ends these blocks at any of the three end tags. */
export function findUnclosedScripts({ text, markup }: Outline): MisreadSpan[] {
  return markup.flatMap((tag) => {
    const { name, start, kind, host } = tag;
    if (start !== host.start || kind !== 'open' || (name !== 'script' && name !== 'style')) {
      return [];
    }
    const source = sliceSpan(text, host);
    if (findHtmlBlockEnd(source)?.test(source) !== false) return [];

    const problem = `This <${name}> is never closed, so what follows shows as it is typed`;
    // A script with a source has no content.
    const diagnostic =
      attribute(text, tag, 'src') && endsLine(text, tag.end)
        ? {
            message: `${problem}. Insert </${name}>.`,
            edits: [withScope(insert(tag.end, `</${name}>`), host)],
          }
        : { message: `${problem}. Close it by hand.` };
    const hidesText = !isBlank(text.slice(tag.end, host.end));
    return hidesText ? { start, end: host.end, diagnostics: [{ at: start, ...diagnostic }] } : [];
  });
}
