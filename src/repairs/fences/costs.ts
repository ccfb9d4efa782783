import { ERROR_COST } from '../search/costs.js';

/** The errors that the fence search may assume, and the evidence on where a fence belongs. */
export const FENCE_COST = {
  missingCloser: ERROR_COST,
  /** Two backticks, three quotes or a fence with the wrong indentation, where the closer belongs. */
  mistypedCloser: 60,
  /** The closer shares the last line of the code. */
  gluedCloser: 60,
  /** The closer repeats the opener's language. */
  repeatedLanguage: 94,
  /** A fence with another language more likely opens a block of its own. */
  otherLanguage: 130,
  textAfterCloser: 94,
  /** The code is indented less than its list item. */
  outdentedCode: ERROR_COST,
  missingOpener: 110,
  mistypedOpener: 94,
  strayFence: 118,
  /** A fence with a blank line above it and text directly below was typed to open a block. */
  strayOpener: 200,
  /** A stray fence directly below a closer. */
  doubledFence: 88,
  /** Prettier closes an unclosed fence at the end of the document or the list item. */
  addedByFormatter: 25,
  /** The same, in the very block that lacks its closer. It explains a part of that error. */
  movedByFormatter: -45,
  /** An opener is repeated, with no code between the two. */
  doubledOpener: 80,
  /** Any other fence that closes a block as it is typed was very likely meant to. */
  strayCloser: 200,
  /** The outer fence of a Markdown sample needs a longer marker. */
  nestedInMarkdown: 88,
  nestedInCode: 136,
  /** A program can hold a fence only in a string or a comment. */
  nestedInBareCode: 280,
  /** A sentence starts with three backticks. */
  sentenceAsOpener: 70,

  // Leaving a suspicious line as it is typed has a cost too.
  openerAsCode: 200,
  /** A fence with prose above it and code directly below. Two lost closers leave no other sign. */
  openerAsCloser: 175,
  /** ```` ```sh`` ```` is a mistyped opener, even where its closer is lost too. */
  languageLineAsProse: 250,
  /** Lines of code between two lone backticks run together. */
  shortPairAsProse: 200,
  /** A line of three quotes or two tildes. */
  quotesAsProse: ERROR_COST,
  /** Backticks that end a line are seldom code. */
  looseBackticksInCode: 130,
  looseBackticksInProse: 40,
  /** A fence inside HTML or a comment is more likely no fence. */
  openerInHtml: 6,

  /** In a Markdown sample, a bare fence is more likely its closer than an inner opener. */
  bareInnerOpener: 24,
  /** A long fence would end above the shorter fence that it was typed to hold. */
  cutsOffInnerFence: 36,
  emptyBlock: 30,
  /** Code seldom starts or ends with a blank line, and the prose between two blocks mostly does. */
  blankBelowOpener: 25,
  blankAboveCloser: 20,
  closerAboveText: 15,
  /** A bare fence directly below the code is its closer, though it leaves the list item. */
  closerAboveFence: 60,

  /** The code would end inside brackets, or with a backslash. */
  unfinishedCode: 18,
  /** For each paragraph of code, so that the earlier of two equal places wins. */
  paragraph: 2.4,
  /** For each paragraph that a lost opener takes in above plainer code. */
  paragraphAboveCode: 4,
};

/**
 * The most that the lines between two fences can say. Help text and prompts are prose too, so only
 * a block that shows Markdown below its code can outweigh an error.
 */
export const MAX_EVIDENCE = { inSample: 10, plain: 45, markdown: 260, code: 150 };

/** The scores beyond which a line is plainly code, or plainly prose. `MIT` is neither. */
export const MAX_COST_OF_PLAIN_CODE = -4;
export const MIN_COST_OF_PLAIN_PROSE = 6;

/** Two parses whose costs differ by less are too close to choose between. */
export const FENCE_CLOSE_CALL = 4.5;

/** What it costs to take a line as code: above zero for prose, below zero for code. */
export const LINE_COST = {
  heading: 36,
  /** `## Usage` with no blank line below, in a language with `#` comments. */
  tightSubheading: 15,
  /** `# Usage` above a blank line, in such a language. */
  titleOrComment: 9,
  hashComment: -6,
  /** One hash before a whole sentence, which no title is. */
  sentenceComment: -24,
  /** Nobody indents a heading, and many indent a comment. */
  indentedHash: -6,
  comment: -12,
  /** A lone "or" between two samples. */
  conjunction: 18,
  /** `<details>`, `<summary>` or `<section>`. */
  structuralTag: 24,
  structuralTagInMarkup: 9,
  tag: 12,
  tagInMarkup: -6,
  bullet: 9,
  /** The least for a list item, which may name fields and flags and still be prose. */
  listItem: 2,
  /** The least for a line that ends in a colon and has a paragraph to itself. */
  introduction: 12,
  indented: -6,
  /** The most for the first line below an opener with a language. */
  firstLine: 6,

  link: 18,
  definitionOrImage: 24,
  emphasis: 18,
  codeSpan: 12,
  labelledUrl: 15,
  fence: 24,
  tableDelimiter: 18,
  /** `::: tip` and its end, which sites read as a box. */
  container: 18,
  thematicBreak: 12,
  quote: 12,

  /** For each plain word of a sentence, up to `sentence`. */
  word: 2,
  sentence: 12,
  finalColon: 12,
  finalStop: 6,
  /** Chinese, Japanese and other scripts with no letter case. */
  caselessSentence: 15,
  /** "then run:", which goes on with the sentence above. */
  continuedSentence: 15,
  lowerCaseSentence: 9,

  prompt: -24,
  bracketOrSemicolon: -18,
  operator: -12,
  flag: -9,
  call: -6,
  key: -15,
  command: -9,
  fileTree: -18,
  /** Nothing in the line reads as prose. */
  noProse: -3,

  /** The bounds for a line that is no heading. */
  least: -24,
  most: 30,
};

/** How far signs of prose count in a block of this language, or signs of code in this place. */
export const LINE_WEIGHT = {
  markdownSample: 0.3,
  plainText: 0.7,
  codeBelowHeading: 0.25,
  proseInProseBlock: 0.05,
};
