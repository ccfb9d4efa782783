/**
 * What each reading of the fences costs. A slip is far dearer than any evidence, so that the search
 * assumes as few as it can, and the lines between the fences choose among those.
 */
const SLIP = 200;

export const FENCE_COST = {
  lostEnd: SLIP,
  /** Marks in the right place show what was meant. */
  mistypedEnd: SLIP - 4,
  gluedEnd: SLIP - 4,
  repeatedLanguage: SLIP - 1,
  /** Another language more likely starts a block of its own. */
  otherLanguage: SLIP + 5,
  textAfterEnd: SLIP - 1,
  indentedEnd: SLIP - 2,
  outdentedCode: SLIP + 1,
  lostStart: SLIP + 4,
  mistypedStart: SLIP - 1,
  stray: SLIP + 3,
  /** A stray directly below an end, or with nothing after it. */
  doubled: SLIP - 2,
  /** An outer fence that needs more marks. */
  nestedInMarkdown: SLIP - 2,
  nested: SLIP + 6,
  /** Taking an opening line in code for code, or three quotes in prose for prose, mends nothing. */
  openerAsCode: SLIP + 10,
  openerAsMarkdown: SLIP + 2,
  quotesAsProse: SLIP,
  /** Of a line that HTML or a comment hides, the plain reading is that it is no fence. */
  hiddenOpener: 1,

  /** Backticks at the end of a line are seldom code or prose. */
  looseMarks: 30,
  /** A long fence that ends before the fence that it would show. */
  showsNothing: 6,
  emptyBlock: 5,
  /** An end with no blank line on either side. */
  tightEnd: 2.5,
  openBracket: 3,
  /** Of two equal places, the earlier wins. */
  paragraphOfCode: 0.4,
  /** The most that the lines between two fences can say. */
  mostEvidence: 40,
} as const;

/** Two readings whose costs differ by less are too close to choose between. */
export const FENCE_CLOSE_CALL = 0.75;
