import * as z from 'zod/mini';
import type { Identifier } from '../../../domain/members/identifiers.ts';
import { isBrokenPhone } from '../../../domain/members/whole-phone.ts';
import { requireActive } from '../../../domain/program.ts';
import { Refusal } from '../../../domain/refusal.ts';
import type { Ledger, Request } from '../../../ledger/ledger.ts';
import { findOwner } from '../../../ledger/members/hints.ts';
import { draftMember, signUp } from '../../../ledger/members/join.ts';
import { checksumOf, operateOnce, type Replayable } from '../../../ledger/operation.ts';
import { identitySlot } from '../../../store/members.ts';

/** `join` with a stored answer, so that a replay after an erasure or an unlinking does not sign the guest up again. */
export function joinOnce(
  ledger: Ledger,
  request: Request,
  contact: Identifier,
): Promise<Replayable<{ memberNumber: number }>> {
  return operateOnce(ledger, request, {
    content: ['join', contact.kind, checksumOf(contact.value)],
    outcome: z.object({ memberNumber: z.int() }),
    expect: [identitySlot(request.programId, contact)],
    async work(operation) {
      requireActive(operation.program);
      const existing = await findOwner(operation, contact);
      if (!existing && isBrokenPhone(contact))
        throw new Refusal('INVALID_INPUT', 'That is not a whole phone number');
      const { member } =
        existing ?? (await signUp(operation, draftMember(operation, { identifiers: [contact] })));
      return { memberNumber: member.number };
    },
  });
}
