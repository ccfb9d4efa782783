// Decides which element names need the tag search, and reports what it finds.
import { groupBy } from '../../base/collections.js';
import { lineEnd, matchesIn } from '../../base/text/lines.js';
import { sliceSpan, startingIn, type Span } from '../../base/text/span.js';
import type { Diagnostic } from '../../engine/transform.js';
import { countColumns, rowAround, splitCells } from '../../markdown/blocks/cells.js';
import {
  holdsText,
  needsEndTag,
  normalizeTagName,
  toNamePattern,
} from '../../markdown/blocks/element-kinds.js';
import type { Markup, Outline } from '../../markdown/blocks/outline.js';
import {
  findCellId,
  getElements,
  getTagsByName,
  getUnbalancedNames,
} from '../../markdown/html/elements.js';
import { findTextBlock } from '../../markdown/html/mentions.js';
import { pairTags, type Element } from '../../markdown/html/pairing.js';
import { nestsPlainly } from '../../markdown/html/plain-nesting.js';
import { isAnchor } from '../../markdown/html/segments.js';
import { getTemplateBlocks, isTemplated } from '../../markdown/regions/template-blocks.js';
import { findUnclosedBlock, reportUnclosedBlock } from '../root-causes.js';
import { diagnoseSteps } from '../search/diagnose.js';
import { MAX_PLACE_COST } from './costs.js';
import { wrapsNextSection } from './details.js';
import { buildTagFix } from './fixes.js';
import { parseTags, type TagError } from './search.js';
import { listTagTokens } from './tokens.js';

/** Whether a pipe in the element gives its row a cell too many, which is for `tables` to repair. */
function isCutByPipe({ text }: Outline, open: Markup, close: Markup): boolean {
  if (open.host.kind !== 'table') return false;
  const row = rowAround(text, open.host, open.start);
  return close.end <= row.end && splitCells(text, row).length > countColumns(text, open.host);
}

/** Whether two tags that pair up by their count may still not do so on the page. */
function isSuspectPair(
  outline: Outline,
  { open, close }: Element,
  next: Element | undefined,
): boolean {
  if (!needsEndTag(open.name)) return false;
  if (open.name !== close.name || wrapsNextSection(outline, open, close)) return true;
  if (open.name === 'a' && next?.open.name === 'a' && next.start < close.start) return true;
  const isInOneParagraph = open.host === close.host && open.host.kind === 'paragraph';
  if (isInOneParagraph || isCutByPipe(outline, open, close)) return false;
  return findCellId(outline, open) !== findCellId(outline, close);
}

export function findSuspectNames(outline: Outline): Set<string> {
  const { balanced } = getElements(outline);
  const names = new Set(getUnbalancedNames(outline));
  balanced.forEach((element, index) => {
    if (isSuspectPair(outline, element, balanced[index + 1])) {
      names.add(normalizeTagName(element.open.name));
    }
  });
  if (getTagsByName(outline).has('summary') && !getTagsByName(outline).has('details')) {
    names.add('details');
  }
  return names;
}

/** A template engine picks one branch, so the tags of all branches together need not balance. */
function isChosenByTemplate(outline: Outline, name: string): boolean {
  const tags = getTagsByName(outline).get(name) ?? [];
  return getTemplateBlocks(outline).some(
    (block) => pairTags(startingIn(tags, block)).unpaired.length > 0,
  );
}

/** Where the tag's partner seems to stand, typed so that Markdown takes it for code or text. */
function findHiddenPartner(outline: Outline, { name, kind }: Markup): number | undefined {
  const { text } = outline;
  const [wanted, other] = kind === 'open' ? ['/', ''] : ['', '/'];
  const findAll = (source: string, slash: string): RegExpExecArray[] =>
    matchesIn(source, new RegExp(`<${slash}${name}(?![\\w-])`, 'gi'));
  const indented = outline.blocks.find((block) => {
    const code = block.kind === 'code' ? sliceSpan(text, block) : '';
    return code && findAll(code, wanted).length > findAll(code, other).length;
  });
  if (indented || kind === 'open') return indented?.start;
  return findAll(text, wanted).find(({ index }) => findTextBlock(outline, index))?.index;
}

