// Builds the tree of sections that headings make.
import { endOfTextBefore, isBlank, startsLine } from '../../base/text/lines.js';
import { merged, sliceSpan, spanAt, startingIn, type Span } from '../../base/text/span.js';
import type { Heading } from '../../markdown/blocks/heading-block.js';
import { getTopBlocks, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { getElements } from '../../markdown/html/elements.js';
import { isBadgeRow } from '../../markdown/inlines/content.js';
import { getHeadingName, getHeadings } from '../../markdown/links/headings.js';
import { getThirdPartySpans } from '../../markdown/regions/guesses.js';
import { headingLeadStart, leadStart } from '../../markdown/regions/lead-in.js';
import type { Level, Template } from '../templates/template.js';
import { allSections, groupSiblings, type Section, type Tree } from './section.js';

/** Whether only comments and template tags stand between the span's start and the heading. */
function leads({ text }: Outline, span: Span, heading: Heading): boolean {
  const lead = text.slice(span.start, Math.min(heading.start, span.start + 2000));
  return isBlank(lead.replace(/<!--[^]*?-->|\{[{%][^{}]*[%}]\}/g, ''));
}

/**
 * The headings that can start a section: those in no list, quote or element. If one is the first
 * content of a generated region, its section starts with that region.
 */
function freeHeadings(outline: Outline): Heading[] {
  const { text } = outline;
  const elements = merged(getElements(outline).balanced);
  return getHeadings(outline).flatMap((heading) => {
    const { start, block } = heading;
    if (
      block.parent ||
      !startsLine(text, start) ||
      (spanAt(elements, start)?.start ?? start) < start
    ) {
      return [];
    }
    const foreign = spanAt(getThirdPartySpans(outline), start);
    if (!foreign) return heading;
    return leads(outline, foreign, heading) && startsLine(text, foreign.start)
      ? { ...heading, start: foreign.start }
      : [];
  });
}

const MAX_FOOTER_BLOCKS = 3;

/** Where the page's footer starts: a few lines below a last rule, or a centred block at the end. */
function footerStart(outline: Outline, end: number): number {
  const { text } = outline;
  const blocks = startingIn(getTopBlocks(outline), {
    start: getHeadings(outline).at(-1)?.end ?? end,
    end,
  });
  // The last section keeps its first block.
  const candidates = blocks.slice(1).slice(-MAX_FOOTER_BLOCKS - 1);
  const isRule = (block: Block): boolean =>
    block.kind === 'rule' || /^<hr\b/.test(sliceSpan(text, block));
  const isCentred = (block: Block): boolean =>
    /^<(?:center|(?:p|div) align=["']?center)/.test(sliceSpan(text, block));
  const first = candidates.find((block, index) => {
    const rest = candidates.slice(index + 1);
    const isLines = rest.every(
      ({ kind }) => kind === 'paragraph' || kind === 'html' || kind === 'quote',
    );
    return (
      isLines &&
      (isRule(block)
        ? rest.length > 0
        : isCentred(block) && rest.every(({ kind }) => kind === 'html'))
    );
  });
  const isFree =
    first &&
    (spanAt(getThirdPartySpans(outline), first.start) ??
      spanAt(merged(getElements(outline).balanced), first.start - 1)) === undefined;
  return isFree ? first.start : end;
}

/** Where the footer and the definitions that end the document start, or else its end. */
function tailStart(outline: Outline): number {
  const { text } = outline;
  const start = leadStart(outline, text.length, ['definition', 'comment', 'rule']);
  const tail = startingIn(getTopBlocks(outline), { start, end: text.length });
  const hasDefinition = tail.some(({ kind }) => kind === 'definition' || kind === 'footnote');
  const end = hasDefinition ? start : text.length;
  // Definitions inside a generated region move with it.
  return footerStart(
    outline,
    Math.max(end, spanAt(getThirdPartySpans(outline), end - 1)?.end ?? 0),
  );
}

/** The headings less the title, and less taglines set as small or centred headings below it. */
function withoutTitle(outline: Outline, free: Heading[], level: Level | undefined): Heading[] {
  const { text } = outline;
  const [first, ...rest] = free;
  if (!first) return free;
  const isNamed = (heading: Heading): boolean => !!level?.find(getHeadingName(outline, heading));
  const isOnTop = startingIn(getTopBlocks(outline), { start: 0, end: first.start }).every(
    (block) => block.kind === 'front-matter' || isBadgeRow(sliceSpan(text, block)),
  );
  const isAboveAll = rest.length > 0 && rest.every(({ depth }) => depth > first.depth);
  const isTitle =
    first.end === getHeadings(outline)[0]?.end &&
    (first.depth === 1 ? isAboveAll || !isNamed(first) : isOnTop && !isNamed(first));

  const [second] = rest;
  const isTagline =
    isTitle &&
    second?.style === 'html' &&
    !isNamed(second) &&
    /align\s*[=:]/.test(text.slice(second.start, second.content.start));
  const headings = isTitle ? rest.slice(isTagline ? 1 : 0) : free;
  const firstNamed = headings.find(isNamed);
  const sectionDepth =
    firstNamed?.depth ?? headings.reduce((least, { depth }) => Math.min(least, depth), 6);
  return headings.slice(headings.findIndex(({ depth }) => depth <= Math.max(sectionDepth, 2)));
}

export function headingTree(outline: Outline, template: Template | undefined): Tree {
  const { text } = outline;
  const free = freeHeadings(outline);
  const sections: Section[] = [];
  const stack: Section[] = [];

  function endSections(depth: number, limit: number): void {
    // A thematic break parts two sections and stays between whichever two come to stand there.
    const end = endOfTextBefore(text, leadStart(outline, limit, ['rule']));
    for (let open = stack.at(-1); open && (open.depth ?? 0) >= depth; open = stack.at(-1)) {
      open.end = open.body.end = end;
      stack.pop();
    }
  }

  for (const heading of withoutTitle(outline, free, template?.root)) {
    const { start, end, depth } = heading;
    endSections(depth, headingLeadStart(outline, start));
    const parent = stack.at(-1);
    const name = getHeadingName(outline, heading);
    const rule = (parent ? parent.rule?.children : template?.root)?.find(name);
    const section: Section = {
      name,
      rule,
      depth,
      start,
      end,
      body: { start: end, end },
      children: [],
    };
    (parent?.children ?? sections).push(section);
    stack.push(section);
  }
  const end = tailStart(outline);
  endSections(0, end);

  const isFree = new Set(free.map((heading) => heading.end));
  const hiddenNames = getHeadings(outline)
    .filter((heading) => !isFree.has(heading.end) && !heading.block.parent)
    .map((heading) => getHeadingName(outline, heading));
  const groups = groupSiblings(sections, allSections(sections), template);
  return { template, sections, groups, body: { start: 0, end }, hiddenNames };
}
