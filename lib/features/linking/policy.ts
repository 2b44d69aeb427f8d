import { BIRTHDAY_SOURCE, type Entry, type EntryKind } from '../../domain/points/entry.ts';

// The one policy on who a guest is. docs/linking.md has it as a table.

/** Why two members are thought to be one guest. */
export type Evidence =
  /** A link code, typed by the guest or by a cashier. */
  | 'linkCode'
  /** The owner of a hinted address said yes to a payment that they were shown. */
  | 'yesToPayment'
  /** They said yes, but there was no payment to show. */
  | 'yesWithoutPayment'
  /** A Karma user and a member match only each other. */
  | 'onlyMatch'
  | 'importedRow'
  /** A manager, the operator's command or Toast's transfer. */
  | 'authority';

export type Verdict = 'merge' | 'askForLinkCode' | 'askManager';

export interface Side {
  hasProvedContact: boolean;
  hasKarmaUser: boolean;
  isSuspended: boolean;
}

export interface Pair {
  /** The member of the Karma user in question. */
  till: Side & { isNew: boolean };
  other: Side;
}

export function areTwoHalves({ till, other }: Pair): boolean {
  return !till.hasProvedContact && !other.hasKarmaUser && !till.isSuspended && !other.isSuspended;
}

/** Whether two members become one. An import has nobody to ask, so it rejects a row that does not merge. */
export function decideMerge(
  pair: Pair,
  evidence: Evidence,
  { hasLinkCodes }: { hasLinkCodes: boolean },
): Verdict {
  const moreProof = hasLinkCodes ? 'askForLinkCode' : 'askManager';
  switch (evidence) {
    case 'authority':
      return 'merge';
    case 'linkCode':
    case 'importedRow':
      return areTwoHalves(pair) ? 'merge' : 'askManager';
    case 'yesToPayment':
    case 'onlyMatch':
      return areTwoHalves(pair) && pair.till.isNew ? 'merge' : moreProof;
    case 'yesWithoutPayment':
      return moreProof;
  }
}

/** Entries that give a member nothing beyond a signup bonus and purchases. */
const PLAIN_KINDS: readonly EntryKind[] = [
  'signup',
  'purchase',
  'refund',
  'expiry',
  'spend',
  'redemption',
  'cancellation',
  'codeUse',
  'codeRelease',
  'profile',
  'status',
];

/** Whether a member holds nothing but a signup bonus and at most one purchase, going by all their entries. */
export function isNewMember(entries: readonly Entry[], { unusedCodes }: { unusedCodes: number }): boolean {
  return (
    unusedCodes === 0 &&
    entries.filter(({ detail }) => detail.kind === 'purchase').length <= 1 &&
    entries.every(({ detail, source }) => PLAIN_KINDS.includes(detail.kind) && source !== BIRTHDAY_SOURCE)
  );
}
