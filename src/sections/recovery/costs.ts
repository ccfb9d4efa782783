import { ERROR_COST } from '../../repairs/search/costs.js';

/**
 * The costs of the section search. Only sums that compete matter, and the comments name those.
 * A closing comment is the `<!-- /.name -->` below a `</section>`.
 */
export const SECTION_COST = {
  /** With `dropTag`, moving a tag down to its comment just beats moving the comment up. */
  closeAtComment: 40,
  missingComment: 50,
  strayComment: ERROR_COST,
  impliedClose: ERROR_COST,
  dropTag: ERROR_COST,
  dropTagAndComment: 2 * ERROR_COST,
  dropRepeatedEnd: 80,
  /** Dearer than a lost end tag, so a comment that names the parent is believed. */
  wrongComment: 110,
  /** The section would also hold others that it may not. Two lost tags are likelier. */
  wrongCommentFarOff: 140,
  mistypedComment: 60,
  /** `<section>` where `</section>` belongs. */
  missingSlash: 80,
  tagAsProse: 10,

  /** A lost start tag costs nothing above the heading that the template gives its section. */
  openAtHeading: 105,
  openElsewhere: 110,
  /** With `openElsewhere`, dearer than dropping the end of a parent that has no children. */
  emptyParent: 120,

  misnested: ERROR_COST,
  duplicate: 60,
  outOfOrder: 30,
  wrongHeadingDepth: 30,
  /** An implied parent must not take in sections whose headings say that they are not its own. */
  wrongDepthInImplied: 120,
  /** A section holds a second heading of its own depth or above. */
  secondHeading: 5,
  cutOffSubheading: 2.5,
  /** Of two equal parses, the flatter wins. */
  unlistedNesting: 1,
  /** For each character: of two equal end tags, the later is dropped. */
  tieBreak: 1e-8,
};
