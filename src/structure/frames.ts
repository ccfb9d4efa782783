// The stack of open sections in one reading of the document. Frames are never changed, so that
// many readings can share them.
import type { Level, Rule, Template } from '../templates/template.js';
import { COST } from './costs.js';
import type { Evidence } from './evidence.js';
import { nameAmong } from './markers.js';

export interface Frame {
  parent: Frame | undefined;
  height: number;
  classes: readonly string[];
  rule: Rule | undefined;
  /** What it may hold, if the template knows it. */
  level: Level | undefined;
  /** `heading` and `comment` say what vouches for a section whose opening tag is lost. */
  openedBy: 'tag' | 'heading' | 'comment';
  /** The token at which it opens. */
  first: Evidence | undefined;
  /** The ranks of its children so far, as bits. */
  ranks: bigint;
  lastChild: { rank: number; depth: number | undefined } | undefined;
  holdsMisnested: boolean;
  /** Equal for stacks that the rest of the document cannot tell apart. */
  key: string;
}

export interface Opened {
  frame: Frame;
  cost: number;
}

function keyed(frame: Omit<Frame, 'key'>): Frame {
  const { parent, classes, openedBy, first, ranks, lastChild, holdsMisnested } = frame;
  const origin = openedBy === 'tag' ? first?.token.at : `${openedBy} ${classes.join()}`;
  const state = [origin, ranks, lastChild?.rank, lastChild?.depth, holdsMisnested].join();
  return { ...frame, key: `${parent?.key ?? ''}/${state}` };
}

const NO_CHILDREN = { ranks: 0n, lastChild: undefined, holdsMisnested: false };

export function rootFrame(template: Template | undefined): Frame {
  const unopened = { parent: undefined, rule: undefined, first: undefined, classes: [] };
  return keyed({ ...unopened, ...NO_CHILDREN, height: 0, level: template?.root, openedBy: 'tag' });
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
  if ((parent.ranks >> BigInt(rule.rank)) & 1n) cost += COST.duplicate;
  if (rule.rank < (parent.lastChild?.rank ?? 0)) cost += COST.outOfOrder;
  if (heading && heading.key === rule.heading?.key && heading.depth !== rule.heading.depth) {
    cost += parent.openedBy === 'tag' ? COST.wrongHeadingDepth : COST.wrongDepthInInvented;
  }
  return cost;
}

/** Where the template is silent, a deeper heading makes a child and any other a sibling. */
function unlistedChildCost(parent: Frame, { heading }: Evidence): number {
  const nesting = parent.parent ? COST.unlistedNesting : 0;
  if (!heading) return nesting;
  const isTooShallow = heading.depth <= (parent.first?.heading?.depth ?? 0);
  const isTooDeep = heading.depth > (parent.lastChild?.depth ?? Infinity);
  return nesting + (isTooShallow || isTooDeep ? COST.wrongHeadingDepth : 0);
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
  if (isMisnested) cost = parent.holdsMisnested ? COST.unlistedNesting : COST.misnested;

  const holder = keyed({
    ...parent,
    ranks: listed ? parent.ranks | (1n << BigInt(listed.rank)) : parent.ranks,
    lastChild: { rank: listed?.rank ?? parent.lastChild?.rank ?? 0, depth: first.heading?.depth },
    holdsMisnested: parent.holdsMisnested || isMisnested,
  });
  const own = { classes, rule, level: rule?.children, openedBy, first };
  return {
    frame: keyed({ ...own, ...NO_CHILDREN, parent: holder, height: parent.height + 1 }),
    cost,
  };
}
