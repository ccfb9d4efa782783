/** The costs of each place where a comment that lacks its `-->` may have been meant to end. */
export const COMMENT_COST = {
  /** `--!>` or `-- >` shows what was meant. */
  mistypedCloser: -70,
  /** `->` with words after it is more likely an arrow. */
  arrow: 15,
  /** The most that hidden lines count against a mistyped closer. */
  hiddenAboveCloser: 30,

  midParagraph: 25,
  beforeTag: 3,
  /** A trailing space, or two blank lines below, where the closer may have stood. */
  gapLeft: -35,
  /** Another comment has exactly these words. */
  sameAsOtherComment: -80,

  // For each further line or paragraph that is hidden. A comment with words on its first line is
  // likely short, and one with a bare `<!--` likely long.
  paragraphOfShortComment: 24,
  paragraphOfLongComment: -3,
  heading: 25,
};

/** Two places whose costs differ by less are too close to choose between. */
export const COMMENT_CLOSE_CALL = 6;

/** The same for a `<pre>`. The lines that it would hold are scored as those of a fence are. */
export const PRE_COST = {
  /** For each line, so that the earlier of two equal places wins. */
  line: 1.2,
};
