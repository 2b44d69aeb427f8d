import { LIMITS } from '../../../domain/limits.ts';
import { byUser, holds, linkedIdentifiersOf, type Identifier } from '../../../domain/members/identifiers.ts';
import { fullName } from '../../../domain/members/member.ts';
import { withProfile } from '../../../domain/members/profile.ts';
import { suggestMerge } from '../../../features/linking/merge-suggestions.ts';
import type { Account } from '../../../ledger/account.ts';
import type { Ledger, Origin } from '../../../ledger/ledger.ts';
import { isHintOf, markAsHint, notePaymentWithHint } from '../../../ledger/members/hints.ts';
import { postIfChanged } from '../../../ledger/members/profile.ts';
import { operate } from '../../../ledger/operation.ts';
import type { TabVisit } from '../../../store/hints.ts';

/** What a guest has said about themselves on a tab. Nobody has checked it. */
export interface TabGuest {
  userId: number;
  email?: Identifier;
  firstName?: string;
  lastName?: string;
}

export type Attachment = 'attached' | 'mergeSuggested' | 'unchanged' | 'notMember';

/** Fills in a member's name if they have none, and adds the email as a hint if nobody holds it. It never merges. */
export function attachTabGuest(
  ledger: Ledger,
  origin: Origin,
  { userId, email, ...name }: TabGuest,
  { visit, isPayment = false }: { visit?: TabVisit; isPayment?: boolean } = {},
): Promise<Attachment> {
  return operate(ledger, origin, async (operation) => {
    const account = await operation.find(byUser(userId));
    if (!account) return 'notMember';
    const before = account.member;
    const unheld = email && !holds(before, email) ? email : undefined;
    const holder = unheld && (await operation.find(unheld));
    // Every payment comes this way, and a guest who has an email must not collect their companions'.
    const wantsEmail = !isPayment || before.emails.length === 0;
    const isAdded = wantsEmail && unheld && !holder && (await claim(account, unheld, visit));
    const profile = { identifiers: isAdded ? [unheld] : [], ...(!fullName(before) && name) };
    postIfChanged(account, withProfile(before, profile, operation.now), 'linked');
    if (email && !unheld && visit) await notePaymentWithHint(account, String(email.value), visit);
    // Another payer who gave the same address does not own it, so there is nobody to ask.
    const owner = holder && !(await isHintOf(operation.transaction, holder.member, unheld)) && holder;
    if (owner && (await suggestMerge(operation, before, owner.member, visit))) return 'mergeSuggested';
    return account.member === before ? 'unchanged' : 'attached';
  });
}

/** Whether the email may be added: there is room, and it has not been added from a tab before. */
async function claim(account: Account, email: Identifier, visit?: TabVisit): Promise<boolean> {
  const hasRoom = linkedIdentifiersOf(account.member).length < LIMITS.identifiersPerMember;
  return hasRoom && markAsHint(account, String(email.value), visit);
}
