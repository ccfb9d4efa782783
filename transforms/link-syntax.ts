import { isBlank } from '../src/base/text/lines.js';
import { sliceSpan } from '../src/base/text/span.js';
import { getDefinitionsByLabel, normalLabel } from '../src/markdown/blocks/definitions.js';
import { parseInlineTail } from '../src/markdown/blocks/link-syntax.js';
import { isTemplated } from '../src/markdown/regions/template-blocks.js';
import type { InlineText } from '../src/repairs/candidates/inline-text.js';
import { checkInlines, type InlineRule } from '../src/repairs/candidates/inlines.js';
import { CERTAIN, LIKELY, POSSIBLE, type Symptom } from '../src/repairs/candidates/judge.js';
import { findUnbracketedBadges } from '../src/repairs/links/badges.js';
import {
  findAutolinksBehindText,
  findBracketedUrls,
  findImagesWithoutText,
  findOverlongUrls,
} from '../src/repairs/links/bare-urls.js';
import { listUnpairedBrackets, pairBrackets } from '../src/repairs/links/brackets.js';
import { proposeLinks } from '../src/repairs/links/candidates.js';
import { findImagesAsLinks } from '../src/repairs/links/images.js';
import { findLeakedLinks, type LeakedLink } from '../src/repairs/links/leaked-links.js';
import { findRestructuredTextLinks } from '../src/repairs/links/restructured-text.js';
import {
  findEarlyClosers,
  findEarlyHashes,
  findEmptyLinks,
  findExtraBrackets,
  findAddressesInBrackets,
  findSwappedParts,
  findUnclosedAngles,
} from '../src/repairs/links/surplus.js';
import {
  findCrossedMarks,
  findLinksInCode,
  findTransposedMarks,
} from '../src/repairs/links/transposed.js';
import type { ReadmeTransform } from './context.js';

const LEFTOVER_COST = {
  /** For each bracket that still shows without a partner. */
  bracket: 40,
};

