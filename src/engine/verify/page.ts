// Compares the page before and after a change, character by character.
import { countLeading, firstDefined } from '../../base/collections.js';
import { listEdits, listScopes } from '../../base/text/edits.js';
import { isAloneOnLine, skipForward } from '../../base/text/lines.js';
import { exactOffset, nearestOffset, uncovered } from '../../base/text/offsets.js';
import {
  merged,
  overlapping,
  shiftSpan,
  sliceSpan,
  spanAt,
  type Span,
} from '../../base/text/span.js';
import { getDefinitionsByLabel } from '../../markdown/blocks/definitions.js';
import { attribute, startsWithSoundTag } from '../../markdown/blocks/html.js';
import { getLeafBlocks, type Outline } from '../../markdown/blocks/outline.js';
import { getInlines } from '../../markdown/inlines/content.js';
import {
  listAncestors,
  renderPage,
  type Page,
  type PageElement,
  type TextRun,
} from '../../markdown/page/page.js';
import type { Change } from '../change.js';
import { findRenderRanges, mapRangesForward } from './ranges.js';
import { findAffectedReferences } from './references.js';

const OBJECT_NAMES: Partial<Record<string, string>> = { img: 'an image', code: 'a code span' };

class PageComparison {
  readonly #old: Page;
  readonly #new: Page;
  readonly #ranges: Span[];
  readonly #scopes: Span[];
  /** Where an edit or a scope may explain that an element ends elsewhere. */
  readonly #touched: Span[];
  readonly #addresses: Span[];
  readonly #generates: boolean;

  /** `owned` is the old text that the transform's directives fill. */
  constructor(
    private readonly change: Change,
    private readonly owned: readonly Span[],
  ) {
    const { before, after, edits } = change;
    this.#ranges = findRenderRanges(change);
    this.#old = renderPage(before, this.#ranges);
    this.#new = renderPage(after, mapRangesForward(change, this.#ranges));
    this.#scopes = merged([...listScopes(edits), ...findAffectedReferences(change)]);
    this.#touched = merged([...this.#scopes, ...edits]);
    this.#addresses = merged(listEdits(edits, 'address'));
    this.#generates = listEdits(edits, 'generated').length > 0;
  }

