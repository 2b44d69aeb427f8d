import type { Instant } from '../../../domain/calendar.ts';
import type { Program } from '../../../domain/program.ts';
import { letter } from '../../../languages/letter.ts';
import { counted, format, points } from '../../../languages/en.ts';

export const connectOnCard = {
  title: 'Connect your card',
  cannotEarn: 'Purchases at the till do not reach this card yet.',
  open: 'Connect it',
  steps: (reward: string, minutes: number) => [
    'At the till or in Karma, open our club, and join it if you are asked to.',
    `Among the rewards, choose “${reward}”. It costs no points.`,
    `Type its code below within ${minutes} minutes.`,
  ],
  hint: (reward: string) =>
    `Choose “${reward}” among the rewards at the till, and type the code here to keep your points.`,
  label: 'Code from the till',
  submit: 'Connect',
  wrong: 'That code is wrong, used or expired. Get a new one at the till.',
  tooMany: 'Too many wrong codes. Try again in an hour, or ask our staff.',
  refused: 'These cards cannot be connected here. Please talk to our staff.',
  byTab: (email: string) =>
    `Give ${email} when you open a tab. We will then ask you here whether the visit was yours.`,
  byStaff: (memberNumber: number) =>
    `Join our club at the till, then show our staff your member number, ${memberNumber}. A manager can make the two one card.`,
};

export const wasThisYou = {
  title: 'Was this you?',
  tab: 'Someone gave your email address on a tab.',
  consequence: 'If it was you, its points move to this card, and so do those of later visits.',
  location: (id: number) => `restaurant ${id}`,
  unpaid: 'If it was you, say yes, and we will show you how to get those points onto this card.',
  connectTitle: 'One more step',
  needsLinkCode: 'To move the points from the till to this card, we need a code that only you can get there.',
  yes: 'Yes, that was me',
  no: 'No',
  notMe: 'It was not me',
};

export const connectAtCounter = {
  title: 'Connect to Karma',
  cannotEarn: 'This member cannot earn at Karma yet.',
  withCode: (reward: string) =>
    `Ask the guest to choose “${reward}” among the rewards at the till, and type the code it gives.`,
  withoutCode: 'Once the guest has joined at the till, a manager can merge the two memberships.',
  label: 'Link code',
  button: 'Connect',
  question: 'Is this the guest in front of you?',
  whose: 'The code belongs to',
  onto: 'It would be connected to',
  check:
    'Both must be the guest in front of you. Compare the names, and ask for the card’s phone or email. Afterwards each can spend the other’s points.',
  needsManager: 'These may be two people, or one is suspended, so only a manager can connect them.',
  managersCall: 'These may be two people, or one is suspended. Connect them only if you are sure.',
  lastPurchase: (when: string) => `Last purchase: ${when}`,
  ask: 'Ask a manager',
  asked: 'Sent to a manager. Nothing has been connected yet, and no points are lost meanwhile.',
  done: 'Connected. The guest now earns at Karma, on one balance.',
  badCode: 'That link code is wrong, used or too old. Get a new one at the till.',
  oneBonus: (count: number) => `The second signup bonus, ${points(count)}, was taken back.`,
};

export const suggestedMergeTexts = {
  title: 'Suggested merges',
  about: 'Each pair may be one guest. Compare them before you join them.',
  atTill: 'At the till',
  card: 'Card',
  visits: (count: number) => counted(count, 'purchase', 'purchases'),
  why: {
    tab: 'The card’s email was given on a tab. It is unverified: anyone can type any address, so ask the guest first.',
    code: 'The till’s link code was typed for this card, but they may be two people, or one is suspended.',
    visit: 'The card’s owner says that a visit was theirs, but that is not enough to be sure.',
  },
  merged: 'These two had already been joined, and are one member.',
  one: 'Suggested merge',
  compare: 'Compare',
  dismissed: 'Dismissed. These two stay apart.',
};

