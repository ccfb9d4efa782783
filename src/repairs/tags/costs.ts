/**
 * What each departure from the tags as they are typed costs. The place of a lost end tag adds its
 * own cost, from `text-ends.ts` or `block-ends.ts`, less what `habits.ts` takes off.
 */
export const TAG_COST = {
  lostEnd: 10,
  lostStart: 7,
  surplusEnd: 10,
  /** Directly below another of its kind. */
  doubledEnd: 6,
  /** `<\\details>`, `</detail>` and their like can mean nothing else. */
  mistyped: 2,
  /** A start tag where the end belongs, or the end tag of another element. */
  turned: 4,
  otherName: 5,
  /** A `<summary>` that stays outside any fold. */
  bareChild: 8,
  prose: 1,

  /** An element directly inside another of its kind, and no deeper indented. */
  nested: 2,
  /** An end tag that stands where nothing suggests that the element ends. */
  farEnd: 7,
  otherIndent: 2,
  /** An end tag in an element that its start tag is not in. */
  crossing: 7,
  /** A fold that takes in the next section and its fold, and ends together with that. */
  foldOverSection: 12,
  /** An element for which no place can be found. */
  nowhere: 15,
} as const;

/** Two readings whose costs differ by less are too close to choose between. */
export const TAG_CLOSE_CALL = 0.5;

/** A place where an element may have been meant to end. */
export interface End {
  at: number;
  /** What it costs that the element holds all above the place. */
  held: number;
  /** That, and what it costs that the element ends just here. */
  cost: number;
}

/** What it costs to end at a place, and to go on past it. */
export type Price = [ending: number, passing: number];
