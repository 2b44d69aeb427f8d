import { reviewRecord } from '../../mechanisms/review/record.ts';
import { WAITING_LISTS } from '../bills/waiting-bills.ts';
import { foundRefundSchema } from './rules/found-refund.ts';
import { billOfMissedAward, missedAwardSchema } from './rules/missed-award.ts';

export const MISSED_AWARD_RECORD = reviewRecord({
  list: WAITING_LISTS.recovery,
  storedAs: 'MISSED',
  schema: missedAwardSchema,
  summary: billOfMissedAward,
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
