// What speaks for and against each repair of a backtick.

export const BACKTICK_COST = {
  /** A quote for a backtick shows where the span was to end. */
  mistyped: -50,
  /** An author who typed a backtick most often wanted a code span. */
  removed: 45,
  /** A plain word may be prose, a leading `1` the backtick's neighbour key, and `$x_1` math. */
  plainWord: 45,
  /** Several words are one span only if they read as a command or an expression. */
  plainPhrase: 45,
  /** The first word of a command or of a name is not the whole span. */
  partOfCommand: 60,
  /** The document has the same span elsewhere. */
  known: -60,
  /** Only a comma or an `and` would part it from the next span. */
  enumerated: -45,
  /** A span that starts with a link's text ends with it. */
  linkText: -60,
  /** For a cell that then looks like the others of its column. */
  habit: -60,
};
