import * as z from 'zod/mini';
import type { Identifier } from '../../../domain/members/identifiers.ts';
import { requireNotSuspended } from '../../../domain/members/member.ts';
import { requireActive } from '../../../domain/program.ts';
import { Refusal } from '../../../domain/refusal.ts';
import { mergeOn } from '../../../features/linking/merge.ts';
import type { Account } from '../../../ledger/account.ts';
import type { Ledger, Request } from '../../../ledger/ledger.ts';
import { findOwner } from '../../../ledger/members/hints.ts';
import { addToProfile, removeFromProfile } from '../../../ledger/members/profile.ts';
import { contentOf, operateOnce, type Replayable } from '../../../ledger/operation.ts';
import { identitySlot } from '../../../store/members.ts';
import { replacedCardSlot } from '../items.ts';

/**
 * Moves an account to another identifier. An unused card replaces the old one, which stops working, as it
 * may be lost. Another member's identifier merges the account into theirs, if that is allowed.
 */
export function transfer(
  ledger: Ledger,
  request: Request,
  { from, to, mayMerge }: { from: Identifier; to: Identifier; mayMerge: boolean },
): Promise<Replayable<{ memberNumber: number }>> {
  return operateOnce(ledger, request, {
    content: ['transfer', contentOf(from), contentOf(to)],
    outcome: z.object({ memberNumber: z.int() }),
    expect: [from, to].map((identifier) => identitySlot(request.programId, identifier)),
    async work(operation) {
      requireActive(operation.program);
      const account = await operation.open(from);
      const holder = await findOwner(operation, to);
      const survivor = holder ?? account;
      requireNotSuspended(account.member);
      requireNotSuspended(survivor.member);
      if (survivor !== account && !mayMerge) {
        throw new Refusal('IDENTIFIER_TAKEN', 'toLoyaltyIdentifier: belongs to another member');
      }
      if (holder) {
        await mergeOn('authority', { kept: holder, other: account, isOneGuest: false });
      } else {
        // A member number or memberId is the member's for good.
        if (account.member.cards.some((card) => card === from.value)) await retire(account, from);
        await addToProfile(account, { identifiers: [to] });
      }
      return { memberNumber: survivor.member.number };
    },
  });
}

/** Checks that are open, or that an offline till has yet to send, still quote the old card. */
async function retire(account: Account, card: Identifier): Promise<void> {
  const { transaction, program, now } = account.operation;
  removeFromProfile(account, [card]);
  const slot = replacedCardSlot(program.id, card);
  await transaction.get(slot);
  transaction.put(slot, { memberId: account.member.id, replacedAt: now });
}
