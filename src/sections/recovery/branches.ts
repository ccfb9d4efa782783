// The ways in which a candidate parse can take one token.
import type { Branch } from '../../repairs/search/beam.js';
import type { Rule, Template } from '../templates/template.js';
import { SECTION_COST } from './costs.js';
import type { Evidence } from './evidence.js';
import { isParentRule, openFrame, type Frame } from './frames.js';
import { isTypo, namesSection } from './markers.js';
import type { EndToken, OpenToken, Token } from './tokens.js';

/** One choice of a parse. `open` and `close` take a marker as it is typed. */
export type Step =
  | { kind: 'open'; token: OpenToken }
  | { kind: 'missing-slash'; token: OpenToken }
  | { kind: 'close'; token: EndToken }
  | { kind: 'drop'; token: EndToken }
  | { kind: 'imply-close'; token: Token }
  | { kind: 'imply-open'; token: Token; name: string; rule: Rule | undefined };

type SectionBranch = Branch<Frame, Step>;

function ruleHeadedBy({ level }: Frame, token: Token): Rule | undefined {
  if (token.kind !== 'heading') return undefined;
  return level?.rules.find(({ heading }) => heading?.key === token.key);
}

/** Ends the innermost section above the token, though no marker says so. */
export function impliedCloses(frame: Frame, { token, previous }: Evidence): SectionBranch[] {
  if (!frame.parent || token.kind === 'text') return [];
  // A section keeps the heading that it starts with, unless that is a sibling's.
  const isFirstHeading =
    token.kind === 'heading' && previous?.kind === 'open' && previous === frame.first?.token;
  if (isFirstHeading && (ruleHeadedBy(frame.parent, token) ?? frame.rule) === frame.rule) return [];
  const isWrapper = frame.openedBy === 'heading' && frame.ranks !== 0n;
  if (frame.openedBy !== 'tag' && !isWrapper) return [];
  const cutsOff = token.kind === 'heading' && token.depth > (frame.first?.depth ?? 0);
  const cost = SECTION_COST.impliedClose + (cutsOff ? SECTION_COST.cutOffSubheading : 0);
  return [{ state: frame.parent, cost, step: { kind: 'imply-close', token } }];
}

/** Starts a section at the token, though its opening tag is lost. */
export function impliedOpens(
  frame: Frame,
  here: Evidence,
  template: Template | undefined,
): SectionBranch[] {
  const { token, previous, unopened } = here;
  const headed = ruleHeadedBy(frame, token);
  const names = new Set(headed ? [headed.name, ...unopened] : unopened);

  return [...names].flatMap((name): SectionBranch[] => {
    const rule = frame.level?.find(name);
    const isOwnHeading = rule !== undefined && rule === headed;
    const isParentsHeading = token.kind === 'heading' && previous?.kind === 'open';
    if (isParentsHeading && !(isOwnHeading && rule.heading?.depth === token.depth)) return [];
    if (token.kind === 'open' && rule && !isParentRule(rule)) return [];

    const openedBy = isOwnHeading && rule.heading?.depth === here.depth ? 'heading' : 'comment';
    const first = token.kind === 'open' ? { ...here, heading: undefined } : here;
    const opened = openFrame(frame, [name], openedBy, first, template);
    const elsewhere =
      token.kind === 'heading' ? SECTION_COST.openAtHeading : SECTION_COST.openElsewhere;
    const place = isOwnHeading ? 0 : elsewhere;
    const cost = opened.cost + place;
    return [{ state: opened.frame, cost, step: { kind: 'imply-open', token, name, rule } }];
  });
}

/**
 * Takes `<section>` for a `</section>` that lost its slash. Such a tag repeats the class or has
 * none, and no content follows it.
 */
