// Finds the inline syntax of one paragraph, heading or table cell, as cmark-gfm does.
import { countLeading } from '../../base/collections.js';
import { applyEdits, replace } from '../../base/text/edits.js';
import { isBlank, matchEnd, skipForward } from '../../base/text/lines.js';
import { byStart, sliceSpan, type Span } from '../../base/text/span.js';
import { normalLabel } from '../blocks/definitions.js';
import { MARKDOWN_TAG } from '../blocks/html.js';
import { ASCII_PUNCTUATION, parseInlineTail, skipLabel } from '../blocks/link-syntax.js';
import { BARE_URL_START, skipBareUrl } from './autolinks.js';
import { pairDelimiterRuns, scanDelimiterRun, type DelimiterRun } from './emphasis.js';
import { createInline, type Inline } from './inline.js';

interface Bracket {
  start: number;
  isImage: boolean;
  /** How many delimiter runs stand before it. */
  runs: number;
}

type Labels = Pick<ReadonlySet<string>, 'has'>;

const SYNTAX = new RegExp(String.raw`[\\\x60<[\]*_~]|!\[(?!\^)|${BARE_URL_START}`, 'giu');
const AUTOLINK =
  /<(?:[a-z][a-z\d+.-]{1,31}:[^\0- <>]*|[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d][a-z\d.-]*)>/iy;