  findProblem(): string | undefined {
    return (
      firstDefined(this.#old.runs, (run) => this.#checkOldText(run)) ??
      firstDefined(this.#old.objects.values(), (object) => this.#checkObject(object)) ??
      firstDefined(this.#new.runs, (run) => this.#checkNewText(run))
    );
  }

  #isChecked(at: number): boolean {
    return spanAt(this.#ranges, at) !== undefined && !spanAt(this.owned, at);
  }

  #isInScope(at: number): boolean {
    return spanAt(this.#scopes, at) !== undefined;
  }

  #checkOldText(run: TextRun): string | undefined {
    if (!this.#isChecked(run.start)) return undefined;
    const { before, forward } = this.change;
    const removed = uncovered(run, forward).filter((span) => hasText(before.text, span));
    if (!removed.every((span) => this.#wasFailedMarkup(span, run))) return 'text would be lost';

    return firstDefined(overlapping(forward, run), ([part, copy]) => {
      const shift = copy.from - copy.start;
      const now = shiftSpan(part, shift);
      // Not `-shift`, because -0 is a float. See `FAR_END`.
      const back = copy.start - copy.from;
      const hidden = uncovered(now, this.#new.runs).map((span) => shiftSpan(span, back));
      return (
        firstDefined(hidden, (span) => this.#checkHiddenText(span, shift)) ??
        firstDefined(overlapping(this.#new.runs, now), ([span, shown]) =>
          this.#checkSetting(span.start - shift, run, shown),
        )
      );
    });
  }

  /**
   * Whether visible text that is removed was a line of markup or a stray delimiter, or gives way to
   * syntax.
   */
  #wasFailedMarkup(span: Span, run: TextRun): boolean {
    const { before, after, forward } = this.change;
    if (!this.#isInScope(span.start)) return false;
    if (isAloneOnLine(before.text, run) && span.start === run.start && span.end === run.end) {
      return true;
    }
    if (isStrayDelimiter(before.text, span)) return true;
    const next = skipForward(after.text, nearestOffset(forward, span.start), ' ');
    const isSyntax = (at: number): boolean =>
      /\S/.test(after.text.charAt(at)) && !spanAt(this.#new.text, at);
    return isSyntax(nearestOffset(forward, span.start) - 1) || isSyntax(next);
  }

  /** In a scope, text may become the tag, link or other syntax that it was meant to be. */
  #checkHiddenText(old: Span, shift: number): string | undefined {
    const { before, after } = this.change;
    if (!hasText(before.text, old)) return undefined;
    if (!this.#isInScope(skipForward(before.text, old.start))) return 'other text would be hidden';
    const lost = overlapping(this.#new.text, shiftSpan(old, shift)).find(([span]) =>
      hasText(after.text, span),
    );
    if (!lost) return undefined;
    if (spanAt(getLeafBlocks(after), lost[0].start)?.kind !== 'table') {
      return 'text or an image would be hidden';
    }
    return 'a cell that its table has no column for would be hidden';
  }

  /** Whether text or an image still stands in the same elements. */
  #checkSetting(
    at: number,
    old: Pick<TextRun, 'parent'>,
    now: Pick<TextRun, 'parent'>,
  ): string | undefined {
    if (this.#isInScope(at) || old.parent === now.parent) return undefined;
    const [oldElements, newElements] = [listAncestors(old), listAncestors(now)];
    if (describeMarkdown(oldElements) !== describeMarkdown(newElements)) {
      return 'other text would be read differently';
    }
    // Included text brings its own tags, and their faults are reported in its file.
    if (this.#generates) return undefined;
    return this.#checkRawElements(at, oldElements.filter(isRaw), newElements.filter(isRaw));
  }

  /**
   * An edit between a start tag and the text may end the element there, or extend it. Without one,
   * an element may only come to hold what lies between its own tags, or let go of what it overran.
   */
  #checkRawElements(
    at: number,
    old: readonly PageElement[],
    now: readonly PageElement[],
  ): string | undefined {
    const left = new Map(old.map((element) => [element.start, element]));
    const wasFolded = old.some(({ name }) => name === 'details');
    const suspects: number[] = [];
    for (const { name, start, isClosed } of now) {
      const origin = exactOffset(this.change.backward, start);
      if (origin !== undefined && (left.delete(origin) || this.#isInScope(origin))) continue;
      if (name === 'details' && !wasFolded && !isClosed) return 'other text would be folded away';
      if (origin !== undefined && !isClosed) suspects.push(origin);
    }
    for (const { start, isClosed } of left.values()) if (isClosed) suspects.push(start);

    const touched = this.#touched;
    const isExplained = (start: number): boolean =>
      (touched[countLeading(touched, ({ end }) => end < start)]?.start ?? Infinity) <= at;
    return suspects.every(isExplained) ? undefined : 'other text would look different';
  }

  #checkObject(old: PageElement): string | undefined {
    if (!this.#isChecked(old.start)) return undefined;
    const noun = OBJECT_NAMES[old.name] ?? 'a link';
    const at = exactOffset(this.change.forward, old.start) ?? -1;
    const now = this.#new.objects.get(at);
    if (now?.name !== old.name) {
      return this.#mayDissolve(old, at) ? undefined : `${noun} would be lost`;
    }
    if (now.look !== old.look && !this.#mayChangeAddress(old) && !this.#hasNewOpener(old)) {
      return `${noun} would lead elsewhere`;
    }
    return old.name === 'img' ? this.#checkSetting(old.start, old, now) : undefined;
  }

  /** Whether a link, image or code span only seemed to be one, in text that was misread. */
  #mayDissolve({ name, start, look }: PageElement, at: number): boolean {
    const { before, after } = this.change;
    if (!this.#isInScope(start)) return false;
    const [old, now] = [spanAt(getLeafBlocks(before), start), spanAt(getLeafBlocks(after), at)];
    const isBareUrl = look.startsWith('a ') && !'[<'.includes(before.text.charAt(start));
    // A tag in HTML was read as it was meant, unless it was typed in a fence or right in backticks.
    if (before.text.startsWith('`<', start - 1)) return true;
    const wasTag = old?.kind === 'html' && now?.kind !== 'fence';
    const isReparsed = now?.kind !== old?.kind && now?.kind !== 'code' && !wasTag;
    if (isBareUrl || isReparsed || at === -1 || spanAt(after.markup, at)) return true;
    // An image is too much syntax to arise by chance. In another's text, it would be lost.
    if (name === 'img') return false;
    // Its first delimiter now serves another link or code span.
    return now !== undefined && !spanAt(this.#new.text, at) && now.kind !== 'definition';
  }

  /** Whether a misread code span had joined two links, and the second has its own `[` again. */
  #hasNewOpener({ start, look }: PageElement): boolean {
    const { before, after, forward, backward } = this.change;
    const url = this.#isInScope(start) ? findUrl(before, start) : undefined;
    const urlStart = url && exactOffset(forward, url.start);
    const block = urlStart === undefined ? undefined : spanAt(getLeafBlocks(after), urlStart);
    const link = block && getInlines(after, block).find((inline) => inline.url?.start === urlStart);
    if (!link || this.#new.objects.get(link.start)?.look !== look) return false;
    return (exactOffset(backward, link.start) ?? -1) > start;
  }

  #mayChangeAddress({ start }: PageElement): boolean {
    const { before } = this.change;
    const source = before.text.slice(start, spanAt(getLeafBlocks(before), start)?.end);
    // A bare URL or a malformed tag may have taken in what follows it.
    const wasMisread = source.startsWith('<') ? !startsWithSoundTag(source) : !/^[[!]/.test(source);
    if (wasMisread && this.#isInScope(start)) return true;
    const url = findUrl(before, start);
    return (
      url !== undefined && overlapping(this.#addresses, { ...url, end: url.end + 1 }).length > 0
    );
  }

  /** Text that shows now must have shown before, or have been meant to. */
  #checkNewText(run: TextRun): string | undefined {
    const { before, after, backward } = this.change;
    if (this.#generates) return undefined;
    // A backslash that escapes the next character does not show.
    const shows = (span: Span): boolean =>
      hasText(after.text, span) && !isEscape(after.text, span) && !endsEntity(after.text, span);
    if (uncovered(run, backward).some(shows)) {
      return 'the new markup would show as text';
    }
    const revealsSyntax = overlapping(backward, run).some(([part, copy]) =>
      uncovered(shiftSpan(part, copy.from - copy.start), this.#old.text).some(
        (span) =>
          hasText(before.text, span) &&
          this.#isChecked(span.start) &&
          !this.#isInScope(skipForward(before.text, span.start)),
      ),
    );
    return revealsSyntax ? 'other markup would show as text' : undefined;
  }
}

/** Where the address of the link or image at the offset is written. */
function findUrl(outline: Outline, at: number): Span | undefined {
  const block = spanAt(getLeafBlocks(outline), at);
  const inline = block && getInlines(outline, block).find(({ start }) => start === at);
  if (inline?.label) return getDefinitionsByLabel(outline).get(inline.label)?.url;
  if (inline?.url) return inline.url;
  const tag = spanAt(outline.markup, at);
  return tag && (attribute(outline.text, tag, 'href') ?? attribute(outline.text, tag, 'src'));
}

function hasText(text: string, span: Span): boolean {
  return skipForward(text, span.start) < span.end;
}

/** One between two letters or digits is no stray: without it they would be one word. */
function isStrayDelimiter(text: string, span: Span): boolean {
  const neighbours = text.charAt(span.start - 1) + text.charAt(span.end);
  return (
    /^(?:\*+|`+|[[\])\\])$/.test(sliceSpan(text, span).trim()) && !/^[a-z\d]{2}$/i.test(neighbours)
  );
}

function isEscape(text: string, { start, end }: Span): boolean {
  return end === start + 1 && /^\\[!-/:-@[-`{-~]/.test(text.slice(start, start + 2));
}

function endsEntity(text: string, { start, end }: Span): boolean {
  return end === start + 1 && text.endsWith('&nbsp;', end);
}

function isRaw(element: PageElement): boolean {
  return element.isRaw;
}

/** The elements that Markdown makes. Addresses are compared on their own. */
function describeMarkdown(elements: readonly PageElement[]): string {
  return elements
    .map(({ isRaw: raw, name, look }) => (raw ? '' : `<${name === 'a' ? name : look}>`))
    .join('');
}

export function checkPage(change: Change, owned: readonly Span[]): string | undefined {
  return new PageComparison(change, owned).findProblem();
}
