import { ERROR_COST } from '../search/costs.js';

/**
 * The costs of the fence search. An error is far dearer than any evidence, so the search assumes
 * as few errors as it can, and the lines between the fences choose among those parses.
 */
export const FENCE_COST = {
  missingCloser: ERROR_COST,
  /** Two backticks or three quotes, where the closer belongs. */
  mistypedCloser: ERROR_COST - 2,
  /** The closer shares the last line of the code. */
  gluedCloser: ERROR_COST - 2,
  /** The closer repeats the opener's language. */
  repeatedLanguage: ERROR_COST - 0.5,
  /** A fence with another language more likely opens a block of its own. */
  otherLanguage: ERROR_COST + 2.5,
  textAfterCloser: ERROR_COST - 0.5,
  misindentedCloser: ERROR_COST - 1,
  /** The code is indented less than its list item. */
  outdentedCode: ERROR_COST + 0.5,
  missingOpener: ERROR_COST + 2,
  mistypedOpener: ERROR_COST - 0.5,
  strayFence: ERROR_COST + 1.5,
  /** A stray fence directly below a closer, or at the end of the document. */
  doubledFence: ERROR_COST - 1,
  /** The outer fence of a Markdown sample needs a longer marker. */
  nestedInMarkdown: ERROR_COST - 1,
  nestedInCode: ERROR_COST + 3,

  // Leaving a suspicious line as it is typed has a cost too.
  openerAsCode: ERROR_COST + 5,
  openerAsMarkdownSample: ERROR_COST + 1,
  quotesAsProse: ERROR_COST,
  /** Backticks that end a line are seldom code or prose. */
  looseBackticks: 15,
  /** A fence inside HTML or a comment is more likely no fence. */
  openerInHtml: 0.5,

  /** In a Markdown sample, a bare fence is more likely its closer than an inner opener. */
  bareInnerOpener: 2,
  /** A long fence would end above the shorter fence that it was typed to hold. */
  cutsOffInnerFence: 3,
  emptyBlock: 2.5,
  closerAboveText: 1.25,
  closerAboveIndentedText: 3.75,
  openerBelowText: 0.5,
  /** The code would end inside brackets, or with a backslash. */
  unfinishedCode: 1.5,
  /** For each paragraph of code, so that the earlier of two equal places wins. */
  paragraph: 0.2,
};

/** The most that the lines between two fences can add to a cost, or take off it. */
export const MAX_LINE_EVIDENCE = 20;

/** Two parses whose costs differ by less are too close to choose between. */
export const FENCE_CLOSE_CALL = 0.375;

/** What it costs to take a line as code: above zero for prose, below zero for code. */
export const LINE_COST = {
  heading: 3,
  /** `## Usage` with no blank line below, in a language with `#` comments. */
  tightSubheading: 1.25,
  /** `# Usage` above a blank line, in such a language. */
  titleOrComment: 0.75,
  hashComment: -0.5,
  /** Nobody indents a heading, and many indent a comment. */
  indentedHash: -0.5,
  comment: -1,
  /** A lone "or" between two samples. */
  conjunction: 1.5,
  /** `<details>`, `<summary>` or `<section>`. */
  structuralTag: 2,
  structuralTagInMarkup: 0.75,
  tag: 1,
  tagInMarkup: -0.5,
  bullet: 0.75,
  /** The least for a list item, which may name fields and flags and still be prose. */
  listItem: 0.15,
  /** The least for a line that ends in a colon and has a paragraph to itself. */
  introduction: 1,
  indented: -0.5,
  /** The most for the first line below an opener with a language. */
  firstLine: 0.5,

  link: 1.5,
  definitionOrImage: 2,
  emphasis: 1.5,
  codeSpan: 1,
  labelledUrl: 1.25,
  fence: 2,
  tableDelimiter: 1.5,
  thematicBreak: 1,
  quote: 1,

  /** For each plain word of a sentence, up to `sentence`. */
  word: 0.2,
  sentence: 1,
  finalColon: 1,
  finalStop: 0.5,
  /** Chinese, Japanese and other scripts with no letter case. */
  caselessSentence: 1.25,
  /** "then run:", which goes on with the sentence above. */
  continuedSentence: 1.25,
  lowerCaseSentence: 0.75,

  prompt: -2,
  bracketOrSemicolon: -1.5,
  operator: -1,
  flag: -0.75,
  call: -0.5,
  key: -1.25,
  command: -0.75,
  fileTree: -1.5,
  /** Nothing in the line reads as prose. */
  noProse: -0.25,

  /** The bounds for a line that is no heading. */
  least: -2,
  most: 2.5,
};

/** How far signs of prose count in a block of this language, or signs of code in this place. */
export const LINE_WEIGHT = {
  markdownSample: 0.3,
  plainText: 0.7,
  codeBelowHeading: 0.25,
};