/** What stands between text and address where nothing but a link can have been meant. */
const LINK_MIDDLE = /^(?:\]+[/.:|)]?[(（]|[】］]\()/;
/** These make a link only with a bracket behind the address. */
const MISTYPED_MIDDLE = /^(?:\)[[(]|\][[{)]|\}\()$/;
/** A citation's number, a checkbox, or the type of an option before its default. */
const NO_LINK_TEXT = /^(?:\d{1,3}|[xX]|[Ss]tring|path|url|optional|required)$/;
/** Several words, or an address. One word in brackets may be a label, such as `[PDF]`. */
const NAME_OF_LINK = /^http|\p{L} \p{L}|\p{Lo}{5}/u;
/** A link's text starts with no punctuation, and holds no end of a sentence. */
const FOLLOWS_LITERAL_BRACKET = /^(?:[,;:]|['"]?[\s,])|\p{Ll}{3}[.!?]\s+\p{Lu}\p{Ll}* /u;

/** Behind these, words in parentheses are a part of the sentence, and no aside. */
const LEADS_INTO_LINK = /(?:^|\b(?:[Ss]ee|at|to|by|with|from|via|[Cc]lick) )$/;

/** An index such as `a[i](x.png)`, brackets that are escaped, an empty pair that starts no image, or only full-width ones. */
function isOtherSyntax(source: string, { opener, middle, address, closers }: LeakedLink): boolean {
  if (opener === undefined) return false;
  const before = source.charAt(opener - 1);
  const isIndex = /\w/.test(before) && !/^(?:http|www|mailto)/i.test(sliceSpan(source, address));
  const brackets = source.charAt(opener) + sliceSpan(source, middle) + sliceSpan(source, closers);
  return (
    isIndex ||
    before === '\\' ||
    (before !== '!' && isBlank(source.slice(opener + 1, middle.start))) ||
    !/[[\]()]/.test(brackets)
  );
}

/** What it costs to take the brackets around an address as meant to show. */
function weighLeak(text: InlineText, link: LeakedLink): number {
  const { source } = text;
  const { opener = -1, middle, address, closers } = link;
  const between = sliceSpan(source, middle).trimStart().replace(/\s+/g, ' ');
  if (isOtherSyntax(source, link) || isTemplated(source.slice(address.start, address.end))) {
    return 0;
  }
  if (LINK_MIDDLE.test(between)) return CERTAIN;
  const isClosed =
    closers.end > closers.start || parseInlineTail(source, address.start - 1) !== undefined;
  // `Data set (DS)(https://…)` has an abbreviation and a link that works.
  if (between === ')(' && source[opener] === '(' && source.startsWith('http', address.start)) {
    const isLinkText =
      LEADS_INTO_LINK.test(source.slice(0, opener)) ||
      /^\((?:here|@[\w-]+)\)/.test(source.slice(opener));
    if (!isLinkText) return 0;
  }
  // In `[text][#label]`, the hash may be the slip.
  const label = normalLabel(sliceSpan(source, address).slice(1));
  if (between === '][' && getDefinitionsByLabel(text.outline).has(label)) return 0;
  if (MISTYPED_MIDDLE.test(between)) return isClosed && opener !== -1 ? CERTAIN : 0;
  if (source[opener] !== '[') return 0;
  if (/^\] [(（]/.test(between)) {
    const [words, typed] = [source.slice(opener + 1, middle.start), sliceSpan(source, address)];
    if (!isClosed || NO_LINK_TEXT.test(words)) return 0;
    return /[.#]/.test(typed) || typed === words ? CERTAIN : POSSIBLE;
  }
  // What is left has lost a bracket of the middle, so another must lack its partner.
  const partners = pairBrackets(text);
  const hasParenthesis = source[closers.start] === ')';
  const isUnopened = hasParenthesis && partners.get(closers.start) === undefined;
  if (/^\] ?$/.test(between)) {
    if (isUnopened) return CERTAIN;
    const touches = between === ']' && source.startsWith('http', address.start);
    return touches && NAME_OF_LINK.test(source.slice(opener + 1, middle.start)) ? LIKELY : POSSIBLE;
  }
  const isUnclosed =
    partners.get(opener) === undefined &&
    !FOLLOWS_LITERAL_BRACKET.test(source.slice(opener + 1, middle.start));
  return isUnclosed && hasParenthesis && (isUnopened || between.endsWith('(')) ? CERTAIN : 0;
}

function findLeaks(text: InlineText): Symptom[] {
  return findLeakedLinks(text).flatMap((link) => {
    const cost = weighLeak(text, link);
    if (cost === 0) return [];
    return {
      at: link.address.start,
      problem: 'This address shows as typed, because the brackets around it make no link',
      cost,
      propose: () => proposeLinks(text, link),
      advice: 'Write it as [text](address), with no space in the address',
    };
  });
}

/** These faults make an address show too, so they go before the general search for one. */
const CAUSE_FINDERS = [
  findTransposedMarks,
  findCrossedMarks,
  findImagesAsLinks,
  findUnclosedAngles,
];

const OTHER_FINDERS = [
  findExtraBrackets,
  findUnbracketedBadges,
  findSwappedParts,
  findAddressesInBrackets,
  findEarlyClosers,
  findEarlyHashes,
  findEmptyLinks,
  findOverlongUrls,
  findBracketedUrls,
  findAutolinksBehindText,
  findImagesWithoutText,
  findLinksInCode,
  findRestructuredTextLinks,
];

const RULE: InlineRule = {
  sign: /^`?[[\]【】［］):_]/m,
  findSymptoms(text) {
    const causes = CAUSE_FINDERS.flatMap((find) => find(text));
    const leaks = causes.length > 0 ? causes : findLeaks(text);
    return leaks.length > 0 ? leaks : OTHER_FINDERS.flatMap((find) => find(text));
  },
  weigh: (text) => LEFTOVER_COST.bracket * listUnpairedBrackets(text).length,
};

export const linkSyntax: ReadmeTransform<'link-syntax'> = {
  id: 'link-syntax',
  description: 'Repairs links and images that show as typed.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) => checkInlines(outline, RULE),
};
