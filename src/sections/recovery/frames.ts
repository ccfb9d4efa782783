// The stack of open sections in one candidate parse. Frames are never changed, so that candidates
// can share them.
import type { Level, Rule, Template } from '../templates/template.js';
import { SECTION_COST } from './costs.js';
import type { Evidence } from './evidence.js';
import { nameAmong } from './markers.js';

/** What is known of a section when it opens. */
interface Opening {
  classes: readonly string[];
  rule: Rule | undefined;
  /** What it may hold, if the template knows it. */
  level: Level | undefined;
  /** For a section whose start tag is lost: whether its heading or its closing comment shows it. */
  openedBy: 'tag' | 'heading' | 'comment';
  /** The token at which it opens. */
  first: Evidence | undefined;
}

/** What its children so far mean for the next one. */
interface Children {
  /** Their ranks, as bits. */
  ranks: bigint;
  lastRank: number;
  /** The depth of the last one's heading. */
  lastDepth: number | undefined;
  holdsMisnested: boolean;
}

export interface Frame extends Opening, Children {
  parent: Frame | undefined;
  height: number;
  /** Equal for stacks that the rest of the document cannot tell apart. */
  key: string;
}

export interface Opened {
  frame: Frame;
  cost: number;
}

const NO_CHILDREN: Children = {
  ranks: 0n,
  lastRank: 0,
  lastDepth: undefined,
  holdsMisnested: false,
};

// Spelt out, because spreading objects here would take most of the search's time.
function createFrame(parent: Frame | undefined, opening: Opening, children: Children): Frame {
  const { classes, rule, level, openedBy, first } = opening;
  const { ranks, lastRank, lastDepth, holdsMisnested } = children;
  const origin = openedBy === 'tag' ? (first?.token.at ?? '') : `${openedBy} ${classes.join()}`;
  const key = `${parent?.key ?? ''}/${origin} ${String(ranks)} ${lastRank} ${lastDepth ?? ''} ${Number(holdsMisnested)}`;
  const height = parent ? parent.height + 1 : 0;
  return {
    parent,
    height,
    key,
    classes,
    rule,
    level,
    openedBy,
    first,
    ranks,
    lastRank,
    lastDepth,
    holdsMisnested,
  };
}

export function rootFrame(template: Template | undefined): Frame {
  const level = template?.root;
  return createFrame(
    undefined,
    { classes: [], rule: undefined, level, openedBy: 'tag', first: undefined },
    NO_CHILDREN,
  );
}

/** The rule for a name under this frame or, for a misnested section, under the nearest above. */
function nearestRule(frame: Frame | undefined, name: string): Rule | undefined {
  return frame?.level && (frame.level.find(name) ?? nearestRule(frame.parent, name));
}

export function isParentRule(rule: Rule | undefined): boolean {
  return rule !== undefined && rule.children.rules.length > 0;
}

function listedChildCost(parent: Frame, rule: Rule, { heading }: Evidence): number {
  let cost = 0;
  if ((parent.ranks >> BigInt(rule.rank)) & 1n) cost += SECTION_COST.duplicate;
  if (rule.rank < parent.lastRank) cost += SECTION_COST.outOfOrder;
  const hasWrongDepth =
    heading && heading.key === rule.heading?.key && heading.depth !== rule.heading.depth;
  if (hasWrongDepth && parent.openedBy !== 'tag') cost += SECTION_COST.wrongDepthInImplied;

  return cost;
}

/** Where the template is silent, a deeper heading makes a child and any other a sibling. */
function unlistedChildCost(parent: Frame, { heading }: Evidence): number {
  const nesting = parent.parent ? SECTION_COST.unlistedNesting : 0;
  if (!heading) return nesting;
  const isTooShallow = heading.depth <= (parent.first?.heading?.depth ?? 0);
  const isTooDeep = heading.depth > (parent.lastDepth ?? Infinity);
  return nesting + (isTooShallow || isTooDeep ? SECTION_COST.wrongHeadingDepth : 0);
}

export function openFrame(
  parent: Frame,
  classes: readonly string[],
  openedBy: Frame['openedBy'],
  first: Evidence,
  template: Template | undefined,
): Opened {
  const name = nameAmong(classes, template);
  const rule = nearestRule(parent, name);
  const listed = parent.level?.find(name);
  const isMisnested = rule !== undefined && !listed;

  let cost = listed ? listedChildCost(parent, listed, first) : unlistedChildCost(parent, first);
  if (isMisnested) cost = SECTION_COST.misnested;

  const holder = createFrame(parent.parent, parent, {
    ranks: listed ? parent.ranks | (1n << BigInt(listed.rank)) : parent.ranks,
    lastRank: listed?.rank ?? parent.lastRank,
    lastDepth: first.heading?.depth,
    holdsMisnested: parent.holdsMisnested || isMisnested,
  });
  const opening = { classes, rule, level: rule?.children, openedBy, first };
  return { frame: createFrame(holder, opening, NO_CHILDREN), cost };
}
