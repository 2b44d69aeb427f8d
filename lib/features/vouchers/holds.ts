import * as z from 'zod/mini';
import { byId } from '../../domain/members/identifiers.ts';
import { requireNotSuspended } from '../../domain/members/member.ts';
import { requireActive } from '../../domain/program.ts';
import { Refusal } from '../../domain/refusal.ts';
import { priceOf, type Bill } from '../../domain/rewards/discounts.ts';
import {
  activeHold,
  discountOf,
  requireUsable,
  UnusableCode,
  type Hold,
  type Redemption,
} from '../../domain/rewards/redemption.ts';
import type { Ledger, Origin, Request } from '../../ledger/ledger.ts';
import { operate, operateOnce, type Operation, type Replayable } from '../../ledger/operation.ts';
import { momentForCodes } from '../../ledger/rewards/code-moment.ts';
import { isUsedBy, markUsed, undoUse } from '../../ledger/rewards/code-use.ts';
import { readRedemption, refContent, type RedemptionRef } from '../../ledger/rewards/redemptions.ts';
import { expectMember, memberKeysOf } from '../../store/members.ts';
import { redemptionSlot } from '../../store/redemptions.ts';
import { digest } from '../../store/slot.ts';
import { holdSlot } from './items.ts';
import { fileOveruse, withdrawOveruse } from './overused-codes.ts';

export interface HoldRequest {
  code: string;
  bill: Bill;
  /** A digest of the cart. The request has no id, so the same cart within `retryMs` is taken for its retry. */
  cart: string;
  retryMs: number;
  holdMs: number;
}

/** Prices a code on a bill, and keeps it from every other checkout for a while. */
export function holdCode(
  ledger: Ledger,
  origin: Origin,
  { code, bill, cart, retryMs, holdMs }: HoldRequest,
): Promise<{ redemption: Redemption; hold: Hold; isRetry: boolean }> {
  return operate(ledger, origin, async (operation) => {
    const { transaction, program, now, random } = operation;
    const redemption = await readRedemption(transaction, program.id, { code });
    const held = activeHold(redemption, now);
    if (held?.cart === cart && now - held.heldAt <= retryMs) return { redemption, hold: held, isRetry: true };

    const moment = { program, now, knownHistories: ledger.knownHistories };
    requireUsable(redemption, await momentForCodes(transaction, moment, [redemption]));
    requireActive(program);
    const { member } = await operation.open(byId(redemption.memberId));
    requireNotSuspended(member);
    const amountCents = amountOff(bill, redemption, operation);
    const id = `${redemption.id}-${random(2 ** 31)}-${random(2 ** 31)}`;
    const hold = { id, cart, amountCents, heldAt: now, until: now + holdMs };
    transaction.claim(holdSlot(program.id, id), {
      ...hold,
      redemptionId: redemption.id,
      memberKeys: memberKeysOf(member),
    });
    transaction.put(redemptionSlot(program.id, redemption.id), { ...redemption, hold });
    return { redemption, hold, isRetry: false };
  });
}

function amountOff(bill: Bill, redemption: Redemption, { program }: Operation): number {
  const discount = discountOf(redemption, program);
  if (!discount) {
    throw new UnusableCode(
      'unpriced',
      `${redemption.title} has no discount, so staff must honour it by hand`,
    );
  }
  const price = priceOf(discount, bill, {
    uses: 1,
    lineIds: [],
    leftCents: bill.totalCents,
    isFree: () => true,
  });
  if (typeof price === 'string') throw new UnusableCode('unfit', `${redemption.title} ${price}`);
  return price.amountCents;
}

/** A retry of `holdCode` can be a second checkout, so two may share a hold. `reference` tells them apart. */
export interface Checkout {
  holdId: string;
  reference: string;
  amountCents: number;
}

/** The hold's redemption, as it is once that hold has ended. Another checkout's hold stays. */
async function afterHold({ transaction, program }: Operation, holdId: string) {
  const record = await transaction.peek(holdSlot(program.id, holdId));
  if (!record) throw new Refusal('REDEMPTION_NOT_FOUND', 'No code was held under that reference');
  expectMember(transaction, record.memberKeys);
  const stored = await readRedemption(transaction, program.id, { id: record.redemptionId });
  const wasHeld = stored.hold?.id === holdId;
  return { record, wasHeld, redemption: wasHeld ? { ...stored, hold: undefined } : stored };
}

