import { billTexts, doubleTexts } from '../../../features/bills/texts/en.ts';
import {
  detachTexts,
  shortfallTexts,
  otherMembershipTexts,
  suggestedMergeTexts,
} from '../../../features/linking/texts/en.ts';
import { waitingReceiptTexts } from '../../../features/receipts/texts/en.ts';
import { foundRefundTexts, missedAwardTexts } from '../../../features/recovery/texts/en.ts';
import { overusedCodeTexts } from '../../../features/vouchers/texts/en.ts';
import { format, points } from '../../../languages/en.ts';

/** The console's words for what only a manager does. */
export const managerTexts = {
  reason: {
    label: 'Reason',
    optional: 'Reason (optional)',
    hint: 'Kept in the history with your name, and part of the member’s export.',
    missing: 'Give a reason, for whoever reads the history later.',
    tooLong: (most: number) => `Keep the reason to ${most} characters.`,
  },

  adjust: {
    title: 'Adjust points',
    direction: 'Direction',
    add: 'Add points',
    take: 'Take points away',
    points: 'Points',
    hint: (count: number) => `Over ${points(count)}, you are asked once more.`,
    button: 'Adjust',
    badPoints: (most: number) => `Give the points in digits only, from 1 to ${format.number(most)}.`,
    chooseDirection: 'Choose whether to add the points or take them away.',
    overBalance: (count: number, balance: number) =>
      `Cannot take ${points(count)} from a balance of ${format.number(balance)}.`,
    overLimit: (most: number) => `A member cannot hold more than ${points(most)}.`,
    large: (count: number) => `${points(count)} is a large adjustment. Check the number.`,
    confirm: (change: number) => `Yes, ${change > 0 ? 'add' : 'take away'} ${points(Math.abs(change))}`,
    done: (change: number) => `${change > 0 ? 'Added' : 'Took away'} ${points(Math.abs(change))}.`,
  },

  refund: {
    title: 'Refund a purchase',
    purchase: 'Purchase',
    paid: 'Paid, earned',
    soFar: 'Refunded so far',
    amount: (currency: string) => `Amount refunded, in ${currency}`,
    hint: 'Takes back this share of the points. The money itself is refunded at the till.',
    button: 'Refund',
    nothingLeft: 'This purchase has been refunded in full.',
    tooMuch: 'That is more than is left of this purchase. Nothing was changed.',
    done: (count: number, amount: string) => `Took back ${points(count)} for a refund of ${amount}.`,
    alreadyReported: (amount: string) =>
      `The till had already reported ${amount} of this refund, so that was not taken again.`,
    expired: (count: number) => `Another ${points(count)} had already expired.`,
  },

  suspend: {
    title: 'Suspend',
    about: 'A suspended member cannot earn, redeem or use a code. You can lift it later.',
    done: 'The suspension is recorded.',
    lift: 'Lift suspension',
    lifted: 'The suspension is lifted.',
  },

  otherMemberships: otherMembershipTexts,

  erase: {
    export: 'Export data',
    link: 'Erase',
    title: 'Erase this member',
    final: 'This cannot be undone.',
    effect: (balance: number) =>
      `The name, contacts, consents and notes are deleted, ${points(balance)} written off, and unused codes stop working.`,
    kept: 'The entries stay. So do hashes of the Karma user and the contacts, which stop a second bonus and keep a no to marketing.',
    exportFirst: 'If the guest wants their data, export it first.',
    label: (number: number) => `Type the member number, ${number}, to confirm`,
    mistyped: (number: number) => `Type ${number} to erase this member.`,
    button: 'Erase for good',
    done: (number: number) => `Member ${number} is erased.`,
  },

  merge: {
    button: 'Merge',
    title: 'Merge two members',
    other: 'The guest’s other membership',
    otherHint: 'Phone, email, card, name or member number. You will see both before anything changes.',
    find: 'Find',
    noOther: 'No other member matches that.',
    already: 'These two are one member already.',
    question: 'Are these the same guest?',
    kept: 'Keeps its name and number',
    mergedIn: 'Is merged in',
    final: 'A merge cannot be undone, except that a Karma user can be detached again.',
    effect: (balance: number) =>
      `One member will hold ${points(balance)}, both histories and every contact, and both numbers will find them.`,
    who: 'Who are they?',
    oneGuest: 'One guest. If each had a signup bonus, one is taken back.',
    twoPeople: 'Two people who will share the points. Both bonuses stay.',
    sayWho: 'Say whether they are one guest or two people.',
    changed:
      'One of these members has changed since you opened the page. Nothing was merged. Look at them again.',
    suspended: 'They will be suspended.',
    swap: (number: number) => `Keep No. ${number} instead`,
    tooMany: 'Together they would hold too many contacts or earlier memberships.',
    done: 'The two are now one member.',
  },

  detach: detachTexts,
  bills: billTexts,

  review: {
    title: 'To review',
    none: 'None is waiting.',
    more: 'Show more',
    approve: 'Approve',
    dismiss: 'Dismiss',
    decided: 'This was dismissed, approved or changed meanwhile. Look at the list again.',
    erased: 'An erased member',
    paid: (amount: string) => `paid ${amount}`,
    purchase: (id: number) => `Purchase ${id}`,
    missed: missedAwardTexts,
    refunds: foundRefundTexts,
    receipts: waitingReceiptTexts,
    overused: overusedCodeTexts,
    merges: suggestedMergeTexts,
    doubles: doubleTexts,
    shortfalls: shortfallTexts,
  },

  staff: {
    title: 'Staff',
    everyProgram: 'Every program',
    program: (id: number) => `Program ${id}`,
    added: (day: string, by: string) => `added ${day} by ${by}`,
    revokedOn: (day: string, by: string) => `revoked ${day} by ${by}`,
    you: 'You',
    revokedKeys: 'Revoked keys',
    addTitle: 'Give someone a key',
    name: 'Name',
    nameHint: 'Recorded on everything they do. Give each person their own key.',
    role: 'Role',
    roles: { cashier: 'Cashier', manager: 'Manager' },
    where: 'Works in',
    add: 'Make a key',
    badName: (most: number) => `Give a name of 1 to ${most} ordinary characters.`,
    chooseRole: 'Choose a role.',
    nameTaken: 'That name is taken. Revoke its key first, or use another name.',
    outsideYourProgram: 'You can only add and revoke keys for your own program.',
    keyFor: (name: string) => `The key for ${name}`,
    numbered: (name: string) =>
      `A revoked key had that name, so this one is called ${name}. What each of them did stays apart.`,
    shownOnce: 'It cannot be looked up later. Give it to them now.',
    signInAt: (url: string) => `They sign in at ${url}`,
    keyGone: 'That key was made, and has been revoked since.',
    finish: 'Done',
    revoke: 'Revoke',
    revokeTitle: (name: string) => `Revoke the key of ${name}?`,
    revokeEffect:
      'They are signed out at once, and the key never works again. What they did stays in the history.',
    notYourself: 'You cannot revoke your own key. Ask another manager.',
    changed: 'That key is no longer there. Look at the list again.',
    revoked: 'The key is revoked.',
  },
};
