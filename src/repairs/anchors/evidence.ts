// How strongly a dead link points to each target.
import { groupBy } from '../../base/collections.js';
import { memoize } from '../../base/lazy.js';
import { editDistance, isOneTypoFrom } from '../../base/spelling.js';
import { headingKey } from '../../markdown/links/heading-key.js';
import { CERTAIN } from '../candidates/judge.js';
import { byCost, ERROR_COST } from '../search/costs.js';
import type { Place } from './contents.js';
import type { Target } from './targets.js';

/** A target that has none of these costs `NO_EVIDENCE`, and is never taken. */
const EVIDENCE_COST = {
  /** The same letters and digits, as another rule for slugs would write them. */
  sameAddress: -250,
  /** The same, apart from a section's number. */
  renumbered: -200,
  /** The link's words are the heading. */
  sameWords: -170,
  /** In a sentence, one word names many things. */
  oneWordInProse: 70,
  /** The address is a slip or two from the heading. */
  nearAddress: -140,
  nearWords: -100,
  /** One has all the words of the other, and they are several. */
  containedPhrase: -130,
  /** They share half of their words. */
  sharedWords: -50,
  /** The only heading that is left at its place in a table of contents. */
  ownPlace: -90,
  /** Several entries in a row fit their places, as after a translation. */
  placeInSeries: -50,
  /** It lies outside the headings of the entries around it. */
  outOfPlace: 60,
  /** A link seldom leads to the section that it stands in. */
  ownSection: 100,
  /** Another entry of the table leads there. */
  taken: 150,
};

const NO_EVIDENCE = CERTAIN + ERROR_COST;
const MIN_NEAR_LENGTH = 4;
/** Beyond the first slip, one more is allowed for so many letters. */
const LETTERS_PER_SLIP = 10;
const MIN_SERIES = 3;
const MIN_PHRASE_LENGTH = 16;
const MAX_PLAIN_ADDRESS_WORDS = 2;
/** Among more, only another rule for slugs is looked for, so that time stays linear. */
const MAX_COMPARED_TARGETS = 1000;
const NEGATION = /^(?:un|de|in|non|a|dis)/;

export interface DeadLink {
  /** The fragment, decoded. */
  address: string;
  words: string;
  place: Place | undefined;
  /** Where the sections start that it stands in. */
  sections: readonly number[];
}

/** A name as it is compared. */
interface Name {
  /** Its letters and digits. */
  whole: string;
  /** Its words, without a section's number. */
  words: string[];
  joined: string;
  numbers: string;
}

function readName(text: string): Name {
  const simplify = (words: string): string =>
    /^[a-z\d]*$/.test(words)
      ? words
      : words
          .normalize('NFKD')
          .replace(/[^\p{L}\p{N}]/gu, '')
          .toLowerCase();
  // A slug writes `1.2 Setup` as `12-setup`, and `b. Setup` as `b-setup`.
  const key = headingKey(
    text.replace(/^(?:\d+|[a-z](?=[-.)]))[-.)]+\s*(?=\D)/i, '').replace(/_/g, ' '),
  );
  const words = key.split(' ').map(simplify).filter(Boolean);
  const joined = words.join('');
  return { whole: simplify(text), words, joined, numbers: joined.replace(/\D/g, '') };
}

const getTargetName = memoize(({ name }: Target) => readName(name));

const indexByName = memoize((targets: readonly Target[]) =>
  groupBy(targets, (target) => getTargetName(target).whole),
);

function byLength(first: string, second: string): { shorter: string; longer: string } {
  return first.length > second.length
    ? { shorter: second, longer: first }
    : { shorter: first, longer: second };
}

/** A near spelling with another number is another section, and so is one that negates it. */
function isNear(first: Name, second: Name): boolean {
  const { shorter, longer } = byLength(first.joined, second.joined);
  if (
    first.numbers !== second.numbers ||
    shorter.length < MIN_NEAR_LENGTH ||
    longer.length > shorter.length * 1.3
  ) {
    return false;
  }
  const own = first.words.filter((word) => !second.words.includes(word));
  const theirs = second.words.filter((word) => !first.words.includes(word));
  const swapsShortWord =
    own.length === 1 &&
    theirs.length === 1 &&
    [...own, ...theirs].every(({ length }) => length < MIN_NEAR_LENGTH);
  const negates = (words: string[], others: string[]): boolean =>
    words.some((word) => others.includes(word.replace(NEGATION, '')));
  if (swapsShortWord || negates(own, theirs) || negates(theirs, own)) return false;
  if (isOneTypoFrom(shorter, longer)) return true;
  // Slips seldom change how a word starts: `devicelist` is not `servicelist`.
  const swapsWord = own.length === 1 && theirs.length === 1 && own[0]?.[0] !== theirs[0]?.[0];
  return !swapsWord && editDistance(shorter, longer) * LETTERS_PER_SLIP <= longer.length;
}

