import { LIMITS } from '../../../domain/limits.ts';
import { byUser, holds, linkedIdentifiersOf, type Identifier } from '../../../domain/members/identifiers.ts';
import { fullName } from '../../../domain/members/member.ts';
import type { AskedVisit } from '../../../features/linking/items/suggestions.ts';
import { suggestMerge } from '../../../features/linking/merge-suggestions.ts';
import type { Account } from '../../../ledger/account.ts';
import type { Ledger, Origin } from '../../../ledger/ledger.ts';
import { markAsFromTab } from '../../../ledger/members/email-trust.ts';
import { addToProfile } from '../../../ledger/members/profile.ts';
import { operate } from '../../../ledger/operation.ts';

/** What a guest has said about themselves on a tab. Nobody has checked it. */
export interface TabGuest {
  userId: number;
  email?: Identifier;
  firstName?: string;
  lastName?: string;
}

export type Visit = Omit<AskedVisit, 'id'>;

export type Attachment = 'attached' | 'mergeSuggested' | 'unchanged' | 'notMember';

/** Fills in a member's name if they have none, and adds the email if nobody holds it. It never merges. */
export function attachTabGuest(
  ledger: Ledger,
  origin: Origin,
  { userId, email, ...name }: TabGuest,
  { visit, isPayment = false }: { visit?: Visit; isPayment?: boolean } = {},
): Promise<Attachment> {
  return operate(ledger, origin, async (operation) => {
    const account = await operation.find(byUser(userId));
    if (!account) return 'notMember';
    const before = account.member;
    const unheld = email && !holds(before, email) ? email : undefined;
    const holder = unheld && (await operation.find(unheld));
    // Every payment comes this way, and a guest who has an email must not collect their companions'.
    const wantsEmail = !isPayment || before.emails.length === 0;
    const identifiers = wantsEmail && unheld && !holder && (await claim(account, unheld)) ? [unheld] : [];
    addToProfile(account, { identifiers, ...(!fullName(before) && name) });
    if (holder && (await suggestMerge(operation, before, holder.member, visit))) return 'mergeSuggested';
    return account.member === before ? 'unchanged' : 'attached';
  });
}

/** Whether the email may be added: there is room, and it has not been added from a tab before. */
async function claim(account: Account, email: Identifier): Promise<boolean> {
  const hasRoom = linkedIdentifiersOf(account.member).length < LIMITS.identifiersPerMember;
  return hasRoom && markAsFromTab(account, String(email.value));
}
