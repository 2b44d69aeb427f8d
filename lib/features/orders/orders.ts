import * as z from 'zod/mini';
import type { Identifier } from '../../domain/members/identifiers.ts';
import type { Profile } from '../../domain/members/profile.ts';
import type { PurchaseRef } from '../../domain/points/purchase.ts';
import { requireActive } from '../../domain/program.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Account } from '../../ledger/account.ts';
import type { Ledger, Request } from '../../ledger/ledger.ts';
import { findOwner } from '../../ledger/members/hints.ts';
import { draftMember, signUp } from '../../ledger/members/join.ts';
import { contentOf, memberNotFound, operateOnce, type Replayable } from '../../ledger/operation.ts';
import { creditPurchase } from '../../ledger/points/award.ts';
import { findPurchase } from '../../ledger/points/purchases.ts';
import { refundPurchase, refundUnnamed } from '../../ledger/points/refund.ts';
import { identitySlot } from '../../store/members.ts';
import { postingOf, postingSchema, type Posting } from './posting.ts';

/** What a shop knows its customer by, best first. The first that a member holds decides. */
export type Customer = readonly [Identifier, ...Identifier[]];

async function findCustomer(
  customer: Customer,
  find: (identifier: Identifier) => Promise<Account | undefined>,
): Promise<Account | undefined> {
  for (const identifier of customer) {
    const account = await find(identifier);
    if (account) return account;
  }
  return undefined;
}

const keysOf = ({ programId }: Request, customer: Customer) =>
  customer.map((identifier) => identitySlot(programId, identifier));

export interface Order {
  customer: Customer;
  /** Signs the customer up, under this name, if no member is found. An existing member is not changed. */
  joinAs?: Pick<Profile, 'firstName' | 'lastName'>;
  /** Picks out a phone that may find a member, but must not be stored on a new one. */
  isBrokenPhone?: (contact: Identifier) => boolean;
  purchase: PurchaseRef;
  amountCents: number;
}

const earnedSchema = z.extend(postingSchema, { isNewMember: z.boolean() });

/** Credits a shop's order. A new member, their signup bonus and the purchase commit together. */
export function earnOnOrder(
  ledger: Ledger,
  request: Request,
  { customer, joinAs, isBrokenPhone, purchase, amountCents }: Order,
): Promise<Replayable<z.output<typeof earnedSchema>>> {
  return operateOnce(ledger, request, {
    content: ['earnOnOrder', customer.map(contentOf), purchase.id, amountCents],
    outcome: earnedSchema,
    expect: keysOf(request, customer),
    async work(operation) {
      requireActive(operation.program);
      // The shop's customer owns the address, and may be another person than the payer who has it as a hint.
      const existing = await findCustomer(customer, (identifier) => findOwner(operation, identifier));
      if (!existing && !joinAs) throw memberNotFound(customer[0]);
      const identifiers = customer.filter((contact) => !isBrokenPhone?.(contact));
      if (!existing && identifiers.length === 0)
        throw new Refusal('INVALID_INPUT', 'phone: is not a whole phone number');
      const account =
        existing ?? (await signUp(operation, draftMember(operation, { ...joinAs, identifiers })));
      const entry = await creditPurchase(account, { member: customer[0], purchase, amountCents, items: {} });
      if (!entry) throw new Refusal('REQUEST_ID_REUSED', 'That purchase has already earned');
      return { ...postingOf(account, entry), isNewMember: !existing };
    },
  });
}

export interface OrderRefund {
  customer: Customer;
  /** The purchase being refunded. It must exist. */
  purchase?: PurchaseRef;
  /** Taken for the purchase if the member has earned on it. With neither, the base rate applies. */
  likelyPurchase?: PurchaseRef;
  amountCents: number;
  points?: number;
}

export function refundOrder(
  ledger: Ledger,
  request: Request,
  { customer, purchase, likelyPurchase, ...part }: OrderRefund,
): Promise<Replayable<Posting>> {
  return operateOnce(ledger, request, {
    content: [
      'refundOrder',
      customer.map(contentOf),
      purchase?.id,
      likelyPurchase?.id,
      part.amountCents,
      part.points,
    ],
    outcome: postingSchema,
    expect: keysOf(request, customer),
    async work(operation) {
      // An earlier release let a hint earn, so a refund must still find it.
      const account = await findCustomer(customer, (identifier) => operation.find(identifier));
      if (!account) throw memberNotFound(customer[0]);
      const named =
        purchase ?? (likelyPurchase && (await findPurchase(account, likelyPurchase)) && likelyPurchase);
      const entry = named ? await refundPurchase(account, named, part) : refundUnnamed(account, part);
      if (!entry) throw new Refusal('REFUND_TOO_LARGE', 'Nothing of the purchase is left to refund');
      return postingOf(account, entry);
    },
  });
}