/** The start and end of inline HTML that is no tag. */
const OTHER_HTML: readonly [start: RegExp, end: string][] = [
  [/<!(?=--)/y, '-->'],
  [/<\?/y, '?>'],
  [/<!\[CDATA\[/y, ']]>'],
  [/<![A-Z]+\s/y, '>'],
];
const MAX_LABEL_LENGTH = 1000;
const NO_LABELS: Labels = new Set();

class InlineParser {
  readonly #found: Inline[] = [];
  readonly #runs: DelimiterRun[] = [];
  readonly #brackets: Bracket[] = [];
  /** A link cannot hold another, so no `[` before this offset can start one. */
  #lastLinkStart = -1;
  /** Closers that do not occur again. Searching for each only once keeps the time linear. */
  readonly #absent = new Set<string>();
  /** For each length, where a run of so many backticks was last seen. */
  readonly #lastBackticks: number[] = [];
  #hasSeenAllBackticks = false;

  constructor(
    private readonly source: string,
    private readonly labels: Labels,
  ) {}

  parse(): Inline[] {
    for (let at = 0; ;) {
      SYNTAX.lastIndex = at;
      const match = SYNTAX.exec(this.source);
      if (!match) break;
      at = this.#read(match[0], match.index);
    }
    pairDelimiterRuns(this.#runs, this.#found);
    return this.#found.sort(byStart);
  }

  /** Reads what starts with the token, and returns where to go on. */
  #read(token: string, at: number): number {
    switch (token) {
      case '\\':
        return this.#readEscape(at);
      case '`':
        return this.#readCodeSpan(at);
      case '<':
        return this.#readAngleBracket(at);
      case '[':
      case '![':
        this.#brackets.push({ start: at, isImage: token !== '[', runs: this.#runs.length });
        return at + token.length;
      case ']':
        return this.#readClosingBracket(at);
      case '*':
      case '_':
      case '~': {
        const run = scanDelimiterRun(this.source, at);
        this.#runs.push(run);
        return run.end;
      }
      default:
        return this.#readBareUrl(at) || at + token.length;
    }
  }

  #add(inline: Inline): number {
    this.#found.push(inline);
    return inline.end;
  }

  #readEscape(at: number): number {
    const next = this.source.charAt(at + 1);
    const isEscape = next === '\n' || ASCII_PUNCTUATION.test(next);
    return isEscape ? this.#add(createInline('escape', at, at + 2, 1, 0)) : at + 1;
  }

  /**
   * Once a search has come to the end, cmark-gfm expects a closer only where it last saw a run of
   * that length. Each later search moves that place back, so GitHub misses spans that CommonMark has.
   */
  #readCodeSpan(start: number): number {
    const { source } = this;
    const openerEnd = skipForward(source, start, '`');
    const length = openerEnd - start;
    if (this.#hasSeenAllBackticks && (this.#lastBackticks[length] ?? 0) <= start) return openerEnd;
    for (let at = source.indexOf('`', openerEnd); at !== -1;) {
      const end = skipForward(source, at, '`');
      this.#lastBackticks[end - at] = at;
      if (end - at === length) return this.#add(createInline('code', start, end, length));
      at = source.indexOf('`', end);
    }
    this.#hasSeenAllBackticks = true;
    return openerEnd;
  }

  #skipHtml(at: number): number {
    const { source } = this;
    for (const [start, closer] of OTHER_HTML) {
      const from = matchEnd(start, source, at);
      if (!from || this.#absent.has(closer)) continue;
      const index = source.indexOf(closer, from);
      if (index !== -1) return index + closer.length;
      this.#absent.add(closer);
    }
    return matchEnd(MARKDOWN_TAG, source, at);
  }

  #readAngleBracket(at: number): number {
    const linkEnd = matchEnd(AUTOLINK, this.source, at);
    if (linkEnd) return this.#addAutolink(at, linkEnd, 1);
    const end = this.#skipHtml(at);
    return end ? this.#add(createInline('html', at, end, end - at, 0)) : at + 1;
  }

  #addAutolink(start: number, end: number, delimiter: number): number {
    const link = createInline('autolink', start, end, delimiter);
    return this.#add({ ...link, url: link.content });
  }

  #isActive({ start, isImage }: Bracket): boolean {
    return isImage || start > this.#lastLinkStart;
  }

  #readBareUrl(at: number): number {
    const bracket = this.#brackets.at(-1);
    const end = bracket && this.#isActive(bracket) ? 0 : skipBareUrl(this.source, at);
    return end && this.#addAutolink(at, end, 0);
  }

  /** The label and end of a reference whose text is `content`, if the label is defined. */
  #parseReference(content: Span): { label: string; end: number } | undefined {
    const { source } = this;
    const after = content.end + 1;
    const end = skipLabel(source, after) || after;
    const own = source.slice(after + 1, end - 1);
    if (isBlank(own) && content.end - content.start > MAX_LABEL_LENGTH) return undefined;
    const label = normalLabel(isBlank(own) ? sliceSpan(source, content) : own);
    return this.labels.has(label) ? { label, end } : undefined;
  }

  #readClosingBracket(at: number): number {
    const opener = this.#brackets.pop();
    if (!opener || !this.#isActive(opener)) return at + 1;
    const { start, isImage } = opener;
    const content = { start: start + (isImage ? 2 : 1), end: at };
    const tail = parseInlineTail(this.source, at + 1) ?? this.#parseReference(content);
    if (!tail) return at + 1;

    const runs = this.#runs.splice(opener.runs);
    if ('label' in tail && tail.label.startsWith('^')) {
      this.#found.length = countLeading(this.#found, (inner) => inner.start < start);
      return this.#add({
        ...createInline('footnote', start, tail.end, tail.end - start, 0),
        ...tail,
      });
    }
    pairDelimiterRuns(runs, this.#found);
    if (!isImage) this.#lastLinkStart = start;
    return this.#add({ kind: isImage ? 'image' : 'link', start, content, ...tail });
  }
}

/** In the order of their starts, each before those in its content. `labels` are the defined ones. */
export function parseInlines(source: string, labels: Labels = NO_LABELS): Inline[] {
  return new InlineParser(source, labels).parse();
}

export function findCodeSpans(source: string): Span[] {
  return source.includes('`') ? parseInlines(source).filter(({ kind }) => kind === 'code') : [];
}

export function maskCodeSpans(source: string, mask: string): string {
  return applyEdits(
    source,
    findCodeSpans(source).map((span) => replace(span, mask)),
  ).text;
}
