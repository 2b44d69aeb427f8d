import * as z from 'zod/mini';
import { IDENTIFIER_LABELS, type Identifier } from '../../domain/members/identifiers.ts';
import type { Profile } from '../../domain/members/profile.ts';
import { requireActive } from '../../domain/program.ts';
import { Refusal } from '../../domain/refusal.ts';
import { contactDigest, signedUpWithSlot } from '../../store/marks.ts';
import type { Ledger, Request } from '../ledger.ts';
import { checksumOf, operateOnce, type Replayable } from '../operation.ts';
import { findOwner } from './hints.ts';
import { draftMember, signUp } from './join.ts';

export interface Guest extends Pick<Profile, 'firstName' | 'lastName'> {
  /** At least a phone or an email. */
  identifiers: readonly Identifier[];
  /** Left out if they were not asked. */
  wantsNews?: boolean;
}

const signedUpSchema = z.object({ memberNumber: z.int(), balance: z.int() });

/** Staff sign up a guest who has agreed to the terms. A contact that a member holds is refused. */
export function signUpGuest(
  ledger: Ledger,
  request: Request & { actor: string },
  guest: Guest,
): Promise<Replayable<z.output<typeof signedUpSchema>>> {
  const { wantsNews, ...profile } = guest;
  return operateOnce(ledger, request, {
    content: ['signUpGuest', checksumOf(guest)],
    outcome: signedUpSchema,
    async work(operation) {
      if (!guest.identifiers.some(({ kind }) => kind === 'phone' || kind === 'email'))
        throw new Refusal('INVALID_INPUT', 'A guest needs a phone or an email to sign up');
      requireActive(operation.program);
      const consents = {
        terms: true,
        privacy: true,
        ...(wantsNews !== undefined && { marketing: wantsNews }),
      };
      const draft = draftMember(operation, { ...profile, consents });
      for (const identifier of guest.identifiers) {
        const holder = (await findOwner(operation, identifier))?.member;
        if (!holder) continue;
        const label = IDENTIFIER_LABELS[identifier.kind];
        throw new Refusal('IDENTIFIER_TAKEN', `That ${label} already belongs to member ${holder.number}`);
      }
      const { member } = await signUp(operation, draft);
      operation.transaction.put(signedUpWithSlot(member.programId, member.id), {
        contacts: guest.identifiers.map(contactDigest),
      });
      return { memberNumber: member.number, balance: member.balance };
    },
  });
}

/** Those of `contacts` that staff typed when they signed up the member with this id, who may since have been merged. */
export async function typedAtSignUp(
  ledger: Ledger,
  { programId, memberId }: { programId: number; memberId: string },
  contacts: readonly Identifier[],
): Promise<Identifier[]> {
  const typed = await ledger.table.read((reader) => reader.get(signedUpWithSlot(programId, memberId)));
  return contacts.filter((contact) => typed?.contacts.includes(contactDigest(contact)));
}
