/** How many in one day are unusual: visits by one member, and adjustments or receipts by one person. */
export interface Thresholds {
  visits: number;
  adjustments: number;
  receipts: number;
}

export const DEFAULT_THRESHOLDS: Thresholds = { visits: 5, adjustments: 10, receipts: 10 };

/** A member's day with fewer visits is not noted, so no threshold can be lower. */
export const FEWEST_UNUSUAL_VISITS = 3;