function weighOverlap(first: Name, second: Name): number {
  const { shorter, longer } = byLength(first.joined, second.joined);
  // `v6.0.0-dev.1` is another version than `v6.0.0`, and `step 12` another step than `step 1`.
  const isOtherNumber = (/\d$/.test(shorter) ? /\d/ : /^\d/).test(longer.slice(shorter.length));
  const isShortened =
    longer.startsWith(shorter) && shorter.length >= MIN_PHRASE_LENGTH && !isOtherNumber;
  if (isShortened) return EVIDENCE_COST.containedPhrase;
  if (first.numbers !== second.numbers) return 0;
  const shared = first.words.filter((word) => second.words.includes(word)).length;
  const fewer = Math.min(first.words.length, second.words.length);
  const more = Math.max(first.words.length, second.words.length);
  if (shared === fewer && shared >= MIN_SERIES && shared * 2 >= more) {
    return EVIDENCE_COST.containedPhrase;
  }
  return shared > 0 && shared * 3 >= more && shared * 2 >= fewer ? EVIDENCE_COST.sharedWords : 0;
}

/** In a sentence, `#tests` may mean a lost section as well as the API's `test`. */
function isPluralOf({ words, joined }: Name, target: Name): boolean {
  return words.length === 1 && joined === `${target.joined}s`;
}

/** `#kite_fly` beside `#kite_land` is a member of `#kite`, and no longer name for it. */
function isMemberOf(address: Name, target: Name, targets: readonly Target[]): boolean {
  const extendsTarget = ({ joined }: Name): boolean =>
    joined !== target.joined && joined.startsWith(target.joined);
  return extendsTarget(address) && targets.map(getTargetName).some(extendsTarget);
}

/** `#v-kites` beside "A kites" and "B kites" is a letter of an index, and no section's number. */
function isLetterOfIndex(address: Name, targets: readonly Target[]): boolean {
  const hasLetter = ({ whole }: Name): boolean =>
    /^[a-z]/.test(whole) && whole.slice(1) === address.joined;
  return hasLetter(address) && targets.map(getTargetName).filter(hasLetter).length > 1;
}

function holdsAddress(address: Name, target: Name): boolean {
  const hasWords = address.words.every((word) => target.words.includes(word));
  return address.joined !== '' && (hasWords || target.joined.endsWith(address.joined));
}

function weighAddress(address: Name, target: Name): number {
  if (address.whole === '' || target.whole === '') return 0;
  if (address.whole === target.whole) return EVIDENCE_COST.sameAddress;
  if (address.joined === target.joined) return EVIDENCE_COST.renumbered;
  return isNear(address, target) ? EVIDENCE_COST.nearAddress : 0;
}

function weighWords(words: Name, target: Name, mayBeVague: boolean): number {
  if (words.joined === '') return 0;
  if (words.joined !== target.joined) return isNear(words, target) ? EVIDENCE_COST.nearWords : 0;
  const isVague = mayBeVague && /^[a-z]+$/.test(words.words.join(' '));
  return EVIDENCE_COST.sameWords + (isVague ? EVIDENCE_COST.oneWordInProse : 0);
}

/** Without another script, or words that differ from their address, the section is more likely gone. */
function mayBeTranslated({ address, words }: DeadLink, { name }: Target): boolean {
  const [start = ''] = address;
  const hasOtherWords = !words.toLowerCase().includes(address.slice(0, MIN_NEAR_LENGTH));
  const isAbbreviation = address.length < MIN_NEAR_LENGTH && words.toLowerCase().startsWith(start);
  return /(?![a-z])\p{L}/iu.test(address + words + name) || (hasOtherWords && !isAbbreviation);
}

function weighPlace(place: Place, link: DeadLink, target: Target): number {
  const { between, own, deadEntries, taken } = place;
  if (taken.has(target.start)) return EVIDENCE_COST.taken;
  if (target.start === own?.start) {
    const isSeries = deadEntries >= MIN_SERIES && mayBeTranslated(link, target);
    return EVIDENCE_COST.ownPlace + (isSeries ? EVIDENCE_COST.placeInSeries : 0);
  }
  return target.start < between.start || target.start > between.end ? EVIDENCE_COST.outOfPlace : 0;
}

