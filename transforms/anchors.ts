import { posix } from 'node:path';

import { groupBy } from '../src/base/collections.js';
import { isMarkdown } from '../src/base/files/paths.js';
import { quoted } from '../src/base/spelling.js';
import { lineStart } from '../src/base/text/lines.js';
import { sliceSpan, spanAt, type Span } from '../src/base/text/span.js';
import type { Diagnostic } from '../src/engine/transform.js';
import { frontMatterEnd } from '../src/markdown/blocks/front-matter.js';
import { derive, type Outline } from '../src/markdown/blocks/outline.js';
import { decodeEntities } from '../src/markdown/inlines/content.js';
import { decodeSlug, decodeUrl, headingsBySlug } from '../src/markdown/links/anchors.js';
import { getDestinations, isDestination } from '../src/markdown/links/destinations.js';
import { headingKey } from '../src/markdown/links/heading-key.js';
import { getHeadingPaths, getHeadings, headingAbove } from '../src/markdown/links/headings.js';
import { getGeneratedRegions } from '../src/markdown/regions/generators.js';
import { isGeneratedFile, isInGeneratedPart } from '../src/markdown/regions/notices.js';
import { isTemplated } from '../src/markdown/regions/template-blocks.js';
import { getPlaces } from '../src/repairs/anchors/contents.js';
import { rankTargets, type Ranked } from '../src/repairs/anchors/evidence.js';
import { readLinkWords } from '../src/repairs/anchors/link-words.js';
import { leadsSomewhere, listTargets, type Target } from '../src/repairs/anchors/targets.js';
import { judgeAddress, onlySuggest } from '../src/repairs/candidates/addresses.js';
import { isOwnDestination } from '../src/repairs/candidates/prose.js';
import { parseRelativeAddress } from '../src/repairs/paths/addresses.js';
import { getRootCauses } from '../src/repairs/root-causes.js';
import { ERROR_COST } from '../src/repairs/search/costs.js';
import { getTocLists } from '../src/sections/toc/lists.js';
import type { Context, ReadmeTransform } from './context.js';