const committedSchema = z.object({ redemptionId: z.int(), heldCents: z.int(), isOveruse: z.boolean() });

/**
 * Uses the code of a checkout that has been paid. The guest has had the discount by now, so nothing refuses
 * it: not a lapsed hold, an expiry, a pause or a suspension. A code that is already closed goes to a manager.
 */
export function commitHold(
  ledger: Ledger,
  request: Request,
  { holdId, ...checkout }: Checkout,
): Promise<Replayable<z.output<typeof committedSchema>>> {
  return operateOnce(ledger, request, {
    content: ['commitHold', holdId, checkout.reference, checkout.amountCents],
    outcome: committedSchema,
    expect: [holdSlot(request.programId, holdId)],
    async work(operation) {
      const { record, redemption } = await afterHold(operation, holdId);
      const isOveruse = redemption.state !== 'issued';
      if (isOveruse) fileOveruse(operation, redemption, checkout);
      else await markUsed(operation, redemption, checkout);
      return { redemptionId: redemption.id, heldCents: record.amountCents, isOveruse };
    },
  });
}

const abandonedSchema = z.object({
  redemptionId: z.int(),
  undid: z.enum(['use', 'overuse', 'hold', 'nothing']),
});
type Abandoned = z.output<typeof abandonedSchema>;

/** For a checkout that was given up: ends its own hold or undoes its own commit, and never another's. */
export function abandonHold(
  ledger: Ledger,
  request: Request,
  { holdId, reference }: Omit<Checkout, 'amountCents'>,
): Promise<Replayable<Abandoned>> {
  return operateOnce(ledger, request, {
    content: ['abandonHold', holdId, reference],
    outcome: abandonedSchema,
    expect: [holdSlot(request.programId, holdId)],
    async work(operation): Promise<Abandoned> {
      const { redemption, wasHeld } = await afterHold(operation, holdId);
      const redemptionId = redemption.id;
      if (isUsedBy(operation, redemption, reference)) {
        await undoUse(operation, redemption);
        return { redemptionId, undid: 'use' };
      }
      if (wasHeld) operation.transaction.put(redemptionSlot(request.programId, redemptionId), redemption);
      if (await withdrawOveruse(operation, redemptionId, reference))
        return { redemptionId, undid: 'overuse' };
      return { redemptionId, undid: wasHeld ? 'hold' : 'nothing' };
    },
  });
}

const releasedSchema = z.object({ redemptionId: z.int(), title: z.string(), wasHeld: z.boolean() });

/** Tells a hold from any other without giving away its id, with which a till commits it. Empty for no hold. */
export const markOfHold = (hold: Hold | undefined) => (hold ? digest('shown', hold.id) : '');

/**
 * Staff end a hold. The till is not told, so that checkout can still be paid at its lower price.
 * `shown` is the `markOfHold` of what they were looking at, and a hold that has begun since is left alone.
 */
export function releaseHold(
  ledger: Ledger,
  request: Request,
  ref: RedemptionRef,
  { shown }: { shown?: string } = {},
): Promise<Replayable<z.output<typeof releasedSchema>>> {
  const { programId, source, actor } = request;
  return operateOnce(ledger, request, {
    content: ['releaseHold', refContent(ref)],
    outcome: releasedSchema,
    async work({ transaction, now }) {
      const redemption = await readRedemption(transaction, programId, ref);
      const { id: redemptionId, title } = redemption;
      const hold = activeHold(redemption, now);
      if (hold) {
        if (shown !== undefined && shown !== markOfHold(hold))
          throw new UnusableCode('held', 'Another checkout has taken the code since; look at it again');
        const slot = holdSlot(programId, hold.id);
        await transaction.get(slot);
        transaction.put(slot, { ...hold, redemptionId, released: { at: now, source, actor } });
        transaction.put(redemptionSlot(programId, redemptionId), { ...redemption, hold: undefined });
      }
      return { redemptionId, title, wasHeld: hold !== undefined };
    },
  });
}
