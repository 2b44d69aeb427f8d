import { randomUUID } from 'node:crypto';
import * as z from 'zod/mini';
import type { Identifier } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import type { Profile } from '../../domain/members/profile.ts';
import type { Account } from '../account.ts';
import type { Ledger, Request } from '../ledger.ts';
import { checksumOf, contentOf, operateOnce } from '../operation.ts';
import { addToProfile, postStatus, removeFromProfile } from './profile.ts';

// These changes can be undone, so without a stored answer a late retry would undo a colleague's later change.

/** Tells whether this call made the change, even if the reply to its commit was lost. */
async function changeOnce(
  ledger: Ledger,
  request: Request,
  member: Identifier,
  { what, personal, apply }: { what: string; personal: unknown; apply: (account: Account) => unknown },
): Promise<boolean> {
  const call = randomUUID();
  const made = await operateOnce(ledger, request, {
    content: [what, contentOf(member), checksumOf(personal)],
    outcome: z.object({ call: z.optional(z.string()) }),
    async work(operation) {
      await apply(await operation.open(member));
      return { call };
    },
  });
  return made.call === call;
}

/** Tells what changed, but only to the call that changed it, so that a double tap notifies the guest once. */
export async function updateProfileOnce(
  ledger: Ledger,
  request: Request,
  member: Identifier,
  profile: Profile,
): Promise<{ before: Member; after: Member } | undefined> {
  let change: { before: Member; after: Member } | undefined;
  const isOurs = await changeOnce(ledger, request, member, {
    what: 'link',
    personal: profile,
    async apply(account) {
      change = { before: account.member, after: await addToProfile(account, profile) };
    },
  });
  return isOurs ? change : undefined;
}

export async function removeIdentifiersOnce(
  ledger: Ledger,
  request: Request,
  member: Identifier,
  identifier: Identifier,
): Promise<void> {
  await changeOnce(ledger, request, member, {
    what: 'unlink',
    personal: contentOf(identifier),
    apply: (account) => removeFromProfile(account, [identifier]),
  });
}

export async function setStatusOnce(
  ledger: Ledger,
  request: Request,
  { member, status, reason }: { member: Identifier; status: 'active' | 'suspended'; reason?: string },
): Promise<void> {
  await changeOnce(ledger, request, member, {
    what: status,
    personal: reason,
    apply: (account) => postStatus(account, status, reason),
  });
}