export interface Ranked {
  target: Target;
  cost: number;
  /** Whether the address is what another rule for slugs makes of the target. */
  isOtherSlug: boolean;
  /** Whether the target's name has all that the address says. */
  hasAddress: boolean;
  /** How near the address comes to the target's name, apart from a section's number. */
  likeness: 'same' | 'similar' | 'none';
}

function rateLikeness(address: Name, target: Name): Ranked['likeness'] {
  if (address.whole === target.whole || address.joined === target.joined) return 'same';
  return isNear(address, target) || weighOverlap(address, target) < 0 ? 'similar' : 'none';
}

/** The targets for which anything speaks. */
export function rankTargets(link: DeadLink, targets: readonly Target[]): Ranked[] {
  const [address, words] = [readName(link.address), readName(link.words)];
  const compared =
    targets.length > MAX_COMPARED_TARGETS
      ? (indexByName(targets).get(address.whole) ?? [])
      : targets;
  if (isLetterOfIndex(address, compared) && !indexByName(targets).has(address.whole)) return [];
  // An entry is named by its words, unless its address says far more.
  const mayBeVague = !link.place || address.words.length > MAX_PLAIN_ADDRESS_WORDS;
  const weighed = compared.map((target) => {
    const name = getTargetName(target);
    const byAddress = weighAddress(address, name);
    const byWords = weighWords(words, name, mayBeVague);
    const overlap =
      byAddress < 0 || (!link.place && isMemberOf(address, name, compared))
        ? 0
        : Math.min(
            weighOverlap(address, name),
            byWords < 0 || !link.place ? 0 : weighOverlap(words, name),
          );
    const isOwnSection = link.sections.includes(target.start);
    const inProse =
      (isPluralOf(address, name) ? EVIDENCE_COST.oneWordInProse : 0) +
      (isOwnSection ? EVIDENCE_COST.ownSection : 0);
    // An entry hardly leads to the section that it stands in, unless its address says so.
    const asEntry = byAddress === 0 && isOwnSection ? EVIDENCE_COST.ownSection : 0;
    const byPlace = link.place ? weighPlace(link.place, link, target) + asEntry : inProse;
    // Words that only repeat the address say nothing more.
    const byName =
      words.joined === address.joined ? Math.min(byAddress, byWords) : byAddress + byWords;
    return {
      target,
      byAddress,
      byWords,
      cost: NO_EVIDENCE + byName + overlap + byPlace,
      isOtherSlug: address.whole === name.whole,
      isNamed: byName + overlap < 0,
      hasAddress: holdsAddress(address, name),
      byPlace,
    };
  });
  // A place alone is no evidence against a name that fits another heading near it.
  const hasNamed = weighed.some(({ isNamed, byPlace }) => isNamed && byPlace <= 0);
  const ranked = weighed
    .filter(({ isNamed, byPlace }) => isNamed || (byPlace < 0 && !hasNamed))
    .sort(byCost);
  const [best] = ranked;
  // Where the words name one heading and the address another, only a table of contents can decide.
  const rival =
    best &&
    ranked.find(
      ({ byAddress, byWords }) =>
        (best.byAddress === 0 && byAddress < 0) || (best.byWords === 0 && byWords < 0),
    );
  const isDecidedByPlace =
    link.place?.own?.start === best?.target.start &&
    (best?.byAddress ?? 0) + (best?.byWords ?? 0) < 0;
  // At equal cost, neither is chosen.
  if (rival && !isDecidedByPlace) rival.cost = best.cost;
  // Shared words and a place do not outweigh another heading that has all words of the address.
  const onlySharesWords = best?.byAddress === 0 && best.byWords === 0;
  const other = weighed.find((one) => one !== best && one.hasAddress && one.byPlace <= 0);
  if (other && onlySharesWords && !(best.hasAddress && best.byPlace < 0)) {
    other.cost = best.cost;
    if (!ranked.includes(other)) ranked.push(other);
  }
  return ranked.map(({ target, cost, isOtherSlug, hasAddress }) => ({
    target,
    cost,
    isOtherSlug,
    hasAddress,
    likeness: rateLikeness(address, getTargetName(target)),
  }));
}