function reportHiddenPartner(
  outline: Outline,
  errors: readonly TagError[],
): Diagnostic[] | undefined {
  const unpaired = errors.flatMap((error) => {
    if (error.kind === 'missing end') return error.open;
    return error.kind === 'stray end' ? error.token.tag : [];
  });
  for (const [tag] of groupBy(unpaired, ({ kind }) => kind).values()) {
    const hidden = tag && findHiddenPartner(outline, tag);
    if (!tag || hidden === undefined) continue;
    // Markdown does not know the attributes of Vue and its like, but their compilers do.
    if (isTemplated(outline.text.slice(hidden, lineEnd(outline.text, hidden)))) return [];
    const partner = `<${tag.kind === 'open' ? '/' : ''}${tag.name}>`;
    const message = `This tag has no partner: the ${partner} near line {line} is not read as a tag. Correct it by hand.`;
    return [{ at: tag.start, message, mentions: [hidden] }];
  }
  return undefined;
}

/** Reports a stray end tag whose removal would leave an element empty, as in `</pre>code<pre>`. */
function reportSwappedTags(
  { text }: Outline,
  name: string,
  errors: readonly TagError[],
): Diagnostic[] | undefined {
  const leavesEmpty = (error: TagError): boolean =>
    error.kind === 'missing end' && error.end.at === error.open.end && !isAnchor(text, error.open);
  const [stray] = errors.flatMap((error) => (error.kind === 'stray end' ? error.token : []));
  if (!stray || !errors.some(leavesEmpty)) return undefined;
  const message = `This </${name}> stands above its <${name}>, and the two may be swapped. Correct them by hand.`;
  return [{ at: stray.start, message }];
}

/** Comments and malformed tags come first. The end of a block is the least sure, and comes last. */
function getPhase(name: string): number {
  return holdsText(name) ? 1 : 2;
}

/** `retyped` has the offsets of the tokens that an earlier name has taken as its own end tags. */
function checkName(outline: Outline, name: string, retyped: Set<number>): Diagnostic[] {
  const tokens = listTagTokens(outline, name).filter(
    ({ start, kind }) => kind === 'missing start' || !retyped.has(start),
  );
  const parse = parseTags(outline, name, tokens);
  if (!parse) {
    const message = `Too many <${name}> tags are broken to find a repair within the search limit. Correct them by hand.`;
    return [{ at: tokens[0]?.start ?? 0, message }];
  }

  const { errors, runnersUp } = parse;
  for (const error of errors) if (error.kind === 'mistyped end') retyped.add(error.token.start);
  const reports = reportHiddenPartner(outline, errors) ?? reportSwappedTags(outline, name, errors);
  if (reports) return reports;

  const byError = diagnoseSteps(outline, errors, runnersUp, (error) => buildTagFix(outline, error));
  return [...byError].flatMap(([error, diagnostics]) => {
    if (error.kind !== 'missing end' || error.end.cost < MAX_PLACE_COST) {
      return diagnostics.map((diagnostic) => ({ ...diagnostic, phase: getPhase(name) }));
    }
    const message = `This <${error.open.name}> is never closed, and nothing shows its end. Close it by hand.`;
    return [{ at: error.open.start, message }];
  });
}

/** `misread` is what other errors make Markdown misread. A name with tags there must wait. */
export function checkTags(outline: Outline, misread: readonly Span[]): Diagnostic[] {
  if (nestsPlainly(outline)) return [];
  const names = [...findSuspectNames(outline)].filter((name) => {
    const pattern = new RegExp(`</?${toNamePattern(name)}\\b`, 'i');
    const isMisread = misread.some((span) => pattern.test(sliceSpan(outline.text, span)));
    // An author who escapes the start tag shows the element as a sample.
    const isSample = outline.text.includes(`\\<${name}>`);
    return !isMisread && !isSample && !isChosenByTemplate(outline, name);
  });

  // An unclosed element may claim another's stray end tag, so those names go first.
  const startTags = getElements(outline).unpaired.filter(({ kind }) => kind === 'open');
  const unclosed = new Set(startTags.map(({ name }) => normalizeTagName(name)));
  names.sort((first, second) => Number(unclosed.has(second)) - Number(unclosed.has(first)));
  const retyped = new Set<number>();
  const diagnostics = names.flatMap((name) => checkName(outline, name, retyped));
  // Inner elements close first where several end at one place.
  return diagnostics.sort((first, second) => second.at - first.at);
}

/** Reports an unclosed fence that has swallowed the end tag of the first unclosed element. */
export function checkSwallowedEndTag(outline: Outline): Diagnostic[] {
  const name = getElements(outline).unpaired.find(({ kind }) => kind === 'open')?.name;
  const block = name ? findUnclosedBlock(outline, new RegExp(`</${name}[\\s>]`, 'i')) : undefined;
  return name && block?.kind === 'fence' ? [reportUnclosedBlock(block, `a </${name}>`)] : [];
}
