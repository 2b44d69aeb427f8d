import { reviewRecord } from '../../mechanisms/review/record.ts';
import { foundRefundSchema } from './rules/found-refund.ts';
import { missedAwardSchema } from './rules/missed-award.ts';

export const MISSED_AWARD_RECORD = reviewRecord({
  list: 'MISSED',
  storedAs: 'MISSED',
  schema: missedAwardSchema,
  since: ({ purchasedAt }) => purchasedAt,
});
export const missedAwardSlot = MISSED_AWARD_RECORD.slot;

export const FOUND_REFUND_RECORD = reviewRecord({
  list: 'REFUNDED',
  storedAs: 'REFUNDED',
  schema: foundRefundSchema,
  since: ({ purchasedAt }) => purchasedAt,
});
export const foundRefundSlot = FOUND_REFUND_RECORD.slot;