export const detachTexts = {
  title: 'Detach a Karma user',
  link: (user: number) => `Detach Karma user ${user}`,
  about: (user: number, when: string) =>
    `Karma user ${user} was joined with this member ${when}. Detach the user if they are another person.`,
  stays: 'This member keeps',
  leaves: 'The Karma user leaves with',
  codes: (count: number) => `${counted(count, 'unused code goes', 'unused codes go')} with the user.`,
  contacts: (contacts: string) => `These go with the user: ${contacts}.`,
  otherMerge: (when: string) => `Undo the join that was made ${when} instead`,
  bonus: (count: number) => `The signup bonus that was taken back, ${points(count)}, is returned.`,
  debt: 'One of them has spent the other’s points, and is left in debt for those.',
  button: 'Detach',
  nothing: 'That Karma user is not one that can be detached from this member.',
  done: (number: number, balance: number) =>
    `The Karma user is now member ${number}, with ${points(balance)}.`,
};

export const mergeNoticeTexts = {
  mail: ({ name, timeZone }: Program, { at, link, days }: { at: Instant; link: string; days: number }) =>
    letter(
      `Your ${name} card was connected at the till`,
      `On ${format.dateAndTime(at, timeZone)} our staff connected a Karma account to your card. It earns points for you, and it can spend them.`,
      'If that was you, there is nothing to do.',
      `This was not me: ${link}`,
      `The link works for ${days} days.`,
    ),
  title: 'Was this not you?',
  question: (club: string, when: string) =>
    `On ${when} our staff connected a Karma account to your ${club} card. If it is not yours, press the button. The account leaves with its own points, and can no longer spend yours.`,
  button: 'This was not me',
  doneTitle: 'Your card is your own again',
  done: 'That Karma account is no longer connected to your card.',
  shortfall: (count: number) =>
    `${points(count)} were spent by the wrong person meanwhile. A manager has been told.`,
  wrongTitle: 'This link does not work',
  wrong: 'It is incomplete or too old. Please talk to our staff.',
  faultTitle: 'Something went wrong',
  fault: 'Please try again in a moment, or talk to our staff.',
};

export const otherMembershipTexts = {
  title: 'This guest may have other memberships',
  about: {
    erase: 'Each one remains unless you tick it.',
    export: 'Each one is left out unless you tick it.',
  },
  reasons: {
    suggestion: 'a suggested merge, which may be someone else',
    user: 'the same Karma user',
    phone: 'the same phone',
    email: 'the same email',
  },
  member: (number: number, program: string) => `member ${number} of ${program}`,
  someoneIn: (program: string) => `a member of ${program}`,
  notYours: 'Only a manager of that program can include them.',
  incomplete: 'Too many suggested merges wait for all to be checked, so there may be more.',
  changed: 'A member here has changed, or cannot be included. Look again before you go on.',
  alsoErased: (members: string) => `Also erased: ${members}.`,
  remain: (members: string) => `Not erased, and perhaps the same guest: ${members}.`,
  andMore: (count: number) => `${format.number(count)} more`,
  download: 'Download',
};

export const otherMembershipsOnCard = {
  title: 'Other memberships',
  also: {
    erase: (program: string, count: number) =>
      `Also delete my membership of ${program}, with its ${points(count)}`,
    export: (program: string) => `Also download my data from ${program}`,
  },
  unlessTicked: {
    erase: 'Your email address is in another of our clubs too. That membership remains unless you tick it.',
    export:
      'Your email address is in another of our clubs too. That membership is left out unless you tick it.',
  },
  ownLeftOut: (program: string) => `Your membership of ${program} is not in this file.`,
  unproved: {
    erase:
      'We may hold another membership that is yours, in this club or another of ours. It cannot be deleted from here, and remains. Ask our staff about it before you delete this one.',
    export:
      'We may hold another membership that is yours, in this club or another of ours. It is not in your download. Ask our staff about it.',
  },
  tillRemains: (hasLinkCodes: boolean) =>
    `The points from the till came to this card on your word alone, so they and their Karma account are not deleted. To delete them too, ${hasLinkCodes ? 'first connect your card with a code from the till' : 'ask our staff'}.`,
  changed: 'A membership has changed since you opened this page. Please look again.',
};

export const shortfallTexts = {
  title: 'Points owed after a wrong join',
  about:
    'A guest has undone a join, and the other person had spent some of the points. Adjust the balance if you agree, and then take it off the list.',
  owed: (count: number) => `is owed ${points(count)}`,
  spentBy: 'spent by',
  dismiss: 'Done',
  dismissed: 'Taken off the list. This moved no points.',
};
