import type { Hooks } from '../ledger/hooks.ts';
import { linkingHooks } from './linking/merge-suggestions.ts';
import { rebookingHooks } from './rebooking/rebooking.ts';
import { receiptHooks } from './receipts/hand-credited.ts';
import { voucherHooks } from './vouchers/hooks.ts';

/** The features that take part in the ledger's own operations. Every ledger that `createLedger` makes has them all. */
export const HOOKS: readonly Hooks[] = [linkingHooks, receiptHooks, rebookingHooks, voucherHooks];
