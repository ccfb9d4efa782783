// The scale that all searches share. A search picks the parse with the lowest total cost.

/**
 * What it costs to assume one typing error, such as a lost closer. Errors that leave a trace cost
 * less, and unlikely ones more. Every other cost is evidence, and is measured against this one.
 */
export const ERROR_COST = 100;

export function byCost(first: { cost: number }, second: { cost: number }): number {
  return first.cost - second.cost;
}