/** all-contributors links each emoji to an anchor such as `#ideas-wren`, which it never makes. */
const EMOJI_ONLY = /^[^\p{L}\p{N}]*$/u;
/** No file has such a name: a slug of several words, or of another script. */
const BARE_SLUG = /^(?:[a-z\d]+-){2,}[a-z\d-]+$|^[^\s./#]*[^\0-~][^\s./#]*$/;

/** Such a link works where that program shows the file, or is written anew by it. */
const FOREIGN_PREFIXES = [
  { prefix: 'markdown-header-', maker: 'Bitbucket' },
  { prefix: 'md:', maker: 'TypeDoc' },
  { prefix: 'module_', maker: 'jsdoc-to-markdown' },
];
/** markdown-it-anchor, which many sites use, keeps a heading's punctuation in this form. */
const ENCODED_PUNCTUATION = /%(?:2C|3[AF])/;
/** A dash or a quote in UTF-8, read as Latin-1 or Windows-1252. */
const GARBLED = /â[\u0080€]/;

/** Where so many links have lost their sections, a similar heading is most often a coincidence. */
const MANY_LOST_TARGETS = 5;

interface DeadAnchor {
  /** The fragment, decoded. */
  address: string;
  diagnostic: Diagnostic;
  /** The likeliest target. */
  best: Ranked | undefined;
  /** The targets that its address names. */
  named: Target[];
}

const namesContributors = derive(({ text }: Outline) => /all.?contributors/i.test(text));

/** The document that the address leads into, if it is this one or other Markdown of the repository. */
function findLinkedOutline(
  outline: Outline,
  url: Span,
  hash: number,
  { files, slugRule }: Context,
): Outline | undefined {
  const path = outline.text.slice(url.start, hash);
  if (path === '' || path.replace(/^\.\//, '') === outline.fileName) return outline;
  // On a site, an address is a route.
  const location = slugRule ? undefined : files.findInRepository();
  const address = location && parseRelativeAddress(outline.text, url, location.document);
  if (!location || !address || address.path.startsWith('..') || path.includes('?')) {
    return undefined;
  }
  const file = isMarkdown(address.path) ? address.path : posix.join(address.path, 'README.md');
  if (file === location.document) return outline;
  const other = location.tree.has(file)
    ? files.repositories.readOutline(location.tree, file)
    : undefined;
  // Its headings may yet be repaired or filled in, also in this run.
  return other && !/^#{1,6}[^\s#]|^\{%|^\{\{/m.test(other.text) ? other : undefined;
}

function printFragment(old: string, slug: string): string {
  const unsafe = /%[89a-f][\da-f]/i.test(old) ? /[^\w-]+/gu : /[\p{M}\p{C}\s()]+(?<!\p{L}\p{M}+)/gu;
  return `#${slug.replace(unsafe, (characters) => encodeURIComponent(characters).replaceAll('(', '%28').replaceAll(')', '%29'))}`;
}

/** `#flyKiteHigh` beside the heading `flyKite(line)`. */
function isLongerIdentifier(address: string, heading: string): boolean {
  const [name = ''] = /\w+/.exec(heading) ?? [];
  return (
    /^[a-z]+[A-Z]/.test(name) &&
    address.startsWith(name) &&
    /^[A-Z]/.test(address.slice(name.length))
  );
}

/** Where the sections start that hold the offset, apart from the title's. */
function listSectionsAround(outline: Outline, at: number): number[] {
  const above = headingAbove(outline, at);
  const path = (above && getHeadingPaths(outline).get(above)) ?? [];
  return path.filter((heading) => heading !== getHeadings(outline)[0]).map(({ start }) => start);
}

function checkFragment(outline: Outline, url: Span, context: Context): DeadAnchor[] {
  const { text } = outline;
  const { slugRule } = context;
  const hash = url.start + sliceSpan(text, url).indexOf('#');
  const linked = findLinkedOutline(outline, url, hash, context);
  const fragment = { start: hash, end: url.end };
  const typed = sliceSpan(text, fragment);
  const address = decodeSlug(decodeEntities(typed.slice(1)).replace(/\\(?=[!-/:-@[-`{-~])/g, ''));
  if (
    !linked ||
    leadsSomewhere(linked, address, slugRule) ||
    isTemplated(typed) ||
    !isDestination(outline, url) ||
    isImageAddress(outline, url)
  ) {
    return [];
  }
  const words = readLinkWords(outline, url);
  const isContribution =
    EMOJI_ONLY.test(words) && /^[a-z1]+-/.test(address) && namesContributors(outline);
  // A broken fence or comment hides headings.
  if (isContribution || text.endsWith('[](', url.start) || getRootCauses(linked).length > 0) {
    return [];
  }
  const place = linked === outline ? getPlaces(outline).get(url.start) : undefined;
  // Words that name another file name its title, whichever section they were to lead to.
  const all = listTargets(linked, slugRule);
  const namesTitle = linked !== outline && headingKey(all[0]?.name ?? '') === headingKey(words);
  // A name in camel case is that of a class, even where the package is called so too.
  const namesClass = linked === outline && !place && /[a-z][A-Z]/.test(typed);
  const targets = namesTitle || (namesClass && all[0]?.depth === 1) ? all.slice(1) : all;
  const sections = linked === outline ? listSectionsAround(outline, url.start) : [];
  const ranked = rankTargets({ address, words, place, sections }, targets);
  // Some sites write a subsection as `#parent/child`.
  if (/\w\/\w/.test(address) && !place && !ranked[0]?.isOtherSlug) return [];
  const replacements = ranked.map(({ target, cost }) => ({
    address: printFragment(typed, target.slug),
    cost,
  }));
  const where = linked === outline ? '' : ` in ${text.slice(url.start, hash)}`;
  const problem = `No heading${where} has the anchor ${quoted(typed)}`;
  const diagnostic = judgeAddress(
    fragment,
    problem,
    'Correct the link, or remove it',
    replacements,
  );
  const [best] = ranked;
  const findDoubt = (): string | undefined => {
    const mayBeOnSite =
      slugRule !== undefined || (frontMatterEnd(text) > 0 && ENCODED_PUNCTUATION.test(typed));
    if (mayBeOnSite && best?.isOtherSlug) return 'the site may be set to make this anchor';
    if (linked !== outline && best?.likeness === 'none') {
      return 'the words may name the file, and the anchor a section that is gone';
    }
    if (best && isLongerIdentifier(typed.slice(1), best.target.name)) {
      return 'the link may name another function, which has no section';
    }
    const maker = FOREIGN_PREFIXES.find(({ prefix }) => address.startsWith(prefix))?.maker;
    if (maker) return `this is an anchor of ${maker}`;
    if (GARBLED.test(best?.target.name ?? '')) return "the heading's characters are garbled";
    if (isGeneratedFile(outline)) return 'a generator writes this link';
    const tool = isInGeneratedPart(outline, url.start)
      ? 'a generator'
      : spanAt(getGeneratedRegions(outline).regions, url.start)?.tool;
    // A generator that made this anchor of just this heading would make it again.
    const isMadeAgain = !place || (best?.target.name === words && best.isOtherSlug);
    return tool !== undefined && isMadeAgain ? `${tool} writes this link` : undefined;
  };
  const doubt = findDoubt();
  const named = ranked
    .filter((one) => (one === best && one.likeness === 'same') || one.hasAddress)
    .map(({ target }) => target);
  return [
    { address, best, named, diagnostic: doubt ? onlySuggest(diagnostic, doubt) : diagnostic },
  ];
}

/** Takes back each fix that rests on a resemblance, where the other dead links speak against it. */
function weighTogether(dead: readonly DeadAnchor[]): Diagnostic[] {
  const countAddresses = (some: readonly DeadAnchor[]): number =>
    new Set(some.map(({ address }) => address)).size;
  const isGuess = ({ best, diagnostic }: DeadAnchor): boolean =>
    diagnostic.edits !== undefined && best?.likeness !== 'same';
  const hasLostMany = countAddresses(dead.filter(({ best }) => !best)) >= MANY_LOST_TARGETS;
  const guesses = groupBy(dead.filter(isGuess), ({ best }) => best?.target);
  const isContested = new Map(
    [...guesses].map(([target, own]) => [target, countAddresses(own) > 1]),
  );
  const named = new Set(dead.flatMap((anchor) => anchor.named));
  return dead.map((anchor) => {
    const { best, diagnostic } = anchor;
    if (!isGuess(anchor)) return diagnostic;
    if (hasLostMany) return onlySuggest(diagnostic, 'many sections that are linked here are gone');
    const isTaken = best?.hasAddress === false && named.has(best.target);
    return isTaken || isContested.get(best?.target)
      ? onlySuggest(diagnostic, 'another dead link resembles that heading too')
      : diagnostic;
  });
}

function isImageAddress({ text }: Outline, url: Span): boolean {
  return /(?:!\[[^\]]*\]\(|src=["']?)$/.test(text.slice(lineStart(text, url.start), url.start));
}

function checkLostHash(outline: Outline, url: Span, { files }: Context): Diagnostic[] {
  const typed = sliceSpan(outline.text, url);
  const slug = decodeUrl(typed);
  const heading = BARE_SLUG.test(slug) ? headingsBySlug(outline).get(slug) : undefined;
  if (!heading || files.hasSibling(slug) || !isOwnDestination(outline, url)) return [];
  // A section that is named after a folder links to that folder, and not to itself.
  if (isImageAddress(outline, url) || heading === headingAbove(outline, url.start)) return [];
  return [
    judgeAddress(url, 'This anchor has no #, so it is read as a path', '', [
      { address: `#${typed}`, cost: ERROR_COST },
    ]),
  ];
}

export const anchors: ReadmeTransform<'anchors'> = {
  id: 'anchors',
  description: 'Repairs links to a #heading that is not there.',
  isOnByDefault: true,
  onlyWarns: true,
  changesTargets: true,
  run({ outline }, context) {
    const { text } = outline;
    const managed = context.enabled.includes('table-of-contents') ? getTocLists(outline) : [];
    const urls = getDestinations(outline).filter(
      ({ start }) => !text.startsWith('http', start) && !spanAt(managed, start),
    );
    const hasHash = (url: Span): boolean => sliceSpan(text, url).includes('#');
    return [
      ...weighTogether(urls.filter(hasHash).flatMap((url) => checkFragment(outline, url, context))),
      ...urls.filter((url) => !hasHash(url)).flatMap((url) => checkLostHash(outline, url, context)),
    ];
  },
};
