/**
 * What each departure from a well-formed document costs. The recovery picks the cheapest reading,
 * so only the sums that compete matter; the comments name them.
 */
export const COST = {
  /** With `dropTag`, moving a tag down to its comment just beats moving the comment up. */
  closeAtComment: 4,
  missingComment: 5,
  strayComment: 10,
  impliedClose: 10,
  /** Closing a parent that its own heading and its children vouch for. */
  closeWrapper: 2,
  dropTag: 10,
  /** A tag below its comment and further content is believed, and the comment moves. */
  dropLateTag: 12,
  dropTagAndComment: 20,
  dropRepeatedEnd: 8,
  /** Dearer than a lost close, so a comment that names the parent is believed. */
  wrongComment: 11,
  /** The section would also hold others that it may not. Two lost tags are likelier. */
  wrongCommentFarOff: 14,
  mistypedComment: 6,
  needlessComment: 3,
  turnOpenIntoClose: 8,
  skipProse: 1,

  openAtOwnHeading: 0,
  openAtHeading: 10.5,
  openElsewhere: 11,
  /** With `openElsewhere`, dearer than dropping the end of a parent that has no children. */
  emptyParent: 12,

  misnested: 10,
  duplicate: 6,
  outOfOrder: 3,
  wrongHeadingDepth: 3,
  /** An invented parent must not take in sections whose headings say that they are not its own. */
  wrongDepthInInvented: 12,
  contentOutsideSections: 1,
  foreignHeading: 0.5,
  cutOffSubheading: 0.25,
  /** Of two equal readings, the flatter wins. */
  unlistedNesting: 0.1,
  /** Of two equal places, the earlier one opens and the later tag is dropped. */
  tieBreak: 1e-9,
} as const;