function takeAsEndTag(
  frame: Frame,
  token: OpenToken,
  { next, isPlainTag, isAboveContent }: Evidence,
): SectionBranch[] {
  if (!frame.parent || isAboveContent || !isPlainTag) return [];
  const { names } = token.tag;
  const comment = next?.kind === 'end' && !next.tag ? next.comment : undefined;
  const isNamedByComment = comment !== undefined && namesSection(comment, frame.classes);
  const isAlike = names.length === 0 || names.join() === frame.classes.join();
  if (!isNamedByComment && (!isAlike || next?.kind === 'heading' || frame.holdsMisnested)) {
    return [];
  }
  // The comment that follows will be charged as a stray, which it then is not.
  const cost = SECTION_COST.missingSlash - (isNamedByComment ? SECTION_COST.strayComment : 0);
  return [{ state: frame.parent, cost, step: { kind: 'missing-slash', token } }];
}

function openBranches(
  frame: Frame,
  token: OpenToken,
  here: Evidence,
  template?: Template,
): SectionBranch[] {
  const opened = openFrame(frame, token.tag.names, 'tag', here, template);
  const open: SectionBranch = {
    state: opened.frame,
    cost: opened.cost,
    step: { kind: 'open', token },
  };
  return here.mayBeProse
    ? [open, { state: frame, cost: SECTION_COST.tagAsProse }]
    : [open, ...takeAsEndTag(frame, token, here)];
}

function closeCost(frame: Frame, token: EndToken, template?: Template): number | undefined {
  const { tag, comment } = token;
  const [name = ''] = frame.classes;
  if (comment && namesSection(comment, frame.classes)) {
    const isEmptyParent = frame.openedBy === 'comment' && isParentRule(frame.rule) && !frame.ranks;
    if (tag) return isEmptyParent ? SECTION_COST.emptyParent : 0;
    return frame.openedBy === 'comment' ? undefined : SECTION_COST.closeAtComment;
  }
  if (!tag || frame.openedBy === 'comment') return undefined;
  if (frame.openedBy === 'heading' && isParentRule(frame.rule) && !frame.ranks) return undefined;
  if (!comment) return name ? SECTION_COST.missingComment : 0;

  const typed = comment.names.join('.');
  if (!template?.names(typed) && isTypo(typed, name)) return SECTION_COST.mistypedComment;
  return frame.holdsMisnested ? SECTION_COST.wrongCommentFarOff : SECTION_COST.wrongComment;
}

function dropCost(token: EndToken, { previous }: Evidence): number {
  if (!token.comment) return SECTION_COST.dropTag - token.at * SECTION_COST.tieBreak;
  const above = previous?.kind === 'end' && previous.tag ? previous.comment : undefined;
  const isRepeat = above !== undefined && namesSection(token.comment, above.names);
  return isRepeat ? SECTION_COST.dropRepeatedEnd : SECTION_COST.dropTagAndComment;
}

function endBranches(
  frame: Frame,
  token: EndToken,
  here: Evidence,
  template?: Template,
): SectionBranch[] {
  const cost = closeCost(frame, token, template);
  const closes: SectionBranch[] =
    frame.parent && cost !== undefined
      ? [{ state: frame.parent, cost, step: { kind: 'close', token } }]
      : [];
  if (here.mayBeProse) return [...closes, { state: frame, cost: 0 }];
  if (!token.tag) return [...closes, { state: frame, cost: SECTION_COST.strayComment }];
  return [...closes, { state: frame, cost: dropCost(token, here), step: { kind: 'drop', token } }];
}

function contentCost(frame: Frame, { token }: Evidence): number {
  const isFirst = token === frame.first?.token || token === frame.first?.heading;
  if (isFirst) return 0;
  const isForeign = token.kind === 'heading' && token.depth <= (frame.first?.depth ?? 0);
  return isForeign ? SECTION_COST.secondHeading : 0;
}

/** Takes the token itself. */
export function tokenBranches(
  frame: Frame,
  here: Evidence,
  template: Template | undefined,
): SectionBranch[] {
  const { token } = here;
  switch (token.kind) {
    case 'open':
      return openBranches(frame, token, here, template);
    case 'end':
      return endBranches(frame, token, here, template);
    case 'finish':
      return frame.parent ? [] : [{ state: frame, cost: 0 }];
    default:
      return [{ state: frame, cost: contentCost(frame, here) }];
  }
}
