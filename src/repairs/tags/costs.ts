import { ERROR_COST } from '../search/costs.js';

/** The errors that the tag search may assume, and the evidence on whether two tags are partners. */
export const TAG_COST = {
  /** The place for the tag adds its own cost, from the two tables below. */
  missingEndTag: ERROR_COST,
  missingStartTag: 70,
  strayEndTag: ERROR_COST,
  /** `<b><b>`, of which one is closed. */
  doubledStartTag: 60,
  /** `<\details>` or `</detail>`, which can mean nothing else. */
  mistypedTag: 20,
  /** `<b>` where `</b>` belongs. */
  missingSlash: 40,
  /** `</i>` where `</b>` belongs. */
  wrongName: 50,
  /** An element for which no end can be found. */
  noPlace: 150,

  /** Leaving a tag unpaired that reads as a word, such as the `<B>` of `List<B>`. */
  tagAsProse: 10,
  /** An element directly inside another of its name, and indented no deeper. */
  unindentedNesting: 20,
  /** The most that the content of an element can count against its end tag. */
  distantEndTag: 70,
  differentIndent: 20,
  /** A `<details>` holds the next section and that section's `<details>`, and ends with it. */
  detailsAroundSection: 120,
  /** A `<details>` would hold nothing but its summary. */
  emptyDetails: 90,
  /** A `<details>` that starts with several others would end between two of them. */
  splitGroup: 40,

  /** The most for the place where a cell or a parent ends the element anyway, so the page stays. */
  impliedEnd: -5,

  // Taken off an end that is like the ends of the document's other elements of that name.
  sameLastContent: -15,
  sameNextContent: -25,
  sameSize: -15,
};

export const TAG_WEIGHT = {
  /** Of the content's cost, where the end tag is the nearest one, or is plainly mistyped. */
  likelyPartner: 0.5,
  /** Of the likeness to elements that have the same name but start differently. */
  unlikeStart: 0.4,
  /** Of the cost of ending where the start tag's own HTML block ends. */
  endOfHtmlBlock: 1 / 3,
};

/** Two parses whose costs differ by less are too close to choose between. */
export const TAG_CLOSE_CALL = 5;
/** A missing end tag whose best place costs this much is only reported. */
export const MAX_PLACE_COST = 110;

/** What it costs that an element ends at a place, and that it goes on past that place. */
export interface PlaceCost {
  end: number;
  pass: number;
}

/** A place where an element may have been meant to end. */
export interface ElementEnd {
  at: number;
  /** The `pass` costs of all earlier places. */
  passed: number;
  /** Those, and what it costs to end just here. */
  cost: number;
}

/** Places in an element that holds blocks, named for what stands below the place. */
export const BLOCK_END_COST = {
  content: { end: 30, pass: 0 },
  belowToc: { end: 0, pass: 40 },
  /** A `<details>` that starts with code is often there for that code alone. */
  belowFirstCode: { end: 3, pass: 3 },
  /** A thematic break parts the `<details>` from what follows it. */
  rule: { end: 0, pass: 10 },
  nextSection: { end: 0, pass: 50 },
  sameSubsection: { end: 12, pass: 3 },
  subsection: { end: 12, pass: 4 },

  // In a centred element, which holds a logo, a title, a tagline and badges.
  title: { end: 15, pass: 0 },
  taglineHeading: { end: 15, pass: 3 },
  badges: { end: 15, pass: 0 },
  badgesAfterHtml: { end: 4, pass: 4 },
  bannerTable: { end: 10, pass: 5 },
  possibleTagline: { end: 7, pass: 7 },
  longParagraph: { end: 0, pass: 20 },
  bodyBlock: { end: 0, pass: 30 },

  // In a table, a list or a picture.
  child: { end: 60, pass: 0 },
  afterLastChild: { end: 0, pass: 50 },

  // In an element that sets the direction or alignment of running text.
  codeInBodyText: { end: 20, pass: 0 },

  /** What a `<video>` holds beside its sources is never shown. */
  hiddenByPlayer: { end: 0, pass: 200 },
  /** The first tag below `<div>words`. */
  belowOneLiner: { end: 0, pass: 15 },
} satisfies Record<string, PlaceCost>;

/** Added to the above. */
export const BLOCK_LAYOUT_COST = {
  emptyElement: 120,
  belowHeading: 20,
  belowColon: 20,
  /** Two blank lines, where the document otherwise has one. */
  gapLeft: -35,
  aboveIndented: 40,
  /** The least that it costs to pass the end of the indented content, or of the HTML block. */
  passingDedent: 20,
  passingHtmlBlock: 10,
};

/** Places in an element that holds only text. */
export const TEXT_END_COST = {
  /** The end of a line of HTML, or of all the text that the element could hold. */
  lineEnd: { end: 0, pass: 20 },
  lineBreakInHeading: { end: 5, pass: 10 },
  /** A line that ends in "and", "of" or a comma, or one of several that a lone start tag leads into. */
  unfinishedLine: { end: 20, pass: 0 },
  aboveIndented: { end: 40, pass: 0 },
  insideHeading: { end: 40, pass: 0 },
  /** Before the `|` of `<a href="a">A | <a href="b">B</a>`. */
  separator: { end: 0, pass: 20 },
  /** After the element or the link that the content starts with. */
  firstChild: { end: 3, pass: 12 },
  firstLink: { end: 3, pass: 12 },
  /** Between any two words or tags. */
  word: { end: 20, pass: 0 },
  /** At a colon, a spaced dash or a sentence's end. */
  phrase: { end: 4, pass: 12 },
  /** At a sentence's end, in an element that starts a sentence and is not bold. */
  wholeSentence: { end: 15, pass: 0 },
  keyName: { end: -20, pass: 20 },
  insideBrackets: { end: 40, pass: 0 },
  closingBracket: { end: -12, pass: 30 },
  /** After the `1` of `<sup>1`. */
  footnoteMark: { end: -15, pass: 15 },
  /** After link text that repeats the URL. */
  urlAsText: { end: -3, pass: 15 },
  /** A link leaves out the punctuation that follows it. */
  punctuationAfterLink: { end: -3, pass: 7 },
  /** After the first word of a `<code>` or `<sup>` in a sentence. */
  firstWord: { end: 4, pass: 12 },
} satisfies Record<string, PlaceCost>;

/** For each word that such an element holds. */
export const WORD_COST = {
  midSentence: 3,
  inLinkUrl: -12,
};
