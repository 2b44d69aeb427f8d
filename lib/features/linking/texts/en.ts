import { counted, points } from '../../../languages/en.ts';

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
  yes: 'Yes, that was me',
  no: 'No',
};

export const connectAtCounter = {
  title: 'Connect to Karma',
  cannotEarn: 'This member cannot earn at Karma yet.',
  withCode: (reward: string) =>
    `Ask the guest to choose “${reward}” among the rewards at the till, and type the code it gives.`,
  withoutCode: 'Once the guest has joined at the till, a manager can merge the two memberships.',
  label: 'Link code',
  button: 'Connect',
  done: 'Connected. The guest now earns at Karma, on one balance.',
  badCode: 'That link code is wrong, used or too old. Get a new one at the till.',
  oneBonus: (count: number) => `The second signup bonus, ${points(count)}, was taken back.`,
};

export const suggestedMergeTexts = {
  title: 'Suggested merges',
  about: 'Each pair may be one guest. Joined from here, they keep the card’s number and one signup bonus.',
  atTill: 'At the till',
  card: 'Card',
  visits: (count: number) => counted(count, 'purchase', 'purchases'),
  why: {
    tab: 'The card’s email was given on a tab. It is unverified: anyone can type any address, so ask the guest first.',
    code: 'The guest typed the till’s link code on their card, but the till’s member has contacts of its own or one is suspended.',
    visit:
      'The guest says a visit was theirs, but the till’s member has contacts of its own or one is suspended.',
  },
  one: 'Suggested merge',
  compare: 'Compare',
  join: 'Join',
  dismissed: 'Dismissed. These two stay apart.',
};
