// Decides which families of elements need the search, and proposes what it finds.
import { groupBy } from '../../base/collections.js';
import { lineEnd } from '../../base/text/lines.js';
import { sourceOf, startingIn, type Span } from '../../base/text/span.js';
import type { Proposal } from '../../engine/transform.js';
import { familyOf, needsEndTag } from '../../markdown/blocks/element-kinds.js';
import type { Block, Markup, Outline } from '../../markdown/blocks/outline.js';
import {
  brokenFamiliesOf,
  cellOf,
  elementsOf,
  pairUp,
  tagFamiliesOf,
  type Element,
} from '../../markdown/html/elements.js';
import { hostOfText } from '../../markdown/html/mentions.js';
import { nestsPlainly } from '../../markdown/html/plain-nesting.js';
import { isTemplated, templateBlocksOf } from '../../markdown/regions/template-blocks.js';
import { verdictsOn, type Reader } from '../search/diagnose.js';
import { TAG_COST } from './costs.js';
import { mendOfTag } from './fixes.js';
import { foldsOverSection } from './pairing.js';
import { readTags, type TagSlip } from './search.js';
import { cluesOf } from './tokens.js';

/** Tags that pair up by their count may still not do so on the page. */
function isDoubtful(
  outline: Outline,
  { open, close }: Element,
  next: Element | undefined,
): boolean {
  if (!needsEndTag(open.name)) return false;
  if (open.name !== close.name || foldsOverSection(outline, open, close)) return true;
  if (open.name === 'a' && next?.open.name === 'a' && next.start < close.start) return true;
  const isPlain = open.host === close.host && open.host.kind === 'paragraph';
  return !isPlain && cellOf(outline, open) !== cellOf(outline, close);
}

function doubtfulFamilies(outline: Outline): Set<string> {
  const { balanced } = elementsOf(outline);
  const families = new Set(brokenFamiliesOf(outline));
  balanced.forEach((element, index) => {
    if (isDoubtful(outline, element, balanced[index + 1])) {
      families.add(familyOf(element.open.name));
    }
  });
  if (tagFamiliesOf(outline).has('summary') && !tagFamiliesOf(outline).has('details')) {
    families.add('details');
  }
  return families;
}

/** A template engine picks one branch, so the tags of all branches together need not balance. */
function isChosenByTemplate(outline: Outline, family: string): boolean {
  const tags = tagFamiliesOf(outline).get(family) ?? [];
  return templateBlocksOf(outline).some((block) => pairUp(startingIn(tags, block), []).length > 0);
}

/** Where the partner of a tag seems to stand, typed so that Markdown takes it for text. */
function hiddenPartner(outline: Outline, { name, kind }: Markup): number | undefined {
  const { text } = outline;
  const [wanted, other] = kind === 'open' ? ['/', ''] : ['', '/'];
  const pattern = (slash: string): RegExp => new RegExp(`<${slash}${name}(?![\\w-])`, 'gi');
  const countOf = (block: Block, slash: string): number =>
    sourceOf(text, block).match(pattern(slash))?.length ?? 0;
  const indented = outline.blocks.find(
    (block) => block.kind === 'code' && countOf(block, wanted) > countOf(block, other),
  );
  if (indented) return indented.start;
  return kind === 'close'
    ? [...text.matchAll(pattern(wanted))].find(({ index }) => hostOfText(outline, index))?.index
    : undefined;
}

function doubtAboutPartner(outline: Outline, slips: readonly TagSlip[]): Proposal[] | undefined {
  const loners = slips.flatMap((slip) =>
    slip.kind === 'lost end' ? slip.open : slip.kind === 'surplus end' ? slip.clue.tag : [],
  );
  for (const [tag] of groupBy(loners, ({ kind }) => kind).values()) {
    const hidden = tag && hiddenPartner(outline, tag);
    if (!tag || hidden === undefined) continue;
    // Markdown does not know the attributes of Vue and its like, but their compilers do.
    if (isTemplated(outline.text.slice(hidden, lineEnd(outline.text, hidden)))) return [];
    const partner = `<${tag.kind === 'open' ? '/' : ''}${tag.name}>`;
    const message = `This tag has no partner: the ${partner} near line {line} is not read as a tag. Mend it by hand.`;
    return [{ at: tag.start, message, mentions: [hidden] }];
  }
  return undefined;
}

function familyProposals(reader: Reader, family: string, taken: Set<number>): Proposal[] {
  const { outline } = reader;
  const clues = cluesOf(outline, family).filter(
    ({ start, kind }) => kind === 'child' || !taken.has(start),
  );
  const reading = readTags(outline, family, clues);
  if (!reading) {
    const message = `The <${family}> tags are too tangled for the search limit. Mend them by hand.`;
    return [{ at: clues[0]?.start ?? 0, message }];
  }
  const { slips, rivals } = reading;
  for (const slip of slips) if (slip.kind === 'mistyped end') taken.add(slip.clue.start);
  const doubt = doubtAboutPartner(outline, slips);
  if (doubt) return doubt;

  return [...verdictsOn(reader, slips, rivals, (slip) => mendOfTag(outline, slip))].flatMap(
    ([slip, proposals]) => {
      if (slip.kind !== 'lost end' || slip.end.cost < TAG_COST.nowhere - 4) return proposals;
      const message = `This <${slip.open.name}> is never closed, and nothing shows its end. Close it by hand.`;
      return [{ at: slip.open.start, message }];
    },
  );
}

/** `misread` is what other faults make Markdown misread. A family with tags there must wait. */
export function tagProposals(reader: Reader, misread: readonly Span[]): Proposal[] {
  const { outline } = reader;
  if (nestsPlainly(outline)) return [];
  const doubtful = [...doubtfulFamilies(outline)].filter((family) => {
    const pattern = new RegExp(`</?${family === 'h1' ? 'h[1-6]' : family}\\b`, 'i');
    return (
      !isChosenByTemplate(outline, family) &&
      !misread.some((span) => pattern.test(sourceOf(outline.text, span)))
    );
  });
  // An unclosed element may claim another's surplus end tag, so those families go first.
  const unclosed = new Set(
    elementsOf(outline).unpaired.flatMap(({ kind, name }) =>
      kind === 'open' ? familyOf(name) : [],
    ),
  );
  const taken = new Set<number>();
  return (
    doubtful
      .sort((first, second) => Number(unclosed.has(second)) - Number(unclosed.has(first)))
      .flatMap((family) => familyProposals(reader, family, taken))
      // Inner elements close first where several end at one place.
      .sort((first, second) => second.at - first.at)
  );
}
